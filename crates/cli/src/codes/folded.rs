//! Folded Reed–Solomon codes and their relatives, whose words and messages are over one field.

use listdec_frs::format::Raw;
use listdec_frs::stream::Layout;
use listdec_frs::traits::Code;
use listdec_frs::{self as frs, Basis, FiniteField, Plan, Shape};
use ndarray::Array2;

use super::any::{AnyCode, Recovery};
use super::family::Family;
use super::field::{near, pack};
use super::kinds::{BoxedDecoder, Kind, Recoverable};
use super::reports::folded_report;
use crate::data::{Bound, Entry, List, Lists, Merit, Weights};
use crate::error::Error;
use crate::options::DecoderOptions;
use crate::output::Report;
use crate::symbols::Symbols;

/// A code of any such kind, as its user writes it.
pub(crate) struct Algebraic<F: FiniteField> {
    pub(crate) kind: Box<dyn Kind<F>>,
    pub(crate) basis: Option<Basis<F>>,
    pub(crate) layout: Layout,
    /// The element whose powers are the points, if they are powers.
    pub(crate) gamma: Option<F::Elem>,
}

impl<F: FiniteField> Algebraic<F> {
    pub(crate) fn new(kind: impl Kind<F> + 'static) -> Self {
        Self { kind: Box::new(kind), basis: None, layout: Layout::Mixed, gamma: None }
    }

    fn report_of(&self, plan: &Plan, erasures: usize) -> Report {
        folded_report(&self.size(), self.kind.radii(), plan, erasures)
    }

    fn recoverable(&self) -> Result<&dyn Recoverable<F::Elem>, Error> {
        self.kind.recoverable().ok_or_else(|| Error::usage("this kind of code has no list recovery"))
    }

    fn elements(&self, raw: &Raw<'_, F>, symbols: &Symbols) -> Result<Vec<F::Elem>, Error> {
        let mut elements = raw.unpack(&symbols.bytes)?;
        self.basis.iter().for_each(|basis| basis.to_elements(&mut elements));
        Ok(elements)
    }

    /// Writes the messages of a list in the basis, and sorts them again where their rank is equal.
    fn in_basis(&self, mut list: List) -> Result<List, Error> {
        let Some(basis) = &self.basis else { return Ok(list) };
        let raw = Raw::new(self.field());
        for Entry { message, .. } in &mut list.list {
            let mut elements = raw.unpack(&message.bytes)?;
            basis.to_symbols(&mut elements);
            message.bytes = raw.pack(&elements);
        }
        list.list.sort_by(|a, b| (a.merit.rank(), &a.message.bytes).cmp(&(b.merit.rank(), &b.message.bytes)));
        Ok(list)
    }
}

impl<F: FiniteField> Code for Algebraic<F> {
    type Field = F;
    type Alphabet = F;
    type Error = frs::Error;

    fn field(&self) -> &F {
        self.kind.field()
    }

    fn alphabet(&self) -> &F {
        self.kind.field()
    }

    fn shape(&self) -> Shape {
        self.kind.shape()
    }

    fn encode(&self, message: &[F::Elem]) -> Result<Array2<F::Elem>, frs::Error> {
        match &self.basis {
            Some(basis) => basis.wrap(&*self.kind).encode(message),
            None => self.kind.encode(message),
        }
    }
}

impl<F: FiniteField> Family for Algebraic<F> {
    type Decoder = BoxedDecoder<F>;

    fn build_decoder(&self, options: &DecoderOptions, erasures: usize) -> Result<Self::Decoder, Error> {
        let mut given = options.folded()?;
        if erasures > 0 && options.radius.is_none() {
            let radius = self.kind.planner().erasures(erasures).plan(&given)?.radius;
            given = given.radius(radius);
        }
        let decoder = self.kind.decoder(&given)?;
        Ok(match &self.basis {
            Some(basis) => Box::new(basis.wrap(decoder)),
            None => decoder,
        })
    }

    fn report(&self, options: &DecoderOptions, erasures: usize) -> Result<Report, Error> {
        Ok(self.report_of(&self.kind.planner().erasures(erasures).plan(&options.folded()?)?, erasures))
    }

    fn least_distance(&self) -> usize {
        self.kind.distance()
    }

    fn layout(&self) -> Layout {
        self.layout
    }

    fn gamma(&self) -> Option<F::Elem> {
        self.gamma.clone()
    }

    fn as_recovery(&self) -> Option<&dyn Recovery> {
        self.kind.recoverable().and(Some(self))
    }
}

impl<F: FiniteField> Recovery for Algebraic<F> {
    fn plan(&self, options: &DecoderOptions, list_size: usize) -> Result<Report, Error> {
        let mut report = self.report_of(&self.kind.planner().lists(list_size).plan(&options.folded()?)?, 0);
        report.add("list_size", list_size, "candidates in each column");
        Ok(self.with_choices(report))
    }

    fn recover(&self, lists: Lists, options: &DecoderOptions) -> Result<List, Error> {
        let raw = Raw::new(self.field());
        let lists =
            lists.into_iter().map(|list| list.iter().map(|column| self.elements(&raw, column)).collect());
        let result =
            self.recoverable()?.recover(&lists.collect::<Result<Vec<_>, _>>()?, &options.folded()?)?;
        self.in_basis(near(self.field(), result.plan.radius, result.list))
    }

    fn soft_decode(&self, weights: Weights<u32>, options: &DecoderOptions) -> Result<List, Error> {
        let raw = Raw::new(self.field());
        let candidate = |(column, weight): (Symbols, u32)| Ok((self.elements(&raw, &column)?, weight));
        let weights = weights.into_iter().map(|list| list.into_iter().map(candidate).collect());
        let weights = weights.collect::<Result<Vec<_>, Error>>()?;
        let result = self.recoverable()?.soft_decode(&weights, &options.folded()?);
        let result =
            result.ok_or_else(|| Error::usage("soft decoding takes a folded or Reed–Solomon code"))??;
        let entry =
            |found: frs::Scored<_>| Entry::new(pack(self.field(), &found.message), Merit::Score(found.score));
        let list = result.list.into_iter().map(entry).collect();
        self.in_basis(List { bound: Bound::Threshold(result.plan.threshold), list })
    }
}
