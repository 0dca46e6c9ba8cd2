//! Exact counts of unknowns and of constraints (Lemma 4.1, with the count of Remark 3.1).

/// The monomials X^i·Y₁^j₁⋯Y_s^j_s that Q may use, and their weighted degree i + weight·(j₁ + ⋯ + j_s).
///
/// Counts are exact below `u128::MAX`, which stands for any count too large to compute.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Monomials {
    /// The number of Y variables, s.
    pub y_variables: usize,
    /// The weight of each Y. For messages of k coefficients it is k − 1.
    pub y_weight: usize,
    /// The cap on the total degree in Y, L.
    pub y_degree: usize,
}

/// binom(a + b, a).
fn paths(a: u128, b: u128) -> u128 {
    // The planner calls this in its innermost loop, where a division of 128 bits would show.
    let divide = |n: u128, i: u128| u64::try_from(n).map_or_else(|_| n / i, |n| (n / i as u64).into());
    (1..=a.min(b))
        .try_fold(1u128, |product, i| Some(divide(product.checked_mul(a.max(b) + i)?, i)))
        .unwrap_or(u128::MAX)
}

impl Monomials {
    /// The constraints that one point of this multiplicity r makes: binom(r + s, s + 1).
    pub fn constraints(&self, multiplicity: u64) -> u128 {
        multiplicity.checked_sub(1).map_or(0, |order| paths(order.into(), self.y_variables as u128 + 1))
    }

    /// The total degree in Y that a polynomial of this weighted degree can have.
    pub fn y_degree_within(&self, degree: u64) -> usize {
        let fits = degree.checked_div(self.y_weight as u64).and_then(|fits| fits.try_into().ok());
        fits.unwrap_or(usize::MAX).min(self.y_degree)
    }

    /// The monomials in Y alone up to this weighted degree.
    pub fn count_in_y(&self, degree: u64) -> u128 {
        paths(self.y_degree_within(degree) as u128, self.y_variables as u128)
    }

    /// The monomials up to weighted degree D: Σ binom(j + s − 1, s − 1)·(D − j·weight + 1) over the Y-degrees j.
    pub fn count(&self, degree: u64) -> u128 {
        let (top, weight) = (self.y_degree_within(degree) as u128, self.y_weight as u128);
        // Each monomial in Y goes with the powers of X that fit beside Y^top, and `weight` more for each degree below.
        let below = top.checked_sub(1).map_or(0, |top| paths(top, self.y_variables as u128 + 1));
        let shared = self.count_in_y(degree).saturating_mul(u128::from(degree) + 1 - top * weight);
        shared.saturating_add(below.saturating_mul(weight))
    }

    /// The least weighted degree with more monomials than constraints, so that some Q meets them.
    pub fn degree_bound(&self, constraints: u64) -> u64 {
        let (mut low, mut high) = (0, constraints);
        while low < high {
            let middle = low + (high - low) / 2;
            (low, high) =
                if self.count(middle) > constraints.into() { (low, middle) } else { (middle + 1, high) };
        }
        low
    }
}

/// The exponents of the monomials in `variables` variables up to a total degree, lowest total first.
pub(crate) fn exponents(variables: usize, degree: usize) -> Vec<Vec<u32>> {
    let (mut all, mut level) = (vec![vec![0; variables]], 0..1);
    for _ in 0..if variables == 0 { 0 } else { degree } {
        for index in level.clone() {
            // Raising only from the last variable in use reaches each monomial once.
            for variable in all[index].iter().rposition(|&exponent| exponent > 0).unwrap_or(0)..variables {
                let mut raised = all[index].clone();
                raised[variable] += 1;
                all.push(raised);
            }
        }
        level = level.end..all.len();
    }
    all
}

pub(crate) fn total(exponents: &[u32]) -> usize {
    exponents.iter().sum::<u32>() as usize
}
