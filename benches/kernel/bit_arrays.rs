//! The two stages of `translate`, on each back end.

use std::cell::LazyCell;
use std::hint::black_box;

use comer_kernel::internals::probes::{and_popcount, build_arrays, plain_read};
use comer_kernel::{Backend, Cosets};
use criterion::{Criterion, Throughput};

pub fn building(criterion: &mut Criterion) {
    for p in [1_000_133, 100_000_643] {
        let cosets = Cosets::new(p, 23).expect("p is a prime that is 1 mod 23");
        let mut group = criterion.benchmark_group(format!("arrays/{p}_23"));
        for backend in Backend::available() {
            group.bench_function(backend.name(), |bencher| {
                bencher.iter(|| assert_eq!(build_arrays(backend, &cosets), cosets.k() / 2));
            });
        }
    }
}

pub fn intersecting(criterion: &mut Criterion) {
    const OFFSET: usize = 23;
    for (name, len) in [("in_cache", 1_usize << 10), ("beyond_cache", 1 << 25)] {
        let data = LazyCell::new(|| {
            let scrambled = |i: usize| (i as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_pow(3);
            let (a, b): (Vec<_>, Vec<_>) =
                ((0..len).map(scrambled).collect(), (len..=2 * len).map(scrambled).collect());
            let common = (0..len).map(|i| a[i] & (b[i] >> OFFSET | b[i + 1] << (64 - OFFSET)));
            let size: u64 = common.map(|word| u64::from(word.count_ones())).sum();
            let xor = (0..len).fold(0, |xor, i| xor ^ a[i] ^ b[i]);
            (a, b, size, xor)
        });
        let mut group = criterion.benchmark_group(format!("and_popcount/{name}"));
        group.throughput(Throughput::Bytes(16 * len as u64));
        group.bench_function("plain_read", |bencher| {
            let (a, b, _, xor) = &*data;
            bencher.iter(|| assert_eq!(plain_read(Backend::best(), black_box(a), b), *xor));
        });
        for backend in Backend::available() {
            group.bench_function(backend.name(), |bencher| {
                let (a, b, size, _) = &*data;
                bencher.iter(|| assert_eq!(and_popcount(backend, black_box(a), b, black_box(OFFSET)), *size));
            });
        }
    }
}
