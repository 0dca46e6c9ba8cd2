//! Bounds on the length of a list.

use listdec_gf::BigUint;

use super::outline::{Family, Outline};
use crate::logarithms::log2_binomial;
use crate::plan::{Route, Setting, Variables};

/// A bound of this many bits or more says little, and is only rounded up to a power of two.
const MAX_BITS: f64 = 4096.0;

impl Outline {
    /// The least of the bounds that apply to the codewords of at least this score.
    pub(super) fn list_bound(&self, route: &Route, threshold: u64) -> BigUint {
        let through_trusted = BigUint::from(self.list_size()).pow(self.trusted as u32);
        // To the second bound, an erased column is an error.
        let bounds = [self.johnson(threshold), self.chen_zhang(self.columns() + self.erasures, threshold)];
        let combinatorial = bounds.into_iter().flatten().min().map(BigUint::from);
        let otherwise = || {
            let rounded_up = || BigUint::from(2u8) << self.log2_packing(threshold).ceil() as u64;
            self.packing(threshold).unwrap_or_else(rounded_up)
        };
        let bound = match route {
            Route::Trusted => 1u8.into(),
            Route::Syndromes(setting) | Route::Interpolation(setting, _)
                if self.has_few_solutions(setting) =>
            {
                self.solutions(setting, combinatorial)
            }
            _ => combinatorial.unwrap_or_else(otherwise),
        };
        bound * through_trusted
    }

    /// The same as a float, by every bound that we know.
    pub(super) fn longest_list(&self, route: &Route, list_bound: &BigUint, threshold: u64) -> f64 {
        let punctured =
            self.chen_zhang(self.columns(), threshold).map_or(f64::INFINITY, |bound| bound as f64);
        let given = u128::try_from(list_bound).map_or(f64::INFINITY, |bound| bound as f64);
        let packing =
            (self.log2_packing(threshold) + self.trusted as f64 * (self.list_size() as f64).log2()).exp2();
        let in_space = match route {
            Route::Interpolation(setting, _) if setting.is_linear() && self.has_few_solutions(setting) => {
                self.in_space(setting.monomials.y_variables - 1, threshold)
            }
            _ => f64::INFINITY,
        };
        given.min(punctured).min(packing).min(in_space)
    }

    /// At most a columns hold on a whole flat, so each answer in it lies on t − a of the smaller flats that the
    /// other candidates cut out.
    fn in_space(&self, dimension: usize, threshold: u64) -> f64 {
        let spare = |count: u64| count.saturating_sub(self.shared() as u64).max(1) as f64;
        let trusted = (self.list_size() as f64).powf(self.trusted as f64);
        trusted * (spare(self.candidates()) / spare(self.columns_for(threshold))).powf(dimension as f64)
    }

    fn has_few_solutions(&self, setting: &Setting) -> bool {
        matches!(setting.variables, Variables::Window | Variables::Reencoded)
            && (self.is_subspace_design() || !self.shortens() || setting.monomials.y_variables == 1)
    }

    /// Whether the bounds for folded codes hold. For derivatives they need a characteristic of k or more.
    pub(super) fn is_subspace_design(&self) -> bool {
        self.family == Family::Folded
            || (self.family == Family::Multiplicity && self.has_large_characteristic)
    }

    /// The degree of the univariate polynomial in §4, or the q^(s−1) points of an affine space.
    fn solutions(&self, setting: &Setting, combinatorial: Option<BigUint>) -> BigUint {
        let base = match self.family {
            Family::ParvareshVardy { power } => power.into(),
            _ => self.order.clone(),
        };
        let exponent = setting.monomials.y_variables - 1;
        let y_degree = setting.monomials.y_degree_within(setting.degree).max(1);
        match combinatorial {
            // A huge power need not be computed to lose.
            Some(bound) if exponent > 128 => bound,
            Some(bound) => (base.pow(exponent as u32) * y_degree).min(bound),
            None if exponent > self.k() => self.order.pow(self.k() as u32),
            None => base.pow(exponent as u32) * y_degree,
        }
    }

    /// With W candidates in all, and at most a columns shared by two codewords, at most W(t − a)/(t² − W·a)
    /// codewords have t of their columns among the candidates.
    fn johnson(&self, threshold: u64) -> Option<u128> {
        let (candidates, shared, agree) =
            (u128::from(self.candidates()), self.shared() as u128, u128::from(threshold));
        let bound = (candidates * agree.checked_sub(shared)?)
            .checked_div((agree * agree).checked_sub(candidates * shared)?);
        bound.filter(|_| !self.is_soft())
    }

    /// For ℓ ≤ m, at most ℓ codewords lie within ℓ/(ℓ+1)·(N − k/(m−ℓ+1)) columns of a word (Chen and Zhang,
    /// arXiv:2408.15925).
    fn chen_zhang(&self, columns: usize, threshold: u64) -> Option<u128> {
        if !self.is_subspace_design() || self.lists().is_some() {
            return None;
        }
        let [columns, fold, k] = [columns, self.shape.fold, self.k()].map(|n| n as u128);
        let errors = columns.checked_sub(threshold.into())?;
        (1..=fold.min(1 << 16)).find(|&list| {
            (errors * (list + 1)) * (fold - list + 1) + list * k <= list * columns * (fold - list + 1)
        })
    }

    /// No a + 1 candidates lie on two codewords, and each listed one has binom(t, a + 1) such sets. In a word the same
    /// goes for the 2τ − d + 1 errors that no two share. Gives the columns, those of a codeword, and those of a set.
    fn packed_sets(&self, threshold: u64) -> [u64; 3] {
        let (columns, enough) = (self.columns() as u64, self.shared() as u64 + 1);
        let agree = self.columns_for(threshold).min(columns);
        let errors = columns - agree;
        match self.lists() {
            None if errors < agree => [columns, errors, (errors + enough).saturating_sub(agree).min(errors)],
            _ => [columns, agree, enough.min(agree)],
        }
    }

    fn log2_packing(&self, threshold: u64) -> f64 {
        let [columns, own, set] = self.packed_sets(threshold).map(|count| count as f64);
        log2_binomial(columns, set) - log2_binomial(own, set) + set * (self.list_size() as f64).log2()
    }

    fn packing(&self, threshold: u64) -> Option<BigUint> {
        let [columns, own, set] = self.packed_sets(threshold);
        (self.log2_packing(threshold) < MAX_BITS && (set as f64) < MAX_BITS).then(|| {
            let falling = |n: u64| (0..set).map(|i| n - i).product::<BigUint>();
            falling(columns) * BigUint::from(self.list_size()).pow(set as u32) / falling(own)
        })
    }
}
