//! Lifting past a free coefficient, which is set to a parameter t.
//!
//! Each later equation is a P(t, Y). Suppose that it splits over GF(q)(t), as c(t)·Π (bⱼ(t)·Y − aⱼ(t)) with aⱼ prime
//! to bⱼ. Wherever c(t) ≠ 0, its roots are then values of the aⱼ/bⱼ, so following those follows every solution.
//! The roots of c are *special*, and are tried one by one. After the last coefficient, Q vanishes either for all
//! t, which is a family, or for a few more special values.
//!
//! The expansion stays polynomial in t, by scaling the unknown with each denominator bⱼ.

use listdec_gf::{Field, FiniteField};
use listdec_poly::{MultiRing, Poly, PolyRing};

use super::expansion::{Branch, Expansion};
use super::rational::{Fraction, RationalFunctions};

use crate::univariate::metered_roots;
use crate::{Curve, Equation, Error, Obstacle};

/// The passes that one step of Euclid's algorithm is worth, with its copies and its inversion.
const GCD_PASSES: usize = 12;

/// Why a parameter was given up.
pub(super) enum Failure {
    Error(Error),
    Obstacle(Obstacle),
    /// Trying each value of t is cheaper.
    OverBudget,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// A branch whose coefficients are functions of t.
#[derive(Clone)]
struct Family<'a, F: FiniteField> {
    known: Vec<Fraction<F::Elem>>,
    /// The unknown of the expansion is the rest of f times this.
    scale: Poly<F::Elem>,
    expansion: Expansion<'a, F>,
}

/// The families through a branch, and the special values.
type Outcome<E> = (Vec<Curve<E>>, Vec<E>);

/// Lifts a branch whose next coefficient is free.
///
/// It gives up once a step costs more than `budget` steps without a parameter.
pub(super) fn lift<F: FiniteField>(
    equation: &Equation<'_, F>,
    branch: &Branch<'_, F>,
    budget: Option<usize>,
) -> Result<Outcome<F::Elem>, Failure> {
    let (ring, field) = (&equation.ring, equation.field());
    let functions = RationalFunctions(ring.clone());
    let known = branch.known.iter().map(|c| functions.polynomial(ring.monomial(c.clone(), 0))).collect();
    let start = Family { known, scale: ring.one(), expansion: branch.expansion.clone() };
    let mut pending = vec![(start, functions.polynomial(ring.monomial(field.one(), 1)))];
    let (mut curves, mut special) = (Vec::new(), Vec::new());
    while let Some((mut family, root)) = pending.pop() {
        let (t_len, x_len) = family.expansion.extent();
        let root_len = root.numerator.coefficients().len().max(root.denominator.coefficients().len());
        if budget.is_some_and(|budget| t_len * root_len > budget) {
            return Err(Failure::OverBudget);
        }
        equation.meter.check_size(
            "the expansion of Q over GF(q)(t)",
            (pending.len() + 2) * family.expansion.monomials() * (t_len + root_len),
            x_len,
        )?;
        family.fix(&functions, &root)?;

        let step = family.known.len();
        let content = if step < equation.k {
            let next = family.expansion.next_equation();
            let content = content(equation, next.iter().rev().cloned())?;
            if content.is_zero() {
                return Err(Failure::Obstacle(Obstacle::SecondParameter(step)));
            }
            let roots =
                split(equation, &functions, next)?.ok_or(Failure::Obstacle(Obstacle::Algebraic(step)))?;
            pending.extend(std::iter::repeat_n(family, roots.len()).zip(roots));
            content
        } else {
            let content = content(equation, family.expansion.residual())?;
            if content.is_zero() {
                curves.push(curve(field, &family.known).map_err(Failure::Obstacle)?);
                continue;
            }
            content
        };
        special.extend(metered_roots(ring, &content, equation.meter)?);
    }
    special.sort_by(|a, b| field.compare(a, b));
    special.dedup();
    Ok((curves, special))
}

impl<F: FiniteField> Family<'_, F> {
    /// Takes a root of the expansion's equation as the next coefficient.
    fn fix(&mut self, functions: &RationalFunctions<F>, root: &Fraction<F::Elem>) -> Result<(), Error> {
        if !root.is_polynomial() {
            self.expansion.rescale(&root.denominator)?;
            self.scale = functions.0.mul(&self.scale, &root.denominator);
        }
        self.known.extend(functions.fraction(&root.numerator, &self.scale));
        self.expansion.fix(root.numerator.coefficients())
    }
}

/// The greatest common divisor of some polynomials in t.
fn content<F: FiniteField>(
    equation: &Equation<'_, F>,
    polys: impl Iterator<Item = Poly<F::Elem>>,
) -> Result<Poly<F::Elem>, Error> {
    let mut content = Poly::zero();
    for poly in polys {
        equation.meter.passes(GCD_PASSES * (content.coefficients().len() + 1), poly.coefficients().len())?;
        content = equation.ring.gcd(&poly, &content);
        if content.degree() == Some(0) {
            break;
        }
    }
    Ok(content)
}

/// The distinct roots in GF(q)(t) of a nonzero polynomial over GF(q)\[t\], unless it has others too.
fn split<F: FiniteField>(
    equation: &Equation<'_, F>,
    functions: &RationalFunctions<F>,
    coefficients: Vec<Poly<F::Elem>>,
) -> Result<Option<Vec<Fraction<F::Elem>>>, Error> {
    let (ring, outer) = (&equation.ring, PolyRing::new(functions.clone()));
    let (degree, leading) = (coefficients.len() - 1, &coefficients[coefficients.len() - 1]);
    equation
        .meter
        .passes(GCD_PASSES * degree * leading.coefficients().len(), coefficients[0].coefficients().len())?;
    let mut monic = outer.trimmed(coefficients.iter().flat_map(|c| functions.fraction(c, leading)).collect());
    if degree <= 1 {
        return Ok(Some(monic.coefficients()[..degree].iter().map(|c| functions.neg(c)).collect()));
    }
    // With a common denominator D, the polynomial in D·Y is monic over GF(q)[t], so its roots lie there. Their
    // degree is at most that of its coefficient j over `degree` − j, and lifting with one variable finds them.
    let common = monic.coefficients().iter().fold(ring.one(), |common, c| {
        ring.mul(&common, &functions.mul(c, &functions.polynomial(common.clone())).denominator)
    });
    let scaled = monic.coefficients().iter().enumerate().map(|(j, c)| {
        functions.mul(c, &functions.polynomial(ring.pow(&common, (degree - j) as u32))).numerator
    });
    let scaled: Vec<_> = scaled.collect();
    let most = (0..degree).filter_map(|j| Some(scaled[j].degree()? / (degree - j))).max().unwrap_or(0);
    let q = MultiRing::new(ring.field().clone()).poly(1, (0..).map(|j| vec![j]).zip(scaled))?;
    let inner = Equation { q: &q, k: most + 1, ..equation.clone() };
    let roots: Vec<_> = inner
        .lifted_roots()?
        .points
        .into_iter()
        .flat_map(|root| functions.fraction(&ring.trimmed(root), &common))
        .collect();
    for root in &roots {
        let factor = outer.with_roots(std::slice::from_ref(root));
        while let Some((quotient, _)) =
            outer.div_rem(&monic, &factor).filter(|(_, remainder)| remainder.is_zero())
        {
            monic = quotient;
        }
    }
    Ok((monic.degree() == Some(0)).then_some(roots))
}

/// The curve whose coefficients are these polynomials in t.
fn curve<F: Field>(field: &F, known: &[Fraction<F::Elem>]) -> Result<Curve<F::Elem>, Obstacle> {
    if let Some(index) = known.iter().position(|c| !c.is_polynomial()) {
        return Err(Obstacle::Fraction(index));
    }
    let len = known.iter().map(|c| c.numerator.coefficients().len()).max().unwrap_or(0);
    let vector = |power| {
        known
            .iter()
            .map(|c| c.numerator.coefficients().get(power).cloned().unwrap_or_else(|| field.zero()))
            .collect()
    };
    Ok(Curve { coefficients: (0..len).map(vector).collect() })
}
