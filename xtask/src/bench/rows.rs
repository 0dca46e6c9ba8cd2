//! The rows of the table. A shape is N × m, and the peers' figures are those of `docs/performance.md`.

use anyhow::Result;
use listdec_frs::{BinaryField, Options, PrimeField, SmallPrimeField};

use super::decodes::{Planted, ccsds, conventional, fec, folded, folded_with, secret_shares};
use super::peers::{PRIME, libfec, own_ntt, tfhe_ntt};
use super::timing::PATIENCE;
use super::{constructions, dealers, ready, repair, words};

pub(super) struct Row {
    pub(super) name: &'static str,
    pub(super) threads: usize,
    pub(super) target: Target,
    /// The target for the peak of memory.
    pub(super) megabytes: Option<f64>,
    pub(super) peer: &'static str,
    /// The seconds, or `None` for a peer that is not installed.
    pub(super) measure: fn() -> Result<Option<f64>>,
}

pub(super) enum Target {
    None,
    Y(f64),
    /// A multiple of the time of the row with this name.
    Times(f64, &'static str),
}

const fn row(name: &'static str, target: Target, measure: fn() -> Result<Option<f64>>) -> Row {
    Row { name, threads: 1, target, megabytes: None, peer: "", measure }
}

impl Row {
    const fn against(self, peer: &'static str) -> Self {
        Self { peer, ..self }
    }

    const fn within(self, megabytes: f64) -> Self {
        Self { megabytes: Some(megabytes), ..self }
    }

    const fn on_two_threads(self) -> Self {
        Self { threads: 2, ..self }
    }
}

type Built<F> = Result<F, listdec_gf::Error>;

fn prime<const P: u32>() -> Built<SmallPrimeField> {
    SmallPrimeField::new(P)
}

fn wide<const P: u64>() -> Built<PrimeField> {
    PrimeField::new(P)
}

fn bytes() -> Built<BinaryField<u8>> {
    BinaryField::new(8)
}

fn byte_pairs() -> Built<BinaryField<u16>> {
    BinaryField::new(16)
}

const LONG: [usize; 3] = [1024, 1024, 1 << 19];
const MEDIUM: [usize; 3] = [256, 256, 1 << 15];

fn long(radius: usize, codewords: usize, errors: usize) -> Result<Option<f64>> {
    folded_with(prime::<PRIME>, LONG, &Options::new().radius(radius), Planted { codewords, errors })
}

/// One codeword at the radius, with s and r given.
fn set<F: listdec_frs::FiniteField>(
    field: fn() -> Built<F>,
    shape: [usize; 3],
    [s, r, errors]: [usize; 3],
) -> Result<Option<f64>> {
    let options = Options::new().radius(errors).window(s);
    let options = if r > 1 { options.multiplicity(r as u32) } else { options.y_degree(1) };
    folded_with(field, shape, &options, Planted { codewords: 1, errors })
}

const LONG_ROW: &str = "p 1024×1024, k 2^19, 474 errors";
const LONG_UNIQUE_ROW: &str = "p 1024×1024, k 2^19, unique, 256 errors";
const SHORT_ROW: &str = "p 256×256, k 2^15, s 16, 112 errors";
const MEDIUM_ROW: &str = "p 256×256, k 2^15, 110 errors";
const NOISE_ROW: &str = "p 128×1024, k 2^16, 60 columns of noise";
const FEC_CLEAN_ROW: &str = "fec [255, 223], clean";
const FEC_ROW: &str = "fec [255, 223], 16 errors";
const LIBFEC_ROW: &str = "libfec [255, 223], 16 errors";

macro_rules! ntt_row {
    ($bits:literal) => {
        row(concat!("NTT 2^", $bits), Target::Times(1.25, concat!("tfhe-ntt 2^", $bits)), || {
            own_ntt($bits, PATIENCE).map(Some)
        })
    };
    ($bits:literal, peer) => {
        row(concat!("tfhe-ntt 2^", $bits), Target::None, || tfhe_ntt($bits, PATIENCE).map(Some))
    };
}

pub(super) const ROWS: &[Row] = &[
    row(LONG_ROW, Target::Y(1000.0), || long(474, 1, 474)).within(280.0).against("PML 13000, one step"),
    row("p 1024×1024, two codewords at 474", Target::Y(10000.0), || long(474, 2, 474)),
    row("p 1024×1024, two threads", Target::Times(0.625, LONG_ROW), || long(474, 1, 474)).on_two_threads(),
    row("p 1024×1024, s 16, 474 errors", Target::Times(28.0, SHORT_ROW), || {
        set(prime::<PRIME>, LONG, [16, 1, 474])
    }),
    row("p 1024×1024, in 64-bit words", Target::Times(1.1, LONG_ROW), || {
        folded(wide::<{ PRIME as u64 }>, LONG, 474)
    }),
    row(SHORT_ROW, Target::None, || set(prime::<PRIME>, MEDIUM, [16, 1, 112])),
    row(LONG_UNIQUE_ROW, Target::None, || long(256, 1, 256)),
    row("p 1024×1024, radius 474, 38 errors", Target::Times(1.0, LONG_UNIQUE_ROW), || long(474, 1, 38)),
    row(MEDIUM_ROW, Target::Y(25.0), || folded(prime::<PRIME>, MEDIUM, 110)).against("PML 225, one step"),
    row("p 257×257, k 33025, 110 errors", Target::None, || folded(prime::<PRIME>, [257, 257, 33025], 110)),
    row("p 300×300, k 45000, 129 errors", Target::None, || folded(prime::<PRIME>, [300, 300, 45000], 129)),
    row("2^64 − 2^32 + 1, 256×256, 110 errors", Target::Y(120.0), || {
        folded(wide::<0xffff_ffff_0000_0001>, MEDIUM, 110)
    }),
    row("2^31 − 1, 256×256, 110 errors", Target::Y(55.0), || folded(prime::<0x7fff_ffff>, MEDIUM, 110)),
    row("GF(2^16) 255×257, k 2^15, 110 errors", Target::Y(90.0), || {
        folded(byte_pairs, [255, 257, 1 << 15], 110)
    }),
    row("GF(2^8) [255, 64], 120 errors", Target::Y(4.6), || folded(bytes, [255, 1, 64], 120))
        .against("gs-engine 24"),
    row("GF(2^8) [255, 128], 70 errors", Target::Y(8.6), || folded(bytes, [255, 1, 128], 70))
        .against("gs-engine 43"),
    row("GF(2^16) [1024, 256], 480 errors", Target::Y(25.0), || folded(byte_pairs, [1024, 1, 256], 480))
        .against("gs-engine 670"),
    row("GF(2^16) [1025, 257], 480 errors", Target::None, || folded(byte_pairs, [1025, 1, 257], 480)),
    row("GF(2^8) 51×5, k 64, s 2, r 4, 26 errors", Target::Y(40.0), || set(bytes, [51, 5, 64], [2, 4, 26])),
    row("GF(2^8) 63×4, k 32, s 2, r 4, 42 errors", Target::None, || set(bytes, [63, 4, 32], [2, 4, 42])),
    row(NOISE_ROW, Target::None, || folded(prime::<PRIME>, [128, 1024, 1 << 16], 60)),
    row("p 128×1024, 60 wrong symbols", Target::Times(2.0, NOISE_ROW), || {
        words::sparse(PRIME, [128, 1024, 1 << 16], 60)
    }),
    row("CCSDS, 17 errors, decoder reused", Target::Y(0.05), || ccsds(100, 17, false)),
    row("CCSDS, 18 errors", Target::Y(10.0), || conventional(0x187, [255, 223], 173, 112, 18)),
    row("CCSDS, 19 errors", Target::Y(3000.0), || conventional(0x187, [255, 223], 173, 112, 19)),
    row("DVB [204, 188], 10 errors", Target::Y(20.0), || conventional(0x11d, [204, 188], 2, 0, 10)),
    row("GF(2^8) [255, 191], 34 errors", Target::Y(3.0), || folded(bytes, [255, 1, 191], 34)),
    row("GF(2^8) 17×15, k 64, 12 errors", Target::Y(100.0), || folded(bytes, [17, 15, 64], 12)),
    row("GF(65537) 118×8, k 80, three codewords at 86", Target::Y(100.0), || {
        words::unrelated(65537, [118, 8, 80], 3, 86)
    }),
    row("Soft [255, 239], cost 2000", Target::Y(1.0), || words::soft(2000)),
    row("Soft [255, 239], cost 4000", Target::None, || words::soft(4000)),
    row("Tracker, three dealers that tie", Target::Y(60.0), || {
        dealers::dealers(4194301, [3150, 592, 10, 825], &[825; 3])
    }),
    row("Tracker, no tie", Target::None, || {
        dealers::dealers(4194301, [3150, 592, 10, 825], &[825, 826, 827])
    }),
    row("Heavy hitters, 20 dealers", Target::Y(1000.0), || {
        dealers::dealers(100003, [10_000, 100, 50, 300], &Vec::from_iter((1..=20).map(|i| 2000 / i)))
    })
    .within(300.0),
    row("Ten shares of 2^20 bytes, three false", Target::Y(5.0), dealers::shares),
    row("Derivative, GF(2^8) [255, 64], 129 errors", Target::Y(1000.0), || folded(bytes, [255, 1, 64], 129)),
    row("Derivative, GF(2^8) [255, 128], 76 errors", Target::Y(10000.0), || folded(bytes, [255, 1, 128], 76)),
    row("Derivative, p [1024, 64], 780 errors", Target::Y(20000.0), || {
        folded(prime::<PRIME>, [1024, 1, 64], 780)
    }),
    row("Multiplicity code, p 256×256, 110 errors", Target::Times(4.0, MEDIUM_ROW), || {
        dealers::multiplicity(PRIME, MEDIUM, 110)
    }),
    row("CCSDS, clean, decoder reused", Target::Times(0.333, FEC_CLEAN_ROW), || ccsds(1000, 0, false)),
    row("CCSDS, 16 errors, decoder reused", Target::Times(0.5, FEC_ROW), || ccsds(1000, 16, false)),
    row("CCSDS, 1000 words in one call, two threads, each", Target::None, || ccsds(1000, 16, true))
        .on_two_threads(),
    row(FEC_CLEAN_ROW, Target::None, || fec(0)),
    row(FEC_ROW, Target::None, || fec(16)),
    row(LIBFEC_ROW, Target::None, libfec),
    row("repair, 40,000 CCSDS blocks, clean", Target::Y(30.0), || repair::ccsds(0)),
    row("repair, 40,000 CCSDS blocks, 16 errors each", Target::Y(100.0), || repair::ccsds(16)),
    row("repair, 10 shares of 2^20 bytes, three false", Target::Y(30.0), repair::shares),
    row("repair, 510 MB through a pipe", Target::None, repair::pipe).within(100.0),
    row("BN254, 1000 points, k 334, 333 errors", Target::Y(100.0), || secret_shares(1000, 334, 333)),
    row("zyablov, slowest of 28 planned words", Target::Y(5000.0), ready::zyablov),
    row("expander, slowest of 131 planned words", Target::Y(5000.0), ready::expander),
    row("multilevel, slowest of 34 planned words", Target::Y(2000.0), constructions::multilevel),
    row("expander-folded, slowest of 6 planned words", Target::Y(5000.0), constructions::expander_folded),
    ntt_row!(12),
    ntt_row!(12, peer),
    ntt_row!(14),
    ntt_row!(14, peer),
    ntt_row!(16),
    ntt_row!(16, peer),
    ntt_row!(18),
    ntt_row!(18, peer),
    ntt_row!(20),
    ntt_row!(20, peer),
];
