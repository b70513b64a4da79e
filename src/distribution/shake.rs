//! A twin of a formula that rounds differently, so that the gap between them shows its rounding error.

use super::steps::ROUNDINGS;
use crate::formula::{BinaryOp, Formula, Node, Syntax};

/// Functions that magnify an error in their argument.
const SENSITIVE: [&str; 11] =
    ["log", "ln", "log2", "log10", "sin", "cos", "tan", "gamma", "lgamma", "factorial", "lfactorial"];

/// The formula with its intermediate results off by a few last digits, if it has any that could matter.
pub fn shaken(formula: &Formula) -> Option<Formula> {
    let mut syntax = formula.syntax().clone();
    let mut pending = vec![&mut syntax];
    // Errors that were all alike would cancel too.
    let mut sizes = [4.0, -3.0, 2.0, -5.0, 3.0].into_iter().cycle();
    let mut is_shaken = false;
    let mut shake = |part: &mut Syntax| {
        let rounded = is_rounded(part);
        if rounded {
            scale(part, 1.0 + sizes.next().unwrap_or(0.0) * f64::EPSILON);
            is_shaken = true;
        }
        rounded
    };
    while let Some(part) = pending.pop() {
        match &mut part.node {
            Node::Binary(op, left, right) if op.is_arithmetic() => {
                if matches!(op, BinaryOp::Add | BinaryOp::Subtract) && !shake(right) {
                    shake(left);
                }
                pending.extend([&mut **left, &mut **right]);
            }
            Node::Call { name, arguments } if !is_stepwise(name) => {
                for argument in arguments {
                    if SENSITIVE.contains(&name.as_str()) {
                        shake(&mut argument.value);
                    }
                    pending.push(&mut argument.value);
                }
            }
            Node::Unary(_, inner) => pending.push(inner),
            _ => {}
        }
    }
    is_shaken.then(|| Formula::from_syntax(&syntax, &["x"]).ok())?
}

/// Whether this is a varying result that has been rounded, unlike `x` itself or `floor(x)`.
fn is_rounded(syntax: &Syntax) -> bool {
    let rounds = match &syntax.node {
        Node::Binary(op, ..) => op.is_arithmetic(),
        Node::Call { name, .. } => name != "abs" && !ROUNDINGS.contains(&name.as_str()),
        _ => false,
    };
    rounds && syntax.mentions("x")
}

fn scale(syntax: &mut Syntax, value: f64) {
    let boxed = |node| Box::new(Syntax { node, span: 0..0 });
    let factor = Node::Number { value, text: String::new() };
    let original = std::mem::replace(&mut syntax.node, factor.clone());
    syntax.node = Node::Binary(BinaryOp::Multiply, boxed(original), boxed(factor));
}

/// Whether a function steps, or wants whole numbers, so that its arguments must stay exact.
fn is_stepwise(name: &str) -> bool {
    ROUNDINGS.contains(&name)
        || ["sign", "choose", "pois", "binom", "geom"].iter().any(|end| name.ends_with(end))
}
