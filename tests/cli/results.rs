//! The tables in `results`.

use crate::{output, project_file};

/// Each table's pattern and length, and some of its terms that are past the published ones.
const TABLES: [(&str, usize, [usize; 2]); 3] =
    [("ramsey", 10_000, [2001, 2500]), ("anti-ramsey", 5000, [1001, 1250]), ("threshold", 300, [31, 80])];

fn lines(pattern: &str) -> Vec<String> {
    project_file(&format!("results/{pattern}.txt")).lines().map(str::to_owned).collect()
}

#[test]
fn no_term_is_missing() {
    for (pattern, len, _) in TABLES {
        let numbers = lines(pattern).into_iter().map(|line| line.split_once(' ').unwrap().0.parse::<usize>().unwrap());
        assert!(numbers.eq(1..=len), "{pattern}");
    }
}

#[test]
fn new_terms_are_found_again() {
    for (pattern, _, terms) in TABLES {
        for n in terms {
            assert_eq!(output(&format!("search {pattern} {n} --format bfile")).trim_end(), lines(pattern)[n - 1]);
        }
    }
}
