//! Typed values from parsed TOML, with errors in a manifest's terms.

use toml::{
    Spanned,
    de::{DeTable, DeValue},
};

use crate::model::did_you_mean;

pub type Given<'a> = Spanned<DeValue<'a>>;

/// What is wrong at a byte of the text.
pub struct Fault {
    pub offset: usize,
    pub cause: String,
}

impl Fault {
    pub fn expected(what: &str, key: &str, given: &Given) -> Self {
        let found = match given.get_ref() {
            DeValue::String(text) => format!("the string {text:?}"),
            DeValue::Integer(number) => number.to_string(),
            DeValue::Float(number) => number.to_string(),
            DeValue::Boolean(flag) => flag.to_string(),
            DeValue::Datetime(_) => "a date or a time".to_owned(),
            DeValue::Array(_) => "a list".to_owned(),
            DeValue::Table(_) => "a table".to_owned(),
        };
        Self { offset: given.span().start, cause: format!("{key}: expected {what}, found {found}") }
    }
}

pub trait FromToml: Sized {
    /// What a list of these is called in an error.
    const LIST: &'static str = "a list in square brackets";

    fn from_toml(key: &str, given: &Given) -> Result<Self, Fault>;

    /// The value of a key that is left out, if it may be.
    fn if_missing() -> Option<Self> {
        None
    }
}

/// A struct that is read from a table whose keys are its fields.
macro_rules! toml_table {
    (pub struct $name:ident { $(pub $key:ident: $type:ty,)* }) => {
        #[derive(Clone, Debug)]
        pub struct $name {
            $(pub $key: $type,)*
        }

        impl FromToml for $name {
            const LIST: &'static str = "a list of tables, each under a heading in double square brackets";

            fn from_toml(key: &str, given: &Given) -> Result<Self, Fault> {
                let table = Table::with_keys(&[$(stringify!($key)),*], key, given)?;
                Ok(Self { $($key: table.get(stringify!($key))?,)* })
            }
        }
    };
}
pub(super) use toml_table;

pub struct Table<'a> {
    entries: &'a DeTable<'a>,
    offset: usize,
}

impl<'a> Table<'a> {
    /// Refuses a table that has any other key.
    pub fn with_keys(known: &[&str], key: &str, given: &'a Given<'a>) -> Result<Self, Fault> {
        let entries = given.get_ref().as_table().ok_or_else(|| Fault::expected("a table", key, given))?;
        if let Some(unknown) = entries.keys().find(|key| !known.contains(&key.get_ref().as_ref())) {
            let cause = did_you_mean("key", unknown.get_ref(), known.iter().copied());
            return Err(Fault { offset: unknown.span().start, cause });
        }
        Ok(Self { entries, offset: given.span().start })
    }

    pub fn get<T: FromToml>(&self, key: &str) -> Result<T, Fault> {
        match self.entries.get(key) {
            Some(given) => T::from_toml(key, given),
            None => T::if_missing().ok_or_else(|| Fault { offset: self.offset, cause: format!("missing key {key:?}") }),
        }
    }
}

impl<T: FromToml> FromToml for Spanned<T> {
    const LIST: &'static str = T::LIST;

    fn from_toml(key: &str, given: &Given) -> Result<Self, Fault> {
        Ok(Self::new(given.span(), T::from_toml(key, given)?))
    }
}

impl<T: FromToml> FromToml for Option<T> {
    fn from_toml(key: &str, given: &Given) -> Result<Self, Fault> {
        T::from_toml(key, given).map(Some)
    }

    fn if_missing() -> Option<Self> {
        Some(None)
    }
}

impl<T: FromToml> FromToml for Vec<T> {
    fn from_toml(key: &str, given: &Given) -> Result<Self, Fault> {
        let mut list = Self::new();
        for item in given.get_ref().as_array().ok_or_else(|| Fault::expected(T::LIST, key, given))? {
            list.push(T::from_toml(key, item)?);
        }
        Ok(list)
    }

    fn if_missing() -> Option<Self> {
        Some(Self::new())
    }
}

impl FromToml for bool {
    fn from_toml(key: &str, given: &Given) -> Result<Self, Fault> {
        given.get_ref().as_bool().ok_or_else(|| Fault::expected("true or false", key, given))
    }

    fn if_missing() -> Option<Self> {
        Some(false)
    }
}

impl FromToml for String {
    fn from_toml(key: &str, given: &Given) -> Result<Self, Fault> {
        given.get_ref().as_str().map(str::to_owned).ok_or_else(|| Fault::expected("a string in quotes", key, given))
    }
}

impl FromToml for i64 {
    fn from_toml(key: &str, given: &Given) -> Result<Self, Fault> {
        whole(given).ok_or_else(|| Fault::expected("a whole number", key, given))
    }
}

impl FromToml for u64 {
    fn from_toml(key: &str, given: &Given) -> Result<Self, Fault> {
        whole(given).ok_or_else(|| Fault::expected(COUNT, key, given))
    }
}

impl FromToml for usize {
    fn from_toml(key: &str, given: &Given) -> Result<Self, Fault> {
        whole(given).ok_or_else(|| Fault::expected(COUNT, key, given))
    }
}

impl FromToml for f64 {
    fn from_toml(key: &str, given: &Given) -> Result<Self, Fault> {
        let number = match given.get_ref() {
            // A number that overflows is not `inf`.
            DeValue::Float(number) => number
                .as_str()
                .parse()
                .ok()
                .filter(|value: &f64| !value.is_infinite() || number.as_str().contains("inf")),
            _ => whole::<i128>(given).map(|number| number as f64),
        };
        number.ok_or_else(|| Fault::expected("a number", key, given))
    }
}

const COUNT: &str = "a whole number, 0 or more";

fn whole<T: TryFrom<i128>>(given: &Given) -> Option<T> {
    let number = given.get_ref().as_integer()?;
    i128::from_str_radix(number.as_str(), number.radix()).ok()?.try_into().ok()
}
