//! Matching a call's arguments to a function's parameters.

use super::syntax::Argument;
use crate::error::{Error, Result};
use crate::text::quoted;

/// As R does: by name first, then the rest in order.
/// Gives each parameter's place among the arguments.
pub fn bind(
    function: &str,
    parameters: Option<(&[&str], usize)>,
    arguments: &[&Argument],
) -> Result<Vec<Option<usize>>> {
    let (names, required) = parameters.unwrap_or((&[], 1));
    let usage = |problem: String| {
        let list = if names.is_empty() { "a, b, …".into() } else { names.join(", ") };
        Error::new(format!("{problem}: {function} takes {list}"))
    };
    let mut bound = vec![None; if parameters.is_some() { names.len() } else { arguments.len().max(1) }];
    let named = |wanted| (0..arguments.len()).filter(move |&i| arguments[i].name.is_some() == wanted);
    for i in named(true).chain(named(false)) {
        let place = match &arguments[i].name {
            None => bound.iter().position(Option::is_none).ok_or("Too many arguments".into()),
            Some(name) => match names.iter().position(|known| known == name) {
                Some(place) if bound[place].is_some() => Err(format!("{} is given twice", quoted(name))),
                place => place.ok_or_else(|| format!("Unknown argument {}", quoted(name))),
            },
        };
        bound[place.map_err(|problem| usage(problem).at(arguments[i].value.span.clone()))?] = Some(i);
    }
    if bound[..required].iter().any(Option::is_none) {
        return Err(usage("An argument is missing".into()));
    }
    Ok(bound)
}
