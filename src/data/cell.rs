//! What one cell holds.

use crate::error::Error;
use crate::text::{self, quoted};

#[rustfmt::skip]
const MISSING: [&str; 24] = [
    "NA", "na", "N/A", "n/a", "n.a.", "<NA>", "#N/A", "NA_real_", "NaN", "nan", "NAN", "np.nan", "None",
    "NULL", "null", "missing", "Missing", ".", "?", "-", "--", "−", "–", "—",
];

/// The decimal mark. The other of the two may group thousands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Mark {
    Point,
    Comma,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Empty,
    Missing,
    /// A number under either mark, or something that stands where one would: see [`flaw`].
    Value,
    Text,
}

pub(super) fn kind(cell: &str) -> Kind {
    if cell.is_empty() {
        Kind::Empty
    } else if is_number(cell) {
        Kind::Value
    } else if MISSING.contains(&cell) {
        Kind::Missing
    } else if flaw(cell).is_some() {
        Kind::Value
    } else {
        Kind::Text
    }
}

pub(super) fn is_value(cell: &str) -> bool {
    kind(cell) == Kind::Value
}

pub(super) fn is_text(cell: &str) -> bool {
    kind(cell) == Kind::Text
}

pub(super) fn is_number(cell: &str) -> bool {
    number(cell, Mark::Point).is_some() || number(cell, Mark::Comma).is_some()
}

pub(super) fn has_digit(text: &str) -> bool {
    text.chars().any(|c| plain(c).is_ascii_digit())
}

pub(super) fn not_a_number(line: u32, cell: &str) -> Error {
    let cause = flaw(cell).unwrap_or("is not a number. Correct it, or write NA if the value is missing.");
    Error::new(format!("Line {line}: {} {cause}", quoted(cell)))
}

/// Why a cell that is meant as a value cannot be used, as the end of a sentence about it.
pub(super) fn flaw(cell: &str) -> Option<&'static str> {
    let bracketed = cell.strip_prefix('(').and_then(|c| c.strip_suffix(')'));
    if cell.strip_suffix('%').is_some_and(is_number) {
        Some(
            "could mean the number before the % sign or a hundredth of it. Write the one you mean, without %.",
        )
    } else if bracketed.or(cell.strip_suffix('-')).is_some_and(is_number) {
        Some(
            "could be positive or, as in accounts, negative. Write the number alone, or with a minus sign before it.",
        )
    } else if cell.strip_prefix("- ").is_some_and(is_number) {
        Some("could be negative, or an item of a list. Remove the space or the dash.")
    } else if cell.ends_with('∞') || text::decimal(cell).is_some_and(f64::is_infinite) {
        Some("is not a finite number. Correct it, or write NA if the value is missing.")
    } else if cell.starts_with("###") || cell.starts_with('#') && cell.ends_with(['!', '?']) {
        Some("is a spreadsheet’s error code. Correct the cell, or write NA if the value is missing.")
    } else if matches!(cell, ".." | "..." | "…") {
        Some("stands for values that were left out of a printout. Save all of them to a CSV file instead.")
    } else {
        None
    }
}

/// The cell's finite value, if it is a number with this decimal mark and well-formed thousands.
pub(super) fn number(cell: &str, mark: Mark) -> Option<f64> {
    let value = if cell.bytes().all(|b| b.is_ascii_digit()) {
        text::decimal(cell)
    } else {
        text::decimal(&spelled_plainly(cell, mark)?)
    };
    value.filter(|v: &f64| v.is_finite())
}

fn spelled_plainly(cell: &str, mark: Mark) -> Option<String> {
    let (decimal, thousands) = match mark {
        Mark::Point => ('.', ','),
        Mark::Comma => (',', '.'),
    };
    let mut spelled = String::new();
    let mut rest = cell.trim_matches(is_padding).chars().map(plain).peekable();
    spelled.extend(rest.next_if(|&c| c == '-' || c == '+'));
    rest.next_if(|&c| is_currency(c));

    let (mut digits, mut grouped) = (0, false);
    while let Some(c) = rest.next_if(|&c| c.is_ascii_digit() || c == thousands || c == ' ') {
        if c.is_ascii_digit() {
            spelled.push(c);
            digits += 1;
            continue;
        }
        let leads = (1..=3).contains(&digits) && !spelled.trim_start_matches(['-', '+']).starts_with('0');
        if !(if grouped { digits == 3 } else { leads }) {
            return None;
        }
        (digits, grouped) = (0, true);
    }
    if grouped && digits != 3 {
        return None;
    }
    for c in rest {
        spelled.push(match c {
            '0'..='9' | 'e' | 'E' | '+' | '-' => c,
            _ if c == decimal => '.',
            _ => return None,
        });
    }
    // `.5` and `5.` are numbers, but `,5` and `5,` are rows with an empty cell.
    let dangling = mark == Mark::Comma && (digits == 0 || spelled.ends_with('.'));
    (!dangling).then_some(spelled)
}

fn is_currency(c: char) -> bool {
    matches!(c, '$' | '€' | '£' | '¥' | '₹')
}

fn is_padding(c: char) -> bool {
    c.is_whitespace() || is_currency(c)
}

/// The ASCII character that a typographic one stands for. A space stands for any mark that only groups digits.
fn plain(c: char) -> char {
    match c {
        '−' | '–' | '‐' | '‑' => '-',
        '\u{A0}' | '\u{2009}' | '\u{202F}' | '\'' | '’' => ' ',
        '＋'..='９' => char::from_u32(c as u32 - 0xFEE0).unwrap_or(c),
        _ => c,
    }
}
