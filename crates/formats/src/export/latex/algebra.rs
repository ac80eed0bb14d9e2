//! A relation algebra: its atoms, its forbidden cycles and its products.

use std::io::{self, Write};

use comer_algebra::{Algebra, MadduxName};
use comer_kernel::FieldCosets;

use super::{DIGIT, Frame, LINE, write_aligned};
use crate::joined;

/// The widest that a letter can be, and a plus sign with its spaces.
const LETTER: f64 = 1.1;
const PLUS: f64 = 1.3;

pub fn maddux(name: &MadduxName) -> String {
    format!("{}_{{{}}}", name.number, name.family)
}

/// Such as `X_{0}` for X0 or X_0, unless that would make two names look alike.
pub fn atom_names(names: &[String]) -> Vec<String> {
    let verbatim = |name: &str| {
        if name.len() == 1 { name.to_owned() } else { format!("\\mathit{{{}}}", name.replace('_', "\\_")) }
    };
    let typeset = |name: &String| {
        let unprimed = name.trim_end_matches('\'');
        let stem = unprimed.trim_end_matches(|c: char| c.is_ascii_digit());
        let (subscript, primes) = (&unprimed[stem.len()..], &name[unprimed.len()..]);
        if subscript.is_empty() {
            verbatim(stem) + primes
        } else {
            format!("{}_{{{subscript}}}{primes}", verbatim(stem.strip_suffix('_').unwrap_or(stem)))
        }
    };
    let all: Vec<_> = names.iter().map(typeset).collect();
    let is_unique = |own: &String| all.iter().filter(|&other| other == own).count() == 1;
    all.iter().zip(names).map(|(own, name)| if is_unique(own) { own.clone() } else { verbatim(name) }).collect()
}

fn width(name: &str) -> f64 {
    name.chars().map(|c| if c.is_alphabetic() { LETTER } else { DIGIT }).sum()
}

pub fn cycle_of_atoms(names: &[String], cycle: [usize; 3]) -> String {
    format!("({})", joined(cycle.map(|atom| &names[atom]), ",\\allowbreak "))
}

/// Such as `X_{0} \cup X_{2} \cup \cdots \cup X_{9}`.
fn union(cosets: &[usize]) -> String {
    let runs = cosets.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, _, _, .., last] => format!("X_{{{first}}} \\cup \\cdots \\cup X_{{{last}}}"),
        _ => joined(run.iter().map(|coset| format!("X_{{{coset}}}")), " \\cup "),
    });
    joined(runs, " \\cup\n")
}

pub fn algebra(out: &mut impl Write, frame: Frame, cosets: &FieldCosets, algebra: &Algebra) -> io::Result<()> {
    let (partition, converses, names) =
        (algebra.partition(), algebra.converses(), atom_names(algebra.partition().names()));
    let widest = partition.names().iter().map(|name| width(name)).fold(0.0, f64::max);
    frame.around(out, cosets, |out| {
        if let Some(name) = algebra.maddux() {
            writeln!(out, "This is the relation algebra ${}$.\n", maddux(&name))?;
        }
        if partition.cosets().iter().zip(&names).all(|(cosets, name)| union(cosets) == *name) {
            writeln!(out, "Each $X_i$ is an atom.")?;
        } else {
            let atoms =
                partition.cosets().iter().zip(&names).map(|(cosets, name)| format!("${name} = {}$", union(cosets)));
            writeln!(out, "The diversity atoms are {}.", joined(atoms, ",\n"))?;
        }
        let pairs = converses
            .iter()
            .enumerate()
            .filter(|(x, y)| x < y)
            .map(|(x, &y)| format!("${}$ and ${}$", names[x], names[y]));
        match joined(pairs, ";\n").as_str() {
            "" => writeln!(out, "Each is its own converse.\n")?,
            pairs => writeln!(out, "These are converses, and any other atom is its own: {pairs}.\n")?,
        }
        writeln!(out, "With $(x, y, z)$ for $z \\le x \\mathbin{{;}} y$, the forbidden cycles are:\n")?;
        let cycles = algebra.forbidden().into_iter().map(|cycle| cycle_of_atoms(&names, cycle));
        write_aligned(out, cycles, 2.0 + 3.0 * widest, usize::MAX)?;
        let flexible = joined(algebra.flexible().into_iter().map(|atom| format!("${}$", names[atom])), ",\n");
        writeln!(out, "The flexible atoms are: {}.\n", if flexible.is_empty() { "none" } else { &flexible })?;
        write_products(out, algebra, &names, widest)
    })
}

/// As a table if that fits, and otherwise as a list of those that lack some diversity atom.
fn write_products(out: &mut impl Write, algebra: &Algebra, names: &[String], widest: f64) -> io::Result<()> {
    const COLUMN_GAP: f64 = 1.0;
    const IDENTITY: f64 = 0.8;
    let atoms = || 0..names.len();
    // Its formula, and how many diversity atoms that names.
    let product = |x: usize, y: usize| {
        let (identity, below): (Vec<_>, Vec<_>) = algebra.composition(Some(x), Some(y)).partition(Option::is_none);
        let lacking: Vec<_> = atoms().filter(|&z| !below.contains(&Some(z))).map(|z| names[z].as_str()).collect();
        let (terms, named) = match lacking.len() {
            count if count == 0 || 3 * count < below.len() => {
                (vec![joined(["0'"].into_iter().chain(lacking), " -\n")], count + 1)
            }
            _ => (below.iter().flatten().map(|&z| names[z].clone()).collect(), below.len()),
        };
        (joined(identity.iter().map(|_| "1'".to_owned()).chain(terms), " +\n"), named)
    };
    writeln!(out, "In the products, $1'$ is the identity and $0'$ is the sum of all diversity atoms.")?;
    let column =
        |y| COLUMN_GAP + IDENTITY + (widest + PLUS) * atoms().map(|x| product(x, y).1).max().unwrap_or(0) as f64;
    if widest + COLUMN_GAP + atoms().map(column).sum::<f64>() <= LINE {
        writeln!(out, "\\[\\begin{{array}}{{c|*{{{}}}{{c}}}}\n; & {} \\\\ \\hline", names.len(), names.join(" & "))?;
        for x in atoms() {
            writeln!(
                out,
                "{} & {} \\\\",
                names[x],
                joined(atoms().map(|y| product(x, y).0.replace('\n', " ")), " & ")
            )?;
        }
        return writeln!(out, "\\end{{array}}\\]");
    }
    writeln!(
        out,
        "They commute, and $x \\mathbin{{;}} y$ is $0'$, or $1' + 0'$ for converses, with these exceptions:\n"
    )?;
    let exceptions = || {
        atoms()
            .flat_map(|x| (x..names.len()).map(move |y| (x, y)))
            .filter(|&(x, y)| algebra.product(x, y).count() < names.len())
    };
    let most_named = exceptions().map(|(x, y)| product(x, y).1).max().unwrap_or(0);
    let formulas = exceptions().map(|(x, y)| format!("{} \\mathbin{{;}} {} = {}", names[x], names[y], product(x, y).0));
    write_aligned(out, formulas, 2.0 * widest + 2.2 + IDENTITY + (widest + PLUS) * most_named as f64, usize::MAX)
}
