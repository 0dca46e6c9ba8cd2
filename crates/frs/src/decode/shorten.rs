//! Shortening: the messages through some columns are again a code.
//!
//! If g columns are right, then f = u + V·h, where u interpolates them and V vanishes on them. So h is a message of
//! k − g·m symbols, in a code on the other columns with the same errors.

use listdec_gf::FiniteField;

use super::budget::Halt;
use super::job::{Finish, Job};
use crate::polynomial_code::Relation;
use crate::{Shape, Stage, rows};

impl<F: FiniteField> Job<'_, F> {
    /// Emits the answers that have these candidates, which are of rising columns.
    pub(super) fn through(&self, fixed: &[usize], finish: Finish<'_, F>) -> Result<(), Halt> {
        let (code, field, ring) = (self.code, self.code.field(), self.code.domain.ring());
        let (Shape { fold, k, .. }, evidence) = (code.shape, self.evidence);
        let fixed = Vec::from_iter(fixed.iter().take(k.div_ceil(fold)).map(|&i| &evidence.candidates[i]));
        let columns = Vec::from_iter(fixed.iter().map(|candidate| candidate.column));
        self.budget.spend(Stage::Searching, code.outline.shortening())?;
        let part = code.restricted(&columns)?;
        let u = part.interpolate(&Vec::from_iter(fixed.iter().flat_map(|c| evidence.values(c)).cloned()))?;
        if fixed.len() * fold >= k {
            let u = ring.trimmed(u).into_coefficients();
            return if u.len() <= k { (self.emit)(u) } else { Ok(()) };
        }

        let _evidence = self.reserve_elements(evidence.candidates.len() + 2 * code.shape.columns, fold)?;
        let (v, of_u) = (part.modulus().coefficients(), code.values(&u)?);
        let mut of_v = if code.rows() > 1 { code.domain.evaluate(v)? } else { code.values(v)? };
        let has_derivatives = matches!(code.relation, Relation::Derivatives(_));
        if !has_derivatives {
            field.invert_all(&mut of_v);
        }
        let others = evidence.filtered(|candidate| columns.binary_search(&candidate.column).is_err());
        let evidence = others.mapped(fold, |candidate, values| {
            field.sub_assign(values, &of_u[candidate.column * fold..]);
            if !has_derivatives {
                let inverses = &of_v[candidate.column * code.points_in_column()..];
                return rows::scale(field, values, inverses, code.rows());
            }
            let series = ring.trimmed(of_v[candidate.column * fold..][..fold].to_vec());
            let inverse = ring.inverse_series(&series, fold).expect("V has no root in another column");
            values.clone_from_slice(&field.convolve(values, inverse.coefficients(), 0..fold));
        });

        // With the rows woven together, V multiplies each as V(X^rows).
        let mut spread = vec![field.zero(); fixed.len() * fold + 1];
        spread.iter_mut().step_by(code.rows()).zip(v).for_each(|(to, from)| *to = from.clone());
        let emit = |h: Vec<F::Elem>| {
            let mut f = field.convolve(&spread, &h, 0..k);
            f.resize(k, field.zero());
            field.add_assign(&mut f, &u);
            (self.emit)(f)
        };
        let code = code.with_shape(Shape { k: k - fixed.len() * fold, ..code.shape });
        let threshold = self.threshold.saturating_sub(fixed.iter().map(|c| u64::from(c.weight)).sum());
        finish(&Job { code: &code, evidence: &evidence, threshold, emit: &emit, budget: self.budget })
    }
}
