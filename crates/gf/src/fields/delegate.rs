//! A field that is one of several kinds.

/// `Debug` and [`Field`](crate::Field) for a type whose macro `$with!(value, |field| …)` opens it.
macro_rules! field_by_kind {
    ($type:ty, $elem:ty, $with:ident, #[$inline:meta]) => {
        impl Eq for $type {}

        impl std::fmt::Debug for $type {
            delegate! { $with, #[$inline]; fn fmt(f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result; }
        }

        impl Field for $type {
            type Elem = $elem;

            delegate! {
                $with, #[$inline];
                fn zero() -> $elem;
                fn one() -> $elem;
                fn add(a: &$elem, b: &$elem) -> $elem;
                fn sub(a: &$elem, b: &$elem) -> $elem;
                fn mul(a: &$elem, b: &$elem) -> $elem;
                fn inv(a: &$elem) -> Option<$elem>;
                fn contains(a: &$elem) -> bool;
                fn check(values: &[$elem]) -> Result<(), Error>;
                fn add_assign(y: &mut [$elem], x: &[$elem]);
                fn sub_assign(y: &mut [$elem], x: &[$elem]);
                fn mul_assign(y: &mut [$elem], x: &[$elem]);
                fn scale(y: &mut [$elem], c: &$elem);
                fn add_scaled(y: &mut [$elem], c: &$elem, x: &[$elem]);
                fn add_combination(y: &mut [$elem], factors: &[$elem], x: &[$elem], stride: usize);
                fn dot(a: &[$elem], b: &[$elem]) -> $elem;
                fn root_of_unity(log_order: u32) -> Option<$elem>;
                fn costs() -> crate::Costs;
                fn convolve(a: &[$elem], b: &[$elem], wanted: std::ops::Range<usize>) -> Vec<$elem>;
                fn convolve_matrices(
                    a: ndarray::ArrayView2<'_, &[$elem]>,
                    b: ndarray::ArrayView2<'_, &[$elem]>,
                    wanted: std::ops::Range<usize>
                ) -> ndarray::Array2<Vec<$elem>>;
                fn convolve_keeping(
                    a: ndarray::ArrayView2<'_, &[$elem]>,
                    b: ndarray::ArrayView2<'_, &[$elem]>,
                    wanted: std::ops::Range<usize>,
                    kept: &crate::product::Kept
                ) -> ndarray::Array2<Vec<$elem>>;
            }
        }
    };
}
pub(super) use field_by_kind;

/// Methods that call those of the same names inside.
macro_rules! delegate {
    ($with:ident, #[$inline:meta]; $(fn $name:ident($($argument:ident: $type:ty),*) $(-> $output:ty)?;)*) => {$(
        #[$inline]
        fn $name(&self, $($argument: $type),*) $(-> $output)? {
            $with!(self, |field| field.$name($($argument),*))
        }
    )*};
}
pub(super) use delegate;
