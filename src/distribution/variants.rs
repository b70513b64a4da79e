//! Formulas made from a typed one, to measure its rounding error and to find its steps.

use std::rc::Rc;

use crate::formula::{BinaryOp, Formula, Node, Syntax};
use crate::numeric::curve::StepTest;
use crate::numeric::interval::Interval;

const MOST_STEPS: usize = 16;
const ROUNDINGS: [&str; 4] = ["floor", "ceiling", "round", "trunc"];
const PERIODIC: [&str; 3] = ["sin", "cos", "tan"];
/// Functions that magnify an error in their argument.
const SENSITIVE: [&str; 11] =
    ["log", "ln", "log2", "log10", "sin", "cos", "tan", "gamma", "lgamma", "factorial", "lfactorial"];

fn is_arithmetic(op: BinaryOp) -> bool {
    use BinaryOp::*;
    matches!(op, Add | Subtract | Multiply | Divide | Power)
}

/// A test for each part of a formula that may step without end: one that rounds, or that compares
/// something periodic or rounded.
pub fn endless_steps(syntax: &Syntax) -> Vec<StepTest> {
    let repeats = |part: &Syntax| match &part.node {
        Node::Binary(op, ..) => matches!(op, BinaryOp::Modulo | BinaryOp::Quotient),
        Node::Call { name, .. } => ROUNDINGS.iter().chain(&PERIODIC).any(|known| known == name),
        _ => false,
    };
    let all = syntax.parts();
    let repeating: Vec<_> =
        all.iter().filter(|part| repeats(part) && part.mentions("x")).map(|part| &part.span).collect();
    let holds_one = |part: &&Syntax| {
        repeating.iter().any(|span| part.span.start <= span.start && span.end <= part.span.end)
    };
    let steps = all.into_iter().filter(holds_one).filter_map(step_of);
    let test = |step: Formula| -> StepTest {
        Rc::new(move |from, to| {
            let values = step.bounds(Interval::new(from, to));
            values.lo < values.hi
        })
    };
    steps.filter_map(|step| Formula::from_syntax(&step, &["x"]).ok()).take(MOST_STEPS).map(test).collect()
}

/// A formula that is constant for as long as this part neither jumps nor kinks.
fn step_of(part: &Syntax) -> Option<Syntax> {
    let binary = |op, a: &Syntax, b: &Syntax| Syntax {
        node: Node::Binary(op, a.clone().into(), b.clone().into()),
        span: 0..0,
    };
    match &part.node {
        Node::Binary(BinaryOp::Modulo, a, b) => Some(binary(BinaryOp::Quotient, a, b)),
        Node::Binary(op, ..) if !is_arithmetic(*op) => Some(part.clone()),
        Node::Call { name, .. } if name == "sign" || ROUNDINGS.contains(&name.as_str()) => Some(part.clone()),
        Node::Call { name, arguments } if name == "abs" => {
            let node = Node::Call { name: "sign".into(), arguments: arguments.clone() };
            Some(Syntax { node, span: 0..0 })
        }
        Node::Call { name, arguments } if name.ends_with("max") || name.ends_with("min") => {
            Some(binary(BinaryOp::Less, &arguments.first()?.value, &arguments.get(1)?.value))
        }
        _ => None,
    }
}

/// Whether a function steps, or wants whole numbers, so that its arguments must stay exact.
fn is_stepwise(name: &str) -> bool {
    ROUNDINGS.contains(&name)
        || ["sign", "choose", "pois", "binom", "geom"].iter().any(|end| name.ends_with(end))
}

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
            Node::Binary(op, left, right) if is_arithmetic(*op) => {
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
        Node::Binary(op, ..) => is_arithmetic(*op),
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
