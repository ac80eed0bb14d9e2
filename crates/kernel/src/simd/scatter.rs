//! Writes to scattered places, which every back end does one at a time.

#![allow(unsafe_code)]

/// Sets each of the bits `places` in `words`.
#[inline(always)]
pub fn set_bits(words: &mut [u64], places: &[u32]) {
    // One check in vectors, since a check of each write would be a third of its cost.
    let last = places.iter().fold(0, |last, &place| place.max(last));
    assert!((last as usize / 64) < words.len());
    in_batches(places, |place| {
        // SAFETY: `place` is at most `last`, whose word has just been checked.
        *unsafe { words.get_unchecked_mut(place as usize / 64) } |= 1 << (place % 64);
    });
}

/// [`set_bits`] for the first `count` of a few places that have just been computed in vectors. The
/// caller keeps them in range: clamping each is quicker than one check across the lanes.
#[inline(always)]
pub fn set_few_bits<const N: usize>(words: &mut [u64], places: [u32; N], count: usize) {
    #[repr(align(64))]
    struct Aligned<T>(T);

    let last = u32::try_from(64 * words.len()).expect("places fit").checked_sub(1).expect("there is a word");
    let mut clamped = Aligned([0; N]);
    for (clamped, place) in clamped.0.iter_mut().zip(places) {
        debug_assert!(place <= last);
        *clamped = place.min(last);
    }
    // Loading each place from memory is quicker than taking it out of its lane.
    in_batches(&std::hint::black_box(&clamped).0[..count], |place| {
        // SAFETY: `place` is at most `last`, the last bit of `words`.
        *unsafe { words.get_unchecked_mut(place as usize / 64) } |= 1 << (place % 64);
    });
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
