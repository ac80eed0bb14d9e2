//! The elements of a field round a circle, with a ring for each atom.

use std::f64::consts::TAU;

use comer_algebra::Algebra;
use comer_kernel::FieldCosets;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::canvas::{Area, Drawn, PALETTE, SMALL_SIZE, write};

pub const SIZE: (u32, u32) = (3100, 2400);
pub const MOST_ATOMS: usize = 32;
/// A larger field has several elements to a sector.
const MOST_SECTORS: u64 = 4096;
const CENTRE: f64 = 1200.0;
const OUTER_RADIUS: f64 = 1020.0;

fn at(turn: f64, radius: f64) -> (i32, i32) {
    let (sin, cos) = (TAU * turn).sin_cos();
    ((CENTRE + radius * sin).round() as i32, (CENTRE - radius * cos).round() as i32)
}

pub fn draw(area: &Area, cosets: &FieldCosets, algebra: &Algebra) -> Drawn {
    let (q, partition) = (cosets.field().q(), algebra.partition());
    let (sectors, atoms) = (q.min(MOST_SECTORS), partition.names().len());
    let mut is_held = vec![vec![false; sectors as usize]; atoms];
    for exponent in 0..q - 1 {
        is_held[partition.atom_of()[exponent as usize % cosets.n()]]
            [(cosets.power_of_root(exponent) * sectors / q) as usize] = true;
    }
    let (width, line_height) = ((0.7 * OUTER_RADIUS / atoms as f64).min(170.0), (2200 / atoms as i32).min(90));
    for (atom, is_held) in is_held.iter().enumerate() {
        let (outer, colour) = (OUTER_RADIUS - width * atom as f64, PALETTE[atom % (PALETTE.len() - 1)]);
        // Element x is centred on the turn x/q.
        let draw_arc = |first: usize, len: usize, colour: RGBColor| {
            let steps = 1 + len * 400 / sectors as usize;
            let turns =
                (0..=steps).map(|step| (first as f64 - 0.5 + (len * step) as f64 / steps as f64) / sectors as f64);
            let outline =
                turns.clone().map(|turn| at(turn, outer)).chain(turns.rev().map(|turn| at(turn, outer - 0.88 * width)));
            area.draw(&Polygon::new(outline.collect::<Vec<_>>(), colour))
        };
        draw_arc(0, is_held.len(), RGBColor(240, 240, 240))?;
        let mut first = 0;
        for run in is_held.chunk_by(bool::eq) {
            if run[0] {
                draw_arc(first, run.len(), colour)?;
            }
            first += run.len();
        }
        let y = CENTRE as i32 + line_height * (2 * atom as i32 + 1 - atoms as i32) / 2;
        area.draw(&Rectangle::new([(2440, y - 24), (2488, y + 24)], colour.filled()))?;
        let name = &partition.names()[atom];
        write(area, name, SMALL_SIZE.min(550 / name.len() as u32), (2520, y), HPos::Left)?;
    }
    let mut steps = (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u64.pow(power)));
    let step = steps.find(|step| q / step <= 24).unwrap_or(q);
    for x in (0..=q - step / 2 - 1).step_by(step as usize) {
        let turn = x as f64 / q as f64;
        area.draw(&PathElement::new(
            [at(turn, OUTER_RADIUS + 5.0), at(turn, OUTER_RADIUS + 30.0)],
            BLACK.stroke_width(3),
        ))?;
        write(
            area,
            &x.to_string(),
            SMALL_SIZE.min(260 / q.ilog10().max(1)),
            at(turn, OUTER_RADIUS + 105.0),
            HPos::Center,
        )?;
    }
    Ok(())
}
