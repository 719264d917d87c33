//! From a manifest to a resolved plan: plain data that says which runs to do on which instances.

mod algorithm;
mod arguments;
mod externals;
mod files;
mod from_toml;
mod instances;
mod job;
mod manifest;
mod program;
mod resolve;
mod set;
mod sweep;

pub use algorithm::{PlannedAlgorithm, choices, pick, pick_one};
pub use arguments::Piece;
pub use externals::externals;
pub use files::path_endings;
pub use instances::Instances;
pub use job::Job;
pub use manifest::{Manifest, time_limit};
pub use program::{ExternalProgram, is_executable};
pub use resolve::Plan;
pub use set::{BaselineMode, PlannedRun, PlannedSet, optima};
