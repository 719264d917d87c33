//! The manifest's syntax. Values keep their place in the text, so that errors name their line.

use std::{
    fmt::Display,
    path::{Path, PathBuf},
    time::Duration,
};

use toml::{
    Spanned,
    de::{DeTable, DeValue},
};

use super::from_toml::{Fault, FromToml, Given, Table, toml_table};
use crate::{
    formats::Source,
    model::{CollectVec, Error, SharedSort, defaults},
};

toml_table! {
    pub struct Keys {
        pub name: Option<Spanned<String>>,
        pub seed: Option<u64>,
        pub time_limit: Option<Spanned<f64>>,
        pub data: Option<String>,
        pub solutions: Option<bool>,
        pub certificates: Option<Spanned<bool>>,
        pub instances: Vec<Spanned<InstanceKeys>>,
        pub external: Vec<Spanned<ExternalKeys>>,
    }
}

toml_table! {
    pub struct InstanceKeys {
        pub problem: Spanned<String>,
        pub set: Option<Spanned<String>>,
        pub files: Option<Spanned<Vec<Spanned<String>>>>,
        pub exclude: Option<Spanned<Vec<Spanned<String>>>>,
        pub family: Option<Spanned<String>>,
        pub sizes: Option<Spanned<Vec<Spanned<usize>>>>,
        pub count: Option<Spanned<usize>>,
        pub scale: Option<Spanned<i64>>,
        pub from: Option<Spanned<Scalar>>,
        pub to: Option<Spanned<Scalar>>,
        pub complement: Option<Spanned<bool>>,
        pub format: Option<Spanned<String>>,
        pub parameters: Option<ParameterKeys>,
        pub baseline: Option<Spanned<String>>,
        pub optima: Option<Spanned<String>>,
        pub algorithms: Option<Spanned<Vec<Spanned<String>>>>,
        pub repeats: Option<Spanned<usize>>,
        pub relaxation: bool,
    }
}

toml_table! {
    pub struct ExternalKeys {
        pub name: Spanned<String>,
        pub problem: Spanned<String>,
        pub command: Spanned<Vec<String>>,
        pub ratio: Option<Spanned<Scalar>>,
        pub randomised: bool,
        pub in_expectation: Option<Spanned<bool>>,
        pub memory_limit: Option<Spanned<Scalar>>,
        pub parameters: Option<ParameterKeys>,
    }
}

/// Each parameter with its values as text, in the order of the names.
#[derive(Clone, Debug)]
pub struct ParameterKeys(pub Vec<(String, Spanned<Vec<String>>)>);

impl FromToml for ParameterKeys {
    fn from_toml(key: &str, given: &Given) -> Result<Self, Fault> {
        let mut parameters = Vec::new();
        for (name, given) in given.get_ref().as_table().ok_or_else(|| Fault::expected("a table", key, given))? {
            let mut texts = Vec::new();
            for value in given.get_ref().as_array().map_or(std::slice::from_ref(given), |list| list) {
                texts.push(parameter_text(name.get_ref(), value)?);
            }
            parameters.push((name.to_string(), Spanned::new(given.span(), texts)));
        }
        parameters.sort_indirectly_by(|a, b| a.0.cmp(&b.0));
        Ok(Self(parameters))
    }
}

fn parameter_text(name: &str, given: &Given) -> Result<String, Fault> {
    match given.get_ref() {
        DeValue::String(text) => Ok(text.to_string()),
        DeValue::Integer(_) => Ok(i64::from_toml(name, given)?.to_string()),
        // This form keeps the point of 1.0.
        DeValue::Float(_) => Ok(format!("{:?}", f64::from_toml(name, given)?)),
        DeValue::Boolean(flag) => Ok(flag.to_string()),
        _ => Err(Fault::expected("a number, a string, true or false", name, given)),
    }
}

/// A number or a string, as text.
#[derive(Clone, Debug)]
pub struct Scalar(pub String);

impl FromToml for Scalar {
    fn from_toml(key: &str, given: &Given) -> Result<Self, Fault> {
        Ok(Self(match given.get_ref() {
            DeValue::String(text) => text.to_string(),
            DeValue::Integer(_) => i64::from_toml(key, given)?.to_string(),
            DeValue::Float(_) => f64::from_toml(key, given)?.to_string(),
            _ => return Err(Fault::expected("a number or a string", key, given)),
        }))
    }
}

#[derive(Clone, Debug)]
pub struct Manifest {
    pub path: PathBuf,
    pub text: String,
    pub keys: Keys,
}

impl Manifest {
    pub fn open(path: &Path) -> Result<Self, Error> {
        Self::parse(path, Source::open(path)?.text())
    }

    pub fn parse(path: &Path, text: &str) -> Result<Self, Error> {
        let document = DeTable::parse(text).map_err(|error| {
            let cause = error.message().trim();
            error.span().map_or(Error::new(cause), |span| Error::at(line_of(text, span.start), cause)).in_file(path)
        })?;
        let document = Spanned::new(document.span(), DeValue::Table(document.into_inner()));
        let keys = Keys::from_toml("the manifest", &document)
            .map_err(|fault| Error::at(line_of(text, fault.offset), fault.cause).in_file(path))?;
        Ok(Self { path: path.to_owned(), text: text.to_owned(), keys })
    }

    /// The same instances without the choice of algorithms, which may not be at hand.
    pub fn without_algorithms(mut self) -> Self {
        self.keys.external.clear();
        for entry in &mut self.keys.instances {
            entry.get_mut().algorithms = None;
            entry.get_mut().repeats = None;
        }
        self
    }

    /// Adds an algorithm to every entry of its problem, unless an entry names it.
    pub fn include(&mut self, problem: &str, algorithm: &str) -> Result<(), Error> {
        let entries = self.keys.instances.iter_mut().map(Spanned::get_mut);
        let entries = entries.filter(|entry| entry.problem.get_ref() == problem).collect_vec();
        if entries.is_empty() {
            let cause = format!("there are no {problem} instances for {algorithm:?} to run on");
            return Err(Error::new(cause).in_file(&self.path));
        }
        let lists = entries.into_iter().filter_map(|entry| entry.algorithms.as_mut()).collect_vec();
        if lists.iter().flat_map(|list| list.get_ref()).all(|name| name.get_ref() != algorithm) {
            for list in lists {
                let name = Spanned::new(list.span(), algorithm.to_owned());
                list.get_mut().push(name);
            }
        }
        Ok(())
    }

    pub fn wants_certificates(&self) -> bool {
        self.keys.certificates.as_ref().is_some_and(|key| *key.get_ref())
    }

    /// The folder that the manifest's relative paths start from.
    pub fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    /// The limit for each run.
    pub fn time_limit(&self) -> Result<Duration, Error> {
        let given = self.keys.time_limit.as_ref();
        given.map_or(Ok(defaults::TIME_LIMIT), |limit| self.read(limit, |&seconds| time_limit(seconds)))
    }

    /// An error on the line of a value.
    #[inline(never)]
    pub fn error<T>(&self, value: &Spanned<T>, cause: impl Display) -> Error {
        Error::at(line_of(&self.text, value.span().start), cause).in_file(&self.path)
    }

    /// Interprets a value, blaming its line for a failure.
    pub fn read<T, U, E: Display>(
        &self,
        value: &Spanned<T>,
        read: impl FnOnce(&T) -> Result<U, E>,
    ) -> Result<U, Error> {
        read(value.get_ref()).map_err(|cause| self.error(value, cause))
    }

    /// The items of a list that must have some.
    pub fn items<'a, T>(&self, list: &'a Spanned<Vec<T>>, key: &str) -> Result<&'a [T], Error> {
        if list.get_ref().is_empty() { Err(self.error(list, format!("{key} is empty"))) } else { Ok(list.get_ref()) }
    }

    /// A count that must be at least 1, and is 1 if it is left out.
    pub fn positive(&self, value: Option<&Spanned<usize>>, key: &str) -> Result<usize, Error> {
        match value {
            Some(value) if *value.get_ref() == 0 => Err(self.error(value, format!("{key} must be at least 1"))),
            _ => Ok(value.map_or(1, |value| *value.get_ref())),
        }
    }
}

/// A name, which must not be empty.
pub fn filled(name: &str) -> Result<String, String> {
    if name.trim().is_empty() { Err("the name is empty".into()) } else { Ok(name.to_owned()) }
}

pub fn time_limit(seconds: f64) -> Result<Duration, String> {
    const A_CENTURY: f64 = 3.2e9;
    if seconds > 0.0 {
        Ok(Duration::from_secs_f64(seconds.min(A_CENTURY)))
    } else {
        Err(format!("a time limit must be a positive number of seconds, found {seconds}"))
    }
}

fn line_of(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}
