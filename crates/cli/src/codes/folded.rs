//! Folded Reed–Solomon codes and their relatives, whose words and messages are over one field.

use listdec_frs::format::Raw;
use listdec_frs::stream::Layout;
use listdec_frs::traits::{Code, ListDecoder};
use listdec_frs::weights::Weighted;
use listdec_frs::{self as frs, Basis, FiniteField, FoldedReedSolomon, Plan, Planner, Shape};
use ndarray::Array2;

use super::any::{AnyCode, Recovery};
use super::family::Family;
use super::field::{near, pack, scored};
use super::kinds::Kind;
use super::reports::{folded_report, note_chance, note_costs};
use crate::data::{Entry, List, Lists, Merit, Weights};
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

    /// For so many erasures, of which the options may place some.
    fn planner(&self, options: &DecoderOptions, erasures: usize) -> Planner {
        self.kind.planner().erasures(erasures.saturating_sub(options.known.erased.len()))
    }

    fn report_of(&self, plan: &Plan, erasures: usize) -> Report {
        folded_report(&self.size(), self.kind.radii(), plan, erasures)
    }

    fn elements(&self, raw: &Raw<'_, F>, symbols: &Symbols) -> Result<Vec<F::Elem>, Error> {
        let mut elements = raw.unpack(&symbols.bytes)?;
        self.basis.iter().for_each(|basis| basis.to_elements(&mut elements));
        Ok(elements)
    }

    fn weighted<W>(&self, weights: Weights<W>) -> Result<Vec<Weighted<F::Elem, W>>, Error> {
        let raw = Raw::new(self.field());
        let candidate = |(column, weight): (Symbols, W)| Ok((self.elements(&raw, &column)?, weight));
        weights.into_iter().map(|list| list.into_iter().map(candidate).collect()).collect()
    }

    fn folded(&self) -> Result<&FoldedReedSolomon<F>, Error> {
        let refusal = "soft decoding takes a folded or Reed–Solomon code, with no `interleave`";
        self.kind.as_folded().ok_or_else(|| Error::usage(refusal))
    }

    /// Writes the messages of a list in the basis, and sorts them again where their rank is equal.
    fn in_basis(&self, mut list: List) -> Result<List, Error> {
        let Some(basis) = &self.basis else { return Ok(list) };
        let raw = Raw::new(self.field());
        for Entry { message, .. } in list.list.iter_mut().chain(&mut list.missed) {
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
    type Decoder = Box<dyn ListDecoder<Symbol = F::Elem, Entry = F::Elem, Error = frs::Error>>;

    fn build_decoder(&self, options: &DecoderOptions, erasures: usize) -> Result<Self::Decoder, Error> {
        let mut given = options.folded()?;
        // Erasures that come with each word are planned for wherever they may fall.
        let plan =
            (erasures > options.known.erased.len()).then(|| self.planner(options, erasures).plan(&given));
        if let (None, Some(plan)) = (options.radius, plan.clone()) {
            given = given.radius(plan?.radius);
        }
        let decoder = self.kind.decoder(&given)?;
        let plan = plan.as_ref().and_then(|plan| plan.as_ref().ok()).unwrap_or(decoder.plan());
        note_chance(plan.radius, plan.log2_chance());
        Ok(match &self.basis {
            Some(basis) => Box::new(basis.wrap(decoder)),
            None => Box::new(decoder),
        })
    }

    fn report(&self, options: &DecoderOptions, erasures: usize) -> Result<Report, Error> {
        Ok(self.report_of(&self.planner(options, erasures).plan(&options.folded()?)?, erasures))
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
        self.kind.recover().and(Some(self))
    }
}

impl<F: FiniteField> Recovery for Algebraic<F> {
    fn plan(&self, options: &DecoderOptions, list_size: usize) -> Result<Report, Error> {
        let mut report = self.report_of(
            &self.kind.planner().lists(list_size).plan(&options.folded()?)?,
            options.known.erased.len(),
        );
        report.add("list_size", list_size, "candidates in each column");
        Ok(self.with_choices(report))
    }

    fn recover(&self, lists: Lists, options: &DecoderOptions) -> Result<List, Error> {
        let recover = self.kind.recover().ok_or_else(|| Error::usage("this code has no list recovery"))?;
        let raw = Raw::new(self.field());
        let lists =
            lists.into_iter().map(|list| list.iter().map(|column| self.elements(&raw, column)).collect());
        let result = recover(&lists.collect::<Result<Vec<_>, _>>()?, &options.folded()?)?;
        note_chance(result.plan.radius, result.plan.log2_chance());
        self.in_basis(near(self.field(), result.plan.radius, result.list))
    }

    fn soft_decode(&self, weights: Weights<u32>, options: &DecoderOptions) -> Result<List, Error> {
        let result = self.folded()?.soft_decode(&self.weighted(weights)?, &options.folded()?)?;
        self.in_basis(scored(self.field(), result.plan.threshold, result.list))
    }

    fn soft_decode_weights(
        &self,
        weights: Weights<f64>,
        cost: u64,
        options: &DecoderOptions,
    ) -> Result<List, Error> {
        let result =
            self.folded()?.soft_decode_weights(&self.weighted(weights)?, cost, &options.folded()?)?;
        note_costs(&result);
        let entry = |missed: frs::Missed<_>| {
            Entry::new(pack(self.field(), &missed.message), Merit::Cost(missed.cost))
        };
        let missed = result.missed.into_iter().map(entry).collect();
        self.in_basis(List { missed, ..scored(self.field(), result.plan.threshold, result.list) })
    }
}
