//! The primes that a search found, against n.

use plotters::prelude::DrawingBackend;

use super::axis::Axis;
use super::canvas::{Area, Drawn, Picture, heading};
use super::chart::{Chart, Layer, Point};
use comer_search::{Goal, Row, Search, Status};

/// p against n, and p/n² beside it.
pub struct PrimePlot<'a> {
    /// What was searched for.
    pub search: &'a Search,
    /// What came of it.
    pub rows: &'a [Row],
}

impl PrimePlot<'_> {
    fn points(&self) -> Vec<Point> {
        let point =
            |row: &Row| if let Status::Found { p, .. } = row.status { Some((row.n as f64, p as f64)) } else { None };
        self.rows.iter().filter_map(point).collect()
    }

    fn curve(&self, label: &str, style: usize, y: impl Fn(f64) -> f64) -> Layer {
        let [first, last] = self.search.range.map(|n| n as f64);
        let line = (0..=60).map(|step| first * (last / first).powf(f64::from(step) / 60.0)).map(|n| (n, y(n)));
        Layer { label: Some(label.to_owned()), style, lines: vec![line.collect()], points: Vec::new() }
    }

    fn subtitle(&self) -> String {
        let list = |label: &str, wanted: fn(Status) -> bool| {
            let ns: Vec<_> = self.rows.iter().filter(|row| wanted(row.status)).map(|row| row.n.to_string()).collect();
            match ns.len() {
                0 => String::new(),
                1..=10 => format!("; {label} for n = {}", ns.join(", ")),
                count => format!("; {label} for {count} values of n"),
            }
        };
        let none = list("proved to have none", |outcome| outcome == Status::None);
        let unsettled = list("unsettled", |outcome| matches!(outcome, Status::Unsettled { .. }));
        format!("{} primes found{none}{unsettled}", self.points().len())
    }
}

impl Picture for PrimePlot<'_> {
    fn size(&self) -> (u32, u32) {
        (3800, 1700)
    }

    fn draw<B: DrawingBackend>(&self, area: &Area<B>) -> Drawn<B> {
        let panels = heading(area, &format!("Search: {}", self.search), &self.subtitle())?.split_evenly((1, 2));
        let (points, ns) = (self.points(), self.search.range.map(|n| n as f64));
        let ratios: Vec<_> = points.iter().map(|&(n, p)| (n, p / (n * n))).collect();
        let heights = |points: &[Point]| points.iter().map(|point| point.1).collect::<Vec<_>>();
        let dots = |points| Layer { style: 1, points, ..Layer::default() };

        let left = if self.search.pattern.goal == Goal::Threshold {
            let bound = |n: f64| n.powi(4) + 5.0;
            let y = Axis::logarithmic("p", [ns[0].powi(3), bound(ns[1])].into_iter().chain(heights(&points)));
            let found = Layer { label: Some("threshold".to_owned()), ..dots(points) };
            let layers =
                vec![self.curve("n⁴ + 5, the proved bound", 0, bound), self.curve("n³", 6, |n| n.powi(3)), found];
            Chart { x: Axis::logarithmic("n", ns), y, layers }
        } else {
            Chart { x: Axis::linear("n", ns), y: Axis::linear("p", heights(&points)), layers: vec![dots(points)] }
        };
        left.draw(&panels[0])?;
        let y = Axis::linear("p / n²", heights(&ratios));
        Chart { x: Axis::logarithmic("n", ns), y, layers: vec![dots(ratios)] }.draw(&panels[1])
    }
}
