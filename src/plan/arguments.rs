//! An external program's arguments, and the placeholders in them.
//!
//! An argument is read once, so a value that looks like a placeholder stays text.

use crate::model::{did_you_mean, nearest_name};

/// The placeholders that each run fills in.
pub const PLACEHOLDERS: [(&str, Piece); 4] = [
    ("instance", Piece::Instance),
    ("solution", Piece::Solution),
    ("seed", Piece::Seed),
    ("time_limit", Piece::TimeLimit),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Text(String),
    Instance,
    Solution,
    Seed,
    TimeLimit,
}

pub type Argument = Vec<Piece>;

/// Splits each word of a command, with the parameters' values filled in. `notes` gets likely typing errors.
#[inline(never)]
pub fn parse(
    command: &[String],
    values: &[(String, String)],
    notes: &mut Vec<String>,
) -> Result<Vec<Argument>, String> {
    let mut known: Vec<(&str, Piece)> = PLACEHOLDERS.to_vec();
    for (name, value) in values {
        if !is_name(name) || known.iter().any(|known| known.0 == name) {
            let rule = "letters, digits, _ and -, and is not instance, solution, seed or time_limit";
            return Err(format!("{name:?} cannot name a parameter: a name has {rule}"));
        }
        known.push((name, Piece::Text(value.clone())));
    }
    let mut arguments = Vec::new();
    for (place, word) in command.iter().enumerate() {
        let follows_code_flag = place > 0 && ["-c", "-e"].contains(&command[place - 1].as_str());
        let is_code = follows_code_flag || word.contains(char::is_whitespace) || command[0].ends_with("awk");
        arguments.push(pieces(word, &known, is_code, notes)?);
    }
    match values.iter().find(|(name, _)| !command.iter().any(|word| word.contains(&format!("{{{name}}}")))) {
        Some((name, _)) => {
            Err(format!("the command never uses the parameter {name:?}; write {{{name}}} in an argument"))
        }
        None => Ok(arguments),
    }
}

fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
        && text.chars().all(|letter| letter.is_alphanumeric() || "_-".contains(letter))
}

/// In code, braces around an unknown name belong to its language. Elsewhere they must be doubled.
fn pieces(word: &str, known: &[(&str, Piece)], is_code: bool, notes: &mut Vec<String>) -> Result<Argument, String> {
    let names = || known.iter().map(|known| known.0);
    let (mut pieces, mut rest) = (Vec::new(), word);
    while let Some((inside, after)) = rest.split_once('}') {
        let Some((before, name)) = inside.rsplit_once('{').filter(|(_, name)| is_name(name)) else {
            pieces.push(Piece::Text(format!("{inside}}}")));
            rest = after;
            continue;
        };
        rest = after;
        if let Some((_, piece)) = known.iter().find(|known| known.0 == name) {
            pieces.extend([Piece::Text(before.to_owned()), piece.clone()]);
        } else if is_code || before.ends_with('$') {
            if let Some(near) = nearest_name(name, names()).filter(|_| !before.ends_with('$')) {
                notes.push(format!("{{{name}}} is no placeholder and is passed as it is; did you mean {{{near}}}?"));
            }
            pieces.push(Piece::Text(format!("{inside}}}")));
        } else if before.ends_with('{') && after.starts_with('}') {
            pieces.push(Piece::Text(format!("{before}{name}")));
        } else {
            let unknown = did_you_mean("placeholder", name, names());
            return Err(format!("{unknown} (write {{{{{name}}}}} to pass the braces themselves)"));
        }
    }
    pieces.push(Piece::Text(rest.to_owned()));
    Ok(pieces)
}

/// The argument, if it is the same in every run.
pub fn fixed_text(argument: &Argument) -> Option<String> {
    argument.iter().map(|piece| if let Piece::Text(text) = piece { Some(text.as_str()) } else { None }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text_of(word: &str) -> Result<Option<String>, String> {
        let command = ["run", word, "{depth}"].map(String::from);
        parse(&command, &[("depth".into(), "{seed}".into())], &mut Vec::new()).map(|words| fixed_text(&words[1]))
    }

    #[test]
    fn values_code_and_doubled_braces_stay_text() {
        for (word, text) in [
            ("--depth={depth}", "--depth={seed}"),
            ("${HOME}", "${HOME}"),
            ("print(f'{i}', end='')", "print(f'{i}', end='')"),
            ("{\"a\":{}}", "{\"a\":{}}"),
            ("{{x}}", "{x}"),
        ] {
            assert_eq!(text_of(word), Ok(Some(text.into())));
        }
        assert_eq!(text_of("-s{seed}"), Ok(None));
        assert!(text_of("{dept}").unwrap_err().contains("did you mean \"depth\""));
    }
}
