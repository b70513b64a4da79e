//! Data that is not laid out as a table: typed lists, and vectors as R and Python print them.

use super::Sheet;
use super::cell::{Mark, flaw, has_digit, is_text, is_value};
use super::code::{opens_vector, split_name, vectors};
use super::source::{SPACES, has_any, lines, pieces};
use super::split::{COMMA, SEMICOLON};
use crate::error::{Error, Result};
use crate::text::quoted;

/// The text as a list, or `None` if it is not one.
pub(super) fn read(text: &str) -> Result<Option<Sheet<'_>>> {
    let (Some((_, first)), Some((_, last))) = (lines(text).next(), lines(text).last()) else {
        return Ok(None);
    };
    if r_index(first).is_some() {
        r_printout(text).map(Some)
    } else if last.contains("dtype: ") {
        Ok(Some(pandas_series(text, last)))
    } else if opens_vector(split_name(first).1, last) {
        vectors(text).map(Some)
    } else {
        typed(text)
    }
}

/// Splits `[12] 8 3 4` into the position of its first value and the values.
fn r_index(line: &str) -> Option<(usize, &str)> {
    let (index, values) = line.strip_prefix('[')?.split_once("] ")?;
    Some((index.parse().ok()?, values))
}

fn r_printout(text: &str) -> Result<Sheet<'_>> {
    let mut sheet = Sheet::list("", "printed by R");
    for (line, content) in lines(text) {
        match r_index(content) {
            Some((index, values)) if index == sheet.lines.len() + 1 => {
                sheet.extend(line, &pieces(values, SPACES));
            }
            _ => {
                return Err(Error::new(format!(
                    "Line {line} should start with [{}] to go on with R’s printout. Paste one whole vector.",
                    sheet.lines.len() + 1
                )));
            }
        }
    }
    Ok(sheet)
}

fn pandas_series<'a>(text: &'a str, footer: &'a str) -> Sheet<'a> {
    let name = footer.split(", ").find_map(|part| part.strip_prefix("Name: "));
    let mut sheet = Sheet::list(name.unwrap_or(""), "printed by pandas, without its index");
    for (line, content) in lines(text).filter(|&(_, content)| content != footer) {
        let value = content.rsplit(char::is_whitespace).next().unwrap_or(content);
        let names_index = sheet.lines.is_empty() && is_text(value) && !content.contains("  ");
        if !names_index {
            sheet.extend(line, &[value]);
        }
    }
    sheet.mark = Some(Mark::Point);
    sheet
}

fn words(line: &str) -> Vec<&str> {
    pieces(line, ",;\t ")
}

/// Values on one line, or running on over several, perhaps under a line that names them.
fn typed(text: &str) -> Result<Option<Sheet<'_>>> {
    let heading = lines(text)
        .next()
        .filter(|(_, line)| words(line).into_iter().all(is_text) && lines(text).nth(1).is_some());
    let body = || lines(text).skip(heading.iter().count());
    let widths: Vec<usize> = body().map(|(_, line)| words(line).len()).collect();
    let Some((&last, full)) = widths.split_last() else {
        return Ok(None);
    };
    let first = body().next().map_or("", |(_, line)| line);
    let heads_columns = heading.is_some_and(|(_, line)| {
        let names = words(line).len();
        let spaced = !has_any(first, ",;\t") && names + 1 >= widths[0];
        names > 1 && (spaced || has_any(line, ",;\t")) || widths[0] <= 2
    });
    let all_values =
        || body().all(|(_, line)| !words(line).into_iter().any(is_text) && !has_any(line, "\t;"));
    // Unlike a table's rows, the lines of a list end in a comma, or stop short only at the very end.
    let runs_on = !full.is_empty()
        && (body().map(|(_, line)| line.ends_with(',')).eq((0..widths.len()).map(|i| i < full.len()))
            && first.contains(", ")
            || full.iter().all(|&width| width > last.max(4)) && !first.contains(",,"));
    if heads_columns || !(full.is_empty() || runs_on && all_values()) {
        return Ok(None);
    }

    let mut sheet = Sheet::list(heading.map_or("", |(_, line)| line), "in a list");
    if first.contains(';') {
        sheet.separator = SEMICOLON;
    } else if first.contains(',') && !first.contains('\t') && !first.contains(' ') || first.contains(", ") {
        sheet.separator = COMMA;
    }
    for (line, content) in body() {
        let (name, values) = split_name(content);
        let mut items = typed_items(line, values)?;
        if !name.is_empty() {
            sheet.names[0] = name;
        } else if sheet.names[0].is_empty() && items.len() > 2 && is_text(items[0]) && !has_digit(items[0]) {
            sheet.names[0] = items.remove(0);
        }
        sheet.extend(line, &items);
    }
    Ok(Some(sheet))
}

fn typed_items(line: u32, text: &str) -> Result<Vec<&str>> {
    let text = text.trim_end_matches([',', ';']);
    let split = |separator: &str| -> Vec<&str> {
        text.split(separator).map(|item| item.trim().trim_matches('"')).collect()
    };
    if let Some(separator) = ["\t", ";", "\",\""].into_iter().find(|s| text.contains(s)) {
        return Ok(split(separator));
    }
    let spaced = pieces(text, " ");
    if spaced.len() > 1 && spaced.iter().all(|item| !is_text(item)) {
        return Ok(spaced);
    }
    // In `1,5, 2,5` and `1,000` a comma may be part of a number.
    let parts = split(", ");
    let has_padded_part = |piece: &str| {
        piece.split(',').skip(1).any(|part| part.len() > 1 && part.starts_with('0') && !part.contains('.'))
    };
    let doubtful =
        parts.iter().find(|piece| piece.contains(',') && (parts.len() > 1 || has_padded_part(piece)));
    if let Some(piece) = doubtful.filter(|_| parts.iter().all(|piece| is_value(piece))) {
        return Err(Error::new(format!(
            "Line {line}: {} could be one number, or the separate numbers {}. Put semicolons between the values.",
            quoted(piece),
            piece.replace(',', " and ")
        )));
    }
    let mut items = Vec::new();
    for piece in split(",") {
        if piece.is_empty() || flaw(piece).is_some() {
            items.push(piece);
        } else {
            items.extend(pieces(piece, SPACES));
        }
    }
    Ok(items)
}
