//! A simulation's table as text and as JSON.

use std::io::{self, Write};

use listdec_frs::simulation::{Row, Table, Tally};
use serde::{Serialize, Serializer};

use super::print::{Out, Printable};
use super::report::Report;

pub(crate) struct Results<'a>(pub(crate) &'a Table);

impl Printable for Results<'_> {
    fn write_text(&self, out: &mut Out) -> io::Result<()> {
        writeln!(out, "{}", self.0)
    }
}

impl Serialize for Results<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut table = Report::default();
        table.add("experiment", &self.0.experiment, "");
        table.add("radius", self.0.radius, "");
        table.add("rows", Vec::from_iter(self.0.rows.iter().map(counts)), "");
        table.serialize(serializer)
    }
}

fn counts(&Row { errors, first_trial, tally, .. }: &Row) -> Report {
    let Tally { trials, successes, alone, incomplete, listed, longest, seconds, .. } = tally;
    let keys = ["errors", "first_trial", "trials", "successes", "alone", "incomplete", "listed", "longest"];
    let mut row = Report::default();
    for (key, count) in
        keys.into_iter().zip([errors, first_trial, trials, successes, alone, incomplete, listed, longest])
    {
        row.add(key, count, "");
    }
    row.add("seconds", seconds, "");
    row
}
