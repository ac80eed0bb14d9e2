//! The tables in `results`.

use comer_algebra::AbstractAlgebra;
use comer_verify::{Cosets, Field, is_prime};

use crate::{Folder, json, output, project_file};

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

#[test]
fn every_prime_power_is_the_least_and_beats_the_least_prime() {
    let (folder, table, primes) = (Folder::new(), project_file("results/ramsey-prime-powers.txt"), lines("ramsey"));
    folder.write("table.txt", &table);
    assert!(folder.output("verify ramsey table.txt --prime-powers --least --strict").contains("Right: 5."));
    let numbers = |line: &str| -> Vec<usize> { line.split(' ').map(|number| number.parse().unwrap()).collect() };
    for row in table.lines().map(numbers) {
        let p = numbers(&primes[row[0] - 1])[1];
        assert!(row[1] < p || (row[1], p) == (0, 0), "{row:?}");
    }
}

#[test]
fn every_representation_holds() {
    let table = project_file("results/representations.csv");
    let rows: Vec<Vec<_>> = table.lines().skip(1).map(|line| line.splitn(11, ',').collect()).collect();
    let names = [37, 65].into_iter().flat_map(|count| (1..=count).map(move |number| format!("{number}_{count}")));
    assert!(rows.iter().map(|row| row[0]).eq(names.flat_map(|name| [name.clone(), name])));
    for row in rows.iter().filter(|row| !row[2].is_empty()) {
        let [name, among, order, n, least, undecided, .., grouping] = row[..] else { panic!("{row:?}") };
        let (q, n): (u64, usize) = (order.parse().unwrap(), n.parse().unwrap());
        assert!((among == "fields" || is_prime(q)) && (least == "true") == (undecided == "0"), "{row:?}");
        let atoms = grouping.trim_matches('"').replace(' ', " --atom ");
        assert_eq!(json(&format!("algebra {q} {n} --prime-powers --atom {atoms}"))["maddux"], name);

        let (algebra, mut atom_of) = (AbstractAlgebra::named(name).unwrap(), vec![usize::MAX; n]);
        for (atom, runs) in grouping.trim_matches('"').split(' ').map(|atom| atom.split_once('=').unwrap()) {
            for (first, last) in runs.split(',').map(|run| run.split_once("..").unwrap_or((run, run))) {
                atom_of[first.parse().unwrap()..=last.parse().unwrap()]
                    .fill(algebra.names().iter().position(|name| name == atom).unwrap());
            }
        }
        let field = Field::new(q, Some(&comer_kernel::Field::new(q).unwrap().modulus())).unwrap();
        let cosets = Cosets::new(&field, n, None).unwrap();
        assert_eq!(cosets.check_grouping(&atom_of, algebra.converses(), |cycle| algebra.allows(cycle)), Ok(()));
    }
}
