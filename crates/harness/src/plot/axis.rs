//! Linear and logarithmic axes with round ticks.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

#[derive(Clone)]
pub struct Axis {
    pub title: String,
    logarithmic: bool,
    range: Range<f64>,
    ticks: Vec<f64>,
}

fn extent(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    values.into_iter().fold((f64::INFINITY, 0.0), |(low, high), x| (low.min(x), high.max(x)))
}

impl Axis {
    /// From 0 to a little past the largest value.
    pub fn linear(title: &str, values: impl IntoIterator<Item = f64>) -> Self {
        let end = match extent(values).1 {
            0.0 => 1.0,
            high => 1.04 * high,
        };
        let decade = 10_f64.powf((end / 8.0).log10().floor());
        let step = [1.0, 2.0, 5.0].into_iter().find(|m| end / (m * decade) < 8.0).unwrap_or(10.0) * decade;
        let ticks = (0..).map(|i| f64::from(i) * step).take_while(|&tick| tick <= end).collect();
        Self { title: title.to_owned(), logarithmic: false, range: 0.0..end, ticks }
    }

    /// [`Self::linear`], with no tick between two whole numbers.
    pub fn whole(title: &str, values: impl IntoIterator<Item = f64>) -> Self {
        let mut axis = Self::linear(title, values);
        axis.ticks.retain(|tick| (tick - tick.round()).abs() < 1e-6);
        axis
    }

    /// Round the values, which are positive, with at least two powers of ten in view.
    pub fn logarithmic(title: &str, values: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = extent(values);
        let (mut low, mut high) = (low.min(high.max(1.0)).log10(), high.max(low.min(1.0)).log10());
        if high.floor() - low.ceil() < 1.0 {
            (low, high) = (low.floor(), high.floor() + 1.0);
        }
        let margin = 0.04 * (high - low);
        let (low, high) = (low - margin, high + margin);
        let step = ((high - low) / 10.0).ceil() as i32;
        let powers = (low.ceil() as i32..=high.floor() as i32).filter(|power| power % step == 0);
        let mut ticks: Vec<_> = powers.map(|power| 10_f64.powi(power)).collect();
        if ticks.len() < 3 {
            let finer = (low.floor() as i32..=high.floor() as i32)
                .flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10_f64.powi(power)));
            ticks = finer.filter(|tick| (low..=high).contains(&tick.log10())).collect();
        }
        Self { title: title.to_owned(), logarithmic: true, range: 10_f64.powf(low)..10_f64.powf(high), ticks }
    }
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (start, end): (i32, i32)) -> i32 {
        let scaled = |x: f64| if self.logarithmic { x.ln() } else { x };
        let (low, high) = (scaled(self.range.start), scaled(self.range.end));
        let fraction = ((scaled(*value) - low) / (high - low)).clamp(0.0, 1.0);
        start + (fraction * f64::from(end - start)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() { Vec::new() } else { self.ticks.clone() }
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, &tick: &f64) -> String {
        // Multiples of 0.1 are not exact, and six digits are plenty for a tick.
        let tick: f64 = format!("{tick:.5e}").parse().unwrap_or(tick);
        if tick == 0.0
            || if self.logarithmic {
                self.range.start > 0.5 && self.range.end < 1e4
            } else {
                (1e-3..1e6).contains(&self.range.end)
            }
        {
            return tick.to_string();
        }
        let scientific = format!("{tick:e}");
        match scientific.split_once('e') {
            Some(("1", power)) => format!("10{}", superscript(power)),
            Some((mantissa, power)) => format!("{mantissa}·10{}", superscript(power)),
            None => scientific,
        }
    }
}

fn superscript(integer: &str) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    integer.chars().map(|c| c.to_digit(10).map_or('⁻', |digit| DIGITS[digit as usize])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: &Axis) -> Vec<String> {
        axis.ticks.iter().map(|tick| axis.format_ext(tick)).collect()
    }

    #[test]
    fn ticks_are_round() {
        assert_eq!(labels(&Axis::linear("", [16_000.0])), ["0", "5000", "10000", "15000"]);
        assert_eq!(labels(&Axis::linear("", [0.39])), ["0", "0.1", "0.2", "0.3", "0.4"]);
        assert_eq!(labels(&Axis::linear("", [8e7])), ["0", "2·10⁷", "4·10⁷", "6·10⁷", "8·10⁷"]);
        assert_eq!(
            labels(&Axis::logarithmic("", [2e-3, 0.5])),
            ["2·10⁻³", "5·10⁻³", "10⁻²", "2·10⁻²", "5·10⁻²", "10⁻¹", "2·10⁻¹", "5·10⁻¹"]
        );
        assert_eq!(labels(&Axis::logarithmic("", [47.0])), ["10", "20", "50", "100"]);
    }
}
