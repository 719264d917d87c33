//! A family of generated instances, of whichever problem.

use crate::model::{CollectVec, Cost, Fraction, Parameter, Parameters, Recipe, did_you_mean, limits};

/// A family, as plans and `list` see it.
#[derive(Clone, Debug)]
pub struct FamilyInfo {
    pub name: &'static str,
    pub summary: &'static str,
    pub random: bool,
    pub fit: fn(usize) -> usize,
    pub targets: &'static [&'static str],
    pub gap: Option<Fraction>,
    pub parameters: &'static [(Parameter, &'static str)],
    pub drawn_size: Option<usize>,
}

impl FamilyInfo {
    /// The nearest size that the family has, and a note if it is not the one asked for.
    pub fn fitted(&self, size: usize) -> Result<(usize, Option<String>), String> {
        if !(1..=limits::VERTICES).contains(&size) {
            return Err(format!(
                "a size must lie between 1 and the limit of {} vertices, found {size}",
                limits::VERTICES
            ));
        }
        let fitted = (self.fit)(size);
        let note = (fitted != size).then(|| format!("{} has no instance of size {size}; using {fitted}", self.name));
        Ok((fitted, note))
    }

    /// Reads the values that a user gives, each by its parameter's name.
    pub fn checked_parameters(&self, values: &[(String, String)]) -> Result<Parameters, String> {
        let names = self.parameters.iter().map(|(parameter, _)| parameter.word()).collect_vec();
        let mut parameters = Parameters::default();
        for (name, value) in values {
            let Some(place) = names.iter().position(|known| known == name) else {
                if names.is_empty() {
                    return Err(format!("{} takes no parameters, found {name:?}", self.name));
                }
                return Err(did_you_mean(&format!("{} parameter", self.name), name, names));
            };
            parameters.set(self.parameters[place].0, value)?;
        }
        let default = |wanted| self.parameters.iter().find(|known| known.0 == wanted)?.1.parse().ok();
        let (least, most) = (default(Parameter::MinWeight), default(Parameter::MaxWeight));
        parameters.weights(least.unwrap_or(0), most.unwrap_or(Cost::MAX)).map_err(|cause| cause.to_string())?;
        Ok(parameters)
    }

    pub fn checked_scale(scale: Cost) -> Result<Cost, String> {
        const LARGEST: Cost = 1_000_000_000;
        if (2..=LARGEST).contains(&scale) {
            Ok(scale)
        } else {
            Err(format!("the scale must lie between 2 and {LARGEST}"))
        }
    }

    /// The name of a member. `index` counts the members of one size from 1.
    pub fn member_name(&self, size: usize, index: usize) -> String {
        if self.random { format!("{}-{size}-{index}", self.name) } else { format!("{}-{size}", self.name) }
    }
}

/// Which member of a family to generate.
#[derive(Clone, Copy, Debug)]
pub struct FamilyMember {
    pub family: &'static str,
    pub recipe: Recipe,
    pub seed: u64,
    pub index: usize,
}
