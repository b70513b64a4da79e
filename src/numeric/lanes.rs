//! Arithmetic that is written once, for one double or for a pair in a SIMD register.
//! Each lane rounds as a lone double does, so the bits are the same either way.

use std::ops::{Add, Mul, Sub};

use wide::f64x2;

/// Wrapped because `wide` spreads a constant over the lanes by way of memory when optimised for size,
/// which is slower than no SIMD at all.
#[derive(Clone, Copy)]
pub struct Pair(f64x2);

impl Pair {
    #[inline(always)]
    pub fn from_array(lanes: [f64; 2]) -> Self {
        Self(f64x2::from_array(lanes))
    }

    #[inline(always)]
    pub fn to_array(self) -> [f64; 2] {
        self.0.to_array()
    }
}

macro_rules! operator {
    ($name:ident, $method:ident) => {
        impl $name for Pair {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }

        impl $name<f64> for Pair {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self.$method(Self::from_array([other, other]))
            }
        }
    };
}

operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);

pub trait Lanes:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    /// For what must be done one lane at a time, such as reading a table.
    fn each(self, function: impl Fn(f64) -> (f64, f64)) -> (Self, Self);
}

impl Lanes for f64 {
    #[inline(always)]
    fn each(self, function: impl Fn(f64) -> (f64, f64)) -> (Self, Self) {
        function(self)
    }
}

impl Lanes for Pair {
    #[inline(always)]
    fn each(self, function: impl Fn(f64) -> (f64, f64)) -> (Self, Self) {
        let [left, right] = self.to_array();
        let (left, right) = (function(left), function(right));
        (Self::from_array([left.0, right.0]), Self::from_array([left.1, right.1]))
    }
}
