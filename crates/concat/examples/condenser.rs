//! Condenses a weak source: 128 bits that hold only 12 of entropy become 64, and lose almost none of it.
//!
//! The source is made to collide: all its messages are polynomials that vanish at the same few points.

use std::collections::HashSet;

use listdec_concat::frs::poly::PolyRing;
use listdec_concat::{BinaryField, Condenser};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let field = BinaryField::<u16>::new(16)?;
    let (k, order, power) = (8, 3, 16);
    let condenser = Condenser::new(field.clone(), k, order, power)?;
    println!(
        "Any {} messages or fewer have {} neighbours each, of 65536.",
        condenser.capacity(),
        condenser.expansion()
    );

    let ring = PolyRing::new(field);
    let vanishing = ring.with_roots(&[1, 2, 3, 4, 5, 6, 7]);
    let source = Vec::from_iter((1..=4096).map(|c| ring.scale(&vanishing, &c).into_coefficients()));

    // At the seeds 1 to 7 the first symbol is zero for the whole source. Its powers still tell the messages apart.
    for seed in [1, 7, 8, 40_000] {
        let outputs = source.iter().map(|message| condenser.condense(message, &seed));
        let outputs = outputs.collect::<Result<HashSet<_>, _>>()?;
        let plain = HashSet::<u16>::from_iter(outputs.iter().map(|output| output[1]));
        println!(
            "Seed {seed}: {} distinct outputs, where evaluation alone gives {}.",
            outputs.len(),
            plain.len()
        );
    }
    println!(
        "Over a uniform seed, any such source is within {:.4} of keeping all its entropy.",
        condenser.error()
    );
    Ok(())
}
