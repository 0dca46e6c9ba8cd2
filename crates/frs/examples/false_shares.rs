//! Recovers a Shamir secret over BN254 and names the false shares, though they are the majority.
//!
//! The shares are a Reed–Solomon codeword. Of 100, any 20 give the secret, and unique decoding bears 40 false
//! ones. Here 52 holders agree on shares of another secret. The list has both, and the public key tells which
//! is true.

use ark_bn254::{Fr, G1Affine, g1};
use listdec_frs::channel::Channel;
use listdec_frs::gf::ArkField;
use listdec_frs::{Error, FoldedReedSolomon};

const HOLDERS: usize = 100;
const THRESHOLD: usize = 20;
const LIARS: usize = 52;

fn main() -> Result<(), Error> {
    let field = ArkField::<Fr>::new();
    let points = (1..=HOLDERS as u64).map(Fr::from).collect();
    let code = FoldedReedSolomon::on_points(field, points, THRESHOLD)?;
    let public_key = |secret: Fr| G1Affine::new(g1::G1_GENERATOR_X, g1::G1_GENERATOR_Y) * secret;

    // The secret is f(0). A seeded channel suits an example, and must never draw a real one.
    let mut channel = Channel::new(1);
    let dealt = channel.message(&field, THRESHOLD);
    let published = public_key(dealt[0]);
    let mut shares = code.encode(&dealt)?;

    let forged = code.encode(&channel.message(&field, THRESHOLD))?;
    let liars = channel.choose(HOLDERS, LIARS)?;
    for &liar in &liars {
        shares[[liar, 0]] = forged[[liar, 0]];
    }

    let list = code.decoder(LIARS)?.decode(&shares)?;
    for found in &list {
        println!("{} shares fit the secret {}", HOLDERS - found.errors.len(), found.message[0]);
    }
    let genuine = list.iter().find(|found| public_key(found.message[0]) == published);
    let genuine = genuine.expect("the list has every polynomial within the radius");
    println!("the public key belongs to {}", genuine.message[0]);
    println!("the false shares, counted from 0: {:?}", genuine.errors);

    assert_eq!((list.len(), &genuine.message, &genuine.errors), (2, &dealt, &liars));
    Ok(())
}
