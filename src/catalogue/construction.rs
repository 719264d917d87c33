//! What a constructed family brings to the drawing of a member, also of one that was read from a file.

use super::Solution;
use crate::model::{BuiltInProblem, Family, Fingerprint, Parameters, Recipe, defaults, random};

/// A file with more vertices is not compared with the families, since that builds a member of each.
const LARGEST_COMPARED: usize = 200;

pub struct Construction {
    pub family: &'static str,
    /// The family's summary.
    pub idea: &'static str,
    /// The solution that costs the closed form.
    pub optimal: Option<Solution>,
}

pub(super) fn fingerprint<P: BuiltInProblem>(instance: &P::Instance) -> String {
    let mut hash = Fingerprint::default();
    P::fingerprint(instance, &mut hash);
    hash.finish()
}

/// The constructed family that has exactly this instance at the default scale. Not every format holds a layout.
#[inline(never)]
pub(super) fn family_of<P: BuiltInProblem>(instance: &P::Instance) -> Option<Family<P>> {
    let size = Some(P::size(instance)).filter(|&size| size <= LARGEST_COMPARED)?;
    let wanted = fingerprint::<P>(instance);
    let recipe = Recipe { size, scale: defaults::SCALE, parameters: Parameters::default() };
    P::families().into_iter().filter(|family| !family.random && (family.fit)(size) == size).find(|family| {
        let member = (family.build)(recipe, &mut random::stream(defaults::SEED, &[]));
        member.is_ok_and(|member| fingerprint::<P>(&member.instance) == wanted)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::catalogue::{FamilyMember, PROBLEMS};

    #[test]
    fn every_construction_has_a_layout_and_a_solution_that_costs_its_closed_form() {
        for problem in PROBLEMS {
            for family in problem.families().into_iter().filter(|family| !family.random) {
                let drawn = family.drawn_size.unwrap_or_else(|| panic!("{} has no size to draw", family.name));
                assert_eq!((family.fit)(drawn), drawn, "{}", family.name);
                let sizes: std::collections::BTreeSet<_> = (1..=32).chain([63, 126]).map(family.fit).collect();
                for (size, scale) in sizes.into_iter().flat_map(|size| [(size, 2), (size, 1000)]) {
                    let recipe = Recipe::new(size, scale);
                    let member = problem.generate(FamilyMember { family: family.name, recipe, seed: 1, index: 1 });
                    let (member, name) = (member.unwrap(), format!("{} {} {size}", problem.name(), family.name));
                    let optimal = member.construction().unwrap().optimal;
                    let price = optimal.as_ref().map(|solution| member.check(solution).expect(&name));
                    assert_eq!(price, member.constructed(), "{name}");

                    let Some(optimal) = optimal.filter(|_| size == drawn) else { continue };
                    let points = member.drawing(&optimal).points.expect(&name);
                    assert_eq!(points.len(), size, "{name}");
                    assert!((1..size).all(|at| !points[..at].contains(&points[at])), "{name}");
                }
            }
        }
    }
}
