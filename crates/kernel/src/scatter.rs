//! Writes to scattered places.

/// Sets each of the bits `places` in `words`.
#[inline(always)]
pub fn set_bits(words: &mut [u64], places: &[u32]) {
    let mut set = |place: u32| words[place as usize / 64] |= 1 << (place % 64);
    // Some CPUs hold a load back until the addresses of all earlier stores are known. Fetching
    // eight places before the first of their stores pays that wait once.
    let (batches, rest) = places.as_chunks::<8>();
    for &batch in batches {
        for place in batch {
            set(place);
        }
    }
    rest.iter().copied().for_each(set);
}
