//! Primality and factors of words. Both are exact.

use crate::kernels::prime::Modulus;

/// No composite word is a strong pseudoprime to all of these bases (Sorenson and Webster).
const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Miller and Rabin's test.
pub(crate) fn is_prime(n: u64) -> bool {
    if n < 2 || SMALL_PRIMES.iter().any(|&p| n.is_multiple_of(p)) {
        return SMALL_PRIMES.contains(&n);
    }
    let (modulus, twos) = (Modulus::new(n), (n - 1).trailing_zeros());
    SMALL_PRIMES.iter().all(|&base| {
        let first = modulus.pow(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(first), |&x| Some(modulus.mul(x, x)));
        first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// The distinct prime factors, in rising order. Zero is given none.
pub(crate) fn prime_factors(n: u64) -> Vec<u64> {
    let (mut primes, mut pending) = (Vec::new(), vec![n]);
    while let Some(n) = pending.pop() {
        if is_prime(n) {
            primes.push(n);
        } else if n > 1 {
            let factor = proper_factor(n);
            pending.extend([factor, n / factor]);
        }
    }
    primes.sort_unstable();
    primes.dedup();
    primes
}

/// Pollard's rho with Brent's cycle search, for a composite n.
fn proper_factor(n: u64) -> u64 {
    /// The differences that share one gcd. A batch that catches every factor at once is tried again singly.
    const BATCH: u64 = 64;
    if let Some(p) = SMALL_PRIMES.into_iter().find(|&p| n.is_multiple_of(p)) {
        return p;
    }
    let modulus = Modulus::new(n);
    let walk = |constant: u64, batch: u64| {
        let (mut x, mut anchor, mut product) = (2, 2, 1);
        (1u64..).find_map(|step| {
            x = modulus.add(modulus.mul(x, x), constant);
            product = modulus.mul(product, modulus.sub(x, anchor));
            if step.is_power_of_two() {
                anchor = x;
            }
            step.is_multiple_of(batch).then(|| gcd(n, product)).filter(|&common| common > 1)
        })
    };
    let mut walks = (1..n).flat_map(|constant| [(constant, BATCH), (constant, 1)]);
    walks
        .find_map(|(constant, batch)| walk(constant, batch).filter(|&factor| factor < n))
        .expect("some walk closes sooner modulo one factor")
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_numbers_agree_with_a_sieve() {
        let mut factors = vec![Vec::new(); 100_000];
        for n in 2..factors.len() {
            if factors[n].is_empty() {
                factors[n..].iter_mut().step_by(n).for_each(|factors| factors.push(n as u64));
            }
        }
        for (n, factors) in (0..).zip(factors) {
            assert_eq!((is_prime(n), prime_factors(n)), (factors == [n], factors), "{n}");
        }
    }

    #[test]
    fn pseudoprimes_and_large_factors_are_split() {
        let cases: [&[u64]; 6] = [
            &[151, 751, 28351],
            &[149491, 747451, 34233211],
            &[4294967279, 4294967291],
            &[4294967291, 4294967291],
            &[3, 5, 17, 257, 641, 65537, 6700417],
            &[u64::MAX - 58],
        ];
        for factors in cases {
            let mut distinct = factors.to_vec();
            distinct.dedup();
            assert_eq!(prime_factors(factors.iter().product()), distinct);
        }
    }
}
