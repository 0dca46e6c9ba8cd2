//! The greedy list-decodable code of Guruswami, Håstad, Sudan and Zuckerman, which Theorem 5.2 cites.
//!
//! Let φ(x) = 2^(|ball(x) ∩ code|·n/ℓ). Adding a row b turns φ(x) into φ(x)·φ(x + b), so the mean of φ after
//! each possible row is an autocorrelation, which two Walsh–Hadamard transforms give. While the sum of φ
//! stays below 2^(n + n/ℓ) times the size of the code, no list passes ℓ. We check the counts themselves.
//!
//! φ is constant on cosets, so each row halves the table. Floats are only added and multiplied, in a fixed
//! order, so every platform picks the same rows.

/// The rows, or `None` once a list is too long.
pub(super) fn rows(length: usize, dimension: usize, radius: usize, list_size: usize) -> Option<Vec<u128>> {
    let base = root((1u64 << length) as f64, list_size);
    // Less 1, which shifts all means alike and keeps the digits that tell them apart.
    let potentials = std::iter::successors(Some(1.0), |power| Some(power * base)).map(|power| power - 1.0);
    let potentials: Vec<f64> = potentials.take(list_size + 1).collect();
    // A coset is named by its word that is zero outside these places.
    let mut places: Vec<usize> = (0..length).collect();
    let mut counts: Vec<u32> =
        (0..1u32 << length).map(|x| (x.count_ones() as usize <= radius).into()).collect();
    let mut rows = Vec::new();
    for _ in 0..dimension {
        let mut means: Vec<f64> = counts.iter().map(|&count| potentials[count as usize]).collect();
        walsh_hadamard(&mut means);
        means.iter_mut().for_each(|mean| *mean *= *mean);
        walsh_hadamard(&mut means);
        // Of rows that tie, a heavy one is better for the distance.
        let row = (1..means.len())
            .min_by(|&a, &b| means[a].total_cmp(&means[b]).then(b.count_ones().cmp(&a.count_ones())))?;
        rows.push(places.iter().enumerate().map(|(bit, place)| (row as u128 >> bit & 1) << place).sum());

        let pivot = row.ilog2() as usize;
        places.remove(pivot);
        let cosets = (0..counts.len()).filter(|x| x >> pivot & 1 == 0);
        counts = cosets.map(|x| counts[x] + counts[x ^ row]).collect();
        if counts.iter().any(|&count| count as usize > list_size) {
            return None;
        }
    }
    Some(rows)
}

/// value^(1/degree), by bisection, since `powf` differs between platforms.
fn root(value: f64, degree: usize) -> f64 {
    let (mut low, mut high) = (1.0, value);
    for _ in 0..2 * f64::MANTISSA_DIGITS {
        let middle = (low + high) / 2.0;
        let power = (0..=degree.ilog2())
            .rev()
            .fold(1.0, |power: f64, bit| power * power * if degree >> bit & 1 == 1 { middle } else { 1.0 });
        if power <= value {
            low = middle;
        } else {
            high = middle;
        }
    }
    low
}

fn walsh_hadamard(values: &mut [f64]) {
    if values.len() > 1 {
        let (low, high) = values.split_at_mut(values.len() / 2);
        low.iter_mut().zip(high.iter_mut()).for_each(|(a, b)| (*a, *b) = (*a + *b, *a - *b));
        walsh_hadamard(low);
        walsh_hadamard(high);
    }
}
