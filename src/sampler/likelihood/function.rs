//! The log-likelihood of a sample, and its maximum.

use libm::{exp, log};

use super::Model;
use crate::numeric::family::{Family, Range};
use crate::numeric::special::normal_cdf;
use crate::numeric::summit::{self, Place, Top};

/// A law that misses the data scores this much for each unit by which it misses, so that a search
/// can find its way to the laws that do not.
const MISS: f64 = -1e150;
/// About so many of the observations are tried as places for a peak.
const TRIED_VALUES: usize = 120;
/// Following a crest takes some 8,000 values of ℓ, so it is kept for those of at most this cost. The laws
/// that need it, the uniform and the negative binomial, pool to few values.
const MOST_FOR_CREST: usize = 100;

#[derive(Clone, Debug)]
pub struct Likelihood {
    pub model: Model,
    /// Values, each with the number of observations that it stands for.
    pooled: Vec<(f64, f64)>,
    /// The least and the greatest observation.
    pub range: (f64, f64),
}

#[derive(Clone, Debug)]
pub struct Fit {
    /// The best place found, even where it is no maximum.
    pub best: Place,
    /// ℓ there: −∞ if no θ makes the data possible, and +∞ if ℓ has no bound.
    pub height: f64,
    pub top: Top,
    /// With one unknown, the places of the local maxima, the highest first.
    pub peaks: Vec<f64>,
    estimate: Place,
    unknowns: usize,
}

impl Fit {
    /// θ̂, or NaN where there is none.
    pub fn estimate(&self) -> &[f64] {
        &self.estimate[..self.unknowns]
    }

    pub fn exists(&self) -> bool {
        !self.estimate[0].is_nan()
    }

    /// Minus the inverse of the Hessian, as [first, mixed, second].
    pub fn covariance(&self) -> Option<[f64; 3]> {
        covariance(self.top).filter(|_| self.exists())
    }

    pub fn standard_error(&self, unknown: usize) -> Option<f64> {
        self.covariance().map(|covariance| covariance[2 * unknown].sqrt())
    }
}

fn covariance(top: Top) -> Option<[f64; 3]> {
    let Top::Smooth([a, b, c]) = top else { return None };
    let rest = 1.0 - (b / a) * (b / c);
    Some([-1.0 / (a * rest), b / a / (c * rest), -1.0 / (c * rest)])
}

impl Likelihood {
    pub fn new(model: &Model, values: &[f64]) -> Self {
        let (mut low, mut high) = (values[0], values[0]);
        values.iter().for_each(|&x| (low, high) = (low.min(x), high.max(x)));
        let pooled = match sufficient_pair(model.law.kind().name, values, (low, high)) {
            Some(pair) => pair.map(|x| (x, 0.5 * values.len() as f64)).to_vec(),
            None => {
                let mut sorted = values.to_vec();
                sorted.sort_unstable_by(f64::total_cmp);
                sorted.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as f64)).collect()
            }
        };
        Self { model: model.clone(), pooled, range: (low, high) }
    }

    /// The mean of ℓ over samples of this size from `law`: by its masses where they are few enough,
    /// and otherwise by the trapezium rule in normal scores.
    pub fn expected(model: &Model, law: &Family, size: f64) -> Self {
        let (low, high) = (law.quantile(1e-12), law.upper_quantile(1e-12));
        let pooled = if law.is_discrete() && high - low < 2_000.0 {
            let values = (0..=(high - low) as u32).map(|k| low + f64::from(k));
            values.map(|x| (x, size * law.pdf(x))).filter(|pair| pair.1 > 0.0).collect()
        } else {
            let node = |z: f64| {
                let tail = normal_cdf(-z.abs());
                let x = if z < 0.0 { law.quantile(tail) } else { law.upper_quantile(tail) };
                (x, size * 0.1 * exp(-0.5 * z * z) / std::f64::consts::TAU.sqrt())
            };
            (-70..=70)
                .map(|k| node(0.1 * f64::from(k)))
                .filter(|node| law.ln_pdf(node.0).is_finite())
                .collect()
        };
        Self { model: model.clone(), pooled, range: (low, high) }
    }

    /// How many densities one value of ℓ takes.
    pub fn cost(&self) -> usize {
        self.pooled.len()
    }

    /// ℓ(θ), which is −∞ where θ is not allowed.
    pub fn ln(&self, theta: Place) -> f64 {
        Some(self.score(theta)).filter(|&score| score > 1e-50 * MISS).unwrap_or(f64::NEG_INFINITY)
    }

    fn score(&self, theta: Place) -> f64 {
        let Some(family) = self.model.at(theta) else { return f64::NEG_INFINITY };
        let (low, high) = family.support();
        let miss = (low - self.range.0).max(0.0) + (self.range.1 - high).max(0.0);
        if miss > 0.0 {
            return MISS * miss.max(1e-40);
        }
        let sum: f64 = self.pooled.iter().map(|&(x, count)| count * family.ln_pdf(x)).sum();
        sum.max(f64::NEG_INFINITY)
    }

    /// The covariance that the curvature at `theta` gives, if it is a smooth peak.
    pub fn covariance_at(&self, mut theta: Place) -> Option<[f64; 3]> {
        covariance(summit::examine(&|place| self.ln(place), &mut theta, self.model.unknowns))
    }

    pub fn fit(&self) -> Fit {
        let (unknowns, score) = (self.model.unknowns, |place| self.score(place));
        let (mut best, mut peaks) = ([0.0; 2], Vec::new());
        if unknowns == 1 {
            let found = summit::line_peaks(&|x| score([x, 0.0]), self.likely_places(), self.model.whole);
            peaks.extend(found.iter().map(|peak| peak.0));
            best[0] = peaks.first().copied().unwrap_or(0.0);
        } else {
            let (low, high) = self.range;
            let hints = [low, high, self.pooled[self.pooled.len() / 2].0, 0.25 * (high - low), high - low];
            let mut height = f64::NEG_INFINITY;
            for (place, score) in self.model.probes(&hints).into_iter().map(|place| (place, score(place))) {
                if score > height {
                    (best, height) = (place, score);
                }
            }
            best = summit::plane_peak(&score, best, &[&summit::every_scale(), &hints[..]].concat());
        }
        let mut height = self.ln(best);
        let mut fit = Fit { best, height, top: Top::Angular, peaks, estimate: [f64::NAN; 2], unknowns };
        if height.is_finite() && self.collapses(best) {
            height = f64::INFINITY;
        } else if height.is_finite() && !self.runs_off(best) {
            if !self.model.whole {
                fit.top = summit::examine(&|place| self.ln(place), &mut best, unknowns);
            }

            let may_stall =
                unknowns == 2 && self.cost() <= MOST_FOR_CREST && !matches!(fit.top, Top::Smooth(_));
            if may_stall {
                let crest = summit::follow_crest(&score, best);
                best = crest.unwrap_or(best);
                fit.top =
                    crest.map_or(Top::Ridge, |_| summit::examine(&|place| self.ln(place), &mut best, 2));
            }
            if fit.top != Top::Ridge {
                (fit.estimate, height) = (best, self.ln(best).max(height));
            }
        }
        Fit { best, height, ..fit }
    }

    /// Every scale, and each θ that puts a parameter at or between observations, where the peaks of a
    /// heavy-tailed location lie and the edges of a support. A parameter is taken to be linear in θ.
    fn likely_places(&self) -> Vec<f64> {
        let mut places = summit::every_scale();
        let mut values: Vec<f64> =
            self.pooled.iter().step_by(self.pooled.len().div_ceil(TRIED_VALUES)).map(|pair| pair.0).collect();
        for i in 1..values.len() {
            values.push(values[i - 1].midpoint(values[i]));
        }
        values.extend([self.range.0, self.range.1]);
        let parameters = |theta: f64| Some(self.model.at([theta, 0.0])?.parameters());
        if let (Some(at_one), Some(at_two)) = (parameters(1.0), parameters(2.0))
            && let Some((one, two)) = at_one.into_iter().zip(at_two).find(|(one, two)| one != two)
        {
            values.iter_mut().for_each(|x| *x = (*x - (2.0 * one - two)) / (two - one));
        }
        places.extend(values.into_iter().filter(|x| x.is_finite()));
        places
    }

    /// Whether the law at the best place has shrunk onto one value, where the density has no bound.
    fn collapses(&self, best: Place) -> bool {
        let peak = |family: Family| {
            self.pooled.iter().any(|&(x, _)| family.ln_pdf(x) + log(x.abs().max(1e-80)) > 31.0)
        };
        let is_one_value = self.range.0 == self.range.1 && self.model.unknowns == 2;
        !self.model.is_discrete && (is_one_value || self.model.at(best).is_some_and(peak))
    }

    /// Whether ℓ only levels off as an unknown or a parameter goes to its limit.
    fn runs_off(&self, best: Place) -> bool {
        let height = self.ln(best);
        let level_beyond = |axis: usize| {
            let mut further = best;
            further[axis] *= 1e3;
            best[axis].abs() > 1.0 && self.ln(further) >= height - 1e-8
        };
        let at_limit = |family: Family| {
            let mut values = family.kind().parameters.iter().zip(family.parameters());
            values
                .any(|(parameter, value)| parameter.range == Range::Shape && !(1e-11..1e11).contains(&value))
        };
        (0..self.model.unknowns).any(level_beyond) || self.model.at(best).is_some_and(at_limit)
    }
}

/// For families with sufficient statistics, two values that give the same ℓ as the whole sample when
/// each stands for half of it. Then the cost of ℓ does not grow with the data.
fn sufficient_pair(family: &str, values: &[f64], range: (f64, f64)) -> Option<[f64; 2]> {
    let mean = |f: &dyn Fn(f64) -> f64| {
        let origin = f(values[0]);
        origin + values.iter().map(|&x| f(x) - origin).sum::<f64>() / values.len() as f64
    };
    let one_sd_apart = |f: &dyn Fn(f64) -> f64| {
        let centre = mean(f);
        let sd = mean(&|x| (f(x) - centre) * (f(x) - centre)).sqrt();
        [centre - sd, centre + sd]
    };
    Some(match family {
        "unif" | "discunif" => range.into(),
        "exp" => [mean(&|x| x); 2],
        "norm" => one_sd_apart(&|x| x),
        "lnorm" => one_sd_apart(&log).map(exp),
        "gamma" | "chisq" => {
            // The pair has the sample's arithmetic and geometric means.
            let arithmetic = mean(&|x| x);
            let ln_ratio = mean(&|x| log(x / arithmetic)).min(0.0);
            let larger = 1.0 + (-libm::expm1(2.0 * ln_ratio)).sqrt();
            let smaller = arithmetic * exp(2.0 * ln_ratio) / larger;
            return smaller.is_normal().then_some([smaller, arithmetic * larger]);
        }
        _ => return None,
    })
}
