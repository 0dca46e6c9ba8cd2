//! Elements that are their own numbers.

/// The methods of [`FiniteField`](crate::FiniteField) that follow from an element being its own number.
macro_rules! numbered_by_value {
    () => {
        fn element(&self, number: &BigUint) -> Option<Self::Elem> {
            self.element_u64(number.try_into().ok()?)
        }

        fn number(&self, a: &Self::Elem) -> BigUint {
            Into::<u64>::into(*a).into()
        }

        #[inline]
        fn element_u64(&self, number: u64) -> Option<Self::Elem> {
            let element: Self::Elem = crate::word::Bits::truncate(number);
            (Into::<u64>::into(element) == number && self.contains(&element)).then_some(element)
        }

        #[inline]
        fn number_u64(&self, a: &Self::Elem) -> Option<u64> {
            Some((*a).into())
        }
    };
}
pub(super) use numbered_by_value;
