//! The vocabulary that every problem, algorithm and experiment shares.

mod algorithm;
mod algorithm_info;
mod built_in;
mod collect_vec;
mod deadline;
mod decimal;
pub(crate) mod defaults;
mod drawing;
mod error;
mod family;
mod fingerprint;
mod fraction;
mod hunt;
mod interrupt;
mod invalid;
pub(crate) mod limits;
pub(crate) mod live_bounds;
mod parameter;
mod problem;
mod proof;
#[cfg(test)]
pub(crate) mod public_data;
pub(crate) mod random;
mod shared_sort;
mod stage;
mod stop;
mod sweep;
pub(crate) mod text;
mod words;

pub(crate) use algorithm::Bounded;
#[cfg(test)]
pub(crate) use algorithm::Method;
pub use algorithm::{Algorithm, Context, Guarantee};
pub(crate) use algorithm_info::AlgorithmInfo;
pub(crate) use built_in::{BuiltInProblem, Slack};
pub(crate) use collect_vec::CollectVec;
pub use deadline::Deadline;
pub use decimal::Decimal;
pub(crate) use drawing::{Drawing, on_circle, shared_and_own, zigzag};
pub use error::Error;
pub(crate) use error::{did_you_mean, nearest_name};
pub(crate) use family::{Family, Generated, Recipe};
pub(crate) use fingerprint::Fingerprint;
pub use fraction::Fraction;
pub(crate) use hunt::{Genome, Huntable};
pub use interrupt::Interrupt;
pub(crate) use interrupt::{POLL_PERIOD, interrupted};
pub use invalid::Invalid;
pub(crate) use parameter::{Parameter, Parameters};
pub use problem::Problem;
pub(crate) use proof::Claim;
pub use proof::{Proof, Step};
pub use random::Random;
pub(crate) use shared_sort::SharedSort;
pub(crate) use stage::{Log, Reason, Stage, shown_rounds};
pub use stop::Stop;
pub(crate) use sweep::SweepPoint;
pub(crate) use words::words;

/// A weight or the cost of a solution, in the instance's smallest unit.
///
/// An instance is refused if a sum of its weights could overflow this type.
pub type Cost = i64;
