//! Timed decodes, each checked against the messages that were planted in its word.

use anyhow::{Result, ensure};
use listdec_frs::channel::Channel;
use listdec_frs::ndarray::Array2;
use listdec_frs::poly::PolyRing;
use listdec_frs::{BinaryField, FiniteField, FoldedReedSolomon, Found, Options, Shape};
use listdec_gf::ArkField;

use super::timing::{PATIENCE, best_of};

/// What a word is made of.
#[derive(Clone, Copy)]
pub(super) struct Planted {
    pub(super) codewords: usize,
    pub(super) errors: usize,
}

struct Trial<E> {
    messages: Vec<Vec<E>>,
    errors: usize,
    word: Array2<E>,
}

impl<E: PartialEq> Trial<E> {
    fn new<F: FiniteField<Elem = E>>(
        code: &FoldedReedSolomon<F>,
        planted: Planted,
        seed: u64,
    ) -> Result<Self> {
        let (field, mut channel) = (code.field(), Channel::new(seed));
        let (Shape { columns, fold, k }, ring) = (code.shape(), PolyRing::new(field.clone()));
        // Codewords that are all near one word share columns, so their difference vanishes there.
        let shared =
            if planted.codewords > 1 { columns.saturating_sub(2 * planted.errors) * fold } else { 0 };
        let mut messages = vec![channel.message(field, k)];
        for _ in 1..planted.codewords {
            let vanishing = ring.with_roots(&code.points()[..shared]);
            let mut message =
                field.convolve(vanishing.coefficients(), &channel.message(field, k - shared), 0..k);
            field.add_assign(&mut message, &messages[0]);
            messages.push(message);
        }
        let codewords = messages.iter().map(|message| code.encode(message)).collect::<Result<Vec<_>, _>>()?;
        Ok(Self { messages, errors: planted.errors, word: channel.near(field, &codewords, planted.errors)? })
    }

    fn check(&self, list: &[Found<E>]) -> Result<()> {
        let is_listed = |message: &Vec<E>| {
            list.iter().any(|found| found.message == *message && found.errors.len() == self.errors)
        };
        ensure!(
            self.messages.iter().all(is_listed),
            "a planted message is not on the list at {} errors",
            self.errors
        );
        Ok(())
    }
}

/// From the parameters to the list: building the field, the code and the decoder counts.
fn whole<F: FiniteField>(
    code: impl Fn() -> Result<FoldedReedSolomon<F>>,
    options: &Options,
    planted: Planted,
) -> Result<Option<f64>> {
    let trial = Trial::new(&code()?, planted, 1)?;
    let (seconds, list) = best_of(PATIENCE, || Ok(code()?.decoder_with(options)?.decode(&trial.word)?))?;
    trial.check(&list)?;
    Ok(Some(seconds))
}

pub(super) fn folded_with<F: FiniteField>(
    field: impl Fn() -> Result<F, listdec_gf::Error>,
    [columns, fold, k]: [usize; 3],
    options: &Options,
    planted: Planted,
) -> Result<Option<f64>> {
    whole(|| Ok(FoldedReedSolomon::new(field()?, Shape { columns, fold, k })?), options, planted)
}

/// One codeword at exactly the radius, with the setting that the planner picks.
pub(super) fn folded<F: FiniteField>(
    field: impl Fn() -> Result<F, listdec_gf::Error>,
    shape: [usize; 3],
    errors: usize,
) -> Result<Option<f64>> {
    folded_with(field, shape, &Options::new().radius(errors), Planted { codewords: 1, errors })
}

pub(super) fn secret_shares(points: usize, k: usize, errors: usize) -> Result<Option<f64>> {
    let field = ArkField::<ark_bn254::Fr>::new();
    let points = Channel::new(2).message(&field, points);
    whole(
        || Ok(FoldedReedSolomon::on_points(field, points.clone(), k)?),
        &Options::new().radius(errors),
        Planted { codewords: 1, errors },
    )
}

/// The code of a standard, over the bytes modulo `modulus`.
pub(super) fn conventional(
    modulus: u16,
    [columns, k]: [usize; 2],
    gamma: u8,
    first_root: u64,
    errors: usize,
) -> Result<Option<f64>> {
    let code = || {
        Ok(FoldedReedSolomon::conventional(
            BinaryField::<u8>::with_modulus(8, modulus.into())?,
            columns,
            k,
            gamma,
            first_root,
        )?)
    };
    whole(code, &Options::new().radius(errors), Planted { codewords: 1, errors })
}

type OverBytes = FoldedReedSolomon<BinaryField<u8>>;

/// Some words of the CCSDS code, and their messages.
fn ccsds_trials(words: u64, errors: usize) -> Result<(OverBytes, Vec<Trial<u8>>)> {
    let code = FoldedReedSolomon::conventional(BinaryField::with_modulus(8, 0x187)?, 255, 223, 173, 112)?;
    let trials = (0..words).map(|seed| Trial::new(&code, Planted { codewords: 1, errors }, seed));
    Ok((code.clone(), trials.collect::<Result<_>>()?))
}

/// The mean time for a word of the CCSDS code, with one decoder for all of them. Its radius is at least 16.
pub(super) fn ccsds(words: u64, errors: usize, in_one_call: bool) -> Result<Option<f64>> {
    let (code, trials) = ccsds_trials(words, errors)?;
    let (decoder, words) =
        (code.decoder(errors.max(16))?, Vec::from_iter(trials.iter().map(|trial| trial.word.clone())));
    let (seconds, lists) = best_of(PATIENCE, || {
        Ok(if in_one_call {
            decoder.decode_many(&words)
        } else {
            words.iter().map(|word| decoder.decode(word)).collect()
        })
    })?;
    trials.iter().zip(lists).try_for_each(|(trial, list)| trial.check(&list?))?;
    Ok(Some(seconds / words.len() as f64))
}

/// The same words through the crate `fec`.
pub(super) fn fec(errors: usize) -> Result<Option<f64>> {
    let (mut decoder, trials) = (fec::reed_solomon::Decoder::new_ccsds(), ccsds_trials(1000, errors)?.1);
    let mut messages = vec![[0; 223]; trials.len()];
    let (seconds, ()) = best_of(PATIENCE, || {
        for (trial, message) in trials.iter().zip(&mut messages) {
            let word = trial.word.as_slice().expect("a word is contiguous");
            ensure!(decoder.decode(word, message).is_ok(), "fec did not decode a word");
        }
        Ok(())
    })?;
    ensure!(
        trials.iter().zip(&messages).all(|(trial, message)| trial.messages[0] == message),
        "fec is wrong"
    );
    Ok(Some(seconds / trials.len() as f64))
}
