//! Any code with any wishes and limits gives the list that brute force does, or a typed error.

use listdec_frs::channel::Channel;
use listdec_frs::ndarray::Array2;
use listdec_frs::traits::Code as AnyCode;
use listdec_frs::{
    Decoder, Error, Found, GaloisField, Interleaved, List, Multiplicity, Options, Search, Windows,
};

use crate::oracle::{Codebook, answer};
use crate::searches::{agreeing, known};
use crate::words::{below, pick};
use crate::{Code, ENGINES, field};

fn wishes(channel: &mut Channel, columns: usize, fold: usize) -> Options {
    (0..10).fold(Options::new().max_work(30_000_000), |options, wish| match (wish, below(channel, 8)) {
        (0, 0..7) => options.radius(below(channel, columns + 1)),
        (1, 0) => options.window(1 + below(channel, fold)),
        (2, 0) => options.multiplicity(1 + below(channel, 5) as u32),
        (3, 0) => options.y_degree(1 + below(channel, 6)),
        (4, 0) => options.windows(pick(channel, &[Windows::Columns, Windows::Sliding])),
        (5, 0) => options.engine(pick(channel, &ENGINES)),
        (6, 0..4) => options
            .search(pick(channel, &[Search::None, Search::Locators, Search::Messages, Search::Guesses])),
        (7, 0..2) => options.derivatives(below(channel, 2)),
        (8, 0) => options.max_work(1 << (12 + below(channel, 10))),
        (9, 0) => options.max_memory(1 << (14 + below(channel, 8))),
        _ => options,
    })
}

type Recovered = Result<List<Found<u64>>, Error>;

/// Checks some requests, and counts those that were answered.
fn check<C: AnyCode<Field = GaloisField, Alphabet = GaloisField, Error = Error> + std::fmt::Debug>(
    channel: &mut Channel,
    code: &C,
    decoder: impl Fn(&Options) -> Result<Decoder<GaloisField>, Error>,
    recover: impl Fn(&[Vec<Vec<u64>>], &Options) -> Recovered,
) -> usize {
    let (field, shape) = (code.field(), code.shape());
    let book = Codebook::new(field, shape, |f| code.encode(f).unwrap().into_iter().collect());
    let mut answered = 0;
    for _ in 0..8 {
        let mut sources = Vec::from([(); 2].map(|()| code.encode(&channel.message(field, shape.k)).unwrap()));
        sources
            .push(Array2::from_shape_vec(sources[0].dim(), channel.message(field, shape.symbols())).unwrap());
        let column = |channel: &mut Channel, j| sources[pick(channel, &[0, 0, 0, 1, 1, 2])].row(j).to_vec();
        let spare = pick(channel, &[0, 2, shape.columns]).min(shape.columns);
        let (erased, trusted) = known(channel, shape.columns, spare);
        let options = wishes(channel, shape.columns, shape.fold).trusted(trusted.clone());

        let symbols = (0..shape.columns).flat_map(|j| column(channel, j)).collect();
        let word = Array2::from_shape_vec(sources[0].dim(), symbols).unwrap();
        let decoded = decoder(&options)
            .and_then(|decoder| Ok((decoder.decode_with_erasures(&word, &erased)?, decoder)));
        if let Ok((list, decoder)) = decoded {
            let expected = agreeing(book.decode(&word, &erased, decoder.plan().radius), &trusted);
            assert_eq!(answer(list), expected, "{code:?}, {options:?}, {erased:?}, {word}");
            answered += 1;
        }

        let list = |j| Vec::from_iter((0..pick(channel, &[0, 1, 1, 2, 3])).map(|_| column(channel, j)));
        let lists = Vec::from_iter((0..shape.columns).map(list));
        if let Ok(List { plan, list, .. }) = recover(&lists, &options) {
            let expected = agreeing(book.recover(&lists, plan.radius), &trusted);
            assert!(plan.list_bound >= expected.len().into(), "{code:?}, {plan:?}, {lists:?}");
            assert_eq!(answer(list), expected, "{code:?}, {options:?}, {lists:?}");
            answered += 1;
        }
    }
    answered
}

#[test]
fn on_every_kind_of_code() {
    let mut answered = 0;
    for trial in 0..TRIALS {
        let channel = &mut Channel::for_trial(5, trial);
        let order = pick(channel, &[2, 3, 4, 5, 7, 8, 9, 13, 16, 17]);
        let (field, most) = (field(order as u128), 3000usize.ilog(order) as usize);
        let (columns, fold) = (order - below(channel, order) / 2, 1 + below(channel, most.min(4)));
        let points = Vec::from_iter(0..columns as u64);
        macro_rules! check {
            ($code:expr) => {{
                let code = $code.unwrap();
                check(
                    channel,
                    &code,
                    |options| code.decoder_with(options),
                    |lists, options| code.recover(lists, options),
                )
            }};
        }
        let mut k = |most: usize| 1 + below(channel, most);
        answered += match trial % 4 {
            0 => check!(Code::on_points(field, points, k(most.min(columns)))),
            1 => check!(Multiplicity::on_points(field, points, fold, k(most.min(columns * fold)))),
            2 => check!(Interleaved::new(
                &Code::on_points(field, points, k((most / fold).min(columns))).unwrap(),
                fold
            )),
            _ => {
                let (fold, columns) = (fold.min(order - 1), ((order - 1) / fold).max(1));
                check!(Code::new(field, listdec_frs::Shape { columns, fold, k: k(most.min(columns * fold)) }))
            }
        };
    }
    assert!(answered as u64 > 3 * TRIALS, "{answered}");
}

const TRIALS: u64 = 400;
