//! What a field tells a planner.

/// What a field's arithmetic costs, in nanoseconds on one core with AVX2.
///
/// The figures rank algorithms and estimate work, so a factor of two does no harm. They are the same on every
/// machine, and so are the plans that follow from them.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Costs {
    /// One call of a slice kernel, apart from its elements.
    pub call: f64,
    /// One inversion.
    pub inverse: f64,
    /// One element of a scaled add.
    pub scaled: f64,
    /// One element of a pointwise product.
    pub pointwise: f64,
    /// One layer of a transform, for each coefficient of a product of polynomials.
    pub layer: f64,
    /// One term of an inner product of transforms, for each such coefficient.
    pub term: f64,
    /// The bytes that a product holds for each coefficient, if it goes through other rings than the field.
    pub spectrum: Option<f64>,
    /// Whether [`add_combination`](crate::Field::add_combination) is much quicker than its scaled adds.
    pub combines: bool,
}

impl Costs {
    /// For a field that has no kernels, and takes this long to multiply two elements and add a third.
    pub fn of_scalars(nanoseconds: f64) -> Self {
        let product = nanoseconds;
        Self::new([product, 100.0 * product, product, product, 0.7 * product, product])
    }

    /// For the default products in a field of odd characteristic that names no roots of unity.
    #[must_use]
    pub fn without_transform(self) -> Self {
        // Schönhage's product takes about this many of elements for each coefficient, and shares none between entries.
        Self { layer: 0.0, term: 50.0 * self.pointwise, ..self }
    }

    /// The figures in the order of their declaration.
    pub(crate) fn new([call, inverse, scaled, pointwise, layer, term]: [f64; 6]) -> Self {
        Self { call, inverse, scaled, pointwise, layer, term, spectrum: None, combines: false }
    }

    /// For products that go through `words` coefficients of another field for each of their own.
    pub(crate) fn through(self, other: Self, words: f64) -> Self {
        let spectrum = other.spectrum.map(|bytes| words * (bytes + 4.0));
        Self { layer: words * other.layer, term: words * other.term, spectrum, ..self }
    }
}
