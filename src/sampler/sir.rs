//! Sampling–importance resampling: draw candidates from g, weigh each by f/g,
//! then draw from the candidates, with replacement, in proportion to their weights.
//!
//! Each trial handles one candidate or one pick. A pick inverts the cumulative
//! weights in the candidates' order, which are held as logarithms.

use std::cell::RefCell;
use std::rc::Rc;

use libm::{exp, log, log1p};

use super::{Sampler, Sink};
use crate::distribution::Distribution;
use crate::random::Generator;

/// Every candidate is kept, at 24 bytes each.
pub const MOST_CANDIDATES: u64 = 1_000_000;

#[derive(Clone, Copy, Debug)]
pub struct Pick {
    /// Counted from 0.
    pub index: usize,
    pub y: f64,
    pub u: f64,
    /// Whether this candidate had not been picked before.
    pub is_new: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Event {
    Drawn { index: usize, y: f64 },
    Weighed { index: usize, y: f64, ln_weight: f64 },
    Uniform { u: f64 },
    Picked(Pick),
}

struct Candidate {
    y: f64,
    /// The log of the sum of the weights up to and including this one.
    ln_total: f64,
    /// The trial that first picked it, or 0.
    first_pick: u64,
}

#[derive(Clone)]
pub struct Sir {
    pub proposal: Distribution,
    ln_weight: Rc<dyn Fn(f64) -> f64>,
    candidates: u64,
    trials: u64,
    /// A replay writes the very values that the first pass wrote, so checkpoints share one pool.
    pool: Rc<RefCell<Vec<Candidate>>>,
}

impl Sir {
    /// Takes from 1 to [`MOST_CANDIDATES`] candidates. An undefined weight counts as zero.
    pub fn new(proposal: Distribution, ln_weight: Rc<dyn Fn(f64) -> f64>, candidates: u64) -> Self {
        Self { proposal, ln_weight, candidates, trials: 0, pool: Rc::default() }
    }

    /// The sum of the first `count` weights as a share of the first `weighed`, which a run has reached.
    pub fn cumulative_share(&self, count: usize, weighed: usize) -> f64 {
        let pool = self.pool.borrow();
        if count == 0 { 0.0 } else { exp(pool[count - 1].ln_total - pool[weighed - 1].ln_total) }
    }

    /// The candidate that `u` picks, once all have been weighed.
    #[inline]
    pub fn index_at(&self, u: f64) -> usize {
        let pool = self.pool.borrow();
        let (ln_all, ln_u) = (pool[pool.len() - 1].ln_total, log(u));
        pool.partition_point(|candidate| candidate.ln_total - ln_all < ln_u)
    }

    fn draw(&self, index: usize, u: f64) -> Event {
        let (y, mut pool) = (self.proposal.draw(u), self.pool.borrow_mut());
        if pool.len() == index {
            pool.push(Candidate { y, ln_total: f64::NEG_INFINITY, first_pick: 0 });
        }
        Event::Drawn { index, y }
    }

    fn weigh(&self, index: usize) -> Event {
        let mut pool = self.pool.borrow_mut();
        let y = pool[index].y;
        let ln_weight = match (self.ln_weight)(y) {
            ln if ln.is_nan() => f64::NEG_INFINITY,
            ln => ln.min(f64::MAX),
        };
        let before = if index == 0 { f64::NEG_INFINITY } else { pool[index - 1].ln_total };
        let (low, high) = (before.min(ln_weight), before.max(ln_weight));
        pool[index].ln_total = if low.is_finite() { high + log1p(exp(low - high)) } else { high };
        Event::Weighed { index, y, ln_weight }
    }

    fn pick(&self, u: f64) -> Pick {
        let index = self.index_at(u);
        let mut pool = self.pool.borrow_mut();
        let candidate = &mut pool[index];
        if candidate.first_pick == 0 {
            candidate.first_pick = self.trials;
        }
        Pick { index, y: candidate.y, u, is_new: candidate.first_pick == self.trials }
    }
}

impl Sampler for Sir {
    type Event = Event;
    const MOST_EVENTS: u64 = 2;

    fn trial(&mut self, rng: &mut Generator, sink: &mut impl Sink<Event>) {
        let done = self.trials;
        self.trials += 1;
        if done < self.candidates {
            sink.emit(self.draw(done as usize, rng.uniform()));
        } else if done < 2 * self.candidates {
            sink.emit(self.weigh((done - self.candidates) as usize));
        } else {
            let u = rng.uniform();
            sink.emit(Event::Uniform { u });
            sink.emit(Event::Picked(self.pick(u)));
        }
    }

    fn output(event: &Event) -> Option<&[f64]> {
        match event {
            Event::Picked(pick) => Some(std::slice::from_ref(&pick.y)),
            _ => None,
        }
    }

    /// When every weight is zero there is nothing to pick.
    fn trials_assured(&self) -> u64 {
        match (2 * self.candidates).saturating_sub(self.trials) {
            0 if self.pool.borrow().last().is_some_and(|last| last.ln_total.is_finite()) => u64::MAX,
            before_picking => before_picking,
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::VecDeque;

    use super::*;
    use crate::random::GeneratorKind;

    fn picks(ln_weight: impl Fn(f64) -> f64 + 'static) -> Vec<usize> {
        let mut sir = Sir::new(Distribution::parse("unif(0,1)").unwrap(), Rc::new(ln_weight), 10);
        let (mut rng, mut events) = (Generator::new(&GeneratorKind::R, 1).unwrap(), VecDeque::new());
        while sir.trials < 26 && sir.trials_assured() > 0 {
            sir.trial(&mut rng, &mut events);
        }
        let index = |event: &Event| if let Event::Picked(pick) = event { Some(pick.index) } else { None };
        events.iter().filter_map(index).collect()
    }

    /// `set.seed(1); w <- runif(10)^2; findInterval(runif(6), cumsum(w) / sum(w))`
    #[test]
    fn picks_match_r_whatever_the_scale_of_the_weights() {
        for shift in [0.0, 800.0, -800.0] {
            assert_eq!(picks(move |y| 2.0 * log(y) + shift), [3, 3, 6, 5, 6, 5]);
        }
    }

    #[test]
    fn zero_and_undefined_weights_are_never_picked() {
        assert_eq!(picks(|y| if y > 0.94 { 0.0 } else { f64::NAN }), [6; 6]);
        assert!(picks(|_| f64::NEG_INFINITY).is_empty());
    }
}
