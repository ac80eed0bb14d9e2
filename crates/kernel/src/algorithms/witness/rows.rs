//! Marking sums a row at a time, so that the writes stay in cache.
//!
//! The cell (d, j) stands for the points {0, d, j}. The rows d ≤ n/2 are marked, and each class has
//! three cells among them, one for each of its gaps. So every mark still serves three rows.
//!
//! Each coset offers its two least members among 1, −5, 7, −11, …. No two of these add up to 0, and few
//! pairs share a factor, which would repeat a smaller sum. With r for the reach, 6(u − r) + 1 is stored as u.

use std::hint::select_unpredictable;
use std::mem::take;

use crate::control::{Cancelled, Progress, Tally, Threads};
use crate::simd::scatter::SumTable;
use crate::{Class, Shape};

/// This many rows share their bytes, a bit for each.
pub const BAND: usize = 8;

/// Which of its members the first coset offers, and which the second. Each pair leaves about one in sixteen
/// of the classes that were unmarked before it.
pub const PAIRS: [[usize; 2]; 3] = [[0, 0], [0, 1], [1, 0]];

/// Bit d % 8 of byte j of band d/8 says that the cell (d, j) is witnessed.
#[derive(Default)]
pub struct Marks {
    bytes: Vec<u8>,
    /// Bytes to a band: n, a copy of the first, and enough more to read a word at any of them.
    stride: usize,
}

impl Marks {
    /// How far the indices must reach for all but one coset in 400 to have a number.
    pub fn reach(shape: Shape) -> usize {
        18 * shape.n()
    }

    pub fn bytes(shape: Shape) -> usize {
        (shape.n() / 2 / BAND + 1) * (shape.n() + 8)
    }

    /// Marks every row.
    ///
    /// ```text
    /// for each band:
    ///     for each pair, each t, and each row d of the band:
    ///         with x from X_t and y from X_(t+d), set bit d % 8 at the place ind(−x − y) + n − t
    ///     clear the bits that a false number has led to
    ///     fold the places j and j + n into byte j of the band
    /// ```
    ///
    /// Invariant: at the fold, each bit that is set stands for a true sum. Clearing one of those too does no harm.
    pub fn fill(
        &mut self,
        shape: Shape,
        threads: Threads,
        indices: &[u16],
        progress: Progress,
    ) -> Result<(), Cancelled> {
        let (n, Members { sums, absent }) = (shape.n(), Members::new(shape, indices));
        if self.bytes.len() != Self::bytes(shape) {
            *self = Self::default();
            self.bytes = vec![0; Self::bytes(shape)];
        }
        self.stride = n + 8;
        let tally = Tally::new((n / 2 / BAND + 1) as u64, progress);
        let bands = self.bytes.chunks_mut(self.stride).zip((0..=n / 2).step_by(BAND));
        threads.for_each(
            bands,
            2 * n,
            || vec![0; 2 * n],
            |places, (band, first_row)| {
                PAIRS.into_iter().for_each(|pair| sums.mark(places, pair, first_row));
                for d in first_row..first_row + BAND {
                    for t in absent.iter().flat_map(|&t| [t, (t + n - d % n) % n]) {
                        PAIRS.into_iter().for_each(|pair| places[sums.place(pair, d, t)] &= !(1 << (d % BAND)));
                    }
                }
                let (low, high) = places.split_at_mut(n);
                band.iter_mut()
                    .zip(low.iter_mut().zip(high))
                    .for_each(|(byte, (low, high))| *byte = take(low) | take(high));
                band[n] = band[0];
                tally.add(1)
            },
        )
    }

    fn has(&self, d: usize, j: usize) -> bool {
        self.bytes[d / BAND * self.stride + j] >> (d % BAND) & 1 == 1
    }

    /// The classes in the rows of one band that have no mark in any of their cells, in order.
    ///
    /// ```text
    /// for each unmarked cell (d, j) of the band, a word of 64 cells at a time:
    ///     the gaps are d, e = j − d and f = n − j; skip the cell unless d is the least
    ///     turn e to the start, and then f; keep the class if those cells are unmarked too
    /// ```
    ///
    /// Invariant: a gap x with the gap y before it is the cell (x, n − y), or (n − x, n − x − y) if x > n/2.
    pub fn unmarked(&self, shape: Shape, band: usize) -> Vec<Class> {
        let (n, first_row) = (shape.n(), band * BAND);
        let columns = 2 * first_row..(n - first_row + 1).min(n);
        let mut left = Vec::with_capacity(columns.len());
        for first_j in columns.step_by(8) {
            let word = self.bytes[band * self.stride + first_j..].first_chunk().expect("the stride leaves room");
            let mut zeros = !u64::from_le_bytes(*word);
            while zeros != 0 {
                let bit = zeros.trailing_zeros() as usize;
                zeros &= zeros - 1;
                let (d, j) = (first_row + bit % BAND, first_j + bit / BAND);
                if 3 * d <= n && shape.second_gaps(d).contains(&j.wrapping_sub(d)) {
                    left.push(shape.class(d, j - d));
                }
            }
        }
        // Each pass fetches its cells without a branch between them, so that their cache misses overlap.
        for turn in 0..2 {
            let mut kept = 0;
            for place in 0..left.len() {
                let gaps = left[place].gaps();
                let (before, gap) = (gaps[turn], gaps[turn + 1]);
                let (row, column) = select_unpredictable(2 * gap > n, (n - gap, n - gap - before), (gap, n - before));
                left[kept] = left[place];
                kept += usize::from(!self.has(row, column));
            }
            left.truncate(kept);
        }
        left.sort_unstable();
        left
    }
}

/// The numbers that the cosets offer.
struct Members {
    /// At u + v, the coset of minus the sum of the two numbers.
    sums: SumTable<2>,
    /// The cosets that have no number within reach. They offer a false one.
    absent: Vec<usize>,
}

impl Members {
    fn new(shape: Shape, indices: &[u16]) -> Self {
        let (n, reach) = (shape.n(), (indices.len() as i64 - 1) / 6);
        let coset_of = |x: i64| {
            let index = usize::from(indices[x.unsigned_abs() as usize]);
            if x < 0 { shape.negative(index) } else { index }
        };
        // The last write stands, so that it is the least number's.
        let mut offered = vec![[None; 2]; n];
        for u in (0..reach).rev().flat_map(|distance| [reach - 1 - distance, reach + distance]) {
            let pair = &mut offered[coset_of(6 * (u - reach) + 1)];
            *pair = [Some(u as u32), pair[0]];
        }
        let layers = [0, 1].map(|layer| offered.iter().map(|pair| pair[layer].or(pair[0]).unwrap_or(0)).collect());
        let coset_of_sum = |sum: i64| ((coset_of(-2) + coset_of(3 * (sum - 2 * reach) + 1)) % n) as u16;
        let table = (0..4 * reach).map(coset_of_sum).chain([0]).collect();
        Self { sums: SumTable::new(table, layers), absent: (0..n).filter(|&t| offered[t][0].is_none()).collect() }
    }
}
