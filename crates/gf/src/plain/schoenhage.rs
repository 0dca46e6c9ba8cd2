//! Schönhage's product, which is near-linear over any field because it makes its own roots of unity.
//!
//! Modulo Φ = 1 + X^h + … + X^((r−1)h), X has order r·h, and a product by its powers only moves coefficients. An element
//! is cut into pieces, which are those of a polynomial in Y = X^(h/t) modulo Φ. Its roots have order r·t, and lie in a
//! ring of the same kind with about √h for h. The radix r must be a unit, so it is 3 in characteristic 2 and else 2.

use super::scalars::Scalars;

/// The time of an addition of elements, in products.
const ADDITION_COST: f64 = 0.15;

/// The products of elements that Karatsuba's method takes for each coefficient of a factor, beside one this long.
pub(super) fn karatsuba_cost(len: usize) -> f64 {
    (len as f64).min(16.0 * (len as f64 / 16.0).powf(0.585))
}

/// The product of two short polynomials.
pub(super) type Short<'a, E> = &'a dyn Fn(&[E], &[E]) -> Vec<E>;

/// a·b, if that takes fewer products of elements than `budget`.
pub(super) fn multiply<F: Scalars>(
    field: &F,
    [a, b]: [&[F::Elem]; 2],
    short: Short<'_, F::Elem>,
    budget: f64,
) -> Option<Vec<F::Elem>> {
    let (radix, len) = (if field.has_characteristic_two() { 3 } else { 2 }, a.len() + b.len() - 1);
    let least = len.div_ceil(radix - 1);
    let rings = Ring::cuts(radix, least).filter_map(|t| Ring::cut(radix, least.next_multiple_of(t), t));
    let ring = rings.min_by(|a, b| a.cost.total_cmp(&b.cost)).filter(|ring| ring.cost < budget)?;
    let mut product = ring.mul(field, [a, b], short);
    product.truncate(len);
    Some(product)
}

struct Ring {
    radix: usize,
    h: usize,
    /// t, and the ring of the pieces.
    cut: Option<(usize, Box<Ring>)>,
    cost: f64,
}

impl Ring {
    /// The values of t that are worth trying.
    fn cuts(radix: usize, h: usize) -> impl Iterator<Item = usize> {
        (1..).map(move |exponent| radix.pow(exponent)).take_while(move |t| t / radix <= 2 * h / t)
    }

    fn cheapest(radix: usize, h: usize) -> Self {
        let len = (radix - 1) * h;
        let whole = Self { radix, h, cut: None, cost: len as f64 * karatsuba_cost(len) };
        let cut =
            Self::cuts(radix, h).filter(|&t| h.is_multiple_of(t)).filter_map(|t| Self::cut(radix, h, t));
        cut.fold(whole, |best, ring| if ring.cost < best.cost { ring } else { best })
    }

    fn cut(radix: usize, h: usize, t: usize) -> Option<Self> {
        // The product of two pieces must not wrap.
        let inner = (2 * h / t / (radix - 1)).next_multiple_of(t);
        let inner = Box::new((inner < h).then(|| Self::cheapest(radix, inner))?);
        let additions = 3 * radix * (1 + t.ilog(radix) as usize) * inner.len();
        let cost = ((radix - 1) * t) as f64 * (inner.cost + ADDITION_COST * additions as f64);
        Some(Self { radix, h, cut: Some((t, inner)), cost })
    }

    /// The coefficients of an element.
    fn len(&self) -> usize {
        (self.radix - 1) * self.h
    }

    /// y ← y + X^exponent·x, for an x of any length.
    fn add_shifted<F: Scalars>(&self, field: &F, y: &mut [F::Elem], exponent: usize, mut x: &[F::Elem]) {
        let (len, order) = (self.len(), self.radix * self.h);
        let mut at = exponent % order;
        while !x.is_empty() {
            let part;
            (part, x) = x.split_at(x.len().min(if at < len { len } else { order } - at));
            match at.checked_sub(len) {
                None => field.add_assign(&mut y[at..], part),
                Some(at) => y.chunks_mut(self.h).for_each(|y| field.sub_assign(&mut y[at..], part)),
            }
            at = (at + part.len()) % order;
        }
    }

    fn mul<F: Scalars>(&self, field: &F, [a, b]: [&[F::Elem]; 2], short: Short<'_, F::Elem>) -> Vec<F::Elem> {
        let mut product = vec![field.zero(); self.len()];
        let Some((t, inner)) = &self.cut else {
            self.add_shifted(field, &mut product, 0, &short(a, b));
            return product;
        };
        let (piece, count) = (self.h / t, self.radix * t);
        let [a, b] = [a, b].map(|factor| {
            let mut pieces = vec![field.zero(); factor.len().div_ceil(piece) * inner.len()];
            for (padded, piece) in pieces.chunks_mut(inner.len()).zip(factor.chunks(piece)) {
                padded[..piece.len()].clone_from_slice(piece);
            }
            pieces
        });
        for (i, sum) in inner.mul_twisted(field, [&a, &b], count, 0, short).chunks(inner.len()).enumerate() {
            self.add_shifted(field, &mut product, i * piece, &sum[..2 * piece]);
        }
        // A power of 3 is 1 in characteristic 2.
        if self.radix == 2 {
            let count = (0..count.ilog2()).fold(field.one(), |power, _| field.add(&power, &power));
            field.scale(&mut product, &field.inv(&count).expect("2 is a unit"));
        }
        product
    }

    /// n·a·b modulo Y^n − X^twist, for polynomials in Y over this ring. The roots of Y^(n/r) − 1 are not Φ's, and are
    /// left out.
    fn mul_twisted<F: Scalars>(
        &self,
        field: &F,
        factors: [&[F::Elem]; 2],
        n: usize,
        twist: usize,
        short: Short<'_, F::Elem>,
    ) -> Vec<F::Elem> {
        if n == 1 {
            return self.mul(field, factors, short);
        }
        let (len, order, part) = (self.len(), self.radix * self.h, n / self.radix);
        let mut product = vec![field.zero(); n * len];
        for root in (0..self.radix).map(|j| twist / self.radix + j * self.h).filter(|&root| root != 0) {
            let [a, b] = factors.map(|factor| {
                let mut rest = vec![field.zero(); part * len];
                for (i, x) in factor.chunks(len).enumerate() {
                    self.add_shifted(field, &mut rest[i % part * len..][..len], i / part * root, x);
                }
                rest
            });
            let rest = self.mul_twisted(field, [&a, &b], part, root, short);
            for (i, y) in product.chunks_mut(len).enumerate() {
                self.add_shifted(field, y, i / part * (order - root), &rest[i % part * len..][..len]);
            }
        }
        product
    }
}
