//! Bad input gets a typed error that names the value.

use std::fmt::Debug;

use listdec_frs::ndarray::Array2;
use listdec_frs::{Error, GaloisField, Options, ParvareshVardy, Roots, Search, Shape, Windows};

use crate::{Code, code, field, linear, setting};

/// Asserts that a result is an error of some variant, whose message has a text.
macro_rules! refused {
    ($result:expr, $variant:ident, $text:expr) => {{
        let error = error($result);
        assert!(
            matches!(error, Error::$variant { .. }) && error.to_string().contains($text),
            "{error:?}: {error}"
        );
    }};
}

fn error<T: Debug>(result: Result<T, impl Into<Error>>) -> Error {
    result.map_err(Into::into).unwrap_err()
}

#[test]
fn bad_codes() {
    let shape = |columns, fold, k| Shape { columns, fold, k };
    refused!(GaloisField::new(12), Field, "12");
    refused!(GaloisField::with_modulus(16, 21), Field, "21");
    refused!(Code::new(field(17), shape(0, 1, 1)), OutOfRange, "columns is 0");
    refused!(Code::new(field(17), shape(4, 0, 1)), OutOfRange, "fold is 0");
    refused!(Code::new(field(17), shape(4, 4, 0)), OutOfRange, "k is 0");
    refused!(Code::new(field(17), shape(4, 4, 17)), OutOfRange, "k is 17");
    refused!(Code::new(field(17), shape(6, 3, 2)), OutOfRange, "18");
    refused!(Code::with_gamma(field(17), shape(3, 3, 2), 2), Points, "γ = 2 has only 8");
    refused!(Code::with_gamma(field(17), shape(1, 1, 1), 0), Points, "0");
    refused!(Code::with_gamma(field(17), shape(3, 3, 2), 20), Field, "20");
    refused!(Code::on_points(field(17), vec![1, 11, 3, 11], 2), Points, "11");
    refused!(Code::conventional(field(16), 6, 2, 8, 0), Points, "γ = 8 has only 5");
    refused!(code(17, 3, 1, 2).with_multipliers(&[1, 0, 1]), OutOfRange, "entry 1");
    refused!(code(17, 3, 1, 2).with_multipliers(&[1, 1]), OutOfRange, "is 2");
    refused!(ParvareshVardy::new(field(17), shape(16, 2, 3), 1), OutOfRange, "power is 1");
    refused!(ParvareshVardy::new(field(17), shape(18, 2, 3), 4), OutOfRange, "18");
}

#[test]
fn bad_messages_words_and_lists() {
    let code = code(17, 4, 4, 3);
    let (decoder, options) = (code.decoder(1).unwrap(), linear(2));
    refused!(code.encode(&[1, 2]), OutOfRange, "is 2");
    refused!(code.encode(&[1, 2, 17]), Field, "17");
    refused!(decoder.decode(&Array2::zeros((2, 8))), WordShape, "2 columns of 8");
    refused!(decoder.decode(&Array2::from_elem((4, 4), 19)), Field, "19");
    refused!(decoder.decode_with_erasures(&Array2::zeros((4, 4)), &[4]), OutOfRange, "is 4");
    refused!(decoder.decode_with_erasures(&Array2::zeros((4, 4)), &[0, 1, 2]), Radius, "is 0");
    refused!(code.recover(&[vec![]], &options), OutOfRange, "is 1");
    refused!(code.recover(&vec![vec![vec![1, 2]]; 4], &options), OutOfRange, "[1, 2]");
    refused!(code.recover(&vec![vec![vec![23; 4]]; 4], &options), Field, "23");
    refused!(code.soft_decode(&vec![vec![(vec![1; 4], 2); 2]; 4], &options), OutOfRange, "only once");
    refused!(code.soft_decode(&vec![vec![(vec![1; 4], 2)]; 4], &options.threshold(1)), Threshold, "of 1");
}

#[test]
fn bad_options() {
    let code = code(17, 4, 4, 3);
    refused!(code.decoder(4), Radius, "within the limits is 3");
    refused!(
        code.decoder_with(&Options::new().radius(3).search(Search::None)),
        Radius,
        "within the limits is 2"
    );
    refused!(code.decoder_with(&Options::new().search(Search::Locators)), OutOfRange, "is Locators");
    refused!(code.decoder_with(&Options::new().derivatives(1)), OutOfRange, "derivatives is 1");
    refused!(code.decoder_with(&linear(0)), OutOfRange, "is 0");
    refused!(code.decoder_with(&linear(5)), OutOfRange, "is 5");
    refused!(code.decoder_with(&setting(2, 0)), OutOfRange, "multiplicity is 0");
    refused!(code.decoder_with(&Options::new().y_degree(0)), OutOfRange, "is 0");
    refused!(code.decoder_with(&Options::new().y_degree(2).roots(Roots::Linear)), OutOfRange, "is 2");
    refused!(code.decoder_with(&Options::new().y_degree(17).roots(Roots::Extension)), OutOfRange, "is 17");
    refused!(code.decoder_with(&Options::new().threshold(3)), OutOfRange, "threshold is 3");
    refused!(
        code.recover(&vec![vec![]; 4], &Options::new().windows(Windows::Sliding)),
        OutOfRange,
        "Sliding"
    );
    refused!(code.soft_decode(&vec![vec![]; 4], &Options::new().radius(1)), OutOfRange, "radius is 1");

    let not_primitive = Code::with_gamma(field(17), Shape { columns: 4, fold: 2, k: 2 }, 2).unwrap();
    let decoder = not_primitive.decoder_with(&linear(2).roots(Roots::Extension));
    refused!(decoder.and_then(|decoder| decoder.decode(&Array2::zeros((4, 2)))), RootFinding, "γ = 2");
}
