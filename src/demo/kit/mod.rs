//! What demos are made from: their description, the [`Lesson`] they implement,
//! the engine that runs one, and the panels that several share.

mod code;
mod contours;
mod data_field;
mod description;
mod engine;
mod generator_checks;
mod generator_field;
mod inverse_check;
mod inversion_view;
mod joint_figures;
mod joint_view;
mod lesson;
mod margin;
mod notation;
mod reading;
mod rejection_view;
mod repeats_view;
mod report;
mod sample_figures;
mod sample_view;
mod sampling_view;
mod settings;
mod weight_view;
mod window;

pub use code::{Language, Part, Program, Template};
pub use contours::{CONTOUR_CAPTION, CONTOUR_DROPS, Covariance, add_centre, ring};
pub use description::{Demo, Example, Field, Key, Section};
pub use engine::{Goal, Run, TRIAL_LIMIT, launch};
pub use inverse_check::inverse_objection;
pub use inversion_view::{InversionView, formula_graph, formula_line, mark_draw, whole};
pub use joint_figures::inset;
pub use joint_view::JointView;
pub use lesson::{Lesson, Note, Now, Outline, Panel, Progress, Slot, Turn, View};
pub use margin::{Margin, sideways};
pub use notation::{indexed, subscripted, tuple, vector};
pub use reading::{Reading, Slider};
pub use rejection_view::{RejectionTally, RejectionView};
pub use repeats_view::{Confidence, Repeats, RepeatsView};
pub use report::{Code, Report};
pub use sample_figures::{density_bars, mean_band};
pub use sample_view::SampleView;
pub use sampling_view::{Estimates, SamplingView};
pub use settings::Settings;
pub use weight_view::*;
pub use window::{Curve, Window, cloud_caption};
