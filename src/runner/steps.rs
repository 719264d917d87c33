//! The stages of one run as a figure, each with its step of the proof.

use super::{
    Runnable, SolvedInstance,
    figure::{LARGEST_DRAWING, Reference, blank_panel},
};
use crate::{
    model::{
        AlgorithmInfo, Claim, CollectVec, Cost, Decimal, Drawing, Fraction, Log, Reason, Stage, Step, shared_and_own,
    },
    plan::PlannedRun,
    results::{Figure, Panel},
};

/// The figure of a run's stages.
pub struct Steps {
    pub figure: Figure,
    /// Without stages, it shows the run's result alone.
    pub has_stages: bool,
}

impl SolvedInstance<'_> {
    /// The first run, stage by stage, and then the optimal or the best answer.
    #[inline(never)]
    pub fn steps(&self, styles: &[AlgorithmInfo]) -> Option<Steps> {
        let (run, measurement) = (self.set.runs.first()?, self.measurements.first()?);
        let (answer, cost) = measurement.answer.as_ref()?;
        let Reference { panel: reference, optimum } = self.reference()?;
        let instance = self.input.instance;
        let result = instance.drawing(answer);
        let mut stages = self.stages(run, *cost);
        let has_stages = !stages.is_empty();
        if !stages.last().is_some_and(|last| is_result(last, &result, *cost)) {
            stages.push(Stage::new("Result", *cost).adding(&[], &result.edges));
        }

        let steps = &measurement.proof.steps[..];
        let audit = Audit { steps, optimum, slack: self.slack.triangle, decimals: instance.decimals() };
        let mut panels = Vec::new();
        for (stage, number) in stages.iter().zip(1..) {
            let is_last = number == stages.len();
            let subject = stage.subject.map(|vertex| format!(" {}", instance.labels().name(vertex)));
            let cost = stage.cost.map(|cost| format!(": {}", self.cost_and_ratio(cost, optimum.filter(|_| is_last))));
            let caption =
                format!("{number}. {}{}{}", stage.title, subject.unwrap_or_default(), cost.unwrap_or_default());
            let mut reasons = stage.reasons.iter().flat_map(|&reason| audit.lines(reason)).collect_vec();
            if is_last {
                reasons.extend(audit.remaining(&stages));
            }
            let Drawing { edges, added, removed, trail, ringed, .. } = stage.drawing.clone();
            let marked = stage.chosen.as_ref().unwrap_or(&result.marked).clone();
            let drawing = Drawing { edges, added, removed, trail, ringed, marked, ..result.clone() };
            panels.push(Panel { caption, reasons, drawing, ..blank_panel(&run.algorithm.info, styles) });
        }
        let is_better = self.best().is_some_and(|(_, least)| least < cost);
        panels.extend((optimum.is_some() || is_better).then_some(reference));
        let figure = Figure { steps_of: Some(run.algorithm.info.name.clone()), ..self.figure_of(panels) };
        Some(Steps { figure, has_stages })
    }

    /// Repeats a listed heuristic's run with the same random stream, so that the timed run recorded nothing.
    fn stages(&self, run: &PlannedRun, cost: Cost) -> Vec<Stage> {
        let info = &run.algorithm.info;
        let listed = self.catalogue.algorithm(&info.problem, &info.name).ok();
        let Some(algorithm) = listed.filter(|_| !info.exact && run.algorithm.program.is_none()) else {
            return Vec::new();
        };
        let mut stages = Vec::new();
        let again = Runnable::find(&run.algorithm, self.catalogue).measure_code(&self.input, run.seed, |context| {
            context.stages = Log::on();
            let found = algorithm.run(self.input.instance, context);
            stages = context.stages.entries().to_vec();
            found
        });
        if again.cost() == Some(cost) { stages } else { Vec::new() }
    }
}

fn is_result(stage: &Stage, result: &Drawing, cost: Cost) -> bool {
    let edges = [&stage.drawing.edges[..], &stage.drawing.added].concat();
    let is_alike = match &stage.chosen {
        Some(chosen) => chosen.len() == result.marked.len() && chosen.iter().all(|at| result.marked.contains(at)),
        None => edges.len() == result.edges.len() && shared_and_own(&edges, &result.edges).1.is_empty(),
    };
    is_alike && stage.cost == Some(cost)
}

/// The run's proof, as lines of text.
struct Audit<'a> {
    steps: &'a [Step],
    optimum: Option<Cost>,
    slack: Cost,
    decimals: u32,
}

impl Audit<'_> {
    /// An inequality in words, and then in numbers.
    fn lines(&self, reason: Reason) -> Vec<String> {
        match reason {
            Reason::Remark(remark) => vec![remark.to_owned()],
            Reason::Step(name, left, right) => {
                let step = self.steps.iter().find(|step| step.name == name);
                step.map(|step| self.inequality(step, left, right)).unwrap_or_default()
            }
            Reason::AtMostTwice((left_name, left), (right_name, right)) => {
                let claim = Claim::Known { left, factor: Fraction::whole(2), right };
                self.inequality(&Step { name: String::new(), claim, slack: Fraction::ONE }, left_name, right_name)
            }
        }
    }

    fn inequality(&self, step: &Step, left: &str, right: &str) -> Vec<String> {
        let words = format!("{left} ≤ {}{right}", factor(step));
        [words].into_iter().chain(self.numbers(step)).collect_vec()
    }

    /// The steps that no stage has shown, by their names in `proof.csv`.
    fn remaining(&self, stages: &[Stage]) -> Vec<String> {
        let is_shown = |step: &Step| {
            let mut reasons = stages.iter().flat_map(|stage| &stage.reasons);
            reasons.any(|reason| matches!(reason, Reason::Step(name, ..) if *name == step.name))
        };
        let lines = |step: &Step| match (step.claim, self.numbers(step)) {
            (Claim::Optimum { .. }, Some(_)) => self.inequality(step, &step.name, "OPT"),
            (Claim::Optimum { left, .. }, None) => {
                self.inequality(step, &format!("{}: {}", step.name, Decimal::new(left, self.decimals)), "OPT")
            }
            (_, numbers) => vec![format!("{}:", step.name), numbers.unwrap_or_default()],
        };
        self.steps.iter().filter(|step| !is_shown(step)).flat_map(lines).collect_vec()
    }

    /// `None` where they need an optimum that is not known.
    fn numbers(&self, step: &Step) -> Option<String> {
        let exact = |cost| Decimal::new(cost, self.decimals).to_string();
        let (left, right) = match step.claim {
            Claim::Known { left, right, .. } => (exact(left), factor(step) + &exact(right)),
            Claim::Optimum { left, .. } => (exact(left), factor(step) + &exact(self.optimum?)),
            Claim::Real { left, right } => (self.real(left), self.real(right)),
        };
        let optimum = self.optimum.unwrap_or(0);
        Some(match [0, self.slack].map(|slack| step.is_met(optimum, slack)) {
            [true, _] => format!("{left} ≤ {right}"),
            [false, true] => format!("{left} > {right}, as the distances are no metric"),
            [false, false] => format!("{left} > {right}: the step is false"),
        })
    }

    fn real(&self, value: f64) -> String {
        short(value / 10_f64.powi(self.decimals as i32), self.decimals as usize + 2)
    }
}

/// With at most so many decimals, which are at least one.
fn short(value: f64, decimals: usize) -> String {
    format!("{value:.decimals$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// Such as `1/2 × `, or nothing for a factor of 1.
fn factor(step: &Step) -> String {
    match step.claim {
        Claim::Known { factor, .. } | Claim::Optimum { factor, .. } if factor != Fraction::ONE => {
            let is_plain = factor.denominator() <= LARGEST_DRAWING as i64;
            format!("{} × ", if is_plain { factor.to_string() } else { short(factor.to_f64(), 4) })
        }
        _ => String::new(),
    }
}
