//! A code that listdec does not ship, decoded from its public parts and then simulated.
//!
//! A column holds f(x) and g(x), where f has 40 coefficients and g only 10. Unique decoding stops at 30 errors. But a
//! pair that agrees on t columns solves every A₀ + A₁·f + A₂·g of degree below t that vanishes on the word.

use listdec_frs::interp::{Constraint, Engine, Module, Term};
use listdec_frs::ndarray::{Array2, ArrayRef2};
use listdec_frs::poly::Domain;
use listdec_frs::rootfind::{Flat, System};
use listdec_frs::simulation::Simulation;
use listdec_frs::traits::{Code, ListDecoder};
use listdec_frs::{Error, Field, Found, Shape, SmallPrimeField};

const COLUMNS: usize = 100;
const LONG: usize = 40;
const SHORT: usize = 10;
const RADIUS: usize = 48;

struct Uneven(Domain<SmallPrimeField>);

impl Uneven {
    /// The values of f and g at each point, from their coefficients in turn.
    fn values(&self, woven: &[u32]) -> Result<Vec<u32>, Error> {
        let row = |j: usize| self.0.evaluate(&Vec::from_iter(woven[j..].iter().copied().step_by(2)));
        Ok(row(0)?.into_iter().zip(row(1)?).flat_map(<[u32; 2]>::from).collect())
    }
}

impl Code for Uneven {
    type Field = SmallPrimeField;
    type Alphabet = SmallPrimeField;
    type Error = Error;

    fn field(&self) -> &SmallPrimeField {
        self.0.ring().field()
    }

    fn alphabet(&self) -> &SmallPrimeField {
        self.field()
    }

    fn shape(&self) -> Shape {
        Shape { columns: COLUMNS, fold: 2, k: LONG + SHORT }
    }

    fn encode(&self, message: &[u32]) -> Result<Array2<u32>, Error> {
        let woven = (0..LONG).flat_map(|i| [message[i], message.get(LONG + i).copied().unwrap_or(0)]);
        let values = self.values(&Vec::from_iter(woven))?;
        Ok(Array2::from_shape_fn((COLUMNS, 2), |(column, row)| values[2 * column + row]))
    }
}

impl ListDecoder for Uneven {
    type Symbol = u32;
    type Entry = u32;
    type Error = Error;

    fn radius(&self) -> usize {
        RADIUS
    }

    fn decode_with_erasures(
        &self,
        word: &ArrayRef2<u32>,
        erasures: &[usize],
    ) -> Result<Vec<Found<u32>>, Error> {
        let (field, symbols) = (self.field(), Vec::from_iter(word.iter().copied()));
        let columns = Vec::from_iter((0..COLUMNS).filter(|column| !erasures.contains(column)));
        let agreement = columns.len().saturating_sub(RADIUS);
        let vanishes = |&j: &usize| {
            let series = [field.one(), word[(j, 0)], word[(j, 1)]].map(|value| vec![value]);
            Constraint { x: self.0.points()[j], order: 1, series: series.into() }
        };
        let flats = Vec::from_iter(columns.iter().map(|&j| Flat {
            start: 2 * j,
            values: &symbols[2 * j..][..2],
            weight: 1,
        }));

        let terms = Term::linear(&[LONG - 1, SHORT - 1]);
        let basis = Module::new(field.clone(), terms, columns.iter().map(vanishes).collect())?
            .reduced_basis(Engine::Iterative)?;
        let Some(space) = System::new(field.clone(), basis.rows_below(agreement), 2, LONG)?.linear_roots()?
        else {
            return Ok(Vec::new());
        };
        let pairs = space.heavy_points(field, |woven| self.values(woven), &flats, agreement as u64)?;

        let found = |woven: Vec<u32>| {
            let message = Vec::from_iter(
                woven.iter().step_by(2).chain(woven[1..].iter().step_by(2).take(SHORT)).copied(),
            );
            let sent = self.encode(&message)?;
            Ok(Found::new(message, columns.iter().copied().filter(|&j| sent.row(j) != word.row(j)).collect()))
        };
        let is_short = |woven: &Vec<u32>| woven[2 * SHORT + 1..].iter().step_by(2).all(|&c| c == 0);
        pairs.into_iter().filter(is_short).map(found).collect()
    }
}

fn main() -> Result<(), Error> {
    let code = Uneven(Domain::geometric(SmallPrimeField::new(65537)?, 3, COLUMNS)?);
    for row in Simulation::new(&code, &code).errors(RADIUS - 2..RADIUS + 2).trials(200).run()?.rows {
        println!("{} errors: {} of 200 words recovered", row.errors, row.tally.successes);
        assert_eq!(row.tally.successes, if row.errors <= RADIUS as u64 { 200 } else { 0 });
    }
    Ok(())
}
