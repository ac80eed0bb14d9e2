//! Time against p: the paper's Figure 1.

use std::collections::BTreeSet;

use comer_kernel::Algorithm;

use super::axis::Axis;
use super::canvas::{Area, Drawn, Picture};
use super::chart::{Chart, Corner, Layer};
use crate::sweep::{Series, Timing};

/// A sweep on linear axes and on log-log ones. Over a wide range of p, only the latter.
pub struct TimingPlot<'a>(pub &'a [Series]);

impl TimingPlot<'_> {
    fn timings(&self) -> impl Iterator<Item = &Timing> {
        self.0.iter().flat_map(|series| &series.timings)
    }

    fn primes(&self) -> impl Iterator<Item = f64> {
        self.timings().map(|timing| timing.p as f64)
    }

    fn has_linear_panel(&self) -> bool {
        self.primes().fold(0.0, f64::max) < 1e4 * self.primes().fold(f64::INFINITY, f64::min)
    }

    /// Points with their quartiles, in units of `unit` seconds.
    fn layers(&self, unit: f64) -> impl Iterator<Item = (&Series, Layer)> {
        // An algorithm looks the same in every plot, unless the file has names that are not ours.
        let known = |series: &Series| Algorithm::ALL.iter().position(|a| a.name() == series.algorithm);
        let styles: Vec<_> =
            self.0.iter().map(known).collect::<Option<_>>().unwrap_or_else(|| (0..self.0.len()).collect());
        self.0.iter().zip(styles).map(move |(series, style)| {
            let at = |timing: &Timing, seconds: f64| (timing.p as f64, seconds / unit);
            let bar =
                |timing: &Timing| Some(vec![at(timing, timing.lower_quartile?), at(timing, timing.upper_quartile?)]);
            let points = series.timings.iter().map(|timing| at(timing, timing.seconds)).collect();
            (series, Layer { label: None, style, points, lines: series.timings.iter().filter_map(bar).collect() })
        })
    }

    fn linear_panel(&self) -> Chart {
        let longest = self.timings().map(|timing| timing.seconds).fold(0.0, f64::max);
        let (unit, name) =
            [(1.0, "s"), (1e-3, "ms")].into_iter().find(|&(unit, _)| longest >= unit).unwrap_or((1e-6, "µs"));
        let layers = self.layers(unit).map(|(series, layer)| {
            let label = match series.algorithm.parse() {
                Ok(Algorithm::Naive) => "naive (Algorithm 1)".to_owned(),
                Ok(Algorithm::Translate) => "translate (Algorithms 2 and 3)".to_owned(),
                _ => series.algorithm.clone(),
            };
            Layer { label: Some(label), ..layer }
        });
        Chart {
            x: Axis::linear("prime p", self.primes()),
            y: Axis::linear(&format!("time ({name})"), [longest / unit]),
            layers: layers.collect(),
            legend: Corner::Left,
        }
    }

    fn log_panel(&self) -> Chart {
        let layers = self.layers(1.0).map(|(series, mut layer)| {
            let mut label = series.algorithm.clone();
            if let (Some(fit), Some(&(last, _))) = (series.fit(), layer.points.last()) {
                label += &format!(": fitted exponent {:.2}", fit.exponent);
                layer.lines.push([fit.from_p as f64, last].map(|p| (p, fit.seconds(p))).to_vec());
            }
            Layer { label: Some(label), ..layer }
        });
        // With many series, leave room for the legend above them.
        let headroom = if self.0.len() > 2 { 300.0 } else { 1.0 };
        let seconds = self.timings().flat_map(|timing| [timing.seconds, headroom * timing.seconds]);
        Chart {
            x: Axis::logarithmic("prime p", self.primes()),
            y: Axis::logarithmic("time (s)", seconds),
            layers: layers.collect(),
            legend: Corner::Left,
        }
    }

    fn subtitle(&self) -> String {
        let distinct = |label: fn(&Timing) -> &str| {
            let labels: BTreeSet<_> = self.timings().map(label).filter(|label| !label.is_empty()).collect();
            labels.into_iter().collect::<Vec<_>>().join(", ")
        };
        let (cpu, backend) = (distinct(|timing| &timing.cpu), distinct(|timing| &timing.backend));
        let has_bars = self.timings().any(|timing| timing.lower_quartile.is_some());
        let parts = [
            (!cpu.is_empty()).then_some(cpu),
            (!backend.is_empty()).then(|| format!("{backend} back end, one thread")),
            has_bars.then(|| "medians and quartiles".to_owned()),
            Some("fits over the larger half of the primes".to_owned()),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join("; ")
    }
}

impl Picture for TimingPlot<'_> {
    fn size(&self) -> (u32, u32) {
        if self.has_linear_panel() { (3800, 1480) } else { (3400, 1880) }
    }

    fn heading(&self) -> [String; 2] {
        let index = self.timings().find_map(|timing| timing.n).map_or_else(String::new, |n| format!(", n = {n}"));
        [format!("Time to find the cycle structure{index}"), self.subtitle()]
    }

    fn draw(&self, area: &Area) -> Drawn {
        if !self.has_linear_panel() {
            return self.log_panel().draw(area);
        }
        let panels = area.split_evenly((1, 2));
        self.linear_panel().draw(&panels[0])?;
        self.log_panel().draw(&panels[1])
    }
}
