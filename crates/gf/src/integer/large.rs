//! Primality and factors past a word. The search for factors is bounded, and the same on every machine.

use crypto_bigint::BoxedUint;
use crypto_primes::Flavor;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::small;

/// The factors that the search would miss, or be slow to find, in the units of BN254's scalar field.
const KNOWN_FACTORS: [u64; 2] = [405928799, 1670836401704629];
/// The steps of Pollard's rho on a number of up to 256 bits, which find most factors of up to 34 bits.
const RHO_STEPS: u64 = 1 << 18;

/// Past a word this is the test of Baillie, Pomerance, Selfridge and Wagstaff, which no known composite passes.
pub(crate) fn is_prime(n: &BigUint) -> bool {
    match u64::try_from(n) {
        Ok(word) => small::is_prime(word),
        Err(_) => crypto_primes::is_prime(Flavor::Any, &BoxedUint::from_le_slice_vartime(&n.to_bytes_le())),
    }
}

/// The prime p and the degree d of an order p^d.
pub(crate) fn prime_power(order: &BigUint) -> Option<(BigUint, u32)> {
    // The least root is no power itself.
    let (mut base, mut degree) = (order.clone(), 1);
    for exponent in (2..order.bits() as u32).filter(|&exponent| small::is_prime(exponent.into())) {
        while base.bits() > exponent.into()
            && let root = base.nth_root(exponent)
            && root.pow(exponent) == base
        {
            (base, degree) = (root, degree * exponent);
        }
    }
    is_prime(&base).then_some((base, degree))
}

/// The distinct prime factors of p^d − 1, or else a composite factor that was not split.
pub(crate) fn factors_of_units(p: &BigUint, degree: u32) -> Result<Vec<BigUint>, BigUint> {
    let mut primes: Vec<BigUint> = Vec::new();
    // p^k − 1 divides it for each divisor k of d, so only what is new in each is searched.
    for k in (1..=degree).filter(|&k| degree.is_multiple_of(k)) {
        let mut rest = p.pow(k) - 1u8;
        let trials = (2..1 << 12).chain(KNOWN_FACTORS).filter(|&n| small::is_prime(n)).map(BigUint::from);
        for prime in primes.clone().into_iter().chain(trials) {
            while (&rest % &prime).is_zero() {
                rest /= &prime;
                primes.push(prime.clone());
            }
        }
        let mut pending = vec![rest];
        while let Some(n) = pending.pop() {
            if let Ok(word) = u64::try_from(&n) {
                primes.extend(small::prime_factors(word).into_iter().map(BigUint::from));
            } else if is_prime(&n) {
                primes.push(n);
            } else {
                let factor = proper_factor(&n).ok_or_else(|| n.clone())?;
                pending.extend([n / &factor, factor]);
            }
        }
        primes.sort_unstable();
        primes.dedup();
    }
    Ok(primes)
}

/// Pollard's rho with Brent's cycle search, for about the same time at any size.
fn proper_factor(n: &BigUint) -> Option<BigUint> {
    /// The differences that share one gcd.
    const BATCH: u64 = 64;
    let (mut x, mut anchor, mut product) = (BigUint::from(2u8), BigUint::from(2u8), BigUint::one());
    let mut commons = (1..=RHO_STEPS / n.bits().div_ceil(256).pow(2)).filter_map(|step| {
        x = (&x * &x + 1u8) % n;
        product = &product * (&x + n - &anchor) % n;
        if step.is_power_of_two() {
            anchor = x.clone();
        }
        step.is_multiple_of(BATCH).then(|| n.gcd(&product))
    });
    commons.find(|common| !common.is_one()).filter(|common| common < n)
}
