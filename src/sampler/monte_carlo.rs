//! Monte Carlo estimation: draw X, and average h(X).
//!
//! Under importance sampling X comes from a proposal g, and its term is
//! h(X)·w with the weight w = f(X)/g(X).

use super::{Sampler, Sink};
use crate::distribution::{Distribution, LnWeight};
use crate::formula::Formula;
use crate::numeric::batch::Batch;
use crate::numeric::elementary::{exp, exps};
use crate::random::Generator;

#[derive(Clone, Copy, Debug, Default)]
pub struct Term {
    pub u: f64,
    /// X, and the log of its weight.
    pub draw: [f64; 2],
    is_weighted: bool,
    pub h: f64,
    /// What is averaged: h(X) times the scale or the weight.
    pub value: f64,
}

#[derive(Clone, Copy, Debug)]
pub enum Event {
    Drawn { u: f64, x: f64 },
    Weighed { ln_weight: f64 },
    Evaluated { h: f64 },
    Added(Term),
}

#[derive(Clone)]
pub struct MonteCarlo {
    /// Where X comes from.
    pub law: Distribution,
    pub h: Formula,
    /// An integral's width, or 1.
    pub scale: f64,
    pub ln_weight: Option<LnWeight>,
}

impl Sampler for MonteCarlo {
    type Event = Event;
    const MOST_EVENTS: u64 = 4;

    fn trial(&mut self, rng: &mut Generator, sink: &mut impl Sink<Event>) {
        self.trials(1, rng, sink);
    }

    #[inline(never)]
    fn trials(&mut self, count: usize, rng: &mut Generator, sink: &mut impl Sink<Event>) {
        let [us] = rng.uniforms(count);
        let xs = self.law.draws(&us);
        let ln_weights = self.ln_weight.as_ref().map(|ln_weight| ln_weight.at_all(&xs));
        let mut weights = ln_weights.unwrap_or(Batch::new(0));
        exps(&mut weights);
        let hs = self.h.at_all(&xs);

        for (i, ((&u, &x), &h)) in us.iter().zip(xs.iter()).zip(hs.iter()).enumerate() {
            sink.emit(Event::Drawn { u, x });
            let (ln_weight, value) = match &ln_weights {
                Some(ln_weights) => {
                    sink.emit(Event::Weighed { ln_weight: ln_weights[i] });
                    let product = h * weights[i];
                    (
                        ln_weights[i],
                        if product.is_normal() { product } else { self.weighted_by_logs(x, ln_weights[i]) },
                    )
                }
                None => (0.0, self.scale * h),
            };
            sink.emit(Event::Evaluated { h });
            let is_weighted = ln_weights.is_some();
            sink.emit(Event::Added(Term { u, draw: [x, ln_weight], is_weighted, h, value }));
            sink.end_trial();
        }
    }

    #[inline(always)]
    fn output(event: &Event) -> Option<&[f64]> {
        match event {
            Event::Added(term) => Some(&term.draw[..1 + usize::from(term.is_weighted)]),
            _ => None,
        }
    }
}

impl MonteCarlo {
    /// h·w, for when a factor under- or overflows. Where w is 0, h need not be defined.
    fn weighted_by_logs(&self, x: f64, ln_weight: f64) -> f64 {
        let h = self.h.ln_at(x);
        if ln_weight == f64::NEG_INFINITY || h.ln == f64::NEG_INFINITY {
            return 0.0;
        }
        exp(h.ln + ln_weight).copysign(h.sign)
    }
}
