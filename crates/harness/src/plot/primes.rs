//! The primes that a search found, against n.

use comer_formats::{in_words, joined, plural};
use comer_search::{Goal, Row, Search, Status};

use super::axis::Axis;
use super::canvas::{Area, Drawn, Picture, write_instead};
use super::chart::{Chart, Corner, Layer, Point};
use super::sample::Sample;

/// p against n, and p/n² beside it. For a single n, the primes along an axis.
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

    fn is_of_one_n(&self) -> bool {
        self.search.range.start() == self.search.range.end()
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
        format!(
            "{} found{}{none}{unsettled}",
            plural(self.found.count(), if self.search.prime_powers { "field" } else { "prime" }),
            self.found.remark()
        )
    }
}

impl Picture for PrimePlot {
    fn size(&self) -> (u32, u32) {
        match (self.found.count(), self.is_of_one_n()) {
            (0, _) => (2600, 300),
            (_, true) => (2600, 1100),
            (_, false) => (3800, 1480),
        }
    }

    fn heading(&self) -> [String; 2] {
        let (first, last) = (self.search.range.start(), self.search.range.end());
        let range = if self.is_of_one_n() { first.to_string() } else { format!("{first} to {last}") };
        [format!("{}, for n = {range}", in_words(&self.search)), self.subtitle()]
    }

    fn draw(&self, area: &Area) -> Drawn {
        let (points, ns, p) =
            (self.found.kept().to_vec(), self.ends(), if self.search.prime_powers { "q" } else { "p" });
        if points.is_empty() {
            return write_instead(area, "Nothing was found");
        }
        let ratios: Vec<_> = points.iter().map(|&(n, p)| (n, p / (n * n))).collect();
        let heights = |points: &[Point]| points.iter().map(|point| point.1).collect::<Vec<_>>();
        let dots = |points| Layer { style: 1, points, ..Layer::default() };

        if self.is_of_one_n() {
            let counted: Vec<_> = points
                .iter()
                .zip((1..).step_by(self.found.stride()))
                .map(|(point, count)| (point.1, f64::from(count)))
                .collect();
            let (x, y) = (
                Axis::whole(p, heights(&points)),
                Axis::whole("found so far", heights(&counted).into_iter().chain([2.0])),
            );
            return Chart { x, y, layers: vec![dots(counted)], legend: Corner::Left }.draw(area);
        }
        let panels = area.split_evenly((1, 2));
        let left = if self.search.pattern.goal == Goal::Threshold {
            let bound = |n: f64| n.powi(4) + 5.0;
            let y = Axis::logarithmic(p, [ns[0].powi(3), bound(ns[1])].into_iter().chain(heights(&points)));
            let found = Layer { label: Some("threshold".to_owned()), ..dots(points) };
            let layers =
                vec![self.curve("n⁴ + 5, the proved bound", 0, bound), self.curve("n³", 6, |n| n.powi(3)), found];
            Chart { x: Axis::logarithmic("n", ns), y, layers, legend: Corner::Left }
        } else {
            Chart {
                x: Axis::whole("n", ns),
                y: Axis::whole(p, heights(&points)),
                layers: vec![dots(points)],
                legend: Corner::Left,
            }
        };
        left.draw(&panels[0])?;
        let y = Axis::linear(&format!("{p} / n²"), heights(&ratios));
        Chart { x: Axis::logarithmic("n", ns), y, layers: vec![dots(ratios)], legend: Corner::Left }.draw(&panels[1])
    }
}
