//! Several vectors at once. One product takes about eight times as long to finish as to start, so
//! the multipliers are kept busy only by that many independent ones.

use super::Field;
use crate::backend::vectors::{lanes, lanes_mut};

/// With the constants and a temporary or two, this many fill the 16 registers of AVX2.
const VECTORS: usize = 10;

/// Residues in the form of the field `F`.
#[derive(Clone, Copy)]
pub struct Block<F: Field> {
    field: F,
    vectors: [F::Vector; VECTORS],
}

impl<F: Field> Block<F> {
    pub const LEN: usize = VECTORS * F::LANES;

    #[inline(always)]
    pub fn splat(field: F, vector: F::Vector) -> Self {
        Self { field, vectors: [vector; VECTORS] }
    }

    #[inline(always)]
    pub fn words(&self) -> &[u64] {
        lanes(&self.vectors)
    }

    /// Multiplies every vector by the same one.
    #[inline(always)]
    pub fn scale(mut self, factor: F::Vector) -> Self {
        self.vectors = mul_each(self.field, self.vectors, &[factor; VECTORS]);
        self
    }

    #[inline(always)]
    pub fn decode(mut self) -> Self {
        for vector in &mut self.vectors {
            *vector = self.field.decode(*vector);
        }
        self
    }
}

/// The geometric progression 1, h, h², …, a block at a time.
#[derive(Clone, Copy)]
pub struct Progression<F: Field> {
    block: Block<F>,
    /// h to the length of a block.
    stride: F::Vector,
}

impl<F: Field> Progression<F> {
    /// `ratio` holds h in every lane.
    #[inline(always)]
    pub fn new(field: F, ratio: F::Vector) -> Self {
        let one = field.constant(1);
        // Lane l gathers hˡ from the binary digits of l.
        let (mut first, mut square) = (one, ratio);
        for digit in 0..F::LANES.ilog2() {
            let mut factor = one;
            for lane in (0..F::LANES).filter(|lane| lane >> digit & 1 == 1) {
                lanes_mut(&mut factor)[lane] = lanes(&square)[lane];
            }
            (first, square) = (field.mul(first, factor), field.mul(square, square));
        }
        let mut block = Block::splat(field, first);
        let mut stride = square;
        for vector in &mut block.vectors[1..] {
            (*vector, stride) = (field.mul(first, stride), field.mul(stride, square));
        }
        Self { block, stride }
    }

    /// The same progression with every term multiplied by `factor`.
    #[inline(always)]
    pub fn scale(self, factor: F::Vector) -> Self {
        Self { block: self.block.scale(factor), ..self }
    }

    /// The next terms, loose.
    #[inline(always)]
    pub fn next_block(&mut self) -> Block<F> {
        let block = self.block;
        self.block = block.scale(self.stride);
        block
    }
}

#[inline(always)]
fn mul_each<F: Field, const N: usize>(field: F, mut a: [F::Vector; N], b: &[F::Vector; N]) -> [F::Vector; N] {
    for (a, b) in a.iter_mut().zip(b) {
        *a = field.mul(*a, *b);
    }
    a
}

#[inline(always)]
fn square_each<F: Field, const N: usize>(field: F, mut a: [F::Vector; N]) -> [F::Vector; N] {
    for a in &mut a {
        *a = field.mul(*a, *a);
    }
    a
}

/// Powers from the top bit down, taking two adjacent ones in a single product by the cube.
#[inline(always)]
pub(super) fn pow_each<F: Field, const N: usize>(field: F, base: [F::Vector; N], exponent: u64) -> [F::Vector; N] {
    if exponent < 2 {
        return if exponent == 0 { [field.constant(1); N] } else { base };
    }
    let is_set = |bit: u32| exponent >> bit & 1 == 1;
    let square = square_each(field, base);
    let factors = [base, mul_each(field, square, &base)];
    let mut bit = exponent.ilog2() - 1;
    let mut power = if is_set(bit) { factors[1] } else { square };
    while bit > 0 {
        bit -= 1;
        power = square_each(field, power);
        if is_set(bit) {
            let two_ones = bit > 0 && is_set(bit - 1);
            if two_ones {
                bit -= 1;
                power = square_each(field, power);
            }
            power = mul_each(field, power, &factors[usize::from(two_ones)]);
        }
    }
    power
}
