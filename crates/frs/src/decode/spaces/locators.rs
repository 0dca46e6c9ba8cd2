//! The space of error locators, for a Reed–Solomon code.
//!
//! With c syndromes Sⱼ, a set of τ positions explains the word exactly when its locator Λ has Σ Λₗ·S_(j+l) = 0 for all
//! j < c − τ. The monic such Λ of degree τ are an affine space, mostly of dimension 2τ − c. Each position is the
//! hyperplane Λ(xᵢ) = 0, and the list is the points on τ of them.

use std::ops::ControlFlow;
use std::sync::{Mutex, OnceLock, PoisonError};

use listdec_gf::FiniteField;
use listdec_interp::approximants;
use listdec_poly::Poly;
use listdec_rootfind::{AffineSpace, Arrangement, Flat};
use ndarray::arr2;

use crate::Stage;
use crate::covering::choices;
use crate::decode::budget::Halt;
use crate::decode::job::Job;

/// Searches each word that the candidates make.
pub(in crate::decode) fn search<F: FiniteField>(job: &Job<'_, F>) -> Result<(), Halt> {
    let (domain, field, evidence) = (&job.code.domain, job.code.field(), job.evidence);
    let columns = Vec::from_iter(evidence.columns().map(|column| column[0].column));
    let has_erasures = columns.len() < domain.points().len();
    let erasures = has_erasures.then(|| domain.vanishing_where(|i| columns.binary_search(&i).is_err()));
    let at_points = erasures.as_ref().map(|locator| domain.evaluate(locator.coefficients())).transpose()?;
    choices(evidence.ranges().collect()).try_for_each(|chosen| {
        let mut values = vec![field.zero(); domain.points().len()];
        for candidate in chosen.iter().map(|&i| &evidence.candidates[i]) {
            values[candidate.column] = evidence.values(candidate)[0].clone();
        }
        let mut masked = values.clone();
        at_points.iter().for_each(|at_points| field.mul_assign(&mut masked, at_points));
        Word { job, columns: &columns, erasures: erasures.as_ref(), values, masked }.search()
    })
}

struct Word<'a, F: FiniteField> {
    job: &'a Job<'a, F>,
    /// The columns that are not erased, and the locator Γ of the others.
    columns: &'a [usize],
    erasures: Option<&'a Poly<F::Elem>>,
    values: Vec<F::Elem>,
    /// The values times those of Γ.
    masked: Vec<F::Elem>,
}

impl<F: FiniteField> Word<'_, F> {
    fn search(&self) -> Result<(), Halt> {
        let Job { code, budget, threshold, .. } = *self.job;
        let (domain, field, ring) = (&code.domain, code.field(), code.domain.ring());
        let (checks, radius) = (self.columns.len() - code.shape.k, self.columns.len() - threshold as usize);
        let mut weighted = self.masked.clone();
        field.mul_assign(&mut weighted, domain.weights());
        let mut syndromes = domain.power_sums(&[&weighted], checks)?.swap_remove(0);
        syndromes.reverse();
        let (one, work) = ([field.one()], code.outline.prices.approximant(2.0, 1.0, checks as f64));
        budget.spend(Stage::Searching, work + code.outline.listing())?;
        let series = arr2(&[[&syndromes[..]], [&one[..]]]);
        let basis = approximants(ring, series.view(), checks, &[0, 1], radius + 1, &budget.pacing(0))?;
        if let [only] = &basis[..] {
            // All are multiples of one locator.
            return self.explain(&only[0], domain.evaluate(only[0].coefficients())?).map(drop);
        }

        let shifts = |row: &[Poly<F::Elem>]| {
            radius + 1 - row[0].degree().unwrap_or(0).max(row[1].coefficients().len())
        };
        let count: usize = basis.iter().map(|row| shifts(row)).sum();
        let _vectors = self.job.reserve_elements(count, radius + 1 + self.values.len())?;
        let multiple = |row: &[Poly<F::Elem>], shift: usize| {
            let mut locator = vec![field.zero(); radius + 1];
            locator[shift..][..row[0].coefficients().len()].clone_from_slice(row[0].coefficients());
            locator
        };
        let multiples = basis.iter().flat_map(|row| (0..shifts(row)).map(move |shift| multiple(row, shift)));
        let mut directions = Vec::from_iter(multiples);
        let Some(full) = directions.iter().position(|locator| !field.is_zero(&locator[radius])) else {
            return Ok(());
        };
        let origin = ring.monic(&ring.trimmed(directions.swap_remove(full))).into_coefficients();
        for direction in &mut directions {
            let top = field.neg(&direction[radius]);
            field.add_scaled(direction, &top, &origin);
        }
        self.heavy_points(&AffineSpace { origin, directions }, radius, radius < checks)
    }

    /// A codeword with fewer errors shows as a whole flat, the multiples of its locator. If there is any check, each
    /// flat of that kind is one codeword's.
    fn heavy_points(
        &self,
        locators: &AffineSpace<F::Elem>,
        radius: usize,
        is_checked: bool,
    ) -> Result<(), Halt> {
        let (job, field, ring) = (self.job, self.job.code.field(), self.job.code.domain.ring());
        let directions = locators.directions.iter().map(|locator| job.codeword(locator));
        let values = AffineSpace {
            origin: job.codeword(&locators.origin)?,
            directions: directions.collect::<Result<_, _>>()?,
        };
        let zero = [field.zero()];
        let flats =
            Vec::from_iter(self.columns.iter().map(|&start| Flat { start, values: &zero, weight: 1 }));

        // The errors of the codewords so far. Their locators, and the multiples of those, come many times.
        let (explained, failure) = (Mutex::new(Explained::default()), OnceLock::new());
        let explained = || explained.lock().unwrap_or_else(PoisonError::into_inner);
        let take = |coordinates: &[F::Elem]| {
            let at_points = values.at(field, coordinates)?;
            let roots =
                Vec::from_iter(self.columns.iter().copied().filter(|&i| field.is_zero(&at_points[i])));
            job.budget.spend(Stage::Searching, (coordinates.len() + 2) as f64 * self.columns.len() as f64)?;
            if !explained().covers(&roots) {
                let errors = self.explain(&ring.trimmed(locators.at(field, coordinates)?), at_points)?;
                explained().add(errors, radius);
            }
            Ok::<_, Halt>(())
        };
        let visitor = |coordinates: &[F::Elem], _| match take(coordinates) {
            Ok(()) => ControlFlow::Continue(()),
            Err(halt) => ControlFlow::Break(_ = failure.set(halt)),
        };
        let searched = Arrangement::new(field, &values.origin, &values.directions, &flats)?
            .watched(&job.budget.counting(Stage::Searching))
            .max_memory(job.budget.room() / 2)
            .settling(is_checked.into())
            .visit(radius as u64, &visitor);
        failure.into_inner().map_or(searched.map_err(Halt::from), Err)
    }

    /// Emits the f that a locator leaves, and gives its errors. At every point Λ·Γ·f = Λ·Γ·y.
    fn explain(
        &self,
        locator: &Poly<F::Elem>,
        mut at_points: Vec<F::Elem>,
    ) -> Result<Option<Vec<usize>>, Halt> {
        let (code, ring) = (self.job.code, self.job.code.domain.ring());
        self.job.budget.spend(Stage::Searching, 4.0 * code.outline.listing())?;
        code.field().mul_assign(&mut at_points, &self.masked);
        let divisor = self.erasures.map_or_else(|| locator.clone(), |erasures| ring.mul(locator, erasures));
        let division = ring.div_rem(&code.domain.interpolate(&at_points)?, &divisor);
        let exact = division.filter(|(f, rest)| rest.is_zero() && f.coefficients().len() <= code.shape.k);
        let Some((f, _)) = exact else { return Ok(None) };
        let codeword = code.values(f.coefficients())?;
        (self.job.emit)(f.into_coefficients())?;
        Ok(Some(self.columns.iter().copied().filter(|&i| codeword[i] != self.values[i]).collect()))
    }
}

/// Sets of errors, apart by whether they are fewer than the radius.
#[derive(Default)]
struct Explained {
    short: Vec<Vec<usize>>,
    full: std::collections::HashSet<Vec<usize>>,
}

impl Explained {
    fn add(&mut self, errors: Option<Vec<usize>>, radius: usize) {
        match errors {
            Some(errors) if errors.len() < radius => self.short.push(errors),
            errors => self.full.extend(errors),
        }
    }

    /// Whether a locator with these roots belongs to a codeword that is known.
    fn covers(&self, roots: &[usize]) -> bool {
        let is_within = |errors: &Vec<usize>| errors.iter().all(|error| roots.binary_search(error).is_ok());
        self.full.contains(roots) || self.short.iter().any(is_within)
    }
}
