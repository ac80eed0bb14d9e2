//! GAP source that defines the record `comer`.

use std::fmt::Display;
use std::io::{self, Write};

use comer_algebra::Algebra;
use comer_kernel::{Counts, FieldCosets};

use crate::joined;

const MAX_P_FOR_MATRIX: u64 = 500;
const MAX_N_FOR_ARRAY: usize = 100;

const PREAMBLE: &str = "\
# Written by comer. Load it with Read.
#
# GAP counts from 1. Relation 1 is the identity, and relation i + 2 is R_i = {(x, y) : x - y in X_i}.
#   cyclotomic_numbers[i + 1][j + 1]  the number of x in X_i with x + 1 in X_j
#   intersection_number(a, b, c)      for any (x, y) in relation c, the number of z with
#                                     (x, z) in relation a and (z, y) in relation b
#   intersection_numbers[a][b][c]     the same, as a list, for n <= 100
#   relation_matrix[x + 1][y + 1]     the relation that holds (x, y), for p <= 500
";

const FIELD: &str = "\
# The field has q = p^degree elements, and q takes the place of p above. The base-p digits of an element, such
# as the root, are its coefficients as a polynomial mod the modulus. Both start from the constant.
";

const INTERSECTION_NUMBER: &str = "\
comer.intersection_number := (r -> function(a, b, c)
  if a = 1 or b = 1 then
    if a + b - 1 = c then return 1; else return 0; fi;
  elif c = 1 then
    if (a - b) mod r.n = r.coset_of_minus_one then return r.k; else return 0; fi;
  fi;
  return r.cyclotomic_numbers[(b - a) mod r.n + 1][(c - a) mod r.n + 1];
end)(comer);;
";

const ATOMS: &str = "
# Atoms are numbered in the same way: atom 1 is the identity.
#   atom_relations[x]          the relations whose union is atom x
#   converse[x]                the converse of atom x
#   composition[x][y]          the atoms below x;y
#   atom_matrix[x + 1][y + 1]  the atom that holds (x, y), for p <= 500
";

fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    format!("[{}]", joined(items, ", "))
}

fn write_rows(out: &mut impl Write, field: &str, rows: impl Iterator<Item = String>) -> io::Result<()> {
    writeln!(out, "comer.{field} := [")?;
    for row in rows {
        writeln!(out, "  {row},")?;
    }
    writeln!(out, "];;")
}

pub fn counts(out: &mut impl Write, counts: &Counts<FieldCosets>, prime_powers: bool) -> io::Result<()> {
    let cosets = counts.cosets();
    let (field, q) = (cosets.field(), cosets.field().q());
    let (p, n, k, root, s) = (field.p(), cosets.n(), cosets.k(), cosets.root(), cosets.shape().negative(0));
    writeln!(out, "{PREAMBLE}comer := rec(p := {p}, n := {n}, k := {k}, root := {root}, coset_of_minus_one := {s});;")?;
    if prime_powers {
        writeln!(
            out,
            "{FIELD}comer.q := {q};;\ncomer.degree := {};;\ncomer.modulus := {};;",
            field.degree(),
            list(field.modulus())
        )?;
    }
    write_rows(out, "cyclotomic_numbers", (0..n).map(|i| list(counts.row(i))))?;
    write!(out, "{INTERSECTION_NUMBER}")?;
    if n <= MAX_N_FOR_ARRAY {
        let all = format!("[1 .. {}]", n + 1);
        writeln!(out, "comer.intersection_numbers :=")?;
        writeln!(out, "  List({all}, a -> List({all}, b -> List({all}, c -> comer.intersection_number(a, b, c))));;")?;
    }
    if q <= MAX_P_FOR_MATRIX {
        let mut relation_of = vec![1; q as usize];
        (0..q - 1)
            .for_each(|exponent| relation_of[cosets.power_of_root(exponent) as usize] = exponent as usize % n + 2);
        let row = |x| list((0..q).map(|y| relation_of[field.difference(x, y) as usize]));
        write_rows(out, "relation_matrix", (0..q).map(row))?;
    }
    Ok(())
}

/// The counts, and then the atoms.
pub fn algebra(
    out: &mut impl Write,
    algebra: &Algebra,
    numbers: &Counts<FieldCosets>,
    prime_powers: bool,
) -> io::Result<()> {
    counts(out, numbers, prime_powers)?;
    let (partition, converses) = (algebra.partition(), algebra.converses());
    let after_identity = |identity: &str, others: Vec<String>| list([identity.to_owned()].into_iter().chain(others));
    let names = partition.names().iter().map(|name| format!("\"{name}\""));
    writeln!(out, "{ATOMS}comer.atoms := {};;", after_identity("\"1'\"", names.collect()))?;
    let relations = partition.cosets().iter().map(|cosets| list(cosets.iter().map(|coset| coset + 2)));
    writeln!(out, "comer.atom_relations := {};;", after_identity("[1]", relations.collect()))?;
    writeln!(out, "comer.converse := {};;", list([1].into_iter().chain(converses.iter().map(|atom| atom + 2))))?;

    let product = |x: usize, y: usize| {
        list(algebra.composition(x.checked_sub(2), y.checked_sub(2)).map(|z| z.map_or(1, |z| z + 2)))
    };
    let atoms = || 1..=converses.len() + 1;
    write_rows(out, "composition", atoms().map(|x| list(atoms().map(|y| product(x, y)))))?;
    if let Some(name) = algebra.maddux() {
        writeln!(out, "comer.maddux := \"{name}\";;")?;
    }
    if numbers.cosets().field().q() <= MAX_P_FOR_MATRIX {
        writeln!(out, "comer.atom_matrix :=")?;
        writeln!(
            out,
            "  List(comer.relation_matrix, row -> List(row, r -> PositionProperty(comer.atom_relations, a -> r in a)));;"
        )?;
    }
    Ok(())
}
