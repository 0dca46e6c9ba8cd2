//! Bounds on the length of a list.

use listdec_gf::BigUint;

use super::cost::Setting;
use super::{Input, Planner};

impl Planner {
    /// The least of the bounds that apply to the codewords of at least this score.
    pub(super) fn list_bound(&self, setting: &Setting, threshold: u64) -> BigUint {
        // The degree of the univariate polynomial in §4, or the q^(s−1) points of an affine space.
        let base = self.power.map_or_else(|| self.order.clone(), BigUint::from);
        let exponent = setting.monomials.y_variables - 1;
        let combinatorial = [self.johnson(threshold), self.chen_zhang(threshold)].into_iter().flatten().min();
        let y_degree = setting.monomials.y_degree_within(setting.degree).max(1);
        match combinatorial {
            // A huge power need not be computed to lose.
            Some(bound) if exponent > 128 => bound.into(),
            Some(bound) => (base.pow(exponent as u32) * y_degree).min(bound.into()),
            None if exponent > self.shape.k => self.order.pow(self.shape.k as u32),
            None => base.pow(exponent as u32) * y_degree,
        }
    }

    /// With W candidates in all, and at most a columns shared by two codewords, at most W(t − a)/(t² − W·a)
    /// codewords have t of their columns among the candidates.
    fn johnson(&self, threshold: u64) -> Option<u128> {
        let candidates = match &self.input {
            Input::Word { .. } => self.columns() as u128,
            Input::Lists { soft: false, counts, .. } => counts.values().map(|&count| u128::from(count)).sum(),
            Input::Lists { soft: true, .. } => return None,
        };
        let shared =
            if self.power.is_some() { self.shape.k - 1 } else { self.shape.columns - self.shape.distance() }
                as u128;
        let agree = u128::from(threshold);
        (candidates * agree.checked_sub(shared)?)
            .checked_div((agree * agree).checked_sub(candidates * shared)?)
    }

    /// For ℓ ≤ m, at most ℓ codewords lie within ℓ/(ℓ+1)·(N − k/(m−ℓ+1)) columns of a word (Chen and Zhang,
    /// arXiv:2408.15925). An erased column counts as an error.
    fn chen_zhang(&self, threshold: u64) -> Option<u128> {
        if self.power.is_some() || !matches!(self.input, Input::Word { .. }) {
            return None;
        }
        let [columns, fold, k] = [self.shape.columns, self.shape.fold, self.shape.k].map(|n| n as u128);
        let errors = columns - u128::from(threshold);
        (1..=fold.min(1 << 16)).find(|&list| {
            (errors * (list + 1)) * (fold - list + 1) + list * k <= list * columns * (fold - list + 1)
        })
    }
}
