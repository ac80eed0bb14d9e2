//! Looking for a sum a + b = c in one given class.
//!
//! Keep the first few numbers of each coset in layers indexed by coset. Turning the class's three
//! points round the circle then reads every layer contiguously, so that adding and comparing runs
//! in 16-bit lanes. That is about twenty times cheaper than finding a witness by powers.

use crate::backend::BitJob;
use crate::backend::vectors::{Bits, load, splat, vectorized};
use crate::{Backend, Class, Shape};

/// Below this index, powers are cheap enough.
pub const LEAST_INDEX_FOR_SUMS: usize = 64;

const TERM_LAYERS: usize = 4;
const SUM_LAYERS: usize = 2;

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
                let found =
                    |[a, b, c]: [usize; 3]| vectorized!(simd, search.has_sum(simd, [a, b, search.shape.negative(c)]));
                [[u, v, w], [v, w, u], [w, u, v]].into_iter().any(found)
            }
        }

        backend.on_bits(Job(self, [0, class.gaps()[0], class.third_point()]))
    }

    /// Whether a + b = c for some numbers in these three cosets, all turned by the same amount.
    #[inline(always)]
    fn has_sum<S: Bits>(&self, simd: S, cosets: [usize; 3]) -> bool {
        let (n, [i, j, k]) = (self.shape.n(), cosets);
        let width = 4 * S::LANES;
        // The length is cut to match, so that the loop needs no bounds checks.
        let len = n.next_multiple_of(width);
        let (a, b, c) = (slices(&self.terms, i, len), slices(&self.terms, j, len), slices(&self.sums, k, len));
        let mut turn = 0;
        while turn + width <= len {
            let at = |layer: &[u16]| load::<S::Vector, _>(&layer[turn..turn + width]);
            let (b, c) = ([at(b[0]), at(b[1]), at(b[2]), at(b[3])], [at(c[0]), at(c[1])]);
            let mut hits = splat(0);
            for (r, a) in a.into_iter().enumerate() {
                let a = at(a);
                // Two late terms add up to more than the sums that are kept.
                for &b in &b[..TERM_LAYERS.min(TERM_LAYERS + 1 - r)] {
                    let sum = simd.add_shorts(a, b);
                    hits = simd.or(hits, simd.or(simd.equal_shorts(sum, c[0]), simd.equal_shorts(sum, c[1])));
                }
            }
            if !simd.is_zero(hits) && self.confirms(cosets, turn, bytemuck::cast_slice(&[hits])) {
                return true;
            }
            turn += width;
        }
        false
    }

    /// Whether a hit in the low bits, at this turn or one of the next, is a true sum.
    #[cold]
    fn confirms(&self, cosets: [usize; 3], first_turn: usize, hits: &[u16]) -> bool {
        let mut turns = (first_turn..).zip(hits).filter(|&(_, &hit)| hit != 0);
        turns.any(|(turn, _)| self.has_exact_sum(cosets.map(|coset| (coset + turn) % self.shape.n())))
    }

    fn has_exact_sum(&self, [i, j, k]: [usize; 3]) -> bool {
        fn numbers(layers: &[Layer], coset: usize) -> impl Iterator<Item = u32> {
            layers.iter().map(move |layer| layer.exact[coset]).filter(|&x| x != 0)
        }
        numbers(&self.terms, i).any(|a| numbers(&self.terms, j).any(|b| numbers(&self.sums, k).any(|c| a + b == c)))
    }
}

#[inline(always)]
fn slices<const COUNT: usize>(layers: &[Layer; COUNT], first: usize, len: usize) -> [&[u16]; COUNT] {
    let mut slices = [&[][..]; COUNT];
    for (slice, layer) in slices.iter_mut().zip(layers) {
        *slice = &layer.low_bits[first..][..len];
    }
    slices
}
