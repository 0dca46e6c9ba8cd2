//! Eliminating Z between two polynomials in X, Y and Z, by the determinant of Bézout's matrix.
//!
//! For a and b of degree at most n in Z, (a(Z)·b(W) − a(W)·b(Z))/(Z − W) = Σ Bᵢⱼ·Zⁱ·Wʲ. At a common root z, the vector
//! (1, z, …, zⁿ⁻¹) is in the kernel of B. The determinant is zero outright only if a and b share a factor with Z.

use listdec_gf::Field;
use listdec_poly::{MultiPoly, MultiRing, Poly, PolyRing};

use crate::Error;
use crate::limits::Meter;

/// The highest degree in Z. The determinant goes through 2ⁿ minors, which needs no division.
const MAX_DEGREE: usize = 12;

/// A polynomial in X for each power of Y.
type Bivariate<E> = Vec<Poly<E>>;

/// An R(X, Y) that vanishes wherever both a(X, Y, Z) and b(X, Y, Z) do. If a has no Z, it is a itself.
pub(crate) fn eliminate<F: Field>(
    ring: &PolyRing<F>,
    a: &MultiPoly<F::Elem>,
    b: &MultiPoly<F::Elem>,
    meter: &Meter<'_>,
) -> Result<MultiPoly<F::Elem>, Error> {
    let degree =
        |q: &MultiPoly<F::Elem>| q.terms().map(|(exponents, _)| exponents[1] as usize).max().unwrap_or(0);
    let n = if degree(a) == 0 { 0 } else { degree(a).max(degree(b)) };
    if n > MAX_DEGREE {
        return Err(Error::YDegree { degree: n, most: MAX_DEGREE as u64 });
    }
    let by_z = |q: &MultiPoly<F::Elem>| {
        meter.check_size("the resultant", 8 * (n + 1), q.y_degree().unwrap_or(0))?;
        let mut coefficients = vec![Bivariate::new(); n + 1];
        for (exponents, poly) in q.terms() {
            let (y, coefficient) = (exponents[0] as usize, &mut coefficients[exponents[1] as usize]);
            coefficient.resize(coefficient.len().max(y + 1), Poly::zero());
            coefficient[y] = poly.clone();
        }
        Ok::<_, Error>(coefficients)
    };
    let arithmetic = Arithmetic { ring, meter, alive: n * n + (1 << n) };
    let resultant = match n {
        0 => by_z(a)?.swap_remove(0),
        _ => arithmetic.determinant(&arithmetic.bezout(&by_z(a)?, &by_z(b)?)?)?,
    };
    Ok(MultiRing::new(ring.field().clone()).poly(1, (0..).map(|y| vec![y]).zip(resultant))?)
}

struct Arithmetic<'a, F> {
    ring: &'a PolyRing<F>,
    meter: &'a Meter<'a>,
    /// A bound on the polynomials that are held at once.
    alive: usize,
}

impl<F: Field> Arithmetic<'_, F> {
    /// Bᵢⱼ = Bᵢ₋₁,ⱼ₊₁ + aⱼ₊₁·bᵢ − aᵢ·bⱼ₊₁ for i ≤ j, and B is symmetric.
    fn bezout(
        &self,
        a: &[Bivariate<F::Elem>],
        b: &[Bivariate<F::Elem>],
    ) -> Result<Vec<Vec<Bivariate<F::Elem>>>, Error> {
        let n = a.len() - 1;
        let mut matrix = vec![vec![Bivariate::new(); n]; n];
        for (i, j) in (0..n).flat_map(|i| (i..n).map(move |j| (i, j))) {
            let mut entry = i.checked_sub(1).and_then(|i| matrix[i].get(j + 1)).cloned().unwrap_or_default();
            self.add_product(&mut entry, &a[j + 1], &b[i], false)?;
            self.add_product(&mut entry, &a[i], &b[j + 1], true)?;
            (matrix[i][j], matrix[j][i]) = (entry.clone(), entry);
        }
        Ok(matrix)
    }

    /// Laplace's expansion. The minor of a set of columns takes as many of the last rows, whose entries are shortest.
    fn determinant(&self, matrix: &[Vec<Bivariate<F::Elem>>]) -> Result<Bivariate<F::Elem>, Error> {
        let n = matrix.len();
        let mut minors = vec![vec![self.ring.one()]];
        for columns in 1usize..1 << n {
            let (row, mut minor) = (&matrix[n - columns.count_ones() as usize], Bivariate::new());
            for (place, j) in (0..n).filter(|j| columns >> j & 1 == 1).enumerate() {
                self.add_product(&mut minor, &row[j], &minors[columns ^ 1 << j], place % 2 == 1)?;
            }
            minors.push(minor);
        }
        Ok(minors.pop().unwrap_or_default())
    }

    /// Adds or subtracts a·b, as one product in X by Kronecker's substitution.
    fn add_product(
        &self,
        sum: &mut Bivariate<F::Elem>,
        a: &Bivariate<F::Elem>,
        b: &Bivariate<F::Elem>,
        negated: bool,
    ) -> Result<(), Error> {
        let (ring, field) = (self.ring, self.ring.field());
        let longest =
            |p: &Bivariate<F::Elem>| p.iter().map(|poly| poly.coefficients().len()).max().unwrap_or(0);
        if longest(a) == 0 || longest(b) == 0 {
            return Ok(());
        }
        let (stride, terms) = (longest(a) + longest(b) - 1, a.len() + b.len() - 1);
        // The transforms of a product hold several words for each of its coefficients.
        self.meter.check_size("the resultant", (self.alive / 4 + 24) * terms, stride)?;
        self.meter.products(1, terms * stride / 2)?;
        let spread = |p: &Bivariate<F::Elem>| {
            let mut spread = Vec::with_capacity(p.len() * stride);
            for (y, poly) in p.iter().enumerate() {
                spread.resize(y * stride, field.zero());
                spread.extend_from_slice(poly.coefficients());
            }
            spread
        };
        sum.resize(sum.len().max(terms), Poly::zero());
        for (sum, term) in
            sum.iter_mut().zip(field.convolve(&spread(a), &spread(b), 0..usize::MAX).chunks(stride))
        {
            let term = ring.trimmed(term.to_vec());
            *sum = if negated { ring.sub(sum, &term) } else { ring.add(sum, &term) };
        }
        Ok(())
    }
}
