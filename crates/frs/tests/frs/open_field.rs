//! The field traits are open: a few lines make the scalar field of BN254 a field that every decoder takes.

use ark_bn254::Fr;
use ark_ff::{Field as _, PrimeField as _};
use listdec_frs::channel::Channel;
use listdec_frs::gf::BigUint;
use listdec_frs::{Field, FiniteField, FoldedReedSolomon, Shape};

use crate::oracle::{answer, by_subsets};
use crate::words::{self, KINS, Kin};
use crate::{ENGINES, linear, setting};

#[derive(Clone, Debug, PartialEq)]
struct Scalars;

impl Field for Scalars {
    type Elem = Fr;

    fn zero(&self) -> Fr {
        0.into()
    }
    fn one(&self) -> Fr {
        Fr::ONE
    }
    fn add(&self, a: &Fr, b: &Fr) -> Fr {
        a + b
    }
    fn sub(&self, a: &Fr, b: &Fr) -> Fr {
        a - b
    }
    fn mul(&self, a: &Fr, b: &Fr) -> Fr {
        a * b
    }
    fn inv(&self, a: &Fr) -> Option<Fr> {
        a.inverse()
    }
    fn contains(&self, _: &Fr) -> bool {
        true
    }
}

impl FiniteField for Scalars {
    fn characteristic(&self) -> BigUint {
        Fr::MODULUS.into()
    }
    fn degree(&self) -> u32 {
        1
    }
    fn element(&self, number: &BigUint) -> Option<Fr> {
        (*number < self.order()).then(|| number.clone().into())
    }
    fn number(&self, a: &Fr) -> BigUint {
        (*a).into()
    }
}

#[test]
fn a_users_field_list_decodes() {
    let mut channel = Channel::new(1);
    let folded = FoldedReedSolomon::new(Scalars, Shape { columns: 10, fold: 6, k: 8 }).unwrap();
    let shares = FoldedReedSolomon::on_points(Scalars, channel.message(&Scalars, 14), 3).unwrap();
    for (code, options) in [(&folded, linear(3)), (&folded, setting(2, 2)), (&shares, setting(1, 2))] {
        for (kin, engine) in
            KINS.into_iter().filter(|kin| !matches!(kin, Kin::Star)).zip(ENGINES.into_iter().cycle())
        {
            let decoder = code.decoder_with(&options.clone().engine(engine)).unwrap();
            let word = words::crowded(&mut channel, code, kin, 4, decoder.plan().radius);
            let expected = by_subsets(code, &word, decoder.plan().radius);
            assert!(expected.len() >= 2);
            assert_eq!(decoder.decode(&word).map(answer), Ok(expected));
        }
    }
    let word = words::scattered(&mut channel, &shares, 5);
    assert_eq!(shares.decoder(5).unwrap().decode(&word).map(answer), Ok(by_subsets(&shares, &word, 5)));
}
