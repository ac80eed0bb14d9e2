//! LaTeX that needs no packages, and changes no setting outside itself.

mod algebra;
mod one_field;
mod table;

use std::io::{self, Write};

pub use algebra::{algebra, atom_names, cycle_of_atoms, maddux};
use comer_kernel::{Field, FieldCosets};
pub use one_field::{counts, cycles};
pub use table::Table;

/// The narrowest line of the standard classes. All widths are in ems.
const LINE: f64 = 33.0;
const DIGIT: f64 = 0.5;

/// What surrounds the result.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Frame {
    /// A whole document.
    #[default]
    Document,
    /// Nothing, so that it can be `\input`.
    Fragment,
}

impl Frame {
    /// Writes what comes before the result.
    pub fn begin(self, out: &mut impl Write) -> io::Result<()> {
        if self == Self::Document {
            writeln!(out, "\\documentclass{{article}}\n\\begin{{document}}")?;
        }
        writeln!(out, "\\par\\begingroup\\raggedright\\setlength{{\\parskip}}{{1ex}}")
    }

    /// Writes what comes after it.
    pub fn end(self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "\\par\\endgroup{}", if self == Self::Document { "\n\\end{document}" } else { "" })
    }

    fn around<W: Write>(
        self,
        out: &mut W,
        cosets: &FieldCosets,
        body: impl FnOnce(&mut W) -> io::Result<()>,
    ) -> io::Result<()> {
        self.begin(out)?;
        let (n, k) = (cosets.n(), cosets.k());
        writeln!(
            out,
            "In {}, let $n = {n}$, $k = {k}$, $g = {}$",
            field(cosets.field()),
            element(cosets.field(), cosets.root())
        )?;
        writeln!(out, "and $X_i = \\{{g^{{an+i}} : 0 \\le a < k\\}}$.\n")?;
        body(out)?;
        self.end(out)
    }
}

/// Its name, as text.
pub fn field(field: Field) -> String {
    match (field.p(), field.degree()) {
        (p, 1) => format!("$\\mathbf{{Z}}/{p}\\mathbf{{Z}}$"),
        (p, m) => format!("$\\mathrm{{GF}}({p}^{{{m}}})$ modulo ${}$", polynomial(&field.modulus())),
    }
}

pub fn polynomial(coefficients: &[u64]) -> String {
    let term = |(place, &c): (usize, &u64)| {
        let factor = if c == 1 && place > 0 { String::new() } else { c.to_string() };
        (c != 0).then(|| factor + &[String::new(), "x".to_owned(), format!("x^{{{place}}}")][place.min(2)])
    };
    crate::joined(coefficients.iter().enumerate().rev().filter_map(term), "+")
}

/// A non-zero element, as a polynomial if the field is not prime.
pub fn element(field: Field, number: u64) -> String {
    polynomial(&(0..field.degree()).map(|place| number / field.p().pow(place) % field.p()).collect::<Vec<_>>())
}

fn digits(number: u64) -> f64 {
    DIGIT * f64::from(number.max(1).ilog10() + 1)
}

/// Formulas that are no wider than `width`, aligned in at most `most_columns`.
fn write_aligned(
    out: &mut impl Write,
    formulas: impl Iterator<Item = String>,
    width: f64,
    most_columns: usize,
) -> io::Result<()> {
    const GAP: f64 = 1.0;
    let (columns, mut formulas) = ((((LINE + GAP) / (width + GAP)) as usize).min(most_columns), formulas.peekable());
    if formulas.peek().is_none() {
        return writeln!(out, "none.\n");
    }
    if columns < 2 {
        return formulas.try_for_each(|formula| writeln!(out, "${formula}$\n"));
    }
    // Each row is a table of its own, so that pages can break between them.
    writeln!(out, "\\begingroup\\setlength{{\\parskip}}{{0pt}}\\smallskip")?;
    while formulas.peek().is_some() {
        let cells = crate::joined(formulas.by_ref().take(columns).map(|formula| format!("${formula}$")), " & ");
        let columns = format!("p{{{width:.1}em}}*{{{}}}{{@{{\\hspace{{{GAP}em}}}}p{{{width:.1}em}}}}", columns - 1);
        writeln!(out, "\\begin{{tabular}}{{@{{}}{columns}@{{}}}} {cells} \\end{{tabular}}\\par")?;
    }
    writeln!(out, "\\endgroup\n")
}
