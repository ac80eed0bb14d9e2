//! The complete graph on a small field, with each edge coloured by the atom that its difference lies in.

use std::cmp::Reverse;
use std::f64::consts::TAU;

use comer_algebra::Algebra;
use comer_kernel::FieldCosets;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::canvas::{Area, Drawn, PALETTE, SMALL_SIZE, write};

/// Beyond this, the edges merge into a disc.
const MAX_ORDER: u64 = 50;

/// The edges of one colour: an atom, together with its converse.
struct EdgeColour {
    /// What to call it.
    label: String,
    /// The atom's cosets.
    cosets: Vec<usize>,
    /// Whether it is not its own converse, so that its edges need arrows.
    is_directed: bool,
}

/// The whole graph, and each colour alone beside it.
pub struct ColouredGraph {
    cosets: FieldCosets,
    colours: Vec<EdgeColour>,
}

impl ColouredGraph {
    pub fn if_readable(cosets: FieldCosets, algebra: &Algebra) -> Option<Self> {
        let names = algebra.partition().names();
        let colour = |(x, &converse): (usize, &usize)| {
            let label =
                if x == converse { names[x].clone() } else { format!("{}; reversed, {}", names[x], names[converse]) };
            (x <= converse).then(|| EdgeColour {
                label,
                cosets: algebra.partition().cosets()[x].clone(),
                is_directed: x != converse,
            })
        };
        let colours: Vec<_> = algebra.converses().iter().enumerate().filter_map(colour).collect();
        (cosets.field().q() <= MAX_ORDER && colours.len() <= PALETTE.len()).then_some(Self { cosets, colours })
    }

    fn vertex(&self, x: u64, (centre_x, centre_y): (i32, i32), radius: f64) -> (f64, f64) {
        let (sin, cos) = (TAU * x as f64 / self.cosets.field().q() as f64).sin_cos();
        (f64::from(centre_x) + radius * sin, f64::from(centre_y) - radius * cos)
    }

    fn draw_edges(&self, area: &Area, colour: usize, centre: (i32, i32), radius: f64) -> Drawn {
        let (p, n, EdgeColour { cosets, is_directed, .. }) =
            (self.cosets.field().q(), self.cosets.n(), &self.colours[colour]);
        let exponents = (0..p - 1).filter(|&exponent| cosets.contains(&(exponent as usize % n)));
        let differences: Vec<_> = exponents.map(|e| self.cosets.power_of_root(e)).collect();
        let edges = (0..p).flat_map(|x| differences.iter().map(move |&d| (x, self.cosets.field().difference(x, d))));
        let edges: Vec<_> = edges.filter(|(x, y)| *is_directed || x < y).collect();
        // The more edges, the finer and fainter, or they would merge into a disc.
        let ink = radius / edges.len() as f64;
        let width = ink.round().clamp(1.0, 7.0);
        let style = PALETTE[colour].mix((ink / width).min(1.0)).stroke_width(width as u32);
        for (x, y) in edges {
            let (from, to) = (self.vertex(x, centre, radius), self.vertex(y, centre, radius));
            area.draw(&PathElement::new([rounded(from), rounded(to)], style))?;
            if *is_directed {
                let (length, size) = ((to.0 - from.0).hypot(to.1 - from.1), (8.0 * ink).clamp(10.0, 50.0));
                let (dx, dy) = ((to.0 - from.0) / length, (to.1 - from.1) / length);
                let tip = (to.0 - 0.2 * length * dx, to.1 - 0.2 * length * dy);
                let corner = |side: f64| (tip.0 - size * (dx + side * dy), tip.1 - size * (dy - side * dx));
                area.draw(&Polygon::new([tip, corner(0.35), corner(-0.35)].map(rounded), PALETTE[colour]))?;
            }
        }
        Ok(())
    }

    fn draw_vertices(&self, area: &Area, centre: (i32, i32), radius: f64) -> Drawn {
        let size = (radius / (self.cosets.field().q() as f64).max(45.0)) as i32;
        (0..self.cosets.field().q())
            .try_for_each(|x| area.draw(&Circle::new(rounded(self.vertex(x, centre, radius)), size, BLACK.filled())))
    }

    fn small_panel_grid(&self) -> (i32, i32) {
        let rows = self.colours.len().clamp(2, 3).min(if self.colours.len() == 4 { 2 } else { 3 });
        (rows as i32, self.colours.len().div_ceil(rows) as i32)
    }
}

fn rounded((x, y): (f64, f64)) -> (i32, i32) {
    (x.round() as i32, y.round() as i32)
}

const HEIGHT: i32 = 2400;

impl ColouredGraph {
    pub fn size(&self) -> (u32, u32) {
        let (rows, columns) = self.small_panel_grid();
        ((HEIGHT + columns * (HEIGHT / rows)) as u32, HEIGHT as u32 + 20)
    }

    pub fn draw(&self, area: &Area) -> Drawn {
        let p = self.cosets.field().q();
        let (centre, radius) = ((HEIGHT / 2, HEIGHT / 2), 0.44 * f64::from(HEIGHT));
        let mut largest_first: Vec<_> = (0..self.colours.len()).collect();
        largest_first.sort_by_key(|&colour| Reverse(self.colours[colour].cosets.len()));
        largest_first.into_iter().try_for_each(|colour| self.draw_edges(area, colour, centre, radius))?;
        self.draw_vertices(area, centre, radius)?;
        for x in 0..p {
            write(area, &x.to_string(), SMALL_SIZE, rounded(self.vertex(x, centre, radius + 75.0)), HPos::Center)?;
        }

        let (rows, _) = self.small_panel_grid();
        let (side, radius) = (HEIGHT / rows, 0.4 * f64::from(HEIGHT / rows));
        for (colour, edges) in self.colours.iter().enumerate() {
            let (left, top) = (HEIGHT + colour as i32 / rows * side, colour as i32 % rows * side);
            let centre = (left + side / 2, top + side / 2 + 30);
            write(area, &edges.label, SMALL_SIZE, (centre.0, top + 50), HPos::Center)?;
            self.draw_edges(area, colour, centre, radius)?;
            self.draw_vertices(area, centre, radius)?;
        }
        Ok(())
    }
}
