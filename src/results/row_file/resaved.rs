//! Rows that went through R, pandas or a spreadsheet, put back into the form in which they were written.

use csv::StringRecord;

use crate::{
    formats::table::{Evidence, Mark},
    model::{Error, Fraction},
};

/// What those programs write for an empty cell.
const MISSING: [&str; 6] = ["NA", "NaN", "nan", "<NA>", "#N/A", "NULL"];
const WORDS: [&str; 4] = ["problem", "status", "baseline", "verdict"];
const NAMES: [&str; 3] = ["instance", "set", "step"];
const NUMBERS: [&str; 17] = [
    "size",
    "seed",
    "cost",
    "lower",
    "upper",
    "ratio",
    "ratio_max",
    "proven_ratio",
    "triangle_slack",
    "seconds",
    "relaxation",
    "cpu_seconds",
    "peak_bytes",
    "certified",
    "left",
    "right",
    "right_max",
];

/// A row with its line.
type Numbered = (usize, StringRecord);

/// Whether a row shows signs of another program, even if it could be read as it is.
pub fn is_touched(header: &StringRecord, record: &StringRecord) -> bool {
    let is_free_text = |column: &str| NAMES.contains(&column) || column == "message";
    header.iter().zip(record).any(|(column, cell)| {
        let is_padded = cell.starts_with(' ') || cell.ends_with(' ');
        (is_padded && !is_free_text(column)) || (MISSING.contains(&cell) && !NAMES.contains(&column))
    })
}

/// The header in lower case and the rows under it. Anything above the header is skipped.
pub fn records(text: &str) -> Result<Option<(StringRecord, Vec<Numbered>)>, Error> {
    let is_header = |line: &str| ["instance", "algorithm"].iter().all(|word| line.to_lowercase().contains(word));
    let header_of =
        |line: &str| Some(",;\t| ".chars().find(|&mark| line.contains(mark))? as u8).filter(|_| is_header(line));
    let Some((above, separator)) = text.lines().enumerate().find_map(|(at, line)| Some((at, header_of(line)?))) else {
        return Ok(None);
    };
    let start: usize = text.split_inclusive('\n').take(above).map(str::len).sum();
    let mut builder = csv::ReaderBuilder::new();
    // R's `write.table` sets cells apart by spaces, and escapes a quote with a backslash.
    builder.flexible(true).delimiter(separator).escape((separator == b' ').then_some(b'\\'));
    let mut reader = builder.from_reader(&text.as_bytes()[start..]);
    let header: StringRecord =
        reader.headers().map_err(Error::new)?.iter().map(|name| bare(name).to_lowercase().replace(' ', "_")).collect();

    let (mut rows, mut evidence) = (Vec::new(), Evidence::default());
    for record in reader.into_records() {
        let record = record.map_err(Error::new)?;
        let line = above + record.position().map_or(0, |position| position.line() as usize);
        if record.iter().all(|cell| cell.trim().is_empty()) {
            continue;
        }
        // It also gives its row names no heading.
        let has_row_name = separator != b',' && record.len() == header.len() + 1 && record[0].parse::<u64>().is_ok();
        let record: StringRecord = record.iter().skip(usize::from(has_row_name)).collect();
        for (_, cell) in header.iter().zip(&record).filter(|(column, _)| NUMBERS.contains(column)) {
            evidence.see(bare(cell), line);
        }
        rows.push((line, record));
    }
    let mark = evidence.mark(Some(separator), false)?;
    for (line, record) in &mut rows {
        let columns = header.iter().chain(std::iter::repeat(""));
        let cells = columns.zip(&*record).map(|(column, cell)| restored(column, bare(cell), mark));
        *record = cells.collect::<Result<_, _>>().map_err(|cause| Error::at(*line, cause))?;
    }
    Ok(Some((header, rows)))
}

/// A space before a quoted cell leaves its quotes in place.
fn bare(cell: &str) -> &str {
    let inner = cell.trim().strip_prefix('"').and_then(|cell| cell.strip_suffix('"'));
    inner.filter(|_| cell.starts_with(' ')).unwrap_or(cell.trim())
}

#[inline(never)]
fn restored(column: &str, cell: &str, mark: Mark) -> Result<String, String> {
    let is_digits = cell.bytes().all(|byte| byte.is_ascii_digit());
    Ok(match column {
        _ if NAMES.contains(&column) => cell.to_owned(),
        _ if MISSING.contains(&cell) => String::new(),
        _ if WORDS.contains(&column) => cell.to_lowercase(),
        // A spreadsheet turns 3/2 into a date, or into 1.5. `proven_ratio` still has the value.
        "proven_fraction" if cell.parse::<Fraction>().is_err() || cell.contains(['.', ',']) => String::new(),
        _ if is_digits || !NUMBERS.contains(&column) => cell.to_owned(),
        _ => match mark.read(cell) {
            Some(seed) if column == "seed" && seed >= 1e15 => {
                return Err(format!("the seed {cell} has lost its last digits; save that column as text"));
            }
            Some(number) => number.to_string(),
            None => cell.to_owned(),
        },
    })
}
