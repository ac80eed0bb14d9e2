//! The share of the classes that each field forbids, beside what chance would give.

use comer_formats::plural;
use comer_search::{Survey, SurveyRow};

use super::axis::Axis;
use super::canvas::{Area, Drawn, Picture, write_instead};
use super::chart::{Chart, Corner, Layer, Point};
use super::sample::Sample;

/// The forbidden share against p.
pub struct SurveyPlot {
    survey: Survey,
    /// The fields that forbid something, symmetric and not, and those that forbid nothing.
    points: [Sample<Point>; 3],
    /// The least and the greatest order.
    ends: Option<[f64; 2]>,
}

impl SurveyPlot {
    /// With no rows yet.
    pub fn new(survey: &Survey) -> Self {
        Self { survey: survey.clone(), points: Default::default(), ends: None }
    }

    /// Takes the next row.
    pub fn add(&mut self, row: &SurveyRow) {
        let (order, share) = (row.order() as f64, row.forbidden_classes as f64 / self.survey.class_count() as f64);
        self.points[if share == 0.0 { 2 } else { usize::from(!row.symmetric) }].add((order, share));
        self.ends = Some([self.ends.map_or(order, |[least, _]| least), order]);
    }

    fn noun(&self) -> &str {
        if self.survey.prime_powers { "field" } else { "prime" }
    }
}

impl Picture for SurveyPlot {
    fn size(&self) -> (u32, u32) {
        (3000, 1700)
    }

    fn heading(&self) -> [String; 2] {
        let counts = self.points.each_ref().map(Sample::count);
        let (all, last) = (plural(counts.iter().sum(), self.noun()), self.survey.last());
        let title =
            format!("The share of the classes that each {} forbids, at the index {}", self.noun(), self.survey.n);
        [title, format!("{all} up to {last}; something is forbidden in {}", counts[0] + counts[1])]
    }

    fn draw(&self, area: &Area) -> Drawn {
        let Some([least, greatest]) = self.ends else {
            return write_instead(area, &format!("No {} is in the range", self.noun()));
        };
        let n = self.survey.n as f64;
        let orders = (0..=200).map(|step| least * (greatest / least).powf(f64::from(step) / 200.0));
        let chance: Vec<_> = orders.map(|q| (q, (-(q - 1.0) / (n * n)).exp())).collect();
        let kinds = [("symmetric", 1), ("asymmetric", 0), ("nothing forbidden", 2)].into_iter().zip(&self.points);
        let dots = kinds.rev().filter(|(_, sample)| sample.count() > 0).map(|((label, style), sample)| Layer {
            label: Some(label.to_owned() + &sample.remark()),
            style,
            points: sample.kept().to_vec(),
            lines: Vec::new(),
        });
        let shares = self.points.iter().flat_map(Sample::kept).chain(&chance).map(|point| point.1).chain([0.01]);
        let (x, y) = (
            Axis::logarithmic(if self.survey.prime_powers { "q" } else { "p" }, [least, greatest]),
            Axis::linear("forbidden share", shares),
        );
        let chance = Layer { label: Some("exp(−k/n)".to_owned()), style: 6, points: Vec::new(), lines: vec![chance] };
        Chart { x, y, layers: [chance].into_iter().chain(dots).collect(), legend: Corner::Right }.draw(area)
    }
}
