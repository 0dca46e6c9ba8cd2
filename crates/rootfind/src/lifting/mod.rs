//! The solutions of any Q, one coefficient after another (Roth and Ruckenstein).
//!
//! Once f₀, …, fᵢ₋₁ are fixed, the lowest power of X in Q(X, f(X), f(γX), …) gives an equation in fᵢ alone, and
//! the search branches on its roots. With one Y variable that equation is never zero, and from a simple root
//! on, [`newton`] takes over. With more it can vanish, which leaves fᵢ *free*. Then [`parameter`] lifts with
//! fᵢ = t over GF(q)(t), to find the families of solutions and the few values of t that can give any other.

mod expansion;
mod newton;
mod parameter;
mod rational;

use listdec_gf::FiniteField;

use self::expansion::{Branch, Expansion, Monomials};
use self::parameter::Failure;

use crate::univariate::{all_elements, metered_roots};
use crate::{Curve, Equation, Error, Obstacle, Solutions};

/// The order up to which a free coefficient may take each value in turn, which takes some seconds at most.
const SMALL_ORDER: u64 = 1 << 17;
/// The same when a second coefficient is free, so that each value starts a search over GF(q)(t) of its own.
const SMALL_ORDER_FOR_TWO: u64 = 1 << 12;

/// A search in depth, on a stack of its own since it goes k deep.
struct Search<'a, F: FiniteField> {
    equation: &'a Equation<'a, F>,
    /// Branches, each with the values of its next coefficient that are still to be tried.
    pending: Vec<(Branch<'a, F>, Vec<F::Elem>)>,
    points: Vec<Vec<F::Elem>>,
    curves: Vec<Curve<F::Elem>>,
    /// The index of the coefficient that is each curve's parameter.
    parameters: Vec<usize>,
}

impl<F: FiniteField> Equation<'_, F> {
    /// All solutions for any Q, found one coefficient after another.
    ///
    /// A free coefficient t is followed over GF(q)(t). Where that meets an [`Obstacle`], a small field tries each
    /// value of t, and so may give a family as its points. The result is [`Error::Unresolved`] only above 2¹⁷
    /// elements, or above 2¹² for a second parameter. With one Y variable no coefficient is ever free.
    pub fn lifted_roots(&self) -> Result<Solutions<F::Elem>, Error> {
        let monomials = Monomials::new(self)?;
        let mut search = Search {
            equation: self,
            pending: Vec::new(),
            points: Vec::new(),
            curves: Vec::new(),
            parameters: Vec::new(),
        };
        search.visit(Branch { known: Vec::new(), expansion: Expansion::new(self, &monomials) })?;
        while let Some((mut branch, mut values)) = search.pending.pop() {
            let Some(value) = values.pop() else { continue };
            if !values.is_empty() {
                self.meter.check_size(
                    "the branches of the lifting",
                    search.pending.len() + 3,
                    branch.expansion.size(),
                )?;
                search.pending.push((branch.clone(), values));
            }
            branch.expansion.fix(std::slice::from_ref(&value))?;
            branch.known.push(value);
            search.visit(branch)?;
        }
        Ok(Solutions::sorted(self.field(), search.points, search.curves))
    }
}

impl<'a, F: FiniteField> Search<'a, F> {
    /// Settles a branch, or leaves it pending with the values that its next coefficient can take.
    fn visit(&mut self, mut branch: Branch<'a, F>) -> Result<(), Error> {
        let Equation { ring, q, k, meter, .. } = self.equation;
        if branch.known.len() == *k {
            return if branch.expansion.residual().next().is_none() {
                self.add_point(branch.known)
            } else {
                Ok(())
            };
        }
        let constants = branch.expansion.next_equation().into_iter().map(|c| c.into_coefficients().pop());
        let next = ring.trimmed(constants.map(|c| c.unwrap_or_else(|| ring.field().zero())).collect());
        let values = match next.degree() {
            None => self.free_values(&branch)?,
            Some(1) if q.y_variables() == 1 => {
                let rest = newton::simple_root(
                    ring,
                    &branch.expansion.in_the_rest(),
                    k - branch.known.len(),
                    *meter,
                )?;
                return rest.map_or(Ok(()), |rest| self.add_point([branch.known, rest].concat()));
            }
            Some(_) => metered_roots(ring, &next, *meter)?,
        };
        self.pending.push((branch, values));
        Ok(())
    }

    /// Records the families in which the next coefficient is free, and gives the values that remain to be tried.
    fn free_values(&mut self, branch: &Branch<'a, F>) -> Result<Vec<F::Elem>, Error> {
        let (field, free) = (self.equation.field(), branch.known.len());
        let budget = usize::try_from(field.order()).ok().filter(|&order| order as u64 <= SMALL_ORDER);
        match parameter::lift(self.equation, branch, budget) {
            Ok((curves, special)) => {
                self.parameters.extend(curves.iter().map(|_| free));
                self.curves.extend(curves);
                self.check_size()?;
                Ok(special)
            }
            Err(Failure::Error(error)) => Err(error),
            Err(Failure::Obstacle(obstacle)) => {
                let two = matches!(obstacle, Obstacle::SecondParameter(_));
                all_elements(field, if two { SMALL_ORDER_FOR_TWO } else { SMALL_ORDER })
                    .ok_or(Error::Unresolved { free, obstacle })
            }
            Err(Failure::OverBudget) => {
                Ok(all_elements(field, SMALL_ORDER).expect("only a small field has a budget"))
            }
        }
    }

    /// Records a solution, unless a curve has it. Such a curve was found at an earlier step of the same branch.
    fn add_point(&mut self, point: Vec<F::Elem>) -> Result<(), Error> {
        for (curve, &free) in self.curves.iter().zip(&self.parameters) {
            self.equation.meter.passes(1, free + 1)?;
            if curve.coefficients[0][..free] == point[..free]
                && curve.at(self.equation.field(), &point[free])? == point
            {
                return Ok(());
            }
        }
        self.points.push(point);
        self.check_size()
    }

    fn check_size(&self) -> Result<(), Error> {
        /// The bytes that a vector takes beside its elements.
        const OVERHEAD: usize = 64;
        let len = self.equation.k + OVERHEAD.div_ceil(size_of::<F::Elem>().max(1));
        self.equation.meter.check_size(
            "the list of solutions",
            self.points.len() + 3 * self.curves.len(),
            len,
        )
    }
}
