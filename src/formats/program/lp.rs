//! Reads the CPLEX LP format: an objective, then constraints, bounds and integer variables.

use std::collections::{BTreeMap, HashSet};

use num_traits::{One, Signed, Zero};

use super::{
    number::{self, End, is_infinity},
    partial::{Diagnostic, PartialProgram, checked_name, quoted},
    tokens::{Kind, Relation, Token, Tokens},
};
use crate::{
    model::CollectVec,
    simplex::{Constraint, Interval, Rational},
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Objective {
        maximise: bool,
    },
    Constraints,
    /// Constraints that a solver may put off, and which hold all the same.
    Lazy,
    Bounds,
    Integers,
    Binaries,
    /// One that a linear program can only have empty.
    Unsupported,
    End,
}

const KEYWORDS: [(Section, &[&str]); 9] = [
    (Section::Objective { maximise: true }, &["maximize", "maximise", "maximum", "max"]),
    (Section::Objective { maximise: false }, &["minimize", "minimise", "minimum", "min"]),
    (Section::Constraints, &["subject to", "such that", "st", "s.t.", "st."]),
    (Section::Lazy, &["lazy constraints"]),
    (
        Section::Unsupported,
        &["semi - continuous", "semi-continuous", "semis", "semi", "sos", "user cuts", "general constraints"],
    ),
    (Section::Bounds, &["bounds", "bound"]),
    (Section::Integers, &["generals", "general", "gen", "integers", "integer"]),
    (Section::Binaries, &["binaries", "binary", "bin"]),
    (Section::End, &["end"]),
];

/// Whether a name could be taken for something else.
pub fn is_reserved(name: &str) -> bool {
    let mut words = KEYWORDS.iter().flat_map(|(_, phrases)| *phrases).flat_map(|phrase| phrase.split(' ').next());
    is_infinity(name) || name.eq_ignore_ascii_case("free") || words.any(|word| name.eq_ignore_ascii_case(word))
}

#[derive(Default)]
struct Sum {
    terms: BTreeMap<usize, Rational>,
    constant: Rational,
}

struct Reader<'a> {
    tokens: Tokens<'a>,
    partial: PartialProgram,
    section: Option<Section>,
    labels: HashSet<&'a str>,
    binaries: Vec<usize>,
    /// The variables with a stated lower bound, and the lines of negative upper bounds.
    bounded_below: HashSet<usize>,
    negative_uppers: BTreeMap<usize, usize>,
}

#[inline(never)]
pub fn read(text: &str) -> Result<PartialProgram, Diagnostic> {
    let mut reader = Reader {
        tokens: Tokens::new(text),
        partial: PartialProgram::default(),
        section: None,
        labels: HashSet::new(),
        binaries: Vec::new(),
        bounded_below: HashSet::new(),
        negative_uppers: BTreeMap::new(),
    };
    reader.sections().map_err(|error| lp_solve(text, &reader).unwrap_or(error))?;
    Ok(reader.finish())
}

/// The error for a file in the format of lp_solve, whose statements end in semicolons under no headings.
fn lp_solve(text: &str, reader: &Reader) -> Option<Diagnostic> {
    let is_statement =
        |line: &str| !line.contains('\\') && line.split("//").next().is_some_and(|code| code.trim_end().ends_with(';'));
    let has_heading =
        text.lines().any(|line| ["subject to", "st", "s.t."].iter().any(|word| line.trim().eq_ignore_ascii_case(word)));
    let is_early = matches!(reader.section, None | Some(Section::Objective { .. }));
    let line = text.lines().position(is_statement).filter(|_| is_early && !has_heading)? + 1;
    let cause = "the file is in the LP format of lp_solve, with semicolons, and not in that of CPLEX; convert it with \
                 `lp_solve -parse FILE -wfmps model.mps`";
    Some(Diagnostic { line, cause: cause.to_owned() })
}

fn on(token: Token) -> impl Fn(String) -> Diagnostic {
    let line = token.line;
    move |cause| Diagnostic { line, cause }
}

fn expected(what: &str, found: Token) -> Diagnostic {
    let hint = match found.text {
        "[" | "^" | "*" => "; only linear terms are supported, so write a quadratic program in a linear form first",
        "->" => "; indicator constraints are not supported",
        ";" => "; the CPLEX LP format has no semicolons",
        _ => "",
    };
    let found_text = if found.kind == Kind::EndOfFile { "the end of the file".to_owned() } else { quoted(found.text) };
    on(found)(format!("expected {what}, found {found_text}{hint}"))
}

/// Applies `subject relation end` to the subject's interval.
fn restrict(bounds: &mut Interval, relation: Relation, end: End) -> Result<(), String> {
    if relation != Relation::AtMost {
        bounds.lower = end.clone().into_lower()?;
    }
    if relation != Relation::AtLeast {
        bounds.upper = end.into_upper()?;
    }
    Ok(())
}

impl<'a> Reader<'a> {
    fn sections(&mut self) -> Result<(), Diagnostic> {
        let Some(Section::Objective { maximise }) = self.enter_section() else {
            return Err(expected("Maximize or Minimize, or the NAME or ROWS of an MPS file", self.tokens.peek(0)));
        };
        self.partial.program.maximise = maximise;
        self.objective()?;
        loop {
            while self.section != Some(Section::End) && self.enter_section().is_some() {}
            let next = self.tokens.peek(0);
            match self.section {
                Some(Section::End) if next.kind == Kind::EndOfFile => return Ok(()),
                Some(Section::End) => return Err(expected("nothing after End", next)),
                _ if next.kind == Kind::EndOfFile => {
                    self.partial.warn(next.line, "the file has no End; is it cut short?".to_owned());
                    return Ok(());
                }
                Some(Section::Constraints | Section::Lazy) => self.constraint()?,
                Some(Section::Bounds) => self.bound()?,
                Some(Section::Integers | Section::Binaries) => self.integer()?,
                Some(Section::Unsupported) => {
                    let cause = "semi-continuous variables, special ordered sets, general constraints and cut pools are not supported";
                    return Err(on(next)(cause.to_owned()));
                }
                _ => return Err(expected("+, - or Subject To", next)),
            }
        }
    }

    /// The section that the next words open, and how many they are. A keyword starts its line, and
    /// is a name like any other where an operator follows it.
    fn keyword(&mut self) -> Option<(Section, usize)> {
        let first = self.tokens.peek(0);
        if !first.starts_line || first.kind != Kind::Name {
            return None;
        }
        let mut phrases = KEYWORDS.iter().flat_map(|&(section, all)| all.iter().map(move |phrase| (section, phrase)));
        let (section, phrase) = phrases.find(|(_, phrase)| {
            phrase.split(' ').enumerate().all(|(at, word)| self.tokens.peek(at).text.eq_ignore_ascii_case(word))
        })?;
        let length = phrase.split(' ').count();
        let after = self.tokens.peek(length);
        let is_due = match (section, self.section) {
            (Section::Objective { .. }, None) | (Section::Constraints, Some(Section::Objective { .. })) => true,
            (Section::Objective { .. } | Section::Constraints, _) => return None,
            _ => false,
        };
        if after.kind == Kind::Colon && (is_due || self.tokens.peek(length + 1).starts_line && length == 1) {
            return Some((section, length + 1));
        }
        let is_operand = !matches!(after.kind, Kind::Name | Kind::Number) || after.text.eq_ignore_ascii_case("free");
        (is_due || after.starts_line || !is_operand).then_some((section, length))
    }

    fn enter_section(&mut self) -> Option<Section> {
        let (section, length) = self.keyword()?;
        for _ in 0..length {
            self.tokens.take();
        }
        // Gurobi may say how lazy they are.
        if section == Section::Lazy && !self.tokens.peek(0).starts_line && self.tokens.peek(1).starts_line {
            self.tokens.take_if(Kind::Number);
        }
        self.section = Some(section);
        self.section
    }

    fn label(&mut self) -> Option<Token<'a>> {
        let named = matches!(self.tokens.peek(0).kind, Kind::Name | Kind::Number);
        (named && self.tokens.peek(1).kind == Kind::Colon).then(|| (self.tokens.take(), self.tokens.take()).0)
    }

    fn objective(&mut self) -> Result<(), Diagnostic> {
        if self.keyword().is_none() {
            self.label();
        }
        if self.keyword().is_none() && self.tokens.peek(0).kind != Kind::EndOfFile {
            let sum = self.sum()?;
            self.partial.program.constant = sum.constant;
            for (variable, cost) in sum.terms {
                self.partial.program.variables[variable].cost = cost;
            }
        }
        Ok(())
    }

    /// Takes any signs, and says whether they make a minus.
    fn signs(&mut self) -> bool {
        let mut negative = false;
        while matches!(self.tokens.peek(0).kind, Kind::Plus | Kind::Minus) {
            negative ^= self.tokens.take().kind == Kind::Minus;
        }
        negative
    }

    fn at_variable(&mut self) -> bool {
        self.tokens.peek(0).kind == Kind::Name && self.tokens.peek(1).kind != Kind::Colon && self.keyword().is_none()
    }

    fn sum(&mut self) -> Result<Sum, Diagnostic> {
        let mut sum = Sum::default();
        loop {
            let negative = self.signs();
            let first = self.tokens.peek(0);
            self.partial.count_coefficient().map_err(on(first))?;
            let number = self.tokens.take_if(Kind::Number);
            let size = number.map_or(Ok(Rational::one()), |token| number::parse(token.text)).map_err(on(first))?;
            let value = if negative { -size } else { size };
            let times = number.and_then(|_| self.tokens.take_if(Kind::Times));
            if self.at_variable() {
                *sum.terms.entry(self.variable()?).or_default() += value;
            } else if number.is_some() && times.is_none() {
                sum.constant += value;
            } else {
                return Err(expected("a variable", self.tokens.peek(0)));
            }
            if !matches!(self.tokens.peek(0).kind, Kind::Plus | Kind::Minus) {
                return Ok(sum);
            }
        }
    }

    fn variable(&mut self) -> Result<usize, Diagnostic> {
        let token = self.tokens.take();
        if token.kind != Kind::Name || is_infinity(token.text) {
            return Err(expected("a variable", token));
        }
        if let Some(known) = self.partial.known_variable(token.text) {
            return Ok(known);
        }
        let name = quoted(token.text);
        if token.text.ends_with([',', ';']) {
            return Err(on(token)(format!(
                "found {name}; the CPLEX LP format has no commas or semicolons between items"
            )));
        }
        if matches!(self.section, Some(Section::Bounds | Section::Integers | Section::Binaries)) {
            self.partial.warn(token.line, format!("{name} is in neither the objective nor a constraint"));
        } else if token.text.matches(['(', '[']).count() != token.text.matches([')', ']']).count() {
            self.partial.warn(token.line, format!("{name} is read as a name, though its brackets do not match"));
        } else if token.text.rsplit_once('/').is_some_and(|(_, divisor)| number::parse(divisor).is_ok()) {
            self.partial.warn(token.line, format!("{name} is read as one name, not as a division"));
        }
        self.partial.variable(token.text).map_err(on(token))
    }

    fn relation(&mut self) -> Result<Relation, Diagnostic> {
        match self.tokens.take() {
            Token { kind: Kind::Relation(relation), .. } => Ok(relation),
            other => Err(expected("+, -, <=, >= or =", other)),
        }
    }

    /// How many tokens a signed number or infinity takes, if one is next.
    fn end_length(&mut self) -> Option<usize> {
        let signs = usize::from(matches!(self.tokens.peek(0).kind, Kind::Plus | Kind::Minus));
        let word = self.tokens.peek(signs);
        (word.kind == Kind::Number || is_infinity(word.text)).then_some(signs + 1)
    }

    fn end(&mut self) -> Result<End, Diagnostic> {
        let sign = if self.signs() { "-" } else { "" };
        let token = self.tokens.take();
        if token.kind != Kind::Number && !is_infinity(token.text) {
            return Err(expected("a number on the right side", token));
        }
        End::parse(&format!("{sign}{}", token.text)).map_err(on(token))
    }

    /// Reads `relation end` after a subject. Only a label or a keyword may follow on the line.
    fn trailing_limit(&mut self) -> Result<(Relation, End), Diagnostic> {
        let limit = (self.relation()?, self.end()?);
        let next = self.tokens.peek(0);
        if next.starts_line || next.kind == Kind::Name && self.tokens.peek(1).kind == Kind::Colon {
            return Ok(limit);
        }
        Err(expected("the end of the line after the right side, which is one number", next))
    }

    /// Reads `subject relation end`, `end relation subject`, or a subject between two ends.
    fn limited<T>(
        &mut self,
        subject: fn(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<(T, Vec<(Relation, End)>), Diagnostic> {
        let mut limits = Vec::new();
        if let Some(length) = self.end_length()
            && let Kind::Relation(relation) = self.tokens.peek(length).kind
            && !self.is_last_end(length + 1)
        {
            let mirrored = match relation {
                Relation::AtMost => Relation::AtLeast,
                Relation::AtLeast => Relation::AtMost,
                Relation::Equal => Relation::Equal,
            };
            limits.push((mirrored, self.end()?));
            self.tokens.take();
        }
        let subject = subject(self)?;
        let next = self.tokens.peek(0);
        if limits.is_empty() || matches!(next.kind, Kind::Relation(_)) {
            limits.push(self.trailing_limit()?);
        } else if !next.starts_line {
            return Err(expected("+, -, <=, >= or the end of the line", next));
        }
        if let [(first, _), (second, _)] = limits[..]
            && (first == second || first == Relation::Equal || second == Relation::Equal)
        {
            return Err(on(next)("the two relations of a range must both be <= or both be >=".to_owned()));
        }
        Ok((subject, limits))
    }

    /// Whether the line ends with a number that starts this far ahead, as in `0 >= -1`.
    fn is_last_end(&mut self, distance: usize) -> bool {
        let at = distance + usize::from(matches!(self.tokens.peek(distance).kind, Kind::Plus | Kind::Minus));
        let word = self.tokens.peek(at);
        (word.kind == Kind::Number || is_infinity(word.text)) && self.tokens.peek(at + 1).starts_line
    }

    #[inline(never)]
    fn constraint(&mut self) -> Result<(), Diagnostic> {
        let first = self.tokens.peek(0);
        let label = self.label().map_or("", |label| label.text);
        if !label.is_empty() && !self.labels.insert(label) {
            self.partial.warn(first.line, format!("another constraint is also named {}", quoted(label)));
        }
        // Solvers write a row without coefficients as a label and a right side.
        let is_empty = !label.is_empty() && matches!(self.tokens.peek(0).kind, Kind::Relation(_));
        let (sum, limits) = self.limited(if is_empty { |_| Ok(Sum::default()) } else { Self::sum })?;
        let mut bounds = Interval::default();
        for (relation, end) in limits {
            restrict(&mut bounds, relation, end).map_err(on(first))?;
        }
        for end in bounds.lower.iter_mut().chain(&mut bounds.upper) {
            number::warn_of_huge_side(end, &mut self.partial, first.line);
            *end -= &sum.constant;
        }
        let terms = sum.terms.into_iter().filter(|(_, value)| !value.is_zero()).collect_vec();
        let name = checked_name(label).map_err(on(first))?;
        self.partial.add_constraint(Constraint { name, terms, bounds }).map(drop).map_err(on(first))
    }

    #[inline(never)]
    fn bound(&mut self) -> Result<(), Diagnostic> {
        let first = self.tokens.peek(0);
        let (variable, limits) = if self.tokens.peek(1).text.eq_ignore_ascii_case("free") && first.kind == Kind::Name {
            let (variable, _) = (self.variable()?, self.tokens.take());
            let infinite = |negative| End::Infinite { negative };
            (variable, vec![(Relation::AtLeast, infinite(true)), (Relation::AtMost, infinite(false))])
        } else {
            self.limited(Self::variable)?
        };
        for (relation, end) in limits {
            if relation != Relation::AtMost {
                self.bounded_below.insert(variable);
            } else if matches!(&end, End::Finite(upper) if upper.is_negative()) {
                self.negative_uppers.insert(variable, first.line);
            }
            let end = end.of_variable(&mut self.partial, first.line);
            restrict(&mut self.partial.program.variables[variable].bounds, relation, end).map_err(on(first))?;
        }
        Ok(())
    }

    fn integer(&mut self) -> Result<(), Diagnostic> {
        let variable = self.variable()?;
        self.partial.program.variables[variable].integer = true;
        if self.section == Some(Section::Binaries) {
            self.binaries.push(variable);
        }
        Ok(())
    }

    #[inline(never)]
    fn finish(mut self) -> PartialProgram {
        match self.tokens.hyphenated {
            Some((word, line)) if self.tokens.is_by_gurobi => {
                self.partial.warn(
                    line,
                    format!("the hyphen in {} is read as part of a name, as Gurobi writes them", quoted(word)),
                );
            }
            Some((word, line)) if !self.tokens.has_tight_plus => {
                let fix = "if it is part of a name, replace it by _ or write the program as MPS";
                self.partial.warn(line, format!("the hyphen in {} is read as a minus; {fix}", quoted(word)));
            }
            _ => {}
        }
        for (variable, line) in self.negative_uppers {
            if !self.bounded_below.contains(&variable) {
                let name = quoted(&self.partial.program.variables[variable].name);
                self.partial.warn(line, format!("{name} has a negative upper bound and keeps its lower bound of 0"));
            }
        }
        for variable in self.binaries {
            let Interval { lower, upper } = &mut self.partial.program.variables[variable].bounds;
            *lower = lower.take().max(Some(Rational::zero()));
            *upper = upper.take().into_iter().chain([Rational::one()]).min();
        }
        for (at, constraint) in self.partial.program.constraints.iter_mut().enumerate() {
            if constraint.name.is_empty() {
                constraint.name = format!("c{}", at + 1);
                while self.labels.contains(constraint.name.as_str()) {
                    constraint.name.push('\'');
                }
            }
        }
        self.partial
    }
}
