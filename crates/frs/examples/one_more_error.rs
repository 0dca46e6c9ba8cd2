//! Sends CCSDS blocks through a noisy channel, and counts those that are saved at radius 16, 17 and 18.
//!
//! Each byte is wrong with the same probability. A block is saved when the one that was sent is nearer than every
//! other on the list. Radius 16 is where a unique decoder stops.

use listdec_frs::channel::Channel;
use listdec_frs::{BinaryField, Error, FoldedReedSolomon};

const BLOCKS: u64 = 1000;
const RADII: [usize; 3] = [16, 17, 18];

fn main() -> Result<(), Error> {
    let code =
        FoldedReedSolomon::conventional(BinaryField::<u8>::with_modulus(8, 0x187)?, 255, 223, 173, 112)?;
    let decoders = RADII.iter().map(|&radius| code.decoder(radius)).collect::<Result<Vec<_>, _>>()?;
    println!("wrong bytes   radius 16   radius 17   radius 18   (blocks saved, of {BLOCKS})");
    for per_mille in [40, 50] {
        let mut saved = [0; RADII.len()];
        for block in 0..BLOCKS {
            let mut channel = Channel::for_trial(per_mille, block);
            let message = channel.message(code.field(), 223);
            let errors = (0..255).filter(|_| channel.next_u64() % 1000 < per_mille).count();
            let mut word = code.encode(&message)?;
            channel.corrupt(code.field(), &mut word, errors)?;
            for (decoder, saved) in decoders.iter().zip(&mut saved) {
                let list = decoder.decode(&word)?;
                let is_alone = list.get(1).is_none_or(|second| second.errors.len() > errors);
                *saved += u32::from(is_alone && list.first().is_some_and(|first| first.message == message));
            }
        }
        let [unique, one, two] = saved.map(|saved| 100.0 * f64::from(saved) / BLOCKS as f64);
        println!("{:10.1}% {unique:10.2}% {one:10.2}% {two:10.2}%", per_mille as f64 / 10.0);
        assert!(unique < one && one < two);
    }
    Ok(())
}
