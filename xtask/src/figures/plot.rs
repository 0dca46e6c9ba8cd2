//! A plot of radius against rate: curves for bounds, and marks for codes.

use std::path::Path;

use anyhow::Result;
use plotters::prelude::*;

// Okabe and Ito's colours, which readers with any common colour blindness can tell apart.
pub(super) const INK: RGBColor = RGBColor(30, 30, 30);
pub(super) const GREY: RGBColor = RGBColor(150, 150, 150);
pub(super) const BLUE: RGBColor = RGBColor(0, 114, 178);
pub(super) const GREEN: RGBColor = RGBColor(0, 158, 115);
pub(super) const ORANGE: RGBColor = RGBColor(230, 159, 0);
pub(super) const RED: RGBColor = RGBColor(213, 94, 0);

const SIZE: (u32, u32) = (800, 560);
const FONT: &str = "sans-serif";
const SAMPLES: u32 = 160;
/// The back end rounds to whole units, so a pixel is this many of them. Otherwise curves look ragged.
const UNITS: u32 = 10;

/// A rate, and a fraction of errors.
pub(super) type Point = (f64, f64);

pub(super) struct Plot {
    title: &'static str,
    /// What the errors are a fraction of.
    unit: &'static str,
    /// The upper ends of the axes.
    corner: Point,
    curves: Vec<Series>,
    marks: Vec<Series>,
}

struct Series {
    label: String,
    colour: RGBColor,
    points: Vec<Point>,
}

impl Plot {
    pub(super) fn new(title: &'static str, unit: &'static str, corner: Point) -> Self {
        Self { title, unit, corner, curves: Vec::new(), marks: Vec::new() }
    }

    pub(super) fn curve<E>(
        &mut self,
        label: &str,
        colour: RGBColor,
        bound: impl Fn(f64) -> Result<f64, E>,
    ) -> Result<(), E> {
        // The bounds are steepest at low rates, so the samples are densest there.
        let rates = (0..=SAMPLES).map(|i| self.corner.0 * (f64::from(i) / f64::from(SAMPLES)).powi(2));
        let points = rates.map(|rate| Ok((rate, bound(rate)?))).collect::<Result<_, E>>()?;
        self.curves.push(Series { label: label.into(), colour, points });
        Ok(())
    }

    pub(super) fn marks(
        &mut self,
        label: &str,
        colour: RGBColor,
        points: impl IntoIterator<Item = Result<Point>>,
    ) -> Result<()> {
        let points: Vec<Point> = points.into_iter().collect::<Result<_>>()?;
        let listed: Vec<_> =
            points.iter().map(|(rate, errors)| format!("({rate:.3}, {errors:.3})")).collect();
        println!("{label}: {}", listed.join(" "));
        self.marks.push(Series { label: label.into(), colour, points });
        Ok(())
    }

    pub(super) fn save(&self, path: &Path) -> Result<()> {
        let ((width, height), mut svg) = (SIZE, String::new());
        let (wide, high) = (width * UNITS, height * UNITS);
        self.draw(SVGBackend::with_string(&mut svg, (wide, high)))?;
        let size = |width, height| format!(r#"width="{width}" height="{height}""#);
        std::fs::write(path, svg.replacen(&size(wide, high), &size(width, height), 1))?;
        println!("wrote {}", path.display());
        Ok(())
    }

    fn draw(&self, backend: SVGBackend<'_>) -> Result<()> {
        let area = backend.into_drawing_area();
        area.fill(&WHITE)?;
        let font = |pixels: u32| (FONT, pixels * UNITS).into_font().color(&INK);
        let area = area.margin(12 * UNITS, 0, 0, 0).titled(self.title, font(22))?;
        let mut chart = ChartBuilder::on(&area)
            .margin(18 * UNITS)
            .x_label_area_size(46 * UNITS)
            .y_label_area_size(60 * UNITS)
            .build_cartesian_2d(0.0..self.corner.0, 0.0..self.corner.1)?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(BLACK.mix(0.08).stroke_width(UNITS))
            .axis_style(INK.stroke_width(UNITS))
            .set_all_tick_mark_size(5 * UNITS)
            .label_style(font(16))
            .axis_desc_style(font(18))
            .x_desc("Rate R")
            .y_desc(format!("Fraction of {} in error", self.unit))
            .draw()?;

        let key = 22 * UNITS as i32;
        for Series { label, colour, points } in &self.curves {
            let style = colour.stroke_width(2 * UNITS);
            chart
                .draw_series(LineSeries::new(points.iter().copied(), style))?
                .label(label)
                .legend(move |(x, y)| PathElement::new([(x, y), (x + key, y)], style));
        }
        for Series { label, colour, points } in &self.marks {
            let (style, radius) = (colour.filled(), 9 * UNITS / 2);
            chart
                .draw_series(points.iter().map(|&point| Circle::new(point, radius, style)))?
                .label(label)
                .legend(move |(x, y)| Circle::new((x + key / 2, y), radius, style));
        }
        chart
            .configure_series_labels()
            .position(SeriesLabelPosition::UpperRight)
            .margin(8 * UNITS)
            .legend_area_size(30 * UNITS)
            .label_font(font(16))
            .background_style(WHITE)
            .draw()?;
        Ok(area.present()?)
    }
}
