//! Keeps a name from a file or a manifest as text, whatever it is written into.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::model::{CollectVec, Fingerprint};

/// Spells out the characters that move a cursor, reorder a line or are illegal in XML.
pub fn visible(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for letter in text.chars() {
        let steers =
            matches!(letter, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if letter.is_control() || steers || matches!(letter, '\u{fffe}' | '\u{ffff}') {
            out.extend(letter.escape_default());
        } else {
            out.push(letter);
        }
    }
    out
}

/// The visible text in at most so many terminal columns. The middle goes, since names tend to differ at the end.
pub fn shortened(text: &str, columns: usize) -> String {
    let text = visible(text);
    if text.width() <= columns {
        return text;
    }
    let within = |letters: &mut dyn Iterator<Item = char>, mut room: usize| -> Vec<char> {
        let fits = |letter: &char| room.checked_sub(letter.width().unwrap_or(0)).map(|left| room = left).is_some();
        letters.take_while(fits).collect_vec()
    };
    let head = within(&mut text.chars(), columns / 2);
    let tail = within(&mut text.chars().rev(), columns.saturating_sub(1) / 2);
    head.into_iter().chain(['…']).chain(tail.into_iter().rev()).collect()
}

/// Text for a Markdown paragraph or table cell.
pub fn markdown(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for letter in visible(text).chars() {
        match letter {
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '&' => out.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' | '@' => out.extend(['\\', letter]),
            _ => out.push(letter),
        }
    }
    // GitHub turns a bare address into a link.
    out.replace("://", "\\://").replace("www.", "www\\.")
}

/// Joins names into a file stem of lower-case letters, digits and hyphens. A name that loses more than its case
/// gets a hash, so that it keeps a file of its own.
pub fn file_stem(names: &[&str]) -> String {
    const LONGEST: usize = 48;
    let part = |name: &&str| {
        let words = name.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        let mut plain = words.collect_vec().join("-").to_ascii_lowercase();
        plain.truncate(LONGEST);
        if plain.eq_ignore_ascii_case(name) {
            return plain;
        }
        format!("{plain}-{}", &hash(name)[..6]).trim_start_matches('-').to_owned()
    };
    names.iter().map(part).collect_vec().join("-")
}

/// A hash of the text, in hexadecimal.
pub fn hash(text: &str) -> String {
    let mut hash = Fingerprint::default();
    hash.text(text);
    hash.digest()[..8].iter().map(|byte| format!("{byte:02x}")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_are_spelled_out() {
        assert_eq!(visible("a\x1b[2J\n\u{202e}é"), r"a\u{1b}[2J\n\u{202e}é");
    }

    #[test]
    fn a_long_name_keeps_both_ends_and_its_width() {
        assert_eq!(shortened("uniform-1000-17", 9), "unif…0-17");
        assert_eq!(shortened("東京東京東京東京", 9), "東京…東京");
        assert_eq!(shortened("short", 9), "short");
    }

    #[test]
    fn markdown_gets_no_tag_link_or_cell_border() {
        assert_eq!(markdown("<b>|[a](http://b)"), r"&lt;b&gt;\|\[a\](http\://b)");
    }

    #[test]
    fn a_file_stem_stays_in_its_folder_and_apart_from_similar_names() {
        assert_eq!(file_stem(&["ratios", "path-tsp", "kroA100"]), "ratios-path-tsp-kroa100");
        let stems = ["../a", "a/..", "a", "東", "京", &"a".repeat(999)].map(|name| file_stem(&[name]));
        for (at, stem) in stems.iter().enumerate() {
            assert!(stem.len() < 60 && stem.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '-'));
            assert!(!stems[..at].contains(stem), "{stem}");
        }
    }
}
