//! The n × n table of cycles or counts.

use comer_kernel::{Counts, Cycles, FieldCosets};
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::canvas::{Area, Drawn, PALETTE, Picture, SMALL_SIZE, TEXT_SIZE, name_of, write};
use crate::{Error, Result};

/// Larger tables are drawn in square blocks, so that each square stays big enough to see.
const MOST_SQUARES: usize = 200;
const SIDE: i32 = 2000;
const LEFT: i32 = 240;
const TOP: i32 = 170;

const FORBIDDEN: [RGBColor; 2] = [RGBColor(240, 150, 80), RGBColor(150, 45, 0)];
const MANDATORY: [RGBColor; 2] = [RGBColor(232, 240, 248), RGBColor(96, 160, 210)];

/// Row i and column j show the cycle (0, i, j), or the number (i, j).
pub struct HeatMap {
    cosets: FieldCosets,
    shows_counts: bool,
    /// Cells to the side of a square.
    block: usize,
    /// Row by row.
    squares: Vec<Square>,
}

#[derive(Clone, Copy, Default)]
struct Square {
    cells: u64,
    forbidden: u64,
    total: u64,
}

impl Square {
    fn mean(self) -> f64 {
        self.total as f64 / self.cells as f64
    }

    fn forbidden_share(self) -> f64 {
        self.forbidden as f64 / self.cells as f64
    }
}

/// A colour for each value from the least to the greatest.
struct Scale {
    colours: [RGBColor; 2],
    low: f64,
    high: f64,
}

impl Scale {
    fn new(colours: [RGBColor; 2], values: impl Iterator<Item = f64>) -> Option<Self> {
        let (low, high) = values.map(|x| (x, x)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))?;
        Some(Self { colours, low, high })
    }

    fn colour(&self, value: f64) -> RGBColor {
        let [RGBColor(r, g, b), RGBColor(r2, g2, b2)] = self.colours;
        let fraction = (value - self.low) / (self.high - self.low);
        let mix = |from: u8, to: u8| (f64::from(from) + fraction * (f64::from(to) - f64::from(from))) as u8;
        match () {
            () if self.high > self.low => RGBColor(mix(r, r2), mix(g, g2), mix(b, b2)),
            () if self.colours == FORBIDDEN => PALETTE[0],
            () => self.colours[0],
        }
    }
}

impl HeatMap {
    /// Refuses an index whose table would take too long to go through.
    pub fn check_size(cosets: &FieldCosets) -> Result<()> {
        match cosets.n() {
            ..=10_000 => Ok(()),
            n => Err(Error::Input(format!("a heat map is limited to n = 10000, not {n}; leave out --plot"))),
        }
    }

    /// Two colours, for forbidden and mandatory.
    pub fn of_cycles(cycles: &Cycles<FieldCosets>) -> Self {
        Self::new(*cycles.cosets(), false, |i, j| cycles.is_mandatory([0, i, j]).into())
    }

    /// Shades for the counts, and another colour where they are 0.
    pub fn of_counts(counts: &Counts<FieldCosets>) -> Self {
        Self::new(*counts.cosets(), true, |i, j| counts.get(i, j))
    }

    fn new(cosets: FieldCosets, shows_counts: bool, value: impl Fn(usize, usize) -> u64) -> Self {
        let (n, block) = (cosets.n(), cosets.n().div_ceil(MOST_SQUARES));
        let side = n.div_ceil(block);
        let mut squares = vec![Square::default(); side * side];
        for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))) {
            let (square, value) = (&mut squares[i / block * side + j / block], value(i, j));
            square.cells += 1;
            square.forbidden += u64::from(value == 0);
            square.total += value;
        }
        Self { cosets, shows_counts, block, squares }
    }

    fn side(&self) -> usize {
        self.cosets.n().div_ceil(self.block)
    }

    /// How far from the table's edge a possibly fractional coset number lies.
    fn offset(&self, coset: f64) -> i32 {
        (f64::from(SIDE) * (coset / self.cosets.n() as f64).min(1.0)).round() as i32
    }

    /// A point given in squares from the top left corner.
    fn at(&self, row: f64, column: f64) -> (i32, i32) {
        (LEFT + self.offset(column * self.block as f64), TOP + self.offset(row * self.block as f64))
    }

    fn draw_squares(&self, area: &Area, colour: impl Fn(Square) -> RGBColor) -> Drawn {
        for (row, squares) in self.squares.chunks(self.side()).enumerate() {
            let mut column = 0;
            for run in squares.chunk_by(|a, b| colour(*a) == colour(*b)) {
                // Each reaches under the next, or viewers would show hairlines between them.
                let (right, bottom) = self.at(row as f64 + 1.5, (column + run.len()) as f64 + 0.5);
                area.draw(&Rectangle::new(
                    [self.at(row as f64, column as f64), (right, bottom)],
                    colour(run[0]).filled(),
                ))?;
                column += run.len();
            }
        }
        for line in (1..self.side()).filter(|_| self.side() <= 40) {
            let (x, y) = self.at(line as f64, line as f64);
            area.draw(&PathElement::new([(x, TOP), (x, TOP + SIDE)], WHITE.stroke_width(4)))?;
            area.draw(&PathElement::new([(LEFT, y), (LEFT + SIDE, y)], WHITE.stroke_width(4)))?;
        }
        area.draw(&Rectangle::new([(LEFT, TOP), (LEFT + SIDE, TOP + SIDE)], BLACK.stroke_width(3)))
    }

    /// Numbers or crosses where they fit, and rings round forbidden squares that are few and small.
    fn draw_marks(&self, area: &Area) -> Drawn {
        let digits = self.squares.iter().map(|square| square.total.to_string().len()).max().unwrap_or(1);
        let text_size = (SIDE as usize / self.side() * 3 / (2 * digits + 2)).min(110) as u32;
        let ringed = self.side() > 50 && self.squares.iter().filter(|square| square.forbidden > 0).count() <= 60;
        for (place, square) in self.squares.iter().enumerate() {
            let centre = self.at((place / self.side()) as f64 + 0.5, (place % self.side()) as f64 + 0.5);
            if text_size >= 30 && self.shows_counts {
                write(area, &square.total.to_string(), text_size, centre, HPos::Center)?;
            } else if text_size >= 30 && square.forbidden > 0 {
                write(area, "×", text_size, centre, HPos::Center)?;
            } else if ringed && square.forbidden > 0 {
                area.draw(&Circle::new(centre, 36, PALETTE[0].stroke_width(7)))?;
            }
        }
        Ok(())
    }

    fn draw_axes(&self, area: &Area) -> Drawn {
        let n = self.cosets.n();
        let mut steps = [1, 10, 100, 1000].into_iter().flat_map(|decade| [decade, 2 * decade, 5 * decade]);
        let step = steps.find(|step| n / step <= if n < 100 { 24 } else { 11 }).unwrap_or(n);
        for coset in (0..n).step_by(step) {
            let offset = self.offset(coset as f64 + 0.5);
            write(area, &coset.to_string(), SMALL_SIZE, (LEFT + offset, TOP - 65), HPos::Center)?;
            write(area, &coset.to_string(), SMALL_SIZE, (LEFT - 45, TOP + offset), HPos::Right)?;
        }
        write(area, "j", TEXT_SIZE, (LEFT + SIDE / 2, TOP - 135), HPos::Center)?;
        write(area, "i", TEXT_SIZE, (40, TOP + SIDE / 2), HPos::Center)
    }
}

fn draw_key(area: &Area, scale: &Scale, top: i32, title: &str, label: impl Fn(f64) -> String) -> Drawn {
    let left = LEFT + SIDE + 70;
    write(area, title, SMALL_SIZE, (left, top + 25), HPos::Left)?;
    let steps = if scale.high > scale.low { 24 } else { 4 };
    for step in 0..steps {
        let (value, y) =
            (scale.high - (scale.high - scale.low) * f64::from(step) / f64::from(steps - 1), top + 80 + 20 * step);
        area.draw(&Rectangle::new([(left, y), (left + 80, y + 22)], scale.colour(value).filled()))?;
        if scale.high > scale.low && (step == 0 || step == steps - 1) {
            write(area, &label(value), SMALL_SIZE, (left + 105, y + 10), HPos::Left)?;
        }
    }
    Ok(())
}

impl Picture for HeatMap {
    fn size(&self) -> (u32, u32) {
        (2900, 2230)
    }

    fn heading(&self) -> [String; 2] {
        let (name, n, block) = (name_of(&self.cosets), self.cosets.n(), self.block);
        let title = if self.shows_counts { "Cyclotomic numbers (i, j)" } else { "Cycles (0, i, j)" };
        let count: u64 = self.squares.iter().map(|square| square.forbidden).sum();
        let blocks = if block > 1 { format!("; each square is {block} × {block} cells") } else { String::new() };
        [title.to_owned(), format!("{name}; {count} of {} forbidden{blocks}", n * n)]
    }

    fn draw(&self, area: &Area) -> Drawn {
        let block = self.block;
        let squares = |forbidden: bool| self.squares.iter().filter(move |square| (square.forbidden > 0) == forbidden);
        let forbidden = Scale::new(FORBIDDEN, squares(true).map(|square| square.forbidden_share()));
        let mandatory = Scale::new(MANDATORY, squares(false).map(|square| square.mean()));
        self.draw_squares(area, |square| match (&forbidden, &mandatory) {
            (Some(scale), _) if square.forbidden > 0 => scale.colour(square.forbidden_share()),
            (_, scale) => scale.as_ref().map_or(WHITE, |scale| scale.colour(square.mean())),
        })?;
        self.draw_marks(area)?;
        self.draw_axes(area)?;
        if let Some(scale) = forbidden {
            let title = if block > 1 { "some forbidden" } else { "forbidden" };
            draw_key(area, &scale, TOP, title, |share| format!("{:.0}%", 100.0 * share))?;
        }
        let title = match (self.shows_counts, block) {
            (false, _) => "mandatory",
            (true, 1) => "count",
            (true, _) => "mean count",
        };
        let label = |count: f64| format!("{count:.*}", usize::from(block > 1));
        mandatory.map_or(Ok(()), |scale| draw_key(area, &scale, TOP + 700, title, label))
    }
}
