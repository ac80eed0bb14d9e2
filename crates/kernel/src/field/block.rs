//! Several vectors at once. One product takes about eight times as long to finish as to start, so
//! the multipliers are kept busy only by that many independent ones.

use super::Field;
use super::power::{Factor, power};
use crate::backend::vectors::{lanes, lanes_mut, load};

/// With the constants and a temporary or two, this many fill the 16 registers of AVX2.
const VECTORS: usize = 10;

/// A block whose vector number `$u` is `$vector`. It is written out in full, because the compiler
/// keeps a block in registers only if no loop indexes it.
macro_rules! block {
    ($u:ident => $vector:expr) => {
        block!(@ $u, $vector, 0 1 2 3 4 5 6 7 8 9)
    };
    (@ $u:ident, $vector:expr, $($number:literal)*) => {
        Block([$({ let $u: usize = $number; $vector }),*])
    };
}

/// Residues in the form of the field `F`. Each operation is that of [`Field`], on every vector.
#[derive(Clone, Copy)]
pub struct Block<F: Field>([F::Vector; VECTORS]);

impl<F: Field> Block<F> {
    pub const LEN: usize = VECTORS * F::LANES;

    #[inline(always)]
    pub fn words(&self) -> &[u64] {
        lanes(&self.0)
    }

    #[inline(always)]
    pub fn splat(vector: F::Vector) -> Self {
        Self([vector; VECTORS])
    }

    /// The first words of `words`.
    #[inline(always)]
    pub fn load(words: &[u64]) -> Self {
        let words = &words[..Self::LEN];
        block!(u => load(&words[u * F::LANES..]))
    }

    /// Overwrites the first words of `words`.
    #[inline(always)]
    pub fn store(self, words: &mut [u64]) {
        let words = &mut words[..Self::LEN];
        let _: Self = block!(u => {
            words[u * F::LANES..][..F::LANES].copy_from_slice(lanes(&self.0[u]));
            self.0[u]
        });
    }

    /// Integers in 0..p, followed by zeros if there are too few.
    #[inline(always)]
    pub fn encode(field: F, mut integers: impl Iterator<Item = u64>) -> Self {
        block!(_u => field.encode_each(integers.by_ref()))
    }

    /// Whether a reduced block holds the reduced `word`.
    #[inline(always)]
    pub fn contains(&self, word: u64) -> bool {
        // With no early exit, this compiles to vector comparisons.
        self.words().iter().fold(false, |found, &lane| found | (lane == word))
    }

    #[inline(always)]
    pub fn reduce(self, field: F) -> Self {
        block!(u => field.reduce(self.0[u]))
    }

    #[inline(always)]
    pub fn mul(self, field: F, other: &Self) -> Self {
        block!(u => field.mul(self.0[u], other.0[u]))
    }

    #[inline(always)]
    pub fn sub(self, field: F, other: &Self) -> Self {
        block!(u => field.sub(self.0[u], other.0[u]))
    }

    /// Subtracts each loose vector from the reduced `minuend`.
    #[inline(always)]
    pub fn subtract_from(self, field: F, minuend: F::Vector) -> Self {
        Self::splat(minuend).sub(field, &self.reduce(field))
    }

    /// For `exponent` > 0.
    #[inline(always)]
    pub fn pow(self, field: F, exponent: u64) -> Self {
        power(field, self, exponent)
    }

    /// Multiplies every vector by the same one.
    #[inline(always)]
    pub fn scale(self, field: F, factor: F::Vector) -> Self {
        block!(u => field.mul(self.0[u], factor))
    }

    #[inline(always)]
    pub fn decode(self, field: F) -> Self {
        block!(u => field.decode(self.0[u]))
    }
}

impl<F: Field> Factor<F> for Block<F> {
    #[inline(always)]
    fn prepare(self, field: F) -> Self {
        block!(u => field.prepare(self.0[u]))
    }

    #[inline(always)]
    fn times_prepared(self, field: F, prepared: &Self) -> Self {
        block!(u => field.mul_prepared(self.0[u], prepared.0[u]))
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
        let mut stride = one;
        let block = block!(u => {
            let vector = if u == 0 { first } else { field.mul(first, stride) };
            stride = if u == 0 { square } else { field.mul(stride, square) };
            vector
        });
        Self { block, stride }
    }

    /// The same progression with every term multiplied by `factor`.
    #[inline(always)]
    pub fn scale(self, field: F, factor: F::Vector) -> Self {
        Self { block: self.block.scale(field, factor), stride: self.stride }
    }

    /// The next terms, loose.
    #[inline(always)]
    pub fn next_block(&mut self, field: F) -> Block<F> {
        let block = self.block;
        self.block = block.scale(field, self.stride);
        block
    }
}
