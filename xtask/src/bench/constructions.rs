//! The ready codes with levels and with a folded inner code, on the words that cost their decoders most.

use std::sync::Arc;
use std::time::Instant;

use anyhow::{Result, ensure};
use listdec_concat::inner::{WideCode, WideFolded};
use listdec_concat::ndarray::{Array2, s};
use listdec_concat::{Concatenated, Graph, channel};
use listdec_frs::channel::Channel;
use listdec_frs::{BinaryField, FiniteField, FoldedReedSolomon, Shape};

type Code<F> = Concatenated<F, dyn WideCode>;
type Word = Array2<u64>;

/// The longest decode of the words that are made from a message, building the code and the decoder included.
fn slowest<F: FiniteField>(
    build: impl Fn() -> Result<Code<F>>,
    radius: usize,
    words: impl Fn(&Code<F>, &[F::Elem]) -> Result<Vec<Word>>,
) -> Result<Option<f64>> {
    let start = Instant::now();
    let code = build()?;
    let decoder = code.decoder(radius)?;
    let building = start.elapsed();

    let message = Channel::new(1).message(code.outer().field(), code.k());
    let (sent, mut longest) = (code.encode(&message)?, building);
    for word in words(&code, &message)? {
        let start = Instant::now();
        let list = decoder.decode(&word)?;
        longest = longest.max(building + start.elapsed());
        let errors = sent.rows().into_iter().zip(word.rows()).filter(|(a, b)| a != b).count();
        let is_listed = list.iter().any(|found| found.message == message);
        ensure!(is_listed == (errors <= radius), "the list is wrong about the message at {errors} errors");
    }
    Ok(Some(longest.as_secs_f64()))
}

/// In each level, a word split with a rival, and blocks pulled to every depth towards the nearest inner codewords
/// that have the rival's columns. Whole blocks of the first level leave two entries for the second to decode.
pub(super) fn multilevel() -> Result<Option<f64>> {
    let radius = crate::multilevel::RADIUS;
    slowest(crate::multilevel::code, radius, |code, message| {
        let (sent, mut words) = (code.encode(message)?, Vec::new());
        for (level, later) in [(0, 256u32), (1, 1)] {
            let rival = code.encode(&channel::rival(code, message, level)?)?;
            let later = (0..later).map(|column| code.inner().encode(&(column << 8).into()));
            let (later, difference) = (later.collect::<Result<Vec<_>, _>>()?, Vec::from_iter(&sent ^ &rival));
            let moves = difference.chunks(code.inner().length()).filter_map(|block| {
                let moved =
                    later.iter().map(|later| Vec::from_iter(block.iter().zip(later).map(|(a, b)| a ^ b)));
                moved.min_by_key(|moved| moved.iter().sum::<u64>())
            });
            let neighbours = &sent ^ Array2::from_shape_vec(sent.dim(), moves.flatten().collect())?;
            for depth in 1..=16 {
                words.push(channel::pull(code, &sent, &neighbours, radius, depth, 1)?);
            }
            words.push(channel::split(code, &sent, &rival, radius, 1)?);
        }
        Ok(words)
    })
}

/// Errors towards a rival, and words in which every inner word is shared evenly between several codewords. Three
/// fill every inner list, and more give the inner decoder the most to rule out.
pub(super) fn expander_folded() -> Result<Option<f64>> {
    const RADIUS: usize = 101;
    let build = || {
        let field = BinaryField::<u16>::new(16)?;
        let folded = |columns, fold, k| FoldedReedSolomon::new(field.clone(), Shape { columns, fold, k });
        let inner = Arc::new(WideFolded::new(folded(510, 8, 256)?)?);
        Ok(Concatenated::from_levels(&[folded(168, 256, 14336)?], inner, Some(Graph::lps(509, 7)?))?)
    };
    slowest(build, RADIUS, |code, message| {
        let mut codewords = vec![code.encode(message)?];
        for seed in 1..4 {
            codewords.push(code.encode(&channel::rival(code, message, seed)?)?);
        }
        let (sent, rival) = (&codewords[0], &codewords[1]);
        Ok(vec![
            channel::random(code, sent, RADIUS, 1)?,
            channel::split(code, sent, rival, RADIUS, 1)?,
            channel::pull(code, sent, rival, RADIUS, 351, 1)?,
            channel::neighbours(code, sent, rival, RADIUS, 20, 1)?,
            shared(code, &codewords[..3]),
            shared(code, &codewords),
        ])
    })
}

/// The word whose inner words take their symbols from each of these codewords in turn.
fn shared<F: FiniteField>(code: &Code<F>, codewords: &[Word]) -> Word {
    let (mut word, mut filled, fold) = (codewords[0].clone(), vec![0; code.columns()], code.inner().fold());
    for (edge, &column) in code.graph().iter().flat_map(|graph| graph.neighbours()).enumerate() {
        let symbol = s![column, filled[column]..filled[column] + fold];
        word.slice_mut(symbol).assign(&codewords[edge % codewords.len()].slice(symbol));
        filled[column] += fold;
    }
    word
}
