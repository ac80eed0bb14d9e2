//! The one place that reads users' tables, however a spreadsheet has saved them.

mod layout;
mod number;
mod text;

use std::collections::HashSet;

use crate::{Error, Result};
use layout::{Layout, split};
pub use number::excerpt;
pub use text::Text;

/// The columns that a caller wants.
pub struct Columns {
    /// Each column's accepted headings, in lower case.
    pub names: &'static [&'static [&'static str]],
    /// This many of the first columns must be there.
    pub required: usize,
    /// In a file without a header, this many of the first columns may stand in order. 0 demands a header.
    pub positional: usize,
}

/// The rows of a file, with their cells in the order of [`Columns::names`].
pub struct Table<'a> {
    text: &'a Text,
    columns: &'a Columns,
    thousands_marks: HashSet<char>,
    pub rows: Vec<Row>,
    /// The numbers of the lines above the data that were taken for a title.
    pub title_lines: Vec<usize>,
}

pub struct Row {
    pub line: usize,
    cells: Vec<String>,
}

impl Row {
    /// The cell, which is empty if the row or the file lacks it.
    pub fn text(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }
}

impl<'a> Table<'a> {
    pub fn parse(text: &'a Text, columns: &'a Columns) -> Result<Self> {
        let no_rows = || Error::Input(format!("{} has no rows of data; check that it is the right file", text.name));
        text.lines().next().ok_or_else(no_rows)?;
        let layout = Layout::with_header(text, columns)?.or_else(|| Layout::headerless(text, columns));
        let layout = layout.ok_or_else(|| {
            let names: Vec<_> = columns.names[..columns.required].iter().map(|names| names[0]).collect();
            Error::Input(format!("{} has no rows under the columns {}; add that header", text.name, names.join(", ")))
        })?;

        let mut table = Self { text, columns, thousands_marks: HashSet::new(), rows: vec![], title_lines: vec![] };
        for row in split(text, layout.delimiter, usize::MAX) {
            if Some(&row.cells) == layout.header.as_ref() {
                continue; // Files that were joined repeat it.
            }
            if row.line < layout.first_line {
                if layout.looks_like_data(&row) {
                    return Err(text.error(
                        row.line,
                        "this looks like data but does not fit the rows below; mend it, or start it with #",
                    ));
                }
                table.title_lines.push(row.line);
            } else if row.cells.iter().skip(layout.width).any(|cell| !cell.is_empty()) {
                let problem = "there are more cells than columns; put quotes round any value that holds the delimiter";
                return Err(text.error(row.line, problem));
            } else {
                let cell = |place: &Option<usize>| place.map_or("", |place| row.text(place)).to_owned();
                table.rows.push(Row { line: row.line, cells: layout.places.iter().map(cell).collect() });
            }
        }
        let cells = table.rows.iter().flat_map(|row| &row.cells);
        table.thousands_marks = cells.filter_map(|cell| number::certain_thousands_mark(cell)).collect();
        if table.rows.is_empty() { Err(no_rows()) } else { Ok(table) }
    }

    pub fn integer(&self, row: &Row, column: usize) -> Result<u64> {
        let cell = row.text(column);
        number::integer(cell, |mark| self.thousands_marks.contains(&mark))
            .map_err(|why| self.error(row, column, &why.explain(cell)))
    }

    pub fn decimal(&self, row: &Row, column: usize) -> Result<f64> {
        let cell = row.text(column);
        number::decimal(cell)
            .ok_or_else(|| self.error(row, column, &format!("{} is not a number; correct or remove it", excerpt(cell))))
    }

    /// Reads a cell with `read`, unless it is empty.
    pub fn optional<T>(
        &self,
        row: &Row,
        column: usize,
        read: fn(&Self, &Row, usize) -> Result<T>,
    ) -> Result<Option<T>> {
        (!row.text(column).is_empty()).then(|| read(self, row, column)).transpose()
    }

    pub fn error(&self, row: &Row, column: usize, problem: &str) -> Error {
        self.text.error(row.line, format_args!("column {}: {problem}", self.columns.names[column][0]))
    }
}
