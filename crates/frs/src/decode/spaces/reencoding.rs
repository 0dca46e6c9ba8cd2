//! Re-encoding (Kötter and Vardy): subtract the codeword through the k heaviest candidates.
//!
//! Those then have the value 0, and Q = Σ Q_b·Y^b passes through them exactly when G_b = Π (X − xᵢ)^(rᵢ − b) divides
//! each Q_b. Only the other candidates constrain the quotients, and at a high rate they are few.

use std::cmp::Reverse;

use listdec_gf::FiniteField;
use listdec_interp::{Constraint, Engine, Module, Term, Watch};
use listdec_poly::{Domain, MultiPoly, MultiRing, Poly};

use crate::decode::budget::Halt;
use crate::decode::job::Job;
use crate::plan::Setting;

/// A point through which Q is to pass.
struct Place<E> {
    column: usize,
    y: E,
    multiplicity: usize,
}

/// The message that is subtracted, and a least Q for what is left.
type Reencoded<E> = (Poly<E>, Option<MultiPoly<E>>);

pub(super) fn interpolate<F: FiniteField>(
    job: &Job<'_, F>,
    setting: &Setting,
    watch: Watch<'_>,
) -> Result<Reencoded<F::Elem>, Halt> {
    let (code, field, ring) = (job.code, job.code.field(), job.code.domain.ring());
    let [base, others] = split(job, setting.multiplicity as usize);
    let xs = |places: &[Place<F::Elem>]| {
        Vec::from_iter(places.iter().map(|p| code.domain.points()[p.column].clone()))
    };
    let (base_xs, other_xs) = (xs(&base), xs(&others));
    let through = Domain::new(field.clone(), base_xs.clone())?
        .interpolate(&Vec::from_iter(base.iter().map(|p| p.y.clone())))?;
    let codeword = code.values(through.coefficients())?;

    // From the highest b down, G_b is G_(b+1) times the V that vanishes where rᵢ > b.
    let y_degree = setting.monomials.y_degree_within(setting.degree);
    let one = Series::one(field, other_xs.len(), others.iter().map(|p| p.multiplicity).max().unwrap_or(0));
    let (mut v, mut g, mut factors, mut used) = ((ring.one(), one.clone()), (ring.one(), one), Vec::new(), 0);
    for b in (0..base.first().map_or(0, |p| p.multiplicity).max(y_degree + 1)).rev() {
        let end = base.partition_point(|p| p.multiplicity > b);
        v.0 = ring.mul(&v.0, &ring.with_roots(&base_xs[used..end]));
        base_xs[used..end].iter().for_each(|root| v.1.multiply_by_root(field, &other_xs, root));
        if end > 0 {
            g = (ring.mul(&g.0, &v.0), g.1.product(field, &v.1));
        }
        factors.extend((b <= y_degree).then(|| g.clone()));
        used = end;
    }
    factors.reverse();

    // The j-th derivative in Y at y is Σ binom(b, j)·y^(b−j)·Q_b.
    let binomials = Vec::from_iter((0..=y_degree).map(|j| ring.binomials(j, y_degree + 1)));
    let mut constraints = Vec::new();
    for (i, place) in others.iter().enumerate() {
        let powers = field.powers(&field.sub(&place.y, &codeword[place.column]), y_degree + 1);
        constraints.extend((0..place.multiplicity.min(y_degree + 1)).map(|j| {
            let order = place.multiplicity - j;
            let series = |(b, (_, g)): (usize, &(_, Series<F::Elem>))| {
                let Some(rest) = b.checked_sub(j) else { return Vec::new() };
                let scale = field.mul(&binomials[j][rest], &powers[rest]);
                g.0[..order].iter().map(|term| field.mul(&term[i], &scale)).collect()
            };
            Constraint {
                x: other_xs[i].clone(),
                order,
                series: factors.iter().enumerate().map(series).collect(),
            }
        }));
    }
    let term = |(b, (g, _)): (usize, &(Poly<F::Elem>, _))| Term {
        exponents: vec![b as u32],
        weight: b * setting.monomials.y_weight + g.degree().unwrap_or(0),
    };
    let module = Module::new(field.clone(), factors.iter().enumerate().map(term).collect(), constraints)?;
    let basis = module.watched(watch).basis_below(setting.degree as usize + 1, Engine::Iterative)?;
    let q = basis.rows().first().map(|quotients| {
        let terms = quotients
            .terms()
            .map(|(b, quotient)| (b.to_vec(), ring.mul(quotient, &factors[b[0] as usize].0)));
        MultiRing::new(field.clone()).poly(1, terms)
    });
    Ok((through, q.transpose()?))
}

/// The k heaviest candidates of distinct columns, heaviest first, and the others.
fn split<F: FiniteField>(job: &Job<'_, F>, scale: usize) -> [Vec<Place<F::Elem>>; 2] {
    let mut candidates = Vec::from_iter(&job.evidence.candidates);
    candidates.sort_by_key(|candidate| Reverse(candidate.weight));
    let (mut base, mut others, mut is_taken) = (Vec::new(), Vec::new(), vec![false; job.code.shape.columns]);
    for candidate in candidates {
        let (column, y) = (candidate.column, job.evidence.values(candidate)[0].clone());
        let is_base = base.len() < job.code.shape.k && !std::mem::replace(&mut is_taken[column], true);
        if is_base { &mut base } else { &mut others }.push(Place {
            column,
            y,
            multiplicity: scale * candidate.weight as usize,
        });
    }
    [base, others]
}

/// The first Taylor coefficients of a polynomial at many points: for each power of T, a value at each point.
#[derive(Clone)]
struct Series<E>(Vec<Vec<E>>);

impl<E: Clone> Series<E> {
    fn one<F: FiniteField<Elem = E>>(field: &F, points: usize, order: usize) -> Self {
        Self((0..order).map(|t| vec![if t == 0 { field.one() } else { field.zero() }; points]).collect())
    }

    /// Multiplies by X − root, which at x is (x − root) + T.
    fn multiply_by_root<F: FiniteField<Elem = E>>(&mut self, field: &F, points: &[E], root: &E) {
        let differences = Vec::from_iter(points.iter().map(|x| field.sub(x, root)));
        for t in (0..self.0.len()).rev() {
            let (lower, own) = self.0.split_at_mut(t);
            field.mul_assign(&mut own[0], &differences);
            lower.last().into_iter().for_each(|below| field.add_assign(&mut own[0], below));
        }
    }

    fn product<F: FiniteField<Elem = E>>(&self, field: &F, other: &Self) -> Self {
        let term = |t: usize| {
            let mut sum = vec![field.zero(); self.0[t].len()];
            for (a, b) in self.0.iter().zip(other.0[..=t].iter().rev()) {
                let mut product = a.clone();
                field.mul_assign(&mut product, b);
                field.add_assign(&mut sum, &product);
            }
            sum
        };
        Self((0..self.0.len()).map(term).collect())
    }
}
