//! Writes to scattered places.

/// Sets each of the bits `places` in `words`.
#[inline(always)]
pub fn set_bits(words: &mut [u64], places: &[u32]) {
    in_batches(places, |place| words[place as usize / 64] |= 1 << (place % 64));
}

/// Sets the byte `place(word)` to 1 for each of `words`.
#[inline(always)]
pub fn set_bytes(bytes: &mut [u8], words: &[u64], place: impl Fn(u64) -> usize) {
    in_batches(words, |word| bytes[place(word)] = 1);
}

/// Some CPUs hold a load back until the addresses of all earlier stores are known. Fetching eight
/// items before the first of their stores pays that wait once.
#[inline(always)]
fn in_batches<T: Copy>(items: &[T], mut store: impl FnMut(T)) {
    let (batches, rest) = items.as_chunks::<8>();
    for &batch in batches {
        for item in batch {
            store(item);
        }
    }
    rest.iter().copied().for_each(store);
}
