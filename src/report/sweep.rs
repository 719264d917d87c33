//! Runs arranged along a parameter of an algorithm or of a family.

use super::{
    number::counted,
    ratio::answered,
    study::{InstanceRuns, ProblemRuns, grouped},
};
use crate::{
    model::{CollectVec, SweepPoint},
    results::{metadata::AlgorithmInfo, row::Row},
};

pub struct Sweep<'a> {
    pub base: &'a str,
    pub parameter: &'a str,
    /// Two or more, in the manifest's order.
    pub values: Vec<&'a str>,
    pub lines: Vec<Line<'a>>,
    /// A sentence on what the means are over.
    pub scope: String,
}

/// The runs that differ only in the parameter.
pub struct Line<'a> {
    pub name: String,
    /// The algorithm, if nothing else tells this line from the others.
    pub algorithm: Option<&'a AlgorithmInfo>,
    /// For each of the sweep's values.
    pub runs: Vec<Vec<&'a Row>>,
}

/// The runs at one combination of values.
struct Member<'a> {
    point: &'a SweepPoint,
    /// Who ran, where the parameters are a family's.
    algorithm: Option<&'a AlgorithmInfo>,
    runs: Vec<&'a Row>,
}

impl<'a> Sweep<'a> {
    #[inline(never)]
    pub fn all(problem: &'a ProblemRuns) -> Vec<Self> {
        let mut sweeps = Vec::new();
        let variants = problem.algorithms.iter().filter_map(|info| Some((info.sweep.as_ref()?, info)));
        for (_, variants) in grouped(variants, |variant| variant.0.base.as_str()) {
            let instances = shared_instances(problem, variants.iter().map(|variant| variant.1).collect_vec());
            let member = |&(point, info): &(&'a SweepPoint, &AlgorithmInfo)| Member {
                point,
                algorithm: None,
                runs: instances.iter().flat_map(|runs| runs.of(info)).collect_vec(),
            };
            let scope = format!("Means over the {} that all variants finished.", counted(instances.len(), "instance"));
            sweeps.extend(Self::along_each_parameter(&variants.iter().map(member).collect_vec(), &scope));
        }

        let mut members = Vec::new();
        for set in &problem.sets {
            let Some(point) = &set.info.sweep else { continue };
            let runs = problem.by_algorithm([set]).into_iter();
            members.extend(runs.map(|(info, runs)| Member { point, algorithm: Some(info), runs }));
        }
        for (_, members) in grouped(members, |member| member.point.base.as_str()) {
            sweeps.extend(Self::along_each_parameter(&members, "Means over the instances that have each value."));
        }
        sweeps
    }

    fn along_each_parameter(members: &[Member<'a>], scope: &str) -> Vec<Self> {
        let settings = members.iter().flat_map(|member| &member.point.values);
        let mut sweeps = Vec::new();
        for (parameter, settings) in grouped(settings, |setting| setting.0.as_str()) {
            let values: Vec<&str> =
                grouped(settings, |setting| setting.1.as_str()).iter().map(|group| group.0).collect_vec();
            if values.len() > 1 {
                let lines = lines(members, parameter, &values);
                sweeps.push(Self { base: &members[0].point.base, parameter, values, lines, scope: scope.into() });
            }
        }
        sweeps
    }
}

fn lines<'a>(members: &[Member<'a>], parameter: &str, values: &[&str]) -> Vec<Line<'a>> {
    let mut lines: Vec<Line> = Vec::new();
    for member in members {
        let (own, others): (Vec<_>, Vec<_>) = member.point.values.iter().cloned().partition(|pair| pair.0 == parameter);
        let Some(place) = own.first().and_then(|own| values.iter().position(|value| *value == own.1)) else { continue };
        let algorithm = member.algorithm.filter(|_| others.is_empty());
        let base = member.algorithm.map_or(&member.point.base, |info| &info.name).clone();
        let name = SweepPoint { base, values: others }.name();
        let at = lines.iter().position(|line| line.name == name).unwrap_or(lines.len());
        if at == lines.len() {
            lines.push(Line { name, algorithm, runs: vec![Vec::new(); values.len()] });
        }
        lines[at].runs[place].extend(&member.runs);
    }
    lines
}

/// The instances that every variant finished, but for those variants that finished none. They are the random and
/// library ones, if there are any.
#[inline(never)]
fn shared_instances<'a>(problem: &'a ProblemRuns, mut variants: Vec<&AlgorithmInfo>) -> Vec<&'a InstanceRuns<'a>> {
    let finished = |instance: &InstanceRuns, info: &AlgorithmInfo| {
        let runs = instance.of(info);
        !runs.is_empty() && runs.iter().all(|row| answered(row))
    };
    let mut instances = problem.ordinary_instances().collect_vec();
    if instances.is_empty() {
        instances = problem.sets.iter().flat_map(|set| &set.instances).collect_vec();
    }
    variants.retain(|info| instances.iter().any(|instance| finished(instance, info)));
    instances.retain(|instance| variants.iter().all(|info| finished(instance, info)));
    instances
}
