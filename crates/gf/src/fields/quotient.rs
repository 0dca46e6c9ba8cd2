//! GF(p)\[X\] modulo a monic polynomial, on lists of coefficients, for a prime that fits a word.

use num_bigint::BigUint;

use crate::number::Radix;
use crate::power::power;
use crate::{Backend, Error, Field, PrimeField};

/// The length from which a scaled add repays the call of a vector kernel.
const KERNEL_LEN: usize = 12;

#[derive(Clone)]
pub(super) struct Quotient {
    pub(super) base: PrimeField,
    pub(super) radix: Radix,
    pub(super) degree: usize,
    /// X^degree, without the zeros at its top.
    wrap: Vec<u64>,
}

impl Quotient {
    /// The ring whose modulus has the base-p digits of this number as coefficients, and is monic of this degree.
    pub(super) fn new(base: &PrimeField, degree: u32, modulus: &BigUint) -> Self {
        let (radix, degree) = (Radix::new(*base.modulus()), degree as usize);
        let mut digits = vec![0; degree + 1];
        radix.split(modulus, &mut digits);
        let wrap = trimmed(digits[..degree].iter().map(|digit| base.neg(digit)).collect());
        Self { base: base.clone(), radix, degree, wrap }
    }

    /// As [`new`](Self::new), but refuses a modulus that gives no field of this degree.
    pub(super) fn irreducible(base: &PrimeField, degree: u32, modulus: &BigUint) -> Result<Self, Error> {
        let characteristic = base.prime();
        let is_monic = modulus / BigUint::from(characteristic).pow(degree) == 1u8.into();
        let field = is_monic.then(|| Self::new(base, degree, modulus)).filter(Self::is_field);
        field.ok_or_else(|| match u128::try_from(modulus) {
            Ok(modulus) if is_monic => Error::Reducible { modulus, characteristic },
            Ok(modulus) => Error::ModulusDegree { modulus, characteristic, degree },
            Err(_) => {
                Error::LongModulus { modulus: modulus.clone(), characteristic: characteristic.into(), degree }
            }
        })
    }

    /// The first field in which X^degree has the digits of 1, 2, 3, … as its coefficients.
    pub(super) fn first_field(base: &PrimeField, degree: u32) -> Self {
        /// The base of those digits is small, since there may be no irreducible binomial.
        const HEIGHT: u64 = 64;
        let (height, radix) = (base.prime().min(HEIGHT), Radix::new(*base.modulus()));
        let ring = |rank: u64| {
            let wrap = (0..=rank.ilog(height)).map(|i| rank / height.pow(i) % height).collect();
            Self { base: base.clone(), radix, degree: degree as usize, wrap }
        };
        (1..).map(ring).find(Self::is_field).expect("about one in d polynomials is irreducible")
    }

    pub(super) fn with_backend(self, backend: Backend) -> Self {
        Self { base: self.base.with_backend(backend), ..self }
    }

    /// The coefficients of the modulus.
    fn coefficients(&self) -> Vec<u64> {
        let mut coefficients = vec![0; self.degree];
        self.base.sub_assign(&mut coefficients, &self.wrap);
        coefficients.push(1);
        coefficients
    }

    pub(super) fn modulus(&self) -> BigUint {
        self.radix.join(&self.coefficients())
    }

    /// Ben-Or's test: a factor of degree i would divide X^(p^i) − X.
    pub(super) fn is_field(&self) -> bool {
        let mul = |a: &Vec<u64>, b: &Vec<u64>| {
            let mut product = vec![0; 2 * self.degree];
            self.mul(a, b, &mut product);
            trimmed(product)
        };
        let mut conjugate = vec![0, 1];
        (0..self.degree / 2).all(|_| {
            conjugate = power(vec![1], &conjugate, self.base.prime(), mul);
            let mut difference = conjugate.clone();
            difference.resize(self.degree, 0);
            difference[1] = self.base.sub(&difference[1], &1);
            self.inv(difference).is_some()
        })
    }

    /// Puts a·b at the start of `product`, which comes as 2·degree − 1 zeros or more.
    #[inline]
    pub(super) fn mul(&self, a: &[u64], b: &[u64], product: &mut [u64]) {
        for (i, &c) in b.iter().enumerate() {
            self.add_multiple(&mut product[i..], c, a);
        }
        self.reduce(product);
    }

    /// Leaves the remainder of a polynomial, and zeros after it.
    #[inline]
    pub(super) fn reduce(&self, coefficients: &mut [u64]) {
        for top in (self.degree..coefficients.len()).rev() {
            let c = std::mem::take(&mut coefficients[top]);
            self.add_multiple(&mut coefficients[top - self.degree..], c, &self.wrap);
        }
    }

    /// By Euclid's algorithm, one term of a quotient at a time. Each remainder is its cofactor times a.
    pub(super) fn inv(&self, a: Vec<u64>) -> Option<Vec<u64>> {
        let (base, zeros) = (&self.base, vec![0; self.degree]);
        let (mut high, mut low) = ((self.coefficients(), zeros.clone()), (trimmed(a), zeros));
        low.1[0] = 1;
        loop {
            let reciprocal = base.inv(low.0.last()?)?;
            if low.0.len() == 1 {
                base.scale(&mut low.1, &reciprocal);
                return Some(low.1);
            }
            while let Some(gap) = high.0.len().checked_sub(low.0.len()) {
                let c = base.neg(&base.mul(high.0.last()?, &reciprocal));
                self.add_multiple(&mut high.0[gap..], c, &low.0);
                self.add_multiple(&mut high.1[gap..], c, &low.1);
                high.0 = trimmed(high.0);
            }
            std::mem::swap(&mut high, &mut low);
        }
    }

    /// y ← y + c·x.
    #[inline]
    fn add_multiple(&self, y: &mut [u64], c: u64, x: &[u64]) {
        let prime = self.base.modulus();
        match x.len() {
            _ if c == 0 => {}
            KERNEL_LEN.. => self.base.add_scaled(y, &c, x),
            _ => y.iter_mut().zip(x).for_each(|(y, &x)| *y = prime.add(*y, prime.mul(c, x))),
        }
    }
}

fn trimmed(mut coefficients: Vec<u64>) -> Vec<u64> {
    coefficients.truncate(coefficients.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1));
    coefficients
}
