//! Looking for a sum a + b = c in one given class.
//!
//! Keep the first few numbers of each coset in layers indexed by coset. Turning the class's three
//! points round the circle then reads every layer contiguously, so that adding and comparing runs
//! in 16-bit lanes. That is about twenty times cheaper than finding a witness by powers.

use crate::backend::BitJob;
use crate::backend::vectors::{Bits, vectorized};
use crate::{Backend, Class, Shape};

/// Below this index, powers are cheap enough.
pub const LEAST_INDEX_FOR_SUMS: usize = 64;

const TERM_LAYERS: usize = 4;
const SUM_LAYERS: usize = 2;

/// Turns of the circle that are tried together.
const CHUNK: usize = 32;

pub struct SumSearch {
    shape: Shape,
    /// The least numbers of each coset.
    terms: [Layer; TERM_LAYERS],
    /// The least numbers of each coset that marking has not tried as sums.
    sums: [Layer; SUM_LAYERS],
}

/// A number from each coset, or 0 where there is none, repeated so that slices need not wrap.
struct Layer {
    exact: Vec<u32>,
    low_bits: Vec<u16>,
}

fn layers<const COUNT: usize>(n: usize, indices: &[u16], first: usize, gap_filler: u16) -> [Layer; COUNT] {
    let mut exact = [(); COUNT].map(|()| vec![0; n]);
    let mut filled = vec![0; n];
    for (x, &index) in indices.iter().enumerate().skip(first) {
        let index = usize::from(index);
        if let Some(layer) = exact.get_mut(filled[index]) {
            layer[index] = x as u32;
            filled[index] += 1;
        }
    }
    exact.map(|exact| {
        let low_bits = exact.iter().map(|&x| if x == 0 { gap_filler } else { x as u16 }).collect::<Vec<_>>().repeat(3);
        Layer { exact, low_bits }
    })
}

impl SumSearch {
    /// How far past the marked sums the indices should reach.
    pub fn reach(shape: Shape) -> usize {
        if shape.n() < LEAST_INDEX_FOR_SUMS { 0 } else { 4 * shape.n() }
    }

    pub fn new(shape: Shape, indices: &[u16], marked_to: usize) -> Option<Self> {
        // Any fillers are safe. These seldom add up, so they seldom cause a second look.
        (shape.n() >= LEAST_INDEX_FOR_SUMS).then(|| Self {
            shape,
            terms: layers(shape.n(), indices, 1, 0xc001),
            sums: layers(shape.n(), indices, marked_to + 1, 0),
        })
    }

    /// Whether a witness turned up. Finding none proves nothing.
    pub fn finds(&self, backend: Backend, class: Class) -> bool {
        struct Job<'a>(&'a SumSearch, [usize; 3]);

        impl BitJob for Job<'_> {
            type Output = bool;

            fn run<S: Bits>(self, simd: S) -> bool {
                let Self(search, [u, v, w]) = self;
                let found = |[a, b, c]: [usize; 3]| vectorized!(simd, search.has_sum([a, b, search.shape.negative(c)]));
                [[u, v, w], [v, w, u], [w, u, v]].into_iter().any(found)
            }
        }

        backend.on_bits(Job(self, [0, class.gaps()[0], class.third_point()]))
    }

    /// Whether a + b = c for some numbers in these three cosets, all turned by the same amount.
    #[inline(always)]
    fn has_sum(&self, [i, j, k]: [usize; 3]) -> bool {
        let chunks = self.shape.n().div_ceil(CHUNK);
        let (a, b, c) = (slices(&self.terms, i, chunks), slices(&self.terms, j, chunks), slices(&self.sums, k, chunks));
        for chunk in 0..chunks {
            let mut hits = [0_u16; CHUNK];
            for r in 0..TERM_LAYERS {
                // Two late terms add up to more than the sums that are kept.
                for b in &b[..TERM_LAYERS.min(TERM_LAYERS + 1 - r)] {
                    let (a, b, [c, later_c]) = (&a[r][chunk], &b[chunk], [&c[0][chunk], &c[1][chunk]]);
                    for lane in 0..CHUNK {
                        let sum = a[lane].wrapping_add(b[lane]);
                        hits[lane] |= if (sum == c[lane]) | (sum == later_c[lane]) { u16::MAX } else { 0 };
                    }
                }
            }
            if hits.iter().fold(0, |any, hit| any | hit) != 0 {
                let mut turns = (chunk * CHUNK..).zip(hits).filter(|&(_, hit)| hit != 0);
                if turns.any(|(turn, _)| self.has_exact_sum([i, j, k].map(|coset| (coset + turn) % self.shape.n()))) {
                    return true;
                }
            }
        }
        false
    }

    fn has_exact_sum(&self, [i, j, k]: [usize; 3]) -> bool {
        fn numbers(layers: &[Layer], coset: usize) -> impl Iterator<Item = u32> {
            layers.iter().map(move |layer| layer.exact[coset]).filter(|&x| x != 0)
        }
        numbers(&self.terms, i).any(|a| numbers(&self.terms, j).any(|b| numbers(&self.sums, k).any(|c| a + b == c)))
    }
}

#[inline(always)]
fn slices<const COUNT: usize>(layers: &[Layer; COUNT], first: usize, chunks: usize) -> [&[[u16; CHUNK]]; COUNT] {
    let mut slices = [&[][..]; COUNT];
    for (slice, layer) in slices.iter_mut().zip(layers) {
        *slice = &layer.low_bits[first..].as_chunks().0[..chunks];
    }
    slices
}
