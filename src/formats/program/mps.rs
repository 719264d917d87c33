//! Reads MPS, whose fields are parted by blanks (free) or lie in set columns (fixed).

use std::collections::{HashMap, HashSet};

use num_traits::{One, Signed, Zero};

use super::{
    number::{self, End},
    partial::{Diagnostic, PartialProgram, below_limit, checked_name, quoted},
};
use crate::{
    model::{CollectVec, SharedSort},
    simplex::{Constraint, Interval, Rational, limits},
};

const SECTIONS: [&str; 9] = ["NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA"];
/// Sections of programs that are not linear, and what they hold.
const OTHER_SECTIONS: [(&[&str], &str); 4] = [
    (&["QUADOBJ", "QMATRIX", "QCMATRIX", "QSECTION"], "quadratic terms"),
    (&["CSECTION"], "cones"),
    (&["SOS", "SETS"], "special ordered sets"),
    (&["INDICATORS", "GENCONS"], "indicator or general constraints"),
];
/// Where the six fields of a fixed line start and end.
const FIELDS: [(usize, usize); 6] = [(1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61)];

pub fn is_mps(text: &str) -> bool {
    let first = text.split_whitespace().next().unwrap_or_default();
    first.starts_with(['*', '$']) || SECTIONS.iter().any(|section| first.eq_ignore_ascii_case(section))
}

/// A file is free unless that fails, as it does on names with blanks. If it is not fixed either,
/// the reading that came further has found the fault.
pub fn read(text: &str) -> Result<PartialProgram, Diagnostic> {
    Reader::default().read(text, false).or_else(|free| {
        Reader::default().read(text, true).map_err(|fixed| if fixed.line > free.line { fixed } else { free })
    })
}

#[derive(Clone, Copy)]
enum RowKind {
    Objective,
    /// A further row of type N, which constrains nothing.
    Free,
    Constraint(usize),
}

#[derive(Default)]
struct Reader<'a> {
    partial: PartialProgram,
    line: usize,
    section: &'static str,
    objective: Option<&'a str>,
    rows: HashMap<&'a str, RowKind>,
    ranges: Vec<(usize, Rational)>,
    /// The column of the line before, for a fixed line that leaves it blank.
    column: Option<usize>,
    /// The line of the marker that opened the integer columns, while they are open.
    integers_from: Option<usize>,
    /// Each column between markers, with its marker's line.
    marked: Vec<(usize, usize)>,
    /// The name of each section's first set of values, and whether another has been met.
    sets: HashMap<&'static str, (&'a str, bool)>,
    /// Every value given so far, by its section, its row and its column.
    given: HashSet<(&'static str, &'a str, usize)>,
    bounded: HashSet<usize>,
    bounded_below: HashSet<usize>,
    negative_uppers: Vec<(usize, usize)>,
}

#[inline(never)]
fn fixed_fields(line: &str) -> Result<Vec<&str>, String> {
    let byte = |column: usize| line.char_indices().nth(column).map_or(line.len(), |(at, _)| at);
    let (mut fields, mut before) = (Vec::new(), 0);
    for (start, end) in FIELDS {
        if !line[byte(before)..byte(start)].trim().is_empty() {
            return Err(format!("expected a blank before column {} of a fixed MPS line", start + 1));
        }
        fields.push(line[byte(start)..byte(end)].trim());
        before = end;
    }
    if line[byte(before)..].starts_with(|letter: char| !letter.is_whitespace()) {
        return Err(format!("expected a fixed MPS line to end at column {before}"));
    }
    fields.retain(|field| !field.is_empty());
    Ok(fields)
}

impl<'a> Reader<'a> {
    fn read(mut self, text: &'a str, fixed: bool) -> Result<PartialProgram, Diagnostic> {
        for (line, content) in (1..).zip(text.lines()).filter(|(_, content)| !content.trim().is_empty()) {
            self.line = line;
            self.take_line(content, fixed).map_err(|cause| Diagnostic { line, cause })?;
            if self.section == "ENDATA" {
                return self.finish().map_err(|cause| Diagnostic { line, cause });
            }
        }
        Err(Diagnostic { line: self.line, cause: "the file ends without ENDATA; is it cut short?".to_owned() })
    }

    /// A word that starts with `$` opens a comment, unless it is a name: one that is declared, or is being declared.
    fn without_comment(&self, line: &'a str, fixed: bool) -> &'a str {
        let first = line.split_whitespace().next().unwrap_or_default();
        let opens_comment = |&(place, word): &(usize, &str)| {
            let is_new_name = match self.section {
                "ROWS" | "BOUNDS" => place == 1 && first.len() <= 2,
                "COLUMNS" | "RHS" | "RANGES" => place == 0,
                section => place == 0 && section == "OBJNAME" || place == 1 && first.eq_ignore_ascii_case("OBJNAME"),
            };
            let is_declared = self.rows.contains_key(word) || self.partial.known_variable(word).is_some();
            word == "$" || word.starts_with('$') && !is_new_name && !is_declared
        };
        if !line.contains('$') {
            return line;
        }
        let Some((_, word)) = line.split_whitespace().enumerate().find(opens_comment) else { return line };
        let start = word.as_ptr().addr() - line.as_ptr().addr();
        let is_inside_name =
            fixed && FIELDS.iter().any(|&(first, end)| (first + 1..end).contains(&start)) && word != "$";
        if is_inside_name { line } else { &line[..start] }
    }

    #[inline(never)]
    fn take_line(&mut self, line: &'a str, fixed: bool) -> Result<(), String> {
        let line = self.without_comment(line, fixed);
        let words: Vec<&str> = line.split_whitespace().take(7).collect_vec();
        if line.starts_with('*') || self.section.is_empty() && line.trim_start().starts_with('*') || words.is_empty() {
            if line.trim() == "*SENSE:Maximize" {
                self.partial
                    .warn(self.line, "a comment sets no sense; to maximise, add the line OBJSENSE MAX".to_owned());
            }
            return Ok(());
        }
        let indented = line.starts_with(char::is_whitespace);
        let before_rows = matches!(self.section, "" | "NAME" | "OBJSENSE" | "OBJNAME");
        if let Some(&section) = SECTIONS.iter().find(|section| words[0].eq_ignore_ascii_case(section))
            && (words.len() == 1 || before_rows || section == "OBJSENSE" && !indented)
        {
            self.section = section;
            return if words.len() == 1 || section == "NAME" { Ok(()) } else { self.take_fields(&words[1..], false) };
        }
        let is_heading = |name: &&str| !indented && words.len() <= 2 && words[0].eq_ignore_ascii_case(name);
        if is_heading(&"LAZYCONS") {
            self.section = "ROWS";
            return Ok(());
        }
        if let Some((_, what)) = OTHER_SECTIONS.iter().find(|(names, _)| names.iter().any(is_heading)) {
            return Err(format!(
                "{} holds {what}, which are not supported; write the program in a linear form first",
                words[0]
            ));
        }
        if !indented && words.len() == 1 && !matches!(self.section, "OBJSENSE" | "OBJNAME") {
            return Err(format!("unknown section {}; a linear program has {}", quoted(words[0]), SECTIONS.join(", ")));
        }
        if fixed && !before_rows && !words.contains(&"'MARKER'") {
            let continues = line.chars().take(FIELDS[1].1).all(char::is_whitespace);
            return self.take_fields(&fixed_fields(line)?, continues);
        }
        self.take_fields(&words, false)
    }

    fn take_fields(&mut self, fields: &[&'a str], continues: bool) -> Result<(), String> {
        match (self.section, fields) {
            ("OBJSENSE", [sense]) => {
                self.partial.program.maximise = match sense.to_ascii_uppercase().as_str() {
                    "MAX" | "MAXIMIZE" | "MAXIMISE" => true,
                    "MIN" | "MINIMIZE" | "MINIMISE" => false,
                    _ => return Err(format!("expected MAX or MIN, found {}", quoted(sense))),
                };
            }
            ("OBJNAME", [name]) if self.rows.is_empty() => self.objective = Some(name),
            ("ROWS", [kind, name]) => self.row(kind, name)?,
            ("ROWS", _) => return Err("expected a row's type and its name".to_owned()),
            ("COLUMNS", [.., "'MARKER'", "'INTORG'"]) => self.integers_from = Some(self.line),
            ("COLUMNS", [.., "'MARKER'", "'INTEND'"]) => self.integers_from = None,
            ("COLUMNS", [_, _] | [_, _, _, _]) if continues => self.coefficients(fields)?,
            ("COLUMNS", [name, _, _] | [name, _, _, _, _]) => {
                self.start_column(name)?;
                self.coefficients(&fields[1..])?;
            }
            ("COLUMNS", _) => return Err("expected a column's name and one or two pairs of row and value".to_owned()),
            ("RHS" | "RANGES", _) if (2..=5).contains(&fields.len()) => {
                let (set, pairs) = fields.split_at(fields.len() % 2);
                let wanted = self.is_first_set(set.first().unwrap_or(&""));
                for pair in pairs.chunks(2) {
                    self.side(pair[0], number::parse(pair[1])?, wanted)?;
                }
            }
            ("RHS" | "RANGES", _) => {
                return Err("expected a set's name and one or two pairs of row and value".to_owned());
            }
            ("BOUNDS", [kind, rest @ ..]) => self.bound(&kind.to_ascii_uppercase(), rest)?,
            _ => return Err(format!("expected a section such as ROWS, found {}", quoted(&fields.join(" ")))),
        }
        Ok(())
    }

    fn row(&mut self, kind: &str, name: &'a str) -> Result<(), String> {
        let side = match kind.to_ascii_uppercase().as_str() {
            "N" => None,
            "L" => Some(Interval::at_most(Rational::zero())),
            "G" => Some(Interval::at_least(Rational::zero())),
            "E" => Some(Interval::exactly(Rational::zero())),
            _ => return Err(format!("expected the row type N, L, G or E, found {}", quoted(kind))),
        };
        below_limit(self.rows.len().saturating_sub(1), limits::CONSTRAINTS, "constraints")?;
        let row = match side {
            None if *self.objective.get_or_insert(name) == name => RowKind::Objective,
            None => RowKind::Free,
            Some(bounds) => {
                let constraint = Constraint { name: checked_name(name)?, terms: Vec::new(), bounds };
                RowKind::Constraint(self.partial.add_constraint(constraint)?)
            }
        };
        self.rows.insert(name, row).map_or(Ok(()), |_| Err(format!("row {} is declared twice", quoted(name))))
    }

    fn known_row(&self, name: &str) -> Result<RowKind, String> {
        self.rows.get(name).copied().ok_or_else(|| format!("row {} is not declared under ROWS", quoted(name)))
    }

    fn once(&mut self, row: &'a str, column: usize) -> Result<(), String> {
        let is_new = self.given.insert((self.section, row, column));
        if is_new { Ok(()) } else { Err(format!("the value for row {} is given twice", quoted(row))) }
    }

    fn start_column(&mut self, name: &str) -> Result<(), String> {
        let column = self.partial.variable(name)?;
        self.column = Some(column);
        if let Some(line) = self.integers_from
            && !std::mem::replace(&mut self.partial.program.variables[column].integer, true)
        {
            self.marked.push((column, line));
        }
        Ok(())
    }

    fn coefficients(&mut self, pairs: &[&'a str]) -> Result<(), String> {
        let column = self.column.ok_or("expected a column's name")?;
        for pair in pairs.chunks(2) {
            let (row, value) = (self.known_row(pair[0])?, number::parse(pair[1])?);
            self.partial.count_coefficient()?;
            self.once(pair[0], column)?;
            match row {
                RowKind::Objective => self.partial.program.variables[column].cost = value,
                RowKind::Constraint(at) if !value.is_zero() => {
                    self.partial.program.constraints[at].terms.push((column, value))
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// A file may hold several sets of right sides, ranges or bounds. The first of each counts.
    fn is_first_set(&mut self, set: &'a str) -> bool {
        if set.is_empty() {
            return true;
        }
        let (first, warned) = self.sets.entry(self.section).or_insert((set, false));
        if *first != set && !std::mem::replace(warned, true) {
            self.partial.warn(self.line, format!("only the first {} set, {}, is used", self.section, quoted(first)));
        }
        *first == set
    }

    fn side(&mut self, name: &'a str, value: Rational, wanted: bool) -> Result<(), String> {
        let row = self.known_row(name)?;
        if !wanted {
            return Ok(());
        }
        self.once(name, 0)?;
        number::warn_of_huge_side(&value, &mut self.partial, self.line);
        match (self.section, row) {
            ("RHS", RowKind::Objective) => self.partial.program.constant = -value,
            ("RHS", RowKind::Constraint(at)) => {
                let Interval { lower, upper } = &mut self.partial.program.constraints[at].bounds;
                for end in lower.iter_mut().chain(upper) {
                    end.clone_from(&value);
                }
            }
            (_, RowKind::Constraint(at)) => self.ranges.push((at, value)),
            _ => {}
        }
        Ok(())
    }

    #[inline(never)]
    fn bound(&mut self, kind: &str, fields: &[&'a str]) -> Result<(), String> {
        let takes_value = match kind {
            "UP" | "LO" | "FX" | "UI" | "LI" => true,
            "FR" | "MI" | "PL" | "BV" => false,
            "SC" => return Err("semi-continuous variables are not supported".to_owned()),
            _ => return Err(format!("expected a bound type such as UP, LO, FX or FR, found {}", quoted(kind))),
        };
        let is_column = |name| self.partial.known_variable(name).is_some();
        let (set, name, value) = match *fields {
            [set, name, value] => (set, name, value),
            [_, name] if takes_value && is_column(name) && End::parse(name).is_err() => {
                return Err(format!("the {kind} bound of {} has no value", quoted(name)));
            }
            [name, value] if takes_value || is_column(name) && !is_column(value) => ("", name, value),
            [set, name] => (set, name, "0"),
            [name] if !takes_value => ("", name, "0"),
            _ => return Err("expected a bound's type, its set, a column and a value".to_owned()),
        };
        let unknown = || format!("column {} is not declared under COLUMNS", quoted(name));
        let column = self.partial.known_variable(name).ok_or_else(unknown)?;
        let end = End::parse(value)?.of_variable(&mut self.partial, self.line);
        if !self.is_first_set(set) {
            return Ok(());
        }
        self.bounded.insert(column);
        if !matches!(kind, "UP" | "UI" | "PL") {
            self.bounded_below.insert(column);
        } else if matches!(&end, End::Finite(upper) if upper.is_negative()) && takes_value {
            self.negative_uppers.push((column, self.line));
        }
        let variable = &mut self.partial.program.variables[column];
        variable.integer |= matches!(kind, "UI" | "LI" | "BV");
        let bounds = &mut variable.bounds;
        match kind {
            "UP" | "UI" => bounds.upper = end.into_upper()?,
            "LO" | "LI" => bounds.lower = end.into_lower()?,
            "FX" => *bounds = Interval { lower: end.clone().into_lower()?, upper: end.into_upper()? },
            "MI" => bounds.lower = None,
            "PL" => bounds.upper = None,
            "BV" => *bounds = Interval { lower: Some(Rational::zero()), upper: Some(Rational::one()) },
            _ => *bounds = Interval::default(),
        }
        Ok(())
    }

    #[inline(never)]
    fn finish(mut self) -> Result<PartialProgram, String> {
        if self.rows.is_empty() {
            return Err("the file has no ROWS".to_owned());
        }
        if let Some(name) = self.objective.filter(|name| !matches!(self.rows.get(name), Some(RowKind::Objective))) {
            return Err(format!("the objective {} is not a row of type N", quoted(name)));
        }
        for constraint in &mut self.partial.program.constraints {
            constraint.terms.sort_by_number(|term| term.0);
        }
        for (row, range) in self.ranges {
            match &mut self.partial.program.constraints[row].bounds {
                Interval { lower: Some(lower), upper: Some(upper) } => {
                    *(if range.is_negative() { lower } else { upper }) += &range;
                }
                Interval { lower: Some(side), upper } => *upper = Some(&*side + range.abs()),
                Interval { lower, upper } => *lower = upper.as_ref().map(|side| side - range.abs()),
            }
        }
        for (column, line) in self.negative_uppers {
            if self.bounded_below.insert(column) {
                let variable = &mut self.partial.program.variables[column];
                variable.bounds.lower = None;
                let cause = format!("{} has a negative upper bound, so it has no lower one", quoted(&variable.name));
                self.partial.warn(line, cause);
            }
        }
        self.marked.retain(|(column, _)| !self.bounded.contains(column));
        for &(column, _) in &self.marked {
            self.partial.program.variables[column].bounds.upper = Some(Rational::one());
        }
        if let Some(&(_, line)) = self.marked.first() {
            self.partial
                .warn(line, "integer columns without bounds are read as 0 or 1; a PL bound lifts that".to_owned());
        }
        Ok(self.partial)
    }
}
