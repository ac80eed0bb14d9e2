//! Cycles, witnesses and cyclotomic numbers.

use std::io::{self, Write};

use comer_kernel::{Counts, Cycle, FieldCosets, Witness};

use super::{Frame, LINE, digits, write_aligned};
use crate::joined;

/// Two blocks of this many rows fit on a page.
const BLOCK_ROWS: usize = 17;

/// `which` ends the sentence that says which cycles are listed.
pub fn cycles(
    out: &mut impl Write,
    (frame, cosets): (Frame, &FieldCosets),
    (which, most_columns): (&str, usize),
    forbidden: impl Iterator<Item = Cycle>,
    witnesses: Option<impl Iterator<Item = Witness>>,
) -> io::Result<()> {
    let (field, cycle_width) = (cosets.field(), 2.5 + 2.0 * digits(cosets.n() as u64 - 1));
    frame.around(out, cosets, |out| {
        writeln!(out, "The forbidden cycles $(0, i, j)${which} are:\n")?;
        write_aligned(out, forbidden.map(|[a, b, c]| format!("({a}, {b}, {c})")), cycle_width, most_columns)?;
        let Some(witnesses) = witnesses else { return Ok(()) };
        let numbering = format!(", where the digits of an element in base {} are its coefficients", field.p());
        writeln!(
            out,
            "The mandatory classes have these witnesses{}:\n",
            if field.degree() > 1 { &numbering } else { "" }
        )?;
        let formula = |Witness { cycle: [a, b, c], x, y, z, .. }| format!("({a}, {b}, {c})\\colon {x} + {y} = {z}");
        write_aligned(out, witnesses.map(formula), cycle_width + 4.0 + 2.0 * digits(field.q()), usize::MAX)
    })
}

pub fn counts(out: &mut impl Write, frame: Frame, counts: &Counts<FieldCosets>) -> io::Result<()> {
    const GAP: f64 = 0.5;
    let all: Vec<_> = (0..counts.cosets().n()).collect();
    let last = all.len() as u64 - 1;
    let widest = digits(all.iter().flat_map(|&i| counts.row(i)).fold(last, u64::max));
    let most_columns = ((LINE - digits(last) - 2.0 * GAP) / (widest + GAP)) as usize;
    let block_columns = all.len().div_ceil(all.len().div_ceil(most_columns));
    frame.around(out, counts.cosets(), |out| {
        writeln!(out, "Row $i$, column $j$ counts the $x \\in X_i$ with $x + 1 \\in X_j$.\n")?;
        writeln!(out, "\\setlength{{\\tabcolsep}}{{{}em}}", GAP / 2.0)?;
        for (rows, columns) in
            all.chunks(BLOCK_ROWS).flat_map(|rows| all.chunks(block_columns).map(move |columns| (rows, columns)))
        {
            let headings = joined(columns.iter().map(|j| format!("\\makebox[{widest}em][r]{{{j}}}")), " & ");
            writeln!(out, "\\begin{{tabular}}{{r|*{{{}}}{{r}}}}\n & {headings} \\\\ \\hline", columns.len())?;
            for &i in rows {
                writeln!(out, "{i} & {} \\\\", joined(columns.iter().map(|&j| counts.get(i, j)), " & "))?;
            }
            writeln!(out, "\\end{{tabular}}\n")?;
        }
        Ok(())
    })
}
