//! The five problems, with their types erased.

use std::{
    any::{Any, TypeId},
    sync::Arc,
};

use super::{AnyAlgorithm, AnyInstance, FamilyInfo, FamilyMember, any_instance::TypedInstance};
use crate::{
    formats::{Format, ReadOptions, Source},
    graphic_tsp::GraphicTsp,
    model::{BuiltInProblem, CollectVec, Error, Genome, Huntable, Problem, did_you_mean, random},
    path_tsp::PathTsp,
    steiner::Steiner,
    tsp::Tsp,
    vertex_cover::VertexCover,
};

pub const PROBLEMS: [&dyn AnyProblem; 5] = [&Tsp, &PathTsp, &GraphicTsp, &Steiner, &VertexCover];

pub fn problem(name: &str) -> Result<&'static dyn AnyProblem, String> {
    let found = PROBLEMS.into_iter().find(|problem| problem.name() == name);
    found.ok_or_else(|| did_you_mean("problem", name, PROBLEMS.map(AnyProblem::name)))
}

/// The problem `P`, unless it is the user's own.
pub(super) fn built_in<P: Problem>() -> Result<&'static dyn AnyProblem, Error> {
    let found = PROBLEMS.into_iter().find(|&problem| (problem as &dyn Any).type_id() == TypeId::of::<P>());
    found.ok_or_else(|| Error::new(format!("the problem {:?} is not one of the library's", P::NAME)))
}

/// The named problem, or else the first in which `names` has `wanted`, which is a `kind` of thing.
#[inline(never)]
pub fn problem_with(
    named: Option<&str>,
    (kind, wanted): (&str, &str),
    names: impl Fn(&dyn AnyProblem) -> Vec<String>,
) -> Result<&'static dyn AnyProblem, String> {
    if let Some(name) = named {
        return problem(name);
    }
    PROBLEMS.into_iter().find(|&problem| names(problem).iter().any(|name| name == wanted)).ok_or_else(|| {
        let all = PROBLEMS.into_iter().flat_map(names).collect_vec();
        did_you_mean(kind, wanted, all.iter().map(String::as_str))
    })
}

pub trait AnyProblem: Any + Send + Sync {
    fn name(&self) -> &'static str;
    /// The algorithm behind the `solved` baseline.
    fn exact_solver(&self) -> &'static str;
    /// The built-in algorithms.
    fn algorithms(&self) -> Vec<Arc<dyn AnyAlgorithm>>;
    fn families(&self) -> Vec<FamilyInfo>;
    fn not_built(&self) -> &'static [&'static str];

    /// Erases the type of one of this problem's instances.
    fn wrap(&self, instance: Box<dyn Any>) -> Arc<dyn AnyInstance>;
    fn read(&self, source: &Source, options: &ReadOptions) -> Result<Arc<dyn AnyInstance>, Error>;
    fn generate(&self, member: FamilyMember) -> Result<Arc<dyn AnyInstance>, Error>;

    /// The most vertices that a hunt takes.
    fn largest_hunt(&self) -> usize;
    /// The valid instance that a genome stands for, if there is one.
    fn decode(&self, genome: &Genome) -> Option<Arc<dyn AnyInstance>>;

    fn family(&self, name: &str) -> Result<FamilyInfo, String> {
        let families = self.families();
        let unknown =
            || did_you_mean(&format!("{} family", self.name()), name, families.iter().map(|family| family.name));
        families.iter().find(|family| family.name == name).cloned().ok_or_else(unknown)
    }
}

impl<P: Format + Huntable> AnyProblem for P {
    fn name(&self) -> &'static str {
        P::NAME
    }

    fn exact_solver(&self) -> &'static str {
        P::EXACT_SOLVER
    }

    fn algorithms(&self) -> Vec<Arc<dyn AnyAlgorithm>> {
        <P as BuiltInProblem>::algorithms().into_iter().map(|algorithm| Arc::new(algorithm) as _).collect_vec()
    }

    fn families(&self) -> Vec<FamilyInfo> {
        let families = <P as BuiltInProblem>::families().into_iter();
        families
            .map(|family| FamilyInfo {
                name: family.name,
                summary: family.summary,
                random: family.random,
                fit: family.fit,
                targets: family.targets,
                gap: family.gap,
                parameters: family.parameters,
                drawn_size: family.drawn_size,
            })
            .collect_vec()
    }

    fn not_built(&self) -> &'static [&'static str] {
        <P as BuiltInProblem>::not_built()
    }

    fn wrap(&self, instance: Box<dyn Any>) -> Arc<dyn AnyInstance> {
        let instance = instance.downcast().expect("the problem is looked up by the instance's type");
        Arc::new(TypedInstance::<P>::unlabelled(*instance))
    }

    fn read(&self, source: &Source, options: &ReadOptions) -> Result<Arc<dyn AnyInstance>, Error> {
        Ok(Arc::new(TypedInstance::new(<P as Format>::read(source, options)?)))
    }

    fn generate(&self, member: FamilyMember) -> Result<Arc<dyn AnyInstance>, Error> {
        let family = <P as BuiltInProblem>::families().into_iter().find(|family| family.name == member.family);
        let family = family.ok_or_else(|| Error::new(format!("unknown family {:?}", member.family)))?;
        let identity = [family.name, &member.recipe.size.to_string(), &member.index.to_string()];
        let generated =
            (family.build)(member.recipe, &mut random::stream(member.seed, &identity)).map_err(Error::new)?;
        Ok(Arc::new(TypedInstance::generated(generated, family)))
    }

    fn largest_hunt(&self) -> usize {
        P::LARGEST
    }

    fn decode(&self, genome: &Genome) -> Option<Arc<dyn AnyInstance>> {
        Some(Arc::new(TypedInstance::<P>::unlabelled(<P as Huntable>::decode(genome)?)))
    }
}
