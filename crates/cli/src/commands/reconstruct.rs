//! `reconstruct`: from shares of several dealers, and noise, to the dealers.

use std::path::PathBuf;

use clap::Args;
use listdec_frs::FiniteField;
use listdec_frs::gf::with_field;

use crate::codes::reconstruct;
use crate::description::field;
use crate::error::{Error, Status};
use crate::input::Input;
use crate::input::typed::Typed;
use crate::options::DecoderOptions;
use crate::output::Printable;

#[derive(Args)]
pub(crate) struct Reconstruct {
    /// A file with one point a line, as x and then one value of each polynomial, or - for standard input
    points: PathBuf,
    /// The order of the field, such as 257, 2^8, 2^255-19 or bn254
    #[arg(long, value_name = "Q")]
    field: Typed,
    /// The field's modulus, such as x^8+x^4+x^3+x+1, 0x11b or 283 [default: the Conway polynomial]
    #[arg(long, value_name = "P")]
    modulus: Option<Typed>,
    /// The coefficients of each polynomial, which is the number of shares that fix a secret
    #[arg(short, value_name = "K")]
    k: usize,
    /// List every tuple of polynomials through at least this many of the points
    #[arg(long, value_name = "T")]
    agree: usize,
    #[command(flatten)]
    decoder: DecoderOptions,
}

impl Reconstruct {
    pub(crate) fn run(self, json: bool) -> Result<Status, Error> {
        let Self { points, k, agree, decoder, .. } = self;
        if decoder.radius.is_some() || decoder.erased.is_some() || decoder.trusted.is_some() {
            return Err(Error::usage(
                "points have no --radius, --erased or --trusted: --agree says how many are right",
            ));
        }
        let field = field(&self.field, self.modulus.as_ref())?;
        let points = Input::open(&points)?.points(&with_field!(&field, |field| field.order()))?;
        let list = reconstruct(field, &points, [k, agree], &decoder.watched())?;
        list.print(json).map(|()| list.status())
    }
}
