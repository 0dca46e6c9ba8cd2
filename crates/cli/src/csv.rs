//! The stored form of a simulation's table.

use std::io::{self, Write};

use listdec_frs::simulation::{Row, Table, Tally};

use crate::error::Mistake;

/// The counts, and then what is derived from them.
const HEADER: &str = "experiment,radius,errors,first_trial,trials,successes,alone,incomplete,listed,longest,\
                      success_rate,mean_list,seconds";
/// The whole numbers of a tally.
const COUNTS: [&str; 6] = ["trials", "successes", "alone", "incomplete", "listed", "longest"];

pub(crate) fn write(table: &Table, out: &mut impl Write) -> io::Result<()> {
    let Table { experiment, radius, rows, .. } = table;
    writeln!(out, "{HEADER}")?;
    rows.iter().try_for_each(|Row { errors, first_trial, tally, .. }| {
        let Tally { trials, successes, alone, incomplete, listed, longest, seconds, .. } = tally;
        write!(out, "{experiment},{radius},{errors},{first_trial},")?;
        write!(out, "{trials},{successes},{alone},{incomplete},{listed},{longest},")?;
        writeln!(out, "{},{},{seconds:.6}", tally.success_rate(), tally.mean_list())
    })
}

/// Reads the CSV of one or more runs as one table for each row. A header may name the cells in any order.
pub(crate) fn read(text: &str) -> Result<Vec<Table>, Mistake> {
    let (mut all, mut names) = (Vec::new(), Vec::from_iter(HEADER.split(',')));
    for (line, number) in text.lines().zip(1..) {
        let cells = line.trim_end_matches([',', ';', '\t', ' ']).split([',', ';', '\t']);
        let cells: Vec<&str> = cells.map(|cell| cell.trim_matches([' ', '"'])).take(64).collect();
        if cells == [""] || cells[0].starts_with('#') {
            continue;
        }
        match cells.iter().any(|cell| cell.eq_ignore_ascii_case("experiment")) {
            true => names = cells,
            false => all.push(read_row(&names, &cells).map_err(|cause| Mistake::new(number, cause))?),
        }
    }
    Ok(all)
}

fn read_row(names: &[&str], cells: &[&str]) -> Result<Table, String> {
    if cells.len() != names.len() {
        return Err(format!("expected the {} cells of the header, found {}", names.len(), cells.len()));
    }
    let cell = |name: &str| match names.iter().position(|found| found.eq_ignore_ascii_case(name)) {
        Some(index) => Ok(cells[index]),
        None => Err(format!("the header has no {name:?}")),
    };
    let wrong = |name: &str, text: &str| format!("{name} is {text:.40?}, not a number of 0 or more");
    let count = |name: &str| cell(name).and_then(|text| text.parse::<u64>().map_err(|_| wrong(name, text)));
    let (radius, errors, first_trial) = (count("radius")?, count("errors")?, count("first_trial")?);
    let time = cell("seconds")?;
    let seconds = time.parse().ok().filter(|seconds| (0.0..1e18).contains(seconds));
    let mut tally = Tally::default();
    let Tally { trials, successes, alone, incomplete, listed, longest, .. } = &mut tally;
    for (name, place) in COUNTS.into_iter().zip([trials, successes, alone, incomplete, listed, longest]) {
        *place = count(name)?;
    }
    tally.seconds = seconds.ok_or_else(|| wrong("seconds", time))?;
    if tally.trials == 0 || tally.successes > tally.trials || tally.alone > tally.successes {
        return Err("the counts do not fit the number of trials".into());
    }
    Ok(Table::new(cell("experiment")?.into(), radius, vec![Row::new(errors, first_trial, tally)]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::arbitrary_files;
    use crate::input::Input;
    use crate::output::plot;

    #[test]
    fn a_header_may_reorder_and_add_columns() {
        let row = "x1,7,3,0,6,6,5,0,7,2,1,1,0.5";
        let reversed = |line: &str| Vec::from_iter(line.rsplit(',')).join(";");
        let edited = format!("{};note\n{};first run", reversed(HEADER).to_uppercase(), reversed(row));
        assert_eq!(read(&edited).unwrap(), read(row).unwrap());
        let refusal = read(&edited.replace("ALONE", "other")).unwrap_err();
        assert_eq!(refusal.to_string(), "line 2: the header has no \"alone\"");
    }

    #[test]
    fn arbitrary_bytes_give_results_or_an_error() {
        let valid =
            "x1,7,3,0,6,6,5,0,7,2,1,1,0.5\nx1,7,3,6,2,1,1,1,1,1,0.5,1,0.25\nx1,7,9,0,8,0,0,0,0,0,0,0,0";
        let mut accepted = 0;
        for bytes in arbitrary_files(&[valid], 3000) {
            let Ok(text) = Input::new("test", &bytes[..]).text(1 << 20) else { continue };
            let Ok(Ok(results)) = read(&text).map(Table::merge) else { continue };
            assert!(results.rows.iter().all(|row| (0.0..=1.0).contains(&row.tally.success_rate())));
            assert!(plot::svg(&results).is_ok());
            accepted += 1;
        }
        assert!((600..2000).contains(&accepted), "{accepted}");
    }
}
