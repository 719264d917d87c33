//! A manifest's `parameters`: every combination of the values that it gives.

use super::manifest::{Manifest, ParameterKeys};
use crate::model::Error;

const MOST_COMBINATIONS: usize = 1000;

/// Each parameter with one of its values.
pub type Combination = Vec<(String, String)>;

/// The last parameter varies fastest. No parameters are one empty combination.
pub fn combinations(manifest: &Manifest, parameters: Option<&ParameterKeys>) -> Result<Vec<Combination>, Error> {
    let mut combinations = vec![Combination::new()];
    for (name, given) in parameters.map_or(&[][..], |keys| &keys.0) {
        manifest.read(given, |values| check_values(name, values))?;
        let values = given.get_ref();
        if combinations.len() * values.len() > MOST_COMBINATIONS {
            let cause = format!("the parameters pass the limit of {MOST_COMBINATIONS} combinations");
            return Err(manifest.error(given, cause));
        }
        let mut longer = Vec::new();
        for combination in &combinations {
            longer.extend(values.iter().map(|value| [&combination[..], &[(name.clone(), value.clone())]].concat()));
        }
        combinations = longer;
    }
    Ok(combinations)
}

fn check_values(name: &str, values: &[String]) -> Result<(), String> {
    if values.is_empty() {
        return Err(format!("the parameter {name:?} has no values"));
    }
    for (place, value) in values.iter().enumerate().take(MOST_COMBINATIONS + 1) {
        if values[..place].contains(value) {
            return Err(format!("the parameter {name:?} has the value {value} twice"));
        }
    }
    Ok(())
}
