//! A syntax tree as canonical text, which parses back to the same tree.

use std::fmt;

use super::syntax::{BinaryOp, Level, Link, Node, Syntax, UnaryOp};

impl fmt::Display for Syntax {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.node {
            Node::Number { text, .. } | Node::Name(text) => f.write_str(text),
            Node::Unary(UnaryOp::Brackets(open, close), inner) => write!(f, "{open}{inner}{close}"),
            Node::Unary(op, inner) => {
                f.write_str(if *op == UnaryOp::Not { "!" } else { "-" })?;
                inner.write_operand(f, self.level())
            }
            Node::Binary(..) => {
                let (first, links) = self.chain();
                let bracketed = |(op, left, _): &Link| left.level() < op.operand_levels().0;
                f.write_str(&"(".repeat(links.iter().filter(|link| bracketed(link)).count()))?;
                first.fmt(f)?;
                for link @ (op, _, right) in &links {
                    f.write_str(if bracketed(link) { ")" } else { "" })?;
                    f.write_str(op.text())?;
                    right.write_operand(f, op.operand_levels().1)?;
                }
                Ok(())
            }
            Node::Call { name, arguments } => {
                write!(f, "{name}(")?;
                for (i, argument) in arguments.iter().enumerate() {
                    f.write_str(if i > 0 { "," } else { "" })?;
                    if let Some(name) = &argument.name {
                        write!(f, "{name}=")?;
                    }
                    argument.value.fmt(f)?;
                }
                f.write_str(")")
            }
            Node::Index { name, index } => write!(f, "{name}[{index}]"),
        }
    }
}

impl Syntax {
    fn write_operand(&self, f: &mut fmt::Formatter<'_>, loosest: Level) -> fmt::Result {
        if self.level() < loosest { write!(f, "({self})") } else { write!(f, "{self}") }
    }
}

impl BinaryOp {
    fn text(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Power => "^",
            Self::Modulo => " %% ",
            Self::Quotient => " %/% ",
            Self::Less => " < ",
            Self::LessEqual => " <= ",
            Self::Greater => " > ",
            Self::GreaterEqual => " >= ",
            Self::Equal => " == ",
            Self::NotEqual => " != ",
            Self::And => " & ",
            Self::Or => " | ",
            Self::Sign(_) => ", ",
        }
    }
}
