//! One panel of points and lines, with a legend in a top corner.

use plotters::coord::ranged1d::Ranged;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::axis::Axis;
use super::canvas::{Area, Drawn, PALETTE, SMALL_SIZE, TEXT_SIZE, font, printable, write};

pub type Point = (f64, f64);

pub struct Chart {
    pub x: Axis,
    pub y: Axis,
    pub layers: Vec<Layer>,
    pub legend: Corner,
}

pub enum Corner {
    Left,
    Right,
}

/// Things drawn in one colour and with one marker.
#[derive(Default)]
pub struct Layer {
    /// Its line in the legend, if any.
    pub label: Option<String>,
    /// Picks the colour and the marker.
    pub style: usize,
    pub points: Vec<Point>,
    /// Fits, curves and error bars.
    pub lines: Vec<Vec<Point>>,
}

const MARKER_RADIUS: f64 = 13.0;
const LINE_WIDTH: u32 = 5;

impl Layer {
    fn colour(&self) -> RGBColor {
        PALETTE[self.style % PALETTE.len()]
    }

    /// Markers differ in shape as well as colour, for print in black and white.
    fn draw_marker(&self, area: &Area, (x, y): (i32, i32), radius: f64) -> Drawn {
        let (corners, turn, scale) =
            [(0, 0.0, 1.0), (4, 0.5, 1.2), (3, 0.0, 1.35), (4, 0.0, 1.25), (3, 0.5, 1.35), (5, 0.0, 1.1)]
                [self.style % 6];
        if corners == 0 {
            return area.draw(&Circle::new((x, y), radius as i32, self.colour().filled()));
        }
        let corner = |corner: i32| {
            let (sin, cos) = (std::f64::consts::TAU * (f64::from(corner) + turn) / f64::from(corners)).sin_cos();
            (x + (scale * radius * sin).round() as i32, y - (scale * radius * cos).round() as i32)
        };
        area.draw(&Polygon::new((0..corners).map(corner).collect::<Vec<_>>(), self.colour()))
    }
}

impl Chart {
    pub fn draw(&self, area: &Area) -> Drawn {
        let mut chart = ChartBuilder::on(area)
            .margin(40)
            .margin_right(90)
            .x_label_area_size(170)
            .y_label_area_size(270)
            .build_cartesian_2d(self.x.clone(), self.y.clone())?;
        chart
            .configure_mesh()
            .set_all_tick_mark_size(14)
            .x_desc(&self.x.title)
            .y_desc(&self.y.title)
            .label_style(font(SMALL_SIZE))
            .axis_desc_style(font(TEXT_SIZE))
            .axis_style(BLACK.stroke_width(3))
            .bold_line_style(RGBColor(228, 228, 228).stroke_width(2))
            .draw()?;

        let origin = area.get_base_pixel();
        let place = |point: &Point| {
            let (x, y) = chart.backend_coord(point);
            (x - origin.0, y - origin.1)
        };
        // The legend goes over the grid lines, but never over the data.
        let [left, right] = [self.x.range().start, self.x.range().end].map(|x| place(&(x, self.y.range().end)));
        self.draw_legend(area, left, right.0)?;
        for layer in &self.layers {
            for line in &layer.lines {
                let mut path: Vec<_> = line.iter().map(place).collect();
                path.dedup();
                area.draw(&PathElement::new(path, layer.colour().stroke_width(LINE_WIDTH)))?;
            }
            let radius = MARKER_RADIUS * (100.0 / layer.points.len() as f64).powf(0.3).clamp(0.3, 1.0);
            layer.points.iter().try_for_each(|point| layer.draw_marker(area, place(point), radius))?;
        }
        Ok(())
    }

    fn draw_legend(&self, area: &Area, (left, top): (i32, i32), right: i32) -> Drawn {
        let entries = self.layers.iter().filter_map(|layer| Some((layer, layer.label.as_ref()?)));
        let sizes: Result<Vec<_>, _> =
            entries.clone().map(|(_, label)| area.estimate_text_size(&printable(label), &font(SMALL_SIZE))).collect();
        let Some(width) = sizes?.into_iter().map(|(width, _)| width as i32 + 135).max() else { return Ok(()) };
        let left = if matches!(self.legend, Corner::Left) { left } else { right - width };
        area.draw(&Rectangle::new(
            [(left + 8, top - 2), (left + width + 2, top + 30 + 70 * entries.clone().count() as i32)],
            WHITE.filled(),
        ))?;
        for ((layer, label), y) in entries.zip((top + 50..).step_by(70)) {
            if layer.points.is_empty() {
                area.draw(&PathElement::new(
                    [(left + 35, y), (left + 85, y)],
                    layer.colour().stroke_width(LINE_WIDTH),
                ))?;
            } else {
                layer.draw_marker(area, (left + 60, y), MARKER_RADIUS + 2.0)?;
            }
            write(area, label, SMALL_SIZE, (left + 105, y), HPos::Left)?;
        }
        Ok(())
    }
}
