//! Text as ASCII that pdflatex sets without any package, in outline fonts that every installation has.

use unicode_normalization::UnicodeNormalization;

use super::escape::{shortened, visible};
use crate::model::CollectVec;

/// Romanised letters are boxed in runs of this many, between which a line can break.
const RUN: usize = 6;
/// A longer word could be wider than a column.
const LONGEST_WORD: usize = 21;

/// Text that stays text. What the fonts lack is romanised, and a PDF viewer still finds and copies the original.
pub fn text(text: &str) -> String {
    let letters: Vec<char> = visible(text).nfc().collect_vec();
    let is_set = |letter: &char| letter.is_ascii() || symbol(*letter).is_some() || accented(*letter).is_some();
    let mut out = String::with_capacity(text.len());
    for run in letters.chunk_by(|a, b| is_set(a) == is_set(b)) {
        if is_set(&run[0]) {
            for &letter in run {
                push(&mut out, letter);
            }
        } else {
            out += &stand_in(run);
        }
    }
    out
}

/// The same for a paragraph, in which a line can break inside a very long word.
pub fn prose(prose: &str) -> String {
    let breakable = |word: &str| {
        if word.chars().count() <= if word.is_ascii() { LONGEST_WORD } else { 2 * RUN } {
            return text(word);
        }
        let mut pieces = Vec::new();
        for part in word.split_inclusive(['/', ':', '_', '-']) {
            let letters: Vec<char> = part.nfc().collect_vec();
            let length = if part.is_ascii() { LONGEST_WORD * 2 / 3 } else { RUN };
            pieces.extend(letters.chunks(length).map(|piece| text(&String::from_iter(piece))));
        }
        pieces.join(r"\allowbreak{}")
    };
    prose.split(' ').map(breakable).collect_vec().join(" ")
}

/// Text for one line after a `%`.
pub fn comment(text: &str) -> String {
    shortened(text, 200).chars().map(romanised).collect::<String>().replace(['\\', '^'], " ")
}

fn push(out: &mut String, letter: char) {
    match (letter, symbol(letter), accented(letter)) {
        ('#' | '%' | '&' | '_', ..) => out.extend(['\\', letter]),
        ('{' | '}', ..) => out.extend(['$', '\\', letter, '$']),
        // At the start of a row these would be options of the `\\` before it.
        ('[' | ']' | '*', ..) => out.extend(['{', letter, '}']),
        ('<' | '>' | '|', ..) => out.extend(['$', letter, '$']),
        ('-' | '\'', ..) if out.ends_with(letter) => out.extend(['{', '}', letter]),
        (_, Some(command), _) => out.push_str(&command),
        (_, _, Some((accent, base))) => out.extend(['\\', accent, '{', base, '}']),
        _ => out.push(letter),
    }
}

fn stand_in(letters: &[char]) -> String {
    let literal = |code: &str| format!(r"\ifdefined\pdfliteral\pdfliteral page{{{code}}}\fi");
    let runs = letters.len().div_ceil(RUN);
    let boxed = |(at, run): (usize, &[char])| {
        let roman: String = run.iter().map(|&letter| romanised(letter)).collect();
        let roman = text(if at + 1 == runs { roman.trim_end() } else { &roman });
        let units: String = String::from_iter(run).encode_utf16().map(|unit| format!("{unit:04X}")).collect();
        let (begin, end) = (literal(&format!("/Span<</ActualText<FEFF{units}>>>BDC")), literal("EMC"));
        format!(r"\mbox{{{begin}{{}}{roman}{end}}}")
    };
    letters.chunks(RUN).enumerate().map(boxed).collect_vec().join(r"\allowbreak")
}

/// A character in printable ASCII: as it is spoken, or else as its code point.
pub fn romanised(letter: char) -> String {
    match deunicode::deunicode_char(letter) {
        Some(roman) if !roman.contains(char::is_control) => roman.to_owned(),
        _ => format!("[U+{:04X}]", u32::from(letter)),
    }
}

/// The command for a character that has one of its own.
pub fn symbol(letter: char) -> Option<String> {
    const GREEK: &str = "αβγδεζηθικλμνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";
    const GREEK_NAMES: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho \
        varsigma sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega";
    let command = match letter {
        // `\$` would load a font that a small installation has only as bitmaps.
        '$' => r"{\char36}",
        '\\' => r"$\backslash$",
        '^' => r"\^{}",
        '~' => r"\~{}",
        '`' => r"\`{}",
        '"' => r"\texttt{\char34}",
        _ if letter.is_ascii() => return None,
        '≤' => r"$\le$\,",
        '≥' => r"$\ge$\,",
        '∞' => r"$\infty$",
        '×' => r"$\times$",
        '−' => "$-$",
        '↑' => r"$\uparrow$",
        '→' => r"$\to$",
        '†' => r"$\dagger$",
        '“' => "``",
        '”' => "''",
        'µ' => r"$\mu$",
        '–' => "--",
        '…' => r"\dots{}",
        'ß' => r"\ss{}",
        'æ' => r"\ae{}",
        'Æ' => r"\AE{}",
        'œ' => r"\oe{}",
        'Œ' => r"\OE{}",
        'ø' => r"\o{}",
        'Ø' => r"\O{}",
        'ł' => r"\l{}",
        'Ł' => r"\L{}",
        'ı' => r"\i{}",
        _ => {
            let (_, name) = GREEK.chars().zip(GREEK_NAMES.split(' ')).find(|pair| pair.0 == letter)?;
            return Some(format!("$\\{name}$"));
        }
    };
    Some(command.into())
}

/// The accent command and the plain letter that make up an accented one.
fn accented(letter: char) -> Option<(char, char)> {
    const MARKS: &str = "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{30a}\u{30b}\u{30c}\u{327}";
    const COMMANDS: &str = "`'^~=u.\"rHvc";
    if letter.is_ascii() {
        return None;
    }
    let mut parts = std::iter::once(letter).nfd();
    let (base, mark, None) = (parts.next().filter(char::is_ascii_alphabetic)?, parts.next()?, parts.next()) else {
        return None;
    };
    MARKS.chars().zip(COMMANDS.chars()).find(|pair| pair.0 == mark).map(|(_, command)| (command, base))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_gives_only_ascii_and_no_command() {
        assert_eq!(text(r"\input{x}_%"), r"$\backslash$input$\{$x$\}$\_\%");
        assert_eq!(text("Sebő--e\u{301}α"), r"Seb\H{o}-{}-\'{e}$\alpha$");
        assert!(('\0'..'\u{3000}').all(|letter| text(&letter.to_string()).is_ascii()));
    }

    #[test]
    fn other_scripts_are_romanised_and_keep_their_own_letters_for_the_viewer() {
        assert!(text("Москва").contains("Moskva"));
        assert!(text("東京").contains(r"Dong Jing\") && text("東京").contains("<FEFF67714EAC>"));
    }
}
