//! Repairs 11 wrong bytes in the block of a QR symbol that is rated for 8.
//!
//! Version 1 at level H has one block, of 9 data bytes and 17 parity bytes. Past the rated limit a list may
//! have several entries, so a reader keeps those that parse.

use listdec_frs::channel::Channel;
use listdec_frs::{BinaryField, Error, FoldedReedSolomon};

const TEXT: &[u8; 7] = b"listdec";
/// The mode, which is bytes, and the count of 7.
const HEADER: u128 = 0x407;
const TRIALS: u64 = 100;

/// Twelve bits of header, the text, and four zero bits that end it.
fn pack(text: &[u8; 7]) -> Vec<u8> {
    let bits = text.iter().fold(HEADER, |bits, &byte| bits << 8 | u128::from(byte)) << 4;
    bits.to_be_bytes()[7..].to_vec()
}

fn parse(data: &[u8]) -> Option<[u8; 7]> {
    let text = std::array::from_fn(|i| data[i + 1] << 4 | data[i + 2] >> 4);
    (pack(&text) == data).then_some(text)
}

fn main() -> Result<(), Error> {
    let field = BinaryField::<u8>::with_modulus(8, 0x11d)?;
    let code = FoldedReedSolomon::conventional(field.clone(), 26, 9, 2, 0)?;
    let block = code.encode(&pack(TEXT))?;
    println!("the block of \"{}\": {:02x}", TEXT.escape_ascii(), block.column(0));

    let (rated, beyond) = (code.decoder(8)?, code.decoder(11)?);
    for errors in 8..=11 {
        let mut repaired = [0, 0];
        for trial in 0..TRIALS {
            let mut scanned = block.clone();
            Channel::for_trial(1, trial).corrupt(&field, &mut scanned, errors)?;
            for (decoder, count) in [&rated, &beyond].into_iter().zip(&mut repaired) {
                let list = decoder.decode(&scanned)?;
                let texts = list.iter().filter_map(|found| parse(&found.message));
                *count += u64::from(texts.eq([*TEXT]));
            }
        }
        let [usual, listed] = repaired;
        println!(
            "{errors:2} wrong bytes: the usual decoder repairs {usual:3} of {TRIALS}, and lists {listed}"
        );
        assert_eq!(repaired, [if errors <= 8 { TRIALS } else { 0 }, TRIALS]);
    }
    Ok(())
}
