//! A quantile function as a table of polynomials, built from the CDF alone (after Derflinger,
//! Hörmann and Leydold, "Random variate generation by numerical inversion", 2010).

use std::array;

use libm::{exp, log};

use super::guide::Guide;

/// The probability in each tail that is left to the caller's root finding.
const UNCOVERED_TAIL: f64 = 1e-6;
/// A stretch that resists fitting, as at a kink or a gap, is left to the caller once this light.
const NEGLIGIBLE_MASS: f64 = 1e-9;
/// The u-error aimed for, and the one settled for when the CDF is too rough for that.
const TOLERANCES: [f64; 2] = [1e-12, 5e-11];
const MOST_FITS: u32 = 4000;

const POINTS: usize = 8;
/// Chebyshev extreme points on [0, 1].
const NODES: [f64; POINTS] = [0.0, 0.0495, 0.1883, 0.3887, 0.6113, 0.8117, 0.9505, 1.0];

/// Fast inversion of a continuous CDF.
#[derive(Clone, Debug)]
pub struct InverseTable {
    guide: Guide,
    pieces: Vec<Piece>,
}

#[derive(Clone, Debug)]
enum Piece {
    Uncovered,
    /// x as a polynomial in u.
    Direct(Curve),
    /// ln |x| as a polynomial in u, where x runs over orders of magnitude.
    Logarithmic(Curve),
}

#[derive(Clone, Debug)]
struct Curve {
    start: f64,
    per_mass: f64,
    /// In powers of (u − start)·per_mass.
    coefficients: [f64; POINTS],
    low: f64,
    high: f64,
}

/// A point (x, u) on the CDF.
type Point = (f64, f64);

impl InverseTable {
    /// Tabulates the inverse of `cdf`, which rises from 0 to 1 and is accurate to about 10⁻¹⁴.
    ///
    /// `breaks` ascends from one end of the support to the other; the ends may be infinite.
    /// Points between them (jumps, kinks and poles of the density) are optional: they save work,
    /// and no polynomial spans one. A smooth law takes some 3,000 calls of `cdf`, and none takes
    /// more than about 100,000.
    ///
    /// The u-error |cdf(x) − u| is checked to be within 10⁻¹² (10⁻¹⁰ for a rough `cdf`) and
    /// about 10⁻⁸ of the tail beyond x, or else x is as near as doubles allow.
    pub fn new(cdf: &dyn Fn(f64) -> f64, breaks: &[f64]) -> Self {
        let mut builder = Builder::run(cdf, breaks, TOLERANCES[0]);
        if builder.fits_left == 0 {
            builder = Builder::run(cdf, breaks, TOLERANCES[1]);
        }
        Self { guide: Guide::new(builder.ends), pieces: builder.pieces }
    }

    /// The quantile at `u`, or `None` where the caller must solve cdf(x) = u itself: in the outer
    /// 10⁻⁶ of each tail, and wherever no polynomial met the tolerance.
    #[inline]
    pub fn quantile(&self, u: f64) -> Option<f64> {
        self.pieces.get(self.guide.find(u))?.at(u)
    }
}

impl Piece {
    #[inline(always)]
    fn at(&self, u: f64) -> Option<f64> {
        let (Self::Direct(curve) | Self::Logarithmic(curve)) = self else { return None };
        let value = curve.at(u);
        let x = if matches!(self, Self::Logarithmic(_)) { curve.low * exp(value) } else { value };
        Some(if x < curve.low {
            curve.low
        } else if x > curve.high {
            curve.high
        } else {
            x
        })
    }
}

impl Curve {
    /// Interpolates `values` at the increasing `levels` of u, for x from `low` to `high`.
    fn through(levels: [f64; POINTS], mut values: [f64; POINTS], low: f64, high: f64) -> Self {
        let (start, per_mass) = (levels[0], 1.0 / (levels[POINTS - 1] - levels[0]));
        let t = levels.map(|u| (u - start) * per_mass);
        // Divided differences, then Newton's form multiplied out.
        for order in 1..POINTS {
            for i in (order..POINTS).rev() {
                values[i] = (values[i] - values[i - 1]) / (t[i] - t[i - order]);
            }
        }
        for order in (1..POINTS - 1).rev() {
            for i in order..POINTS - 1 {
                values[i] -= t[order] * values[i + 1];
            }
        }
        Self { start, per_mass, coefficients: values, low, high }
    }

    fn constant(x: f64) -> Self {
        Self { start: 0.0, per_mass: 0.0, coefficients: [x; POINTS], low: x, high: x }
    }

    /// Estrin's scheme, whose products do not wait for one another.
    #[inline(always)]
    fn at(&self, u: f64) -> f64 {
        let c = &self.coefficients;
        let t = (u - self.start) * self.per_mass;
        let square = t * t;
        let near = c[1] * t + square * (c[2] + c[3] * t);
        let far = c[4] + c[5] * t + square * (c[6] + c[7] * t);
        c[0] + (near + square * square * far)
    }
}

struct Builder<'a> {
    cdf: &'a dyn Fn(f64) -> f64,
    tolerance: f64,
    fits_left: u32,
    pieces: Vec<Piece>,
    /// The u at which each piece ends.
    ends: Vec<f64>,
}

impl<'a> Builder<'a> {
    fn run(cdf: &'a dyn Fn(f64) -> f64, breaks: &[f64], tolerance: f64) -> Self {
        let point = |x: f64| (x, cdf(x));
        let mut builder = Self { cdf, tolerance, fits_left: MOST_FITS, pieces: Vec::new(), ends: Vec::new() };
        let finite = |x: &f64| point(x.clamp(f64::MIN, f64::MAX));
        let mut ahead: Vec<Point> = breaks.iter().rev().map(finite).collect();
        let Some(mut left) = ahead.pop() else {
            return builder;
        };
        builder.push(Piece::Uncovered, left.1);
        while let Some(&right) = ahead.last() {
            if let Some(piece) = builder.piece(left, right) {
                builder.push(piece, right.1);
                left = right;
                ahead.pop();
            } else {
                ahead.push(point(split(left.0, right.0)));
            }
        }
        builder
    }

    fn push(&mut self, piece: Piece, end: f64) {
        if end > self.ends.last().copied().unwrap_or(-1.0) {
            self.pieces.push(piece);
            self.ends.push(end);
        }
    }

    /// One piece for the whole stretch, or `None` if it must be split.
    fn piece(&mut self, left: Point, right: Point) -> Option<Piece> {
        let ((low, start), (high, end)) = (left, right);
        let mass = end - start;
        let outside = end <= UNCOVERED_TAIL || start >= 1.0 - UNCOVERED_TAIL;
        if outside || mass <= NEGLIGIBLE_MASS || mass.is_nan() || self.fits_left == 0 {
            return Some(Piece::Uncovered);
        }
        self.fits_left -= 1;
        if low.abs().max(high.abs()) <= f64::MIN_POSITIVE {
            return Some(Piece::Direct(Curve::constant(0.0)));
        }
        if high <= low.next_up() {
            // The mass between neighbouring doubles goes to the one that is likely to be a pole.
            let rounder = low.to_bits().trailing_zeros() > high.to_bits().trailing_zeros();
            let x = if rounder { low } else { high };
            return Some(Piece::Direct(Curve::constant(x)));
        }
        let tail = start.min(1.0 - end);
        if mass > 2.0 * tail {
            return None;
        }
        self.fit(left, right, self.tolerance * (1e3 * tail).clamp(0.01, 1.0))
    }

    fn fit(&self, (low, start): Point, (high, end): Point, tolerance: f64) -> Option<Piece> {
        let logarithmic = spans_magnitudes(low, high);
        let xs = NODES.map(|share| match share {
            1.0 => high,
            _ if logarithmic => low * exp(share * log(high / low)),
            _ => low + share * (high - low),
        });
        let levels: [f64; POINTS] = array::from_fn(|i| match i {
            0 => start,
            _ if i == POINTS - 1 => end,
            _ => (self.cdf)(xs[i]),
        });
        if !levels.is_sorted_by(|a, b| a < b) {
            return None;
        }
        let piece = if logarithmic {
            Piece::Logarithmic(Curve::through(levels, xs.map(|x| log(x / low)), low, high))
        } else {
            Piece::Direct(Curve::through(levels, xs, low, high))
        };
        let close = |i: usize| {
            let u = 0.5 * (levels[i - 1] + levels[i]);
            piece.at(u).is_some_and(|x| {
                let spacing = (x.next_up() - x) / (xs[i] - xs[i - 1]);
                let allowed = tolerance + spacing * (levels[i] - levels[i - 1]);
                (xs[i - 1]..=xs[i]).contains(&x) && ((self.cdf)(x) - u).abs() <= allowed
            })
        };
        (1..POINTS).all(close).then_some(piece)
    }
}

fn spans_magnitudes(low: f64, high: f64) -> bool {
    (low > 0.0 && high > 8.0 * low) || (high < 0.0 && low < 8.0 * high)
}

/// Halves a stretch, by order of magnitude if it is wide, so that any scale is soon reached.
fn split(low: f64, high: f64) -> f64 {
    if low < 0.0 && high > 0.0 {
        0.0
    } else if low == 0.0 || high == 0.0 || spans_magnitudes(low, high) {
        let root = |x: f64| x.abs().max(f64::MIN_POSITIVE).sqrt();
        let size = root(low) * root(high);
        let size = if size < 2.0 * f64::MIN_POSITIVE { f64::MIN_POSITIVE } else { size };
        size.copysign(low + high)
    } else {
        low + 0.5 * (high - low)
    }
}
