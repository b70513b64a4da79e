//! The fits to the first so many observations, made when they are first looked at.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use super::Evidence;
use super::landscape::{Landscape, extent};
use super::setup::Setup;
use crate::numeric::summit::Top;
use crate::plot::Span;
use crate::sampler::likelihood::{Fit, Likelihood};

/// The axes close in when so many observations have arrived, and keep still in between.
const STAGES: [usize; 4] = [6, 100, 2_000, 40_000];
const KEPT_LANDSCAPES: usize = 8;

pub struct History {
    /// For each of [`STAGES`] that the sample reaches.
    windows: Vec<[Span; 2]>,
    /// The first ten sizes and then some that grow by a third, each with its fit once that is known.
    milestones: Vec<(usize, OnceCell<Fit>)>,
    /// The last few that were drawn.
    landscapes: RefCell<Vec<KeptLandscape>>,
}

/// With the sample that it belongs to, and how much of that sample it has.
type KeptLandscape = (Rc<[f64]>, usize, Rc<Landscape>);

impl History {
    /// `room` is a box that the axes must hold.
    pub fn new(setup: &Setup, room: Option<[Span; 2]>) -> Self {
        let Evidence { values, likelihood, fit, .. } = &setup.whole;
        let join = |a: [Span; 2], b: [Span; 2]| [a[0].joined(b[0]), a[1].joined(b[1])];
        let drop = if setup.model.unknowns == 1 { 9.0 } else { 6.5 };
        let guess = fit
            .best
            .map(|x| if x.abs() < 1e6 { x } else { 10.0f64.copysign(x) })
            .map(|x| Span::new(x - x.abs() - 1.0, x + x.abs() + 1.0));
        let last = extent(likelihood, fit, drop).unwrap_or(guess);
        let margin = match fit.top {
            // An edge needs room beyond it to be seen as one, and a repeat's ℓ reaches beyond its peak.
            Top::Edge => 0.35,
            _ if room.is_some() => 0.18,
            _ => 0.06,
        };
        let window = |&stage: &usize| {
            let early = Likelihood::new(&setup.model, &values[..stage.min(values.len())]);
            let other = room.or_else(|| extent(&early, &early.fit(), 2.5)).unwrap_or(last);
            let mut window = join(last, other);
            for (axis, span) in window.iter_mut().enumerate() {
                // However vague the first observations are, the last picture must stay readable.
                let most = last[axis].padded(if room.is_some() { 1e3 } else { 1.0 });
                let (low, high) = (span.low().max(most.low()), span.high().min(most.high()));
                let truth = setup.truth.as_ref().map_or(low, |truth| truth.0[axis]);
                *span = Span::new(low.min(truth), high.max(truth)).padded(margin);
            }
            window
        };
        let reached = STAGES.iter().filter(|&&stage| stage == STAGES[0] || stage <= values.len());
        let sizes = std::iter::successors(Some(1), |size| Some(size + if *size < 10 { 1 } else { size / 3 }));
        Self {
            windows: reached.map(window).collect(),
            milestones: sizes
                .take_while(|&size| size < values.len())
                .map(|size| (size, Default::default()))
                .collect(),
            landscapes: RefCell::default(),
        }
    }

    pub fn window(&self, count: usize) -> [Span; 2] {
        self.windows[STAGES[1..].iter().filter(|&&stage| stage <= count).count()]
    }

    /// That of the first `count` values of a sample, on the axes for `shown` of them.
    pub fn landscape(&self, setup: &Setup, sample: &Rc<[f64]>, count: usize, shown: usize) -> Rc<Landscape> {
        let (mut kept, window) = (self.landscapes.borrow_mut(), self.window(shown));
        let known = kept
            .iter()
            .position(|known| Rc::ptr_eq(&known.0, sample) && known.1 == count && known.2.window == window);
        let entry = known.map(|index| kept.remove(index)).unwrap_or_else(|| {
            let likelihood = Likelihood::new(&setup.model, &sample[..count]);
            (sample.clone(), count, Landscape::new(&likelihood, likelihood.fit(), window).into())
        });
        kept.truncate(KEPT_LANDSCAPES - 1);
        kept.insert(0, entry);
        kept[0].2.clone()
    }

    /// The fits at the milestones before `count`.
    pub fn path(&self, setup: &Setup, count: usize) -> Vec<(usize, &Fit)> {
        let fit = |size: usize| Likelihood::new(&setup.model, &setup.whole.values[..size]).fit();
        let passed = self.milestones.iter().take_while(|(size, _)| *size < count);
        passed.map(|(size, known)| (*size, known.get_or_init(|| fit(*size)))).collect()
    }
}
