//! The operations of a compiled formula and their values, which follow R's.

use super::law::Law;
use crate::numeric::elementary::{cos, exp, sin};
use crate::numeric::special::{ln_beta, ln_choose};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op {
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Square,
    /// A power whose exponent is a small whole constant.
    WholePower,
    Power,
    Modulo,
    Quotient,
    Less,
    LessEqual,
    Equal,
    Not,
    And,
    Or,
    Select,
    Min,
    Max,
    Abs,
    Sign,
    Floor,
    Ceiling,
    Round,
    Trunc,
    Sqrt,
    Exp,
    Expm1,
    Log,
    Log2,
    Log10,
    Log1p,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Gamma,
    LnGamma,
    LnBeta,
    Choose,
    LnChoose,
    Law(Law),
}

impl Op {
    /// The value, for the common operations that the evaluator's loop does in line.
    #[inline(always)]
    pub fn apply(self, a: f64, b: f64) -> Option<f64> {
        Some(match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Negate => -a,
            Self::Square => a * a,
            Self::WholePower => whole_power(a, b as i32),
            Self::Exp => exp(a),
            Self::Log => libm::log(a),
            Self::Sin => sin(a),
            Self::Cos => cos(a),
            Self::Sqrt => a.sqrt(),
            Self::Abs => a.abs(),
            _ => return None,
        })
    }

    /// Operands that the operation does not take are ignored.
    #[inline(never)]
    pub fn value(self, a: f64, b: f64, c: f64) -> f64 {
        let defined = |value: f64| {
            if a.is_nan() || b.is_nan() { f64::NAN } else { value }
        };
        let truth = |holds: bool| defined(f64::from(u8::from(holds)));
        match self {
            Self::Power => libm::pow(a, b),
            Self::Modulo => modulo(a, b),
            Self::Quotient if (a / b).is_finite() && b.is_finite() => libm::round((a - modulo(a, b)) / b),
            Self::Quotient => {
                if b.is_infinite() && a.is_finite() && a * b < 0.0 {
                    -1.0
                } else {
                    a / b
                }
            }
            Self::Less => truth(a < b),
            Self::LessEqual => truth(a <= b),
            Self::Equal => truth(a == b),
            Self::Not => truth(a == 0.0),
            Self::And if a == 0.0 || b == 0.0 => 0.0,
            Self::And => truth(true),
            Self::Or if a.abs() > 0.0 || b.abs() > 0.0 => 1.0,
            Self::Or => truth(false),
            Self::Select if a.is_nan() => a,
            Self::Select => {
                if a == 0.0 {
                    c
                } else {
                    b
                }
            }
            Self::Min => defined(if b < a { b } else { a }),
            Self::Max => defined(if b > a { b } else { a }),
            Self::Sign => truth(a > 0.0) - truth(a < 0.0),
            Self::Floor => a.floor(),
            Self::Ceiling => a.ceil(),
            Self::Round => a.round_ties_even(),
            Self::Trunc => a.trunc(),
            Self::Expm1 => libm::expm1(a),
            Self::Log2 => libm::log2(a),
            Self::Log10 => libm::log10(a),
            Self::Log1p => libm::log1p(a),
            Self::Tan => libm::tan(a),
            Self::Asin => libm::asin(a),
            Self::Acos => libm::acos(a),
            Self::Atan => libm::atan(a),
            Self::Sinh => libm::sinh(a),
            Self::Cosh => libm::cosh(a),
            Self::Tanh => libm::tanh(a),
            Self::Asinh => libm::asinh(a),
            Self::Acosh if a < 1.0 => f64::NAN,
            Self::Acosh => libm::acosh(a),
            Self::Atanh => libm::atanh(a),
            Self::Gamma if a == 0.0 => f64::NAN,
            Self::Gamma => libm::tgamma(a),
            Self::LnGamma => libm::lgamma(a),

            Self::LnBeta => ln_beta(a, b),
            Self::Choose => choose(a, b),
            Self::LnChoose => ln_choose(a, b.round_ties_even()),
            Self::Law(law) => law.family(b, c).map_or(f64::NAN, |family| law.at(&family, a)),
            _ => self.apply(a, b).unwrap_or(f64::NAN),
        }
    }

    /// Whether f(x) is x, to double precision, for tiny x.
    pub fn is_identity_near_zero(self) -> bool {
        use Op::*;
        matches!(self, Expm1 | Log1p | Sin | Tan | Asin | Atan | Sinh | Tanh | Asinh | Atanh)
    }
}

#[inline]
fn whole_power(mut base: f64, exponent: i32) -> f64 {
    let (mut power, mut bits) = (1.0, exponent.unsigned_abs());
    while bits > 0 {
        if bits & 1 == 1 {
            power *= base;
        }
        base *= base;
        bits >>= 1;
    }
    if exponent < 0 { 1.0 / power } else { power }
}

/// The remainder with the sign of the divisor.
fn modulo(a: f64, b: f64) -> f64 {
    let remainder = libm::fmod(a, b);
    if remainder != 0.0 && (remainder < 0.0) != (b < 0.0) { remainder + b } else { remainder }
}

/// The binomial coefficient for any real n, with k rounded to a whole number.
fn choose(n: f64, k: f64) -> f64 {
    let whole = n == n.floor();
    let k = k.round_ties_even();
    let k = if whole && n >= k { k.min(n - k) } else { k };
    let value = if (0.0..=40.0).contains(&k) && !n.is_nan() {
        (0..k as u32).map(f64::from).fold(1.0, |value, i| value * (n - i) / (i + 1.0))
    } else {
        choose_sign(n, k) * exp(ln_choose(n, k))
    };
    if whole { value.round_ties_even() } else { value }
}

pub fn choose_sign(n: f64, k: f64) -> f64 {
    // The factors are n, n − 1, … down to n − k + 1.
    let negative_factors = (k.round_ties_even() - (n.floor() + 1.0).max(0.0)).max(0.0);
    if libm::fmod(negative_factors, 2.0) == 1.0 { -1.0 } else { 1.0 }
}
