//! Finds three secret-shared identifiers among noise, as a phone does that looks for trackers which follow it.
//!
//! Each tracker sends shares of 9 polynomials of degree below 42 at random points. Of the 210 shares that are heard,
//! 59 come from each of three trackers, and the rest from passers-by. One row alone would need 93.

use listdec_frs::channel::Channel;
use listdec_frs::{Error, FoldedReedSolomon, Interleaved, Options, SmallPrimeField, reconstruct};

const K: usize = 42;
const ROWS: usize = 9;
const SHARES: usize = 59;
const HEARD: usize = 210;

fn main() -> Result<(), Error> {
    let (field, mut channel) = (SmallPrimeField::new(16777213)?, Channel::new(1));
    let (mut heard, mut identifiers) = (Vec::new(), Vec::new());
    for _ in 0..3 {
        let (xs, polynomials) = (channel.message(&field, SHARES), channel.message(&field, K * ROWS));
        let code = Interleaved::new(&FoldedReedSolomon::on_points(field.clone(), xs.clone(), K)?, ROWS)?;
        heard.extend(xs.into_iter().zip(code.encode(&polynomials)?.outer_iter().map(|share| share.to_vec())));
        identifiers.push(polynomials[..ROWS].to_vec());
    }
    heard.resize_with(HEARD, || (channel.message(&field, 1)[0], channel.message(&field, ROWS)));
    heard.sort();

    let dealers = reconstruct(field, &heard, K, SHARES, &Options::new())?.dealers;
    for dealer in &dealers {
        println!("identifier {:?}, from {} shares", &dealer.message[..ROWS], dealer.points.len());
    }
    identifiers.sort();
    assert!(dealers.iter().map(|dealer| &dealer.message[..ROWS]).eq(&identifiers));
    Ok(())
}
