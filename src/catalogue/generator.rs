//! Generating one instance of a family that is given by name.

use super::{FamilyInfo, FamilyMember, Instance, problem_with};
use crate::model::{CollectVec, Cost, Error, Recipe, defaults};

/// One member of an instance family. A manifest with the same settings gets the same instance.
///
/// ```
/// let instance = ratiolab::Generator::new("uniform", 100).seed(7).generate()?;
/// assert_eq!((instance.name(), instance.size()), ("uniform-100-1", 100));
///
/// let mut file = Vec::new();
/// instance.write(&mut file)?;
/// assert_eq!(ratiolab::Instance::parse(file)?.fingerprint(), instance.fingerprint());
/// # Ok::<(), ratiolab::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Generator {
    family: String,
    size: usize,
    problem: Option<String>,
    seed: u64,
    index: usize,
    scale: Cost,
    parameters: Vec<(String, String)>,
}

impl Generator {
    /// The member with `size` vertices, or with the nearest number that the family has.
    pub fn new(family: &str, size: usize) -> Self {
        Self {
            family: family.to_owned(),
            size,
            problem: None,
            seed: defaults::SEED,
            index: 1,
            scale: defaults::SCALE,
            parameters: Vec::new(),
        }
    }

    /// Names the problem. The default is the first that has the family.
    pub fn problem(self, problem: &str) -> Self {
        Self { problem: Some(problem.to_owned()), ..self }
    }

    /// Sets the seed of a random family.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Picks one of a manifest's `count` instances of this size and seed, counted from 1.
    pub fn index(self, index: usize) -> Self {
        Self { index, ..self }
    }

    /// Sets the integer, at least 2, by which a constructed family removes ties.
    pub fn scale(self, scale: Cost) -> Self {
        Self { scale, ..self }
    }

    /// Sets one of the parameters that `ratiolab list` gives for the family.
    pub fn parameter(mut self, name: &str, value: impl ToString) -> Self {
        self.parameters.push((name.to_owned(), value.to_string()));
        self
    }

    /// Builds the instance.
    pub fn generate(&self) -> Result<Instance, Error> {
        self.generate_with_note().map(|(instance, _)| instance)
    }

    /// Also says so if the family lacks the size.
    pub(crate) fn generate_with_note(&self) -> Result<(Instance, Option<String>), Error> {
        let problem = problem_with(self.problem.as_deref(), ("family", &self.family), |problem| {
            problem.families().iter().map(|family| family.name.to_owned()).collect_vec()
        });
        let problem = problem.map_err(Error::new)?;
        let family = problem.family(&self.family).map_err(Error::new)?;
        let (size, note) = family.fitted(self.size).map_err(Error::new)?;
        let scale = FamilyInfo::checked_scale(self.scale).map_err(Error::new)?;
        let recipe =
            Recipe { size, scale, parameters: family.checked_parameters(&self.parameters).map_err(Error::new)? };
        let any = problem.generate(FamilyMember { family: family.name, recipe, seed: self.seed, index: self.index })?;
        Ok((Instance { name: family.member_name(size, self.index), any }, note))
    }
}
