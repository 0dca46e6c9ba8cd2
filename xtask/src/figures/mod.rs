//! The paper's three plots. The curves are the libraries' bounds, and each mark is a decode made here.

mod decodes;
mod plot;

use anyhow::Result;
use listdec_concat::Method;
use listdec_concat::bounds::{binary_capacity, blokh_zyablov, zyablov};
use listdec_concat::inner::BinaryCode;
use listdec_frs::bounds::fraction;
use listdec_frs::{BinaryField, Options, Shape, SmallPrimeField};

use plot::{BLUE, GREEN, GREY, INK, ORANGE, Plot, RED};

pub(crate) fn run() -> Result<()> {
    let folder = crate::root().join("docs/figures");
    std::fs::create_dir_all(&folder)?;
    radius()?.save(&folder.join("radius.svg"))?;
    small_folds()?.save(&folder.join("small-folds.svg"))?;
    binary()?.save(&folder.join("binary.svg"))
}

/// The shapes of rates 0.1, 0.2, …, 0.9.
fn tenths(columns: usize, fold: usize) -> impl Iterator<Item = Shape> {
    (1..10).map(move |tenths| Shape { columns, fold, k: (columns * fold * tenths).div_ceil(10) })
}

/// The plot of §1.1.
fn radius() -> Result<Plot> {
    /// Higher orders are the better only at rates too low to see.
    const MAX_ORDER: usize = 16;
    /// What `design` gives for rate 1/2 and a gap of 0.01, on 100 columns.
    const NEAR_CAPACITY: Shape = Shape { columns: 100, fold: 11593, k: 579_650 };

    let mut plot = Plot::new("Errors corrected against rate", "columns", (1.0, 1.0));
    plot.curve("Capacity, the limit of folded codes: 1 − R", RED, fraction::capacity)?;
    plot.curve("Parvaresh–Vardy", GREEN, |rate| {
        (1..=MAX_ORDER).try_fold(0.0, |best, order| {
            fraction::parvaresh_vardy(rate, order).map(|radius| radius.max(best))
        })
    })?;
    plot.curve("Reed–Solomon, with a derivative", ORANGE, fraction::derivative)?;
    plot.curve("Johnson bound, Guruswami–Sudan: 1 − √R", BLUE, fraction::johnson)?;
    plot.curve("Unique decoding: (1 − R)/2", GREY, fraction::unique)?;

    let (prime, linear) =
        (SmallPrimeField::new(2013265921)?, Options::new().window(24).y_degree(1).multiplicity(1));
    let folded = tenths(256, 1024).map(|shape| decodes::folded(&prime, shape, &linear));
    plot.marks("Decoded: folded, 256 columns of 1024", RED, folded)?;
    let nearest = decodes::at_radius(&prime, NEAR_CAPACITY, &Options::new(), 49);
    plot.marks("Decoded: folded, 49 of 100 columns", INK, [nearest])?;
    let (bytes, options) = (BinaryField::<u8>::new(8)?, Options::new().multiplicity(8).window(1));
    let plain = tenths(255, 1).map(|shape| decodes::folded(&bytes, shape, &options));
    plot.marks("Decoded: Reed–Solomon, 255 bytes", BLUE, plain)?;
    let sloped = [(13, 203), (26, 179), (64, 131), (102, 96), (128, 76)].map(|(k, radius)| {
        decodes::at_radius(&bytes, Shape { columns: 255, fold: 1, k }, &Options::new().derivatives(1), radius)
    });
    plot.marks("Decoded: 255 bytes, with a derivative", ORANGE, sloped)?;
    Ok(plot)
}

/// The plot of §3.4.
fn small_folds() -> Result<Plot> {
    const MULTIPLICITY: u32 = 6;

    let mut plot = Plot::new("Trivariate decoding with small folds", "columns", (1.0, 1.0));
    plot.curve("Limit of large folds: 1 − R^(2/3)", INK, |rate| fraction::large_fold(rate, 2))?;
    let (bytes, options) = (BinaryField::<u8>::new(8)?, Options::new().window(2).multiplicity(MULTIPLICITY));
    for (fold, colour) in [(5, RED), (4, GREEN)] {
        plot.curve(&format!("Fold {fold}, large multiplicity"), colour, |rate| {
            fraction::folded(rate, fold, 2, None)
        })?;
        let columns = 255 / fold;
        let label = format!("Decoded: {columns} columns of {fold} bytes, multiplicity {MULTIPLICITY}");
        plot.marks(
            &label,
            colour,
            tenths(columns, fold).map(|shape| decodes::folded(&bytes, shape, &options)),
        )?;
    }
    plot.curve("Johnson bound, Guruswami–Sudan: 1 − √R", BLUE, fraction::johnson)?;
    Ok(plot)
}

/// The plot of §1.2. A mark can pass the Zyablov bound, as a short inner code can beat Gilbert–Varshamov.
fn binary() -> Result<Plot> {
    /// The length and distance of an inner code, and the k of the outer codes that it is used with.
    const CODES: [(usize, usize, &[usize]); 2] =
        [(28, 10, &[16, 32, 64, 96, 128]), (13, 4, &[96, 128, 160, 192])];

    let mut plot = Plot::new("Binary codes", "bits", (0.6, 0.5));
    plot.curve("Capacity: H⁻¹(1 − R)", INK, binary_capacity)?;
    plot.curve("Blokh–Zyablov bound", ORANGE, blokh_zyablov)?;
    plot.curve("Zyablov bound", RED, zyablov)?;
    plot.curve("Half the Zyablov bound", GREY, |rate| zyablov(rate).map(|radius| radius / 2.0))?;

    let (mut weighted, mut unique) = (Vec::new(), Vec::new());
    let by = |method| listdec_concat::Options::new().method(method);
    for (length, distance, outer) in CODES {
        let inner = BinaryCode::search(length, 8, distance, 1)?;
        for &k in outer {
            weighted.push(decodes::concatenated(
                k,
                &inner,
                &by(Method::Weights).multiplicity(distance as u32),
            ));
            unique.push(decodes::concatenated(k, &inner, &by(Method::Gmd)));
        }
    }
    plot.marks("Decoded with weights: 7140 or 3315 bits", RED, weighted)?;
    plot.marks("The same codes, decoded by GMD", GREY, unique)?;
    plot.marks("Decoded in two levels: 8160 bits", ORANGE, [decodes::multilevel()])?;
    Ok(plot)
}
