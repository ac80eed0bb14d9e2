//! `comer survey 30` on one thread, beside the kernel's own time for the same primes.

use std::hint::black_box;

use comer_formats::report::{SurveyFormat, SurveyWriter};
use comer_kernel::{Cosets, Solver};
use comer_search::{Error, Run, Shard, Survey};
use criterion::Criterion;

pub fn whole_and_kernel(criterion: &mut Criterion) {
    let survey = Survey { n: 30, min_p: None, max_p: None, prime_powers: false };
    let primes: Vec<_> = (1..=survey.bound()).step_by(30).filter(|&p| comer_verify::is_prime(p)).collect();
    criterion.bench_function("survey/30/kernel", |bencher| {
        let cycles = |p| Cosets::new(p, 30).and_then(|cosets| Solver::new().cycles(&cosets));
        bencher.iter(|| primes.iter().for_each(|&p| drop(black_box(cycles(p)))));
    });
    criterion.bench_function("survey/30/whole", |bencher| {
        bencher.iter(|| {
            let mut text = Vec::new();
            let mut writer =
                SurveyWriter::start(&mut text, &survey, SurveyFormat::Text, false).expect("it is in memory");
            let write = |rows: Vec<_>, _| {
                rows.iter()
                    .try_for_each(|row| writer.write(&mut text, row))
                    .map_err(Error::io("write", "memory".as_ref()))
            };
            Run::new(&survey, Shard::WHOLE).and_then(|run| run.finish(write)).expect("nothing can fail");
            assert_eq!(text.iter().filter(|&&byte| byte == b'\n').count(), primes.len() + 2);
        });
    });
}
