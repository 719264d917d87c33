//! The lines and words of a text, with errors that name the line.

use std::{
    fmt::Display,
    iter::Peekable,
    str::{Split, SplitWhitespace},
};

use crate::model::{Error, limits};

/// A line without the space around it.
#[derive(Clone, Copy, Debug)]
pub struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
}

/// The lines that are neither blank nor comments.
pub fn lines(text: &str) -> Peekable<Lines<'_>> {
    Lines { with_comments: false, ..all_lines(text) }.peekable()
}

/// The lines that are not blank.
pub fn all_lines(text: &str) -> Lines<'_> {
    Lines { rest: text.split('\n'), passed: 0, with_comments: true }
}

#[derive(Clone)]
pub struct Lines<'a> {
    rest: Split<'a, char>,
    passed: usize,
    with_comments: bool,
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    #[inline(never)]
    fn next(&mut self) -> Option<Line<'a>> {
        loop {
            let text = self.rest.next()?.trim();
            self.passed += 1;
            if !text.is_empty() && (self.with_comments || !is_comment(text)) {
                return Some(Line { number: self.passed, text });
            }
        }
    }
}

pub fn is_comment(text: &str) -> bool {
    matches!(text.as_bytes(), [b'#' | b'%', ..] | [b'/', b'/', ..]) && !is_spreadsheet_error(text)
}

/// Whether a word that starts like a comment goes straight on, as the label `#go` does.
pub fn is_marked_label(word: &str) -> bool {
    let rest = word.strip_prefix(['#', '%']).or_else(|| word.strip_prefix("//"));
    is_comment(word) && rest.is_some_and(|rest| rest.starts_with(|next: char| next.is_alphanumeric() || next == '_'))
}

/// Such as `#N/A`, `#DIV/0!` and `#NAME?`, in any language: these stand where a number should.
fn is_spreadsheet_error(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('#') else { return false };
    let end = rest.find(|letter: char| !letter.is_uppercase() && !"/0".contains(letter)).unwrap_or(rest.len());
    matches!(&rest[..end], "N/A" | "N/D" | "NV") || (end > 0 && rest[end..].starts_with(['!', '?']))
}

impl<'a> Line<'a> {
    pub fn words(self) -> Words<'a> {
        Words { line: self.number, rest: self.text.split_whitespace() }
    }

    /// Whether the first word is this one, in any letter case.
    pub fn starts_with(self, keyword: &str) -> bool {
        self.words().next().is_some_and(|word| word.eq_ignore_ascii_case(keyword))
    }

    pub fn error(self, cause: impl Display) -> Error {
        Error::at(self.number, cause)
    }

    pub fn unexpected(self, wanted: &str) -> Error {
        expected(self.number, wanted, self.text)
    }
}

/// The words of a line, up to a comment.
#[derive(Clone, Debug)]
pub struct Words<'a> {
    pub line: usize,
    rest: SplitWhitespace<'a>,
}

impl<'a> Iterator for Words<'a> {
    type Item = &'a str;

    #[inline(never)]
    fn next(&mut self) -> Option<&'a str> {
        let word = self.rest.next()?;
        if is_comment(word) {
            self.rest = "".split_whitespace();
            return None;
        }
        Some(word)
    }
}

impl<'a> Words<'a> {
    pub fn word(&mut self, wanted: &str) -> Result<&'a str, Error> {
        self.next().ok_or_else(|| expected(self.line, wanted, ""))
    }

    pub fn real(&mut self, wanted: &str) -> Result<f64, Error> {
        let word = self.word(wanted)?;
        real(word).ok_or_else(|| expected(self.line, wanted, word))
    }

    /// A declared number of things, which is refused past its limit.
    pub fn declared(&mut self, keyword: &str, limit: Limit) -> Result<usize, Error> {
        let Limit { most, things } = limit;
        let word = self.next().unwrap_or_default();
        match real(word).filter(|&count| count >= 0.0 && count.fract() == 0.0) {
            Some(count) if count <= most as f64 => Ok(count as usize),
            Some(_) => Err(Error::at(self.line, format!("{keyword} is {word}, past the limit of {most} {things}"))),
            None => Err(expected(self.line, &format!("the number of {things} for {keyword}"), word)),
        }
    }

    pub fn end(mut self) -> Result<(), Error> {
        self.next().map_or(Ok(()), |word| Err(expected(self.line, "the end of the line", word)))
    }
}

/// The most of something that an instance may have.
#[derive(Clone, Copy)]
pub struct Limit {
    most: usize,
    things: &'static str,
}

pub const VERTICES: Limit = Limit { most: limits::VERTICES, things: "vertices" };
pub const EDGES: Limit = Limit { most: limits::EDGES, things: "edges" };

impl Limit {
    /// Refuses one more thing where there are `count` already.
    pub fn admit(self, count: usize, line: usize) -> Result<(), Error> {
        if count < self.most {
            return Ok(());
        }
        Err(Error::at(line, format!("the file passes the limit of {} {}", self.most, self.things)))
    }
}

/// A finite number.
pub fn real(word: &str) -> Option<f64> {
    word.parse().ok().filter(|value: &f64| value.is_finite())
}

/// A whole number, also when written like `7.0` or `7e0`.
pub fn whole(word: &str) -> Option<i64> {
    let exact = |value: &f64| value.fract() == 0.0 && value.abs() < limits::TOTAL_WEIGHT as f64;
    word.parse().ok().or_else(|| real(word).filter(exact).map(|value| value as i64))
}

/// `expected a coordinate, found "nan"`. An empty `found` is the end of the line.
pub fn expected(line: usize, wanted: &str, found: &str) -> Error {
    let found = match found {
        "" => "nothing".to_owned(),
        _ if found.contains(',') && real(&found.replace(',', ".")).is_some() => {
            format!("{}; write numbers with a decimal point and no commas", quoted(found))
        }
        _ => quoted(found),
    };
    Error::at(line, format!("expected {wanted}, found {found}"))
}

/// Text from a file, cut and escaped to fit in a message.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// The error for a count that differs from the one declared on a line.
pub fn miscounted(line: usize, keyword: &str, declared: usize, found: usize, things: &str) -> Error {
    let fix = if found < declared { "the file is cut short, or the number is wrong" } else { "correct the number" };
    Error::at(line, format!("{keyword} calls for {declared} {things}, but the file has {found}: {fix}"))
}

/// The error for a file of a problem that is not ours.
pub fn other_problem(line: usize, problem: &str) -> Error {
    Error::at(line, format!("this is an instance of {problem}, which ratiolab does not solve"))
}
