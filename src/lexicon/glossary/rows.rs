//! The rows of a table, as a spreadsheet saves it in text.

/// How many rows decide the separator.
const SAMPLE_ROWS: usize = 200;
/// What Excel and LibreOffice show for a formula that fails, in English and in Spanish.
const ERRORS: &str = "N/A N/D REF VALUE VALOR NAME NOMBRE DIV/0 NULL NULO NUM SPILL CALC ERROR";

/// A row that is not empty.
pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    pub(super) fn filled(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&column| !self.cells[column].is_empty())
    }

    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub(super) fn is_comment(&self) -> bool {
        let first = self.filled().next().map_or("", |first| self.cell(first));
        first.starts_with('#') && !is_error(first)
    }
}

/// Whether a cell has a spreadsheet's error, or a formula that was never worked out.
pub(super) fn is_error(cell: &str) -> bool {
    let name = cell.strip_prefix('#').map(|name| name.trim_matches(['¡', '¿', '!', '?']));
    let function = cell.strip_prefix('=').and_then(|rest| rest.split_once('(')).map(|own| own.0);
    name.is_some_and(|name| name.starts_with("##") || ERRORS.split(' ').any(|own| own == name))
        || cell.strip_prefix("Err:").is_some_and(|code| code.parse::<u16>().is_ok())
        || function
            .is_some_and(|name| name.len() > 1 && name.bytes().all(|b| b.is_ascii_uppercase()))
}

/// The lines of a cell are parted by bars, as synonyms are.
fn tidy(cell: &str) -> String {
    let lines = cell.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" | ")
}

fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(separator).has_headers(false).flexible(true);
    let records = builder.from_reader(text.as_bytes()).into_records().map_while(Result::ok);
    let rows = records.map(|record| {
        // A record's position is that of any blank lines before it.
        let (line, byte) = record.position().map_or((1, 0), |at| (at.line(), at.byte()));
        let rest = text.as_bytes().get(byte as usize..).unwrap_or_default();
        let blank = rest.iter().take_while(|&&byte| byte == b'\n').count();
        Row { line: line as usize + blank, cells: record.iter().map(tidy).collect() }
    });
    rows.filter(|row| row.filled().next().is_some())
}

/// The separator that parts the most rows. A tab wins a tie, and then a semicolon.
fn separator(text: &str) -> u8 {
    let parted = |&separator: &u8| {
        let rows = rows(text, separator).filter(|row| !row.is_comment());
        rows.take(SAMPLE_ROWS).filter(|row| row.cells.len() > 1).count()
    };
    b",;\t".iter().copied().max_by_key(parted).unwrap_or(b'\t')
}

/// The rows of a table with tabs, semicolons or commas, comments among them.
pub(super) fn all_rows(text: &str) -> impl Iterator<Item = Row> {
    // Excel takes its separator from such a first line.
    let named = text.strip_prefix("sep=").and_then(|rest| rest.bytes().next());
    let separator = named.filter(u8::is_ascii).unwrap_or_else(|| separator(text));
    rows(text, separator).skip(named.is_some().into())
}

/// The rows of such a table that are no comments.
pub fn spreadsheet_rows(text: &str) -> impl Iterator<Item = Row> {
    all_rows(text).filter(|row| !row.is_comment())
}
