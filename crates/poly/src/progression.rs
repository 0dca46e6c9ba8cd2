//! Points a·γ^i for i below n, in any order. They are the powers of γ, dilated by a and permuted.

use std::borrow::Cow;
use std::collections::HashMap;
use std::hash::Hash;

use listdec_gf::Field;

use crate::chirp::Chirp;

pub(crate) struct Progression<F: Field> {
    chirp: Chirp<F>,
    /// a, unless it is 1.
    first: Option<F::Elem>,
    /// Where a·γ^i is among the points, unless it is at i.
    places: Option<Vec<usize>>,
}

impl<F: Field> Progression<F> {
    /// The powers of γ in order, unless γ is zero.
    pub(crate) fn of_powers(field: &F, gamma: F::Elem) -> Option<Self> {
        Some(Self { chirp: Chirp::new(field, gamma)?, first: None, places: None })
    }

    /// Recognises a progression in its own order, or a coset of a subgroup in any. `index` gives each point's place.
    pub(crate) fn find(field: &F, points: &[F::Elem], index: &HashMap<&F::Elem, usize>) -> Option<Self>
    where
        F::Elem: Eq + Hash,
    {
        let [first, second, ..] = points else { return None };
        let unit = field.inv(first)?;
        let (mut gamma, mut places) = (field.mul(second, &unit), None);
        if points.windows(2).any(|pair| field.mul(&pair[0], &gamma) != pair[1]) {
            gamma = subgroup_generator(field, points.iter().map(|x| field.mul(x, &unit)))?;
            let mut ordered = field.powers(&gamma, points.len());
            field.scale(&mut ordered, first);
            places = Some(ordered.iter().map(|x| index.get(x).copied()).collect::<Option<_>>()?);
        }
        let first = (*first != field.one()).then(|| first.clone());
        Some(Self { chirp: Chirp::new(field, gamma)?, first, places })
    }

    /// Π (X − x) over the points.
    pub(crate) fn vanishing(&self, field: &F, points: &[F::Elem]) -> Vec<F::Elem> {
        let mut product = self.chirp.vanishing(field, &self.powers(field, points));
        if self.first.is_some() {
            product.reverse();
            self.dilate(field, &mut product);
            product.reverse();
        }
        product
    }

    /// The derivative of that product at each point.
    pub(crate) fn slopes(&self, field: &F, points: &[F::Elem]) -> Vec<F::Elem> {
        let mut slopes = self.chirp.slopes(field, &self.powers(field, points));
        if let Some(first) = &self.first {
            field.scale(&mut slopes, &field.pow(first, points.len() as u64 - 1));
        }
        self.scattered(slopes)
    }

    /// The values of a polynomial at the `count` points.
    pub(crate) fn values(&self, field: &F, coefficients: &[F::Elem], count: usize) -> Vec<F::Elem> {
        let mut dilated = Cow::from(coefficients);
        if self.first.is_some() {
            self.dilate(field, dilated.to_mut());
        }
        self.scattered(self.chirp.sums(field, &[&dilated], count).swap_remove(0))
    }

    /// Σ vᵢ·xᵢ^t for t below `count`, for each v.
    pub(crate) fn power_sums(&self, field: &F, vectors: &[&[F::Elem]], count: usize) -> Vec<Vec<F::Elem>> {
        let gather = |v| -> Cow<'_, [F::Elem]> {
            let Some(places) = &self.places else { return Cow::Borrowed(v) };
            places.iter().map(|&place| v[place].clone()).collect()
        };
        let ordered: Vec<_> = vectors.iter().copied().map(gather).collect();
        let mut sums = self.chirp.sums(field, &ordered.iter().map(|v| &**v).collect::<Vec<_>>(), count);
        sums.iter_mut().for_each(|sums| self.dilate(field, sums));
        sums
    }

    /// As many powers of γ as there are points.
    fn powers<'a>(&self, field: &F, points: &'a [F::Elem]) -> Cow<'a, [F::Elem]> {
        match (&self.first, &self.places) {
            (None, None) => points.into(),
            _ => field.powers(&self.chirp.gamma, points.len()).into(),
        }
    }

    /// Multiplies term i by a^i.
    fn dilate(&self, field: &F, terms: &mut [F::Elem]) {
        if let Some(first) = &self.first {
            field.mul_assign(terms, &field.powers(first, terms.len()));
        }
    }

    /// From the order of the powers to that of the points.
    fn scattered(&self, values: Vec<F::Elem>) -> Vec<F::Elem> {
        let Some(places) = &self.places else { return values };
        let mut scattered = values.clone();
        places.iter().zip(values).for_each(|(&place, value)| scattered[place] = value);
        scattered
    }
}

/// An element of order n among n elements. The search stops at the first one that is no n-th root of unity.
fn subgroup_generator<F: Field>(
    field: &F,
    elements: impl ExactSizeIterator<Item = F::Elem>,
) -> Option<F::Elem> {
    let n = elements.len() as u64;
    let (mut primes, mut rest) = (Vec::new(), n);
    for prime in 2..=n {
        if rest.is_multiple_of(prime) {
            primes.push(prime);
        }
        while rest.is_multiple_of(prime) {
            rest /= prime;
        }
        if rest == 1 {
            break;
        }
    }
    let is_root = |x: &F::Elem, order| field.pow(x, order) == field.one();
    elements.take_while(|x| is_root(x, n)).find(|x| primes.iter().all(|prime| !is_root(x, n / prime)))
}
