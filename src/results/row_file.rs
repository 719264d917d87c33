//! Rows as CSV.

mod resaved;

use std::path::Path;

use csv::StringRecord;
use serde::{Serialize, de::DeserializeOwned};

use super::row::{ProofRow, Row};
use crate::{
    formats::Source,
    model::{CollectVec, Error},
};

/// A kind of row, with the file that holds it.
pub trait Stored: Serialize + DeserializeOwned {
    const FILE: &'static str;
    /// The fields' names, for a file that has no rows yet.
    const COLUMNS: &'static str;

    /// The problem, the set and the name of the row's instance.
    fn instance_key(&self) -> [&str; 3];
}

impl Stored for Row {
    const FILE: &'static str = "runs.csv";
    const COLUMNS: &'static str = "instance,set,problem,size,fingerprint,algorithm,seed,status,cost,lower,upper,baseline,\
        ratio,ratio_max,proven_ratio,triangle_slack,verdict,seconds,message,proven_fraction,relaxation,\
        cpu_seconds,peak_bytes,certified";

    fn instance_key(&self) -> [&str; 3] {
        [&self.problem, &self.set, &self.instance]
    }
}

impl Stored for ProofRow {
    const FILE: &'static str = "proof.csv";
    const COLUMNS: &'static str = "instance,algorithm,seed,step,left,right,verdict,set,problem,right_max";

    fn instance_key(&self) -> [&str; 3] {
        [&self.problem, &self.set, &self.instance]
    }
}

pub fn header<T: Stored>() -> Vec<u8> {
    format!("{}\n", T::COLUMNS).into_bytes()
}

/// The rows' lines, after whatever `start` holds.
#[inline(never)]
pub fn lines<'a, T: Stored + 'a>(start: Vec<u8>, rows: impl IntoIterator<Item = &'a T>) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new().has_headers(false).buffer_capacity(1024).from_writer(start);
    for row in rows {
        writer.serialize(row).expect("a row is flat, and memory takes any write");
    }
    writer.into_inner().expect("memory takes any write")
}

/// A whole file.
pub fn table<'a, T: Stored + 'a>(rows: impl IntoIterator<Item = &'a T>) -> Vec<u8> {
    lines(header::<T>(), rows)
}

/// The rows as they were written, but for empty ones.
pub fn parse<T: Stored>(bytes: &[u8]) -> impl Iterator<Item = Result<T, Error>> {
    let mut reader = csv::ReaderBuilder::new().flexible(true).trim(csv::Trim::Headers).from_reader(bytes);
    let header = reader.headers().cloned().unwrap_or_default();
    let is_empty = |record: &StringRecord| record.iter().all(|cell| cell.trim().is_empty());
    reader.into_records().filter(move |record| !record.as_ref().is_ok_and(is_empty)).map(move |record| {
        let record = record.map_err(Error::new)?;
        row(&header, &record, record.position().map_or(0, |position| position.line() as usize))
    })
}

fn row<T: Stored>(header: &StringRecord, record: &StringRecord, line: usize) -> Result<T, Error> {
    if record.len() != header.len() {
        return Err(Error::at(line, format!("expected {} cells, found {}", header.len(), record.len())));
    }
    record.deserialize(Some(header)).map_err(|error| {
        let csv::ErrorKind::Deserialize { err, .. } = error.kind() else { return Error::at(line, error) };
        let cause = err.kind().to_string().replace("missing field", "missing column").replace("variant", "word");
        match err.field().map(|field| field as usize) {
            Some(field) => Error::at(line, format!("column {}: {cause}: {:?}", &header[field], &record[field])),
            None => Error::at(line, cause),
        }
    })
}

/// The rows of a file that is as this release or an earlier one wrote it. These are not decoded or trimmed, since
/// that would change a line break or a space inside a name.
#[inline(never)]
fn untouched<T: Stored>(bytes: &[u8]) -> Option<Vec<T>> {
    let first = bytes.split(|&byte| byte == b'\n').next()?;
    if !str::from_utf8(first).is_ok_and(|first| first.contains("verdict") && T::COLUMNS.starts_with(first)) {
        return None;
    }
    let mut reader = csv::Reader::from_reader(bytes);
    let (header, mut record, mut rows) = (reader.headers().ok()?.clone(), StringRecord::new(), Vec::new());
    while reader.read_record(&mut record).ok()? {
        if resaved::is_touched(&header, &record) {
            return None;
        }
        rows.push(row(&header, &record, 0).ok()?);
    }
    Some(rows)
}

/// Reads a finished file, however it was saved since.
pub fn read<T: Stored>(path: &Path) -> Result<Vec<T>, Error> {
    let bytes = std::fs::read(path).map_err(Error::on(path))?;
    if let Some(rows) = untouched(&bytes) {
        return Ok(rows);
    }
    let (source, in_file) = (Source::from_bytes(path, bytes)?, |error: Error| error.in_file(path));
    let Some((header, records)) = resaved::records(source.text()).map_err(in_file)? else {
        let first = source.text().lines().find(|line| !line.trim().is_empty()).unwrap_or_default();
        return Err(in_file(Error::at(1, format!("expected the header of {}, found {first:.60}", T::FILE))));
    };
    records.iter().map(|(line, record)| row(&header, record, *line).map_err(in_file)).collect()
}

/// The rows of a file that may be missing, or may end in the middle of a write.
pub fn salvage<T: Stored>(path: &Path) -> Result<Vec<T>, Error> {
    let bytes = match std::fs::read(path) {
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => Vec::new(),
        read => read.map_err(Error::on(path))?,
    };
    let whole = bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |last| last + 1);
    Ok(parse(&bytes[..whole]).map_while(Result::ok).collect_vec())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn sample<T: Stored>(line: &str) -> T {
        parse(format!("{}\n{line}\n", T::COLUMNS).as_bytes()).next().unwrap().unwrap()
    }

    fn run() -> Row {
        sample("a,s,tsp,9,h0,x,1,ok,3.75,0,3,bounded,1.25,inf,1.5,0,undecided,0.1,,3/2,,,,")
    }

    fn derived_header<T: Stored>(row: &T) -> String {
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.serialize(row).unwrap();
        String::from_utf8(writer.into_inner().unwrap()).unwrap().lines().next().unwrap().to_owned()
    }

    #[test]
    fn the_headers_name_the_fields_in_order() {
        assert_eq!(derived_header(&run()), Row::COLUMNS);
        assert_eq!(derived_header(&sample::<ProofRow>("a,x,1,tree,1,2,holds,s,tsp,2")), ProofRow::COLUMNS);
    }

    #[test]
    fn a_file_cut_at_any_byte_gives_only_whole_rows() {
        let rows = [run(), Row { instance: "two\nlines".into(), relaxation: Some(12.5), ..run() }];
        let (bytes, folder) = (table(&rows), tempfile::tempdir().unwrap());
        let path = folder.path().join("runs.csv");
        for length in 0..=bytes.len() {
            std::fs::write(&path, &bytes[..length]).unwrap();
            let found: Vec<Row> = salvage(&path).unwrap();
            assert_eq!(found, rows[..found.len()]);
            assert_eq!(found.len() == 2, length == bytes.len());
        }
    }

    #[test]
    fn a_file_reads_the_same_after_r_pandas_or_a_spreadsheet() {
        let names = "instance,set,problem,size,fingerprint,algorithm,seed,status,cost,lower,upper,baseline,ratio,\
                     ratio_max,proven_ratio,triangle_slack,verdict,seconds,message,proven_fraction,relaxation";
        let cells = "a,s,tsp,9,h0,x,100000,ok,3.75,0,3,bounded,1.25,inf,1.5,0,undecided,0.1,,3/2,";
        let clean: Row = sample(&format!("{cells},,,"));
        let read_back = |text: String| {
            let file = tempfile::NamedTempFile::new().unwrap();
            std::fs::write(&file, text).unwrap();
            read::<Row>(file.path()).map_err(|error| error.to_string())
        };
        let by_r = format!("{}NA", cells.replace("100000", "1e+05").replace("inf", "Inf").replace(",,", ",NA,"));
        for text in [
            format!("{names}\n{by_r}\n"),
            format!("\"\",{names}\n\"1\",{by_r}\n"),
            format!("{names}\n\"1\",{by_r}\n").replace(',', " "),
            format!("{names}\n{by_r}\n").replace(',', ";").replace('.', ","),
            format!(",{names}\n0,{}\n", cells.replace(",9,", ",9.0,")),
            format!("{names}\n{}\n", cells.replace(",x,", ", x ,")),
            format!("{names}\n{cells}\n").replace(',', " , "),
            format!("sep=;\r\nMy runs;\r\n{}\r\n{cells}\r\n,,\r\n", names.to_uppercase()).replace(',', ";"),
            format!("{names}\n{}\n", cells.replace("100000", "\"100,000\"")),
        ] {
            assert_eq!(read_back(text.clone()), Ok(vec![clean.clone()]), "{text}");
        }
        for date in ["03-Feb", "3/2/2026"] {
            let dated = read_back(format!("{names}\n{}\n", cells.replace("3/2", date)));
            assert_eq!(dated, Ok(vec![Row { proven_fraction: None, ..clean.clone() }]));
        }
        let rounded = read_back(format!("{names}\n{}\n", cells.replace("100000", "1.23457E+18")));
        assert!(rounded.unwrap_err().contains(":2: the seed 1.23457E+18 has lost"));
    }

    proptest! {
        #![proptest_config(crate::model::random::seeded(256))]

        #[test]
        fn any_name_survives_and_is_no_formula(name in "[-=+@'\"\t\r\n ,;a1é]{0,6}") {
            let row = Row { instance: name, ..run() };
            let bytes = table([&row]);
            prop_assert_eq!(parse::<Row>(&bytes).next().unwrap().unwrap(), row);
            let cells = csv::Reader::from_reader(&bytes[..]).into_records().next().unwrap().unwrap();
            prop_assert!(!cells[0].trim_start().starts_with(['=', '+', '-', '@']));
        }
    }
}
