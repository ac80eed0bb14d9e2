//! Each benchmark's ratio as a dot, with its interval as a bar.

use comer_harness::plot::{Area, Drawn, PALETTE, Picture, SMALL_SIZE, write};
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use crate::compare::Ratio;

const ROW_HEIGHT: i32 = 80;
const MIDDLE: i32 = 1800;
const HALF_WIDTH: f64 = 700.0;

pub struct RatioPlot<'a> {
    pub revision: &'a str,
    pub rows: Vec<(&'a str, Ratio)>,
}

impl Picture for RatioPlot<'_> {
    fn size(&self) -> (u32, u32) {
        (3200, 180 + ROW_HEIGHT as u32 * self.rows.len() as u32)
    }

    fn heading(&self) -> [String; 2] {
        [
            format!("Time of the working tree over that of {}", self.revision),
            format!("{}; 95% intervals; left is faster", comer_harness::cpu_name()),
        ]
    }

    fn draw(&self, area: &Area) -> Drawn {
        let widest = self.rows.iter().map(|(_, ratio)| ratio.high.max(ratio.low.recip())).fold(1.05, f64::max);
        let x = |ratio: f64| MIDDLE + (HALF_WIDTH * ratio.log(widest)) as i32;
        let bottom = ROW_HEIGHT * (self.rows.len() as i32 + 1);
        for tick in [-1.0, -0.5, 0.0, 0.5, 1.0].map(|power| widest.powf(power)) {
            let colour = if tick == 1.0 { BLACK } else { RGBColor(220, 220, 220) };
            area.draw(&PathElement::new([(x(tick), 20), (x(tick), bottom - 20)], colour.stroke_width(3)))?;
            write(area, &format!("{tick:.2}"), SMALL_SIZE, (x(tick), bottom + 30), HPos::Center)?;
        }
        for ((name, ratio), y) in self.rows.iter().zip((1..).map(|row| row * ROW_HEIGHT)) {
            let colour = match ratio.verdict() {
                "slower" => PALETTE[0],
                "faster" => PALETTE[1],
                _ => RGBColor(120, 120, 120),
            };
            write(area, name, SMALL_SIZE, (x(widest.recip()) - 50, y), HPos::Right)?;
            area.draw(&PathElement::new([(x(ratio.low), y), (x(ratio.high), y)], colour.stroke_width(8)))?;
            area.draw(&Circle::new((x(ratio.estimate), y), 16, colour.filled()))?;
            write(
                area,
                &format!("{:.2}, {}", ratio.estimate, ratio.verdict()),
                SMALL_SIZE,
                (x(widest) + 50, y),
                HPos::Left,
            )?;
        }
        Ok(())
    }
}
