//! Success rate, list size and time against the number of errors, as three panels of one SVG picture.

use std::io;

use listdec_frs::simulation::{Table, Tally};
use plotters::coord::Shift;
use plotters::prelude::*;

use super::report::significant;

const SIZE: (u32, u32) = (720, 780);
const CURVE: RGBColor = RGBColor(0, 90, 160);
const RADIUS: RGBColor = RGBColor(190, 60, 40);
const FONT: (&str, u32) = ("sans-serif", 16);

type Measure = fn(&Tally) -> f64;
const PANELS: [(&str, Measure); 3] = [
    ("success rate", Tally::success_rate),
    ("mean list size", Tally::mean_list),
    ("milliseconds a word", Tally::mean_milliseconds),
];

pub(crate) fn svg(table: &Table) -> io::Result<String> {
    let mut svg = String::new();
    draw(table, SVGBackend::with_string(&mut svg, SIZE).into_drawing_area()).map_err(io::Error::other)?;
    Ok(svg)
}

fn draw(
    table: &Table,
    page: DrawingArea<SVGBackend<'_>, Shift>,
) -> Result<(), DrawingAreaErrorKind<io::Error>> {
    page.fill(&WHITE)?;
    let title = format!("List decoding to radius {} (dashed)", table.radius);
    let panels = page.titled(&title, ("sans-serif", 22))?.split_evenly((PANELS.len(), 1));
    // No code is longer than this, and a merged file cannot push the axis past its type.
    let place = |errors: u64| errors.min(1 << 30) as i64;
    let radius = place(table.radius);
    let places = || table.rows.iter().map(|row| place(row.errors));
    let (left, right) = (places().fold(radius, i64::min), places().fold(radius + 1, i64::max));

    for (panel, (name, measure)) in panels.iter().zip(PANELS) {
        let points: Vec<_> = places().zip(table.rows.iter().map(|row| measure(&row.tally))).collect();
        let highest = points.iter().map(|point| point.1).fold(0.0, f64::max);
        let top = if highest > 1e-9 { 1.1 * highest } else { 1.1 };
        let mut chart = ChartBuilder::on(panel)
            .margin(12)
            .margin_right(28)
            .x_label_area_size(42)
            .y_label_area_size(68)
            .build_cartesian_2d(left..right, 0.0..top)?;
        chart
            .configure_mesh()
            .max_light_lines(1)
            .light_line_style(TRANSPARENT)
            .bold_line_style(BLACK.mix(0.1))
            .label_style(FONT)
            .y_labels(6)
            .y_label_formatter(&|value| significant(*value))
            .x_desc("wrong columns")
            .y_desc(name)
            .draw()?;
        chart.draw_series(DashedLineSeries::new([(radius, 0.0), (radius, top)], 5, 5, RADIUS.into()))?;
        chart.draw_series(LineSeries::new(points, CURVE.filled().stroke_width(2)).point_size(3))?;
    }
    page.present()
}
