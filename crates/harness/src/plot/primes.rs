//! The primes that a search found, against n.

use comer_formats::{command_line, joined, plural};
use comer_search::{Goal, Row, Search, Status};
use plotters::prelude::DrawingBackend;

use super::axis::Axis;
use super::canvas::{Area, Drawn, Picture, heading};
use super::chart::{Chart, Layer, Point};
use super::sample::Sample;

/// p against n, and p/n² beside it.
pub struct PrimePlot {
    search: Search,
    found: Sample<Point>,
    /// The n that are proved to have no prime, and those that are unsettled.
    without: [Vec<u64>; 2],
}

impl PrimePlot {
    /// With no rows yet.
    pub fn new(search: &Search) -> Self {
        Self { search: search.clone(), found: Sample::default(), without: Default::default() }
    }

    /// Takes the next row.
    pub fn add(&mut self, row: &Row) {
        match row.status {
            Status::Found { p, field, .. } => {
                self.found.add((row.n as f64, field.map_or(p, |field| field.0.q()) as f64))
            }
            Status::None => self.without[0].push(row.n),
            Status::Unsettled { .. } => self.without[1].push(row.n),
        }
    }

    fn ends(&self) -> [f64; 2] {
        [*self.search.range.start() as f64, *self.search.range.end() as f64]
    }

    fn curve(&self, label: &str, style: usize, y: impl Fn(f64) -> f64) -> Layer {
        let [first, last] = self.ends();
        let line = (0..=60).map(|step| first * (last / first).powf(f64::from(step) / 60.0)).map(|n| (n, y(n)));
        Layer { label: Some(label.to_owned()), style, lines: vec![line.collect()], points: Vec::new() }
    }

    fn subtitle(&self) -> String {
        let list = |label: &str, ns: &[u64]| match ns.len() {
            0 => String::new(),
            1..=10 => format!("; {label} for n = {}", joined(ns, ", ")),
            count => format!("; {label} for {count} values of n"),
        };
        let (none, unsettled) = (list("proved to have none", &self.without[0]), list("unsettled", &self.without[1]));
        format!("{} found{}{none}{unsettled}", plural(self.found.count(), "prime"), self.found.remark())
    }
}

impl Picture for PrimePlot {
    fn size(&self) -> (u32, u32) {
        (3800, 1700)
    }

    fn draw<B: DrawingBackend>(&self, area: &Area<B>) -> Drawn<B> {
        let panels =
            heading(area, &format!("Search: {}", command_line(&self.search)), &self.subtitle())?.split_evenly((1, 2));
        let (points, ns) = (self.found.kept().to_vec(), self.ends());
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
