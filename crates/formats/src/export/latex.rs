//! Whole LaTeX documents that need no packages.

use std::io::{self, Write};

use comer_algebra::Algebra;
use comer_kernel::{Counts, Cycle, FieldCosets, Witness};

use crate::joined;

/// What fits on a page of the article class, in digits and in rows of a table.
const PAGE_WIDTH: usize = 62;
const PAGE_ROWS: usize = 40;

fn document<W: Write>(
    out: &mut W,
    cosets: &FieldCosets,
    body: impl FnOnce(&mut W) -> io::Result<()>,
) -> io::Result<()> {
    let field = cosets.field();
    let order = match field.degree() {
        1 => format!("p = {}", field.p()),
        m => format!("q = {}^{{{m}}}$, modulo ${}", field.p(), field.polynomial()),
    };
    let (n, k, root) = (cosets.n(), cosets.k(), cosets.root());
    writeln!(out, "\\documentclass{{article}}\n\\begin{{document}}\n\\raggedright\\setlength{{\\parskip}}{{1ex}}")?;
    writeln!(
        out,
        "Let ${order}$, $n = {n}$, $k = {k}$, $g = {root}$ and $X_i = \\{{g^{{an+i}} : 0 \\le a < k\\}}$.\n"
    )?;
    body(out)?;
    writeln!(out, "\\end{{document}}")
}

/// Formulas as running text, in paragraphs short enough for TeX's memory.
fn write_list(out: &mut impl Write, formulas: impl Iterator<Item = String>) -> io::Result<()> {
    let mut count = 0;
    for formula in formulas {
        count += 1;
        writeln!(out, "\\mbox{{${formula}$}}\\quad{}", if count % 600 == 0 { "\\par" } else { "" })?;
    }
    writeln!(out, "{}", if count == 0 { "none.\n" } else { "" })
}

pub fn cycles(
    out: &mut impl Write,
    cosets: &FieldCosets,
    which: &str,
    forbidden: impl Iterator<Item = Cycle>,
    witnesses: Option<impl Iterator<Item = Witness>>,
) -> io::Result<()> {
    document(out, cosets, |out| {
        writeln!(out, "The forbidden cycles $(0, i, j)${which} are:\n")?;
        write_list(out, forbidden.map(|[a, b, c]| format!("({a}, {b}, {c})")))?;
        let Some(witnesses) = witnesses else { return Ok(()) };
        writeln!(out, "The mandatory classes have these witnesses:\n")?;
        write_list(
            out,
            witnesses
                .map(|Witness { cycle: [a, b, c], x, y, z, .. }| format!("({a}, {b}, {c})\\colon {x} + {y} = {z}")),
        )
    })
}

pub fn counts(out: &mut impl Write, counts: &Counts<FieldCosets>) -> io::Result<()> {
    let n = counts.cosets().n();
    let widest = (0..n).flat_map(|i| counts.row(i)).fold(n as u64, u64::max).to_string().len();
    let all: Vec<_> = (0..n).collect();
    document(out, counts.cosets(), |out| {
        writeln!(out, "Row $i$, column $j$ counts the $x \\in X_i$ with $x + 1 \\in X_j$.\n")?;
        for (rows, columns) in
            all.chunks(PAGE_ROWS).flat_map(|rows| all.chunks(PAGE_WIDTH / (widest + 3)).map(move |c| (rows, c)))
        {
            writeln!(
                out,
                "\\begin{{tabular}}{{r|{}}}\n & {} \\\\ \\hline",
                "r".repeat(columns.len()),
                joined(columns, " & ")
            )?;
            for &i in rows {
                writeln!(out, "{i} & {} \\\\", joined(columns.iter().map(|&j| counts.get(i, j)), " & "))?;
            }
            writeln!(out, "\\end{{tabular}}\n")?;
        }
        Ok(())
    })
}

pub fn algebra(out: &mut impl Write, cosets: &FieldCosets, algebra: &Algebra) -> io::Result<()> {
    let (partition, converses) = (algebra.partition(), algebra.converses());
    let names: Vec<_> =
        partition.names().iter().map(|name| format!("\\textit{{{}}}", name.replace('_', "\\_"))).collect();
    let atoms = || 0..names.len();
    let product = |x, y| joined(algebra.composition(Some(x), Some(y)).map(|z| z.map_or("1'", |z| &names[z])), " +\n");
    document(out, cosets, |out| {
        if let Some(name) = algebra.maddux() {
            writeln!(out, "This is the relation algebra ${}_{{{}}}$.\n", name.number, name.family)?;
        }
        for (x, cosets) in partition.cosets().iter().enumerate() {
            let cosets = joined(cosets.iter().map(|coset| format!("X_{{{coset}}}")), " \\cup\n");
            writeln!(out, "${} = {cosets}$, with converse ${}$.\n", names[x], names[converses[x]])?;
        }
        writeln!(out, "Writing $x\\,y\\,z$ for $z \\le x \\mathbin{{;}} y$, the forbidden cycles are:")?;
        write_list(out, algebra.forbidden().into_iter().map(|cycle| joined(cycle.map(|atom| &names[atom]), "\\,")))?;
        writeln!(out, "The flexible atoms are:")?;
        write_list(out, algebra.flexible().into_iter().map(|atom| names[atom].clone()))?;

        let widest_product: usize = partition.names().iter().map(|name| name.len() + 2).sum();
        if names.len() * (widest_product + 3) > PAGE_WIDTH + 10 {
            for (x, y) in atoms().flat_map(|x| atoms().map(move |y| (x, y))) {
                writeln!(out, "${} \\mathbin{{;}} {} = {}$\n", names[x], names[y], product(x, y))?;
            }
            return Ok(());
        }
        writeln!(out, "\\[\\begin{{array}}{{c|{}}}\n; & {} \\\\ \\hline", "c".repeat(names.len()), names.join(" & "))?;
        for x in atoms() {
            writeln!(out, "{} & {} \\\\", names[x], joined(atoms().map(|y| product(x, y).replace('\n', " ")), " & "))?;
        }
        writeln!(out, "\\end{{array}}\\]")
    })
}
