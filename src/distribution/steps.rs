//! The parts of a formula that may jump or kink without end, which no samples could rule out.

use std::rc::Rc;

use crate::formula::{BinaryOp, Formula, Node, Syntax};
use crate::numeric::curve::StepTest;
use crate::numeric::interval::Interval;

const MOST_STEPS: usize = 16;
pub const ROUNDINGS: [&str; 4] = ["floor", "ceiling", "round", "trunc"];
const PERIODIC: [&str; 3] = ["sin", "cos", "tan"];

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
        Node::Binary(op, ..) if !op.is_arithmetic() => Some(part.clone()),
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
