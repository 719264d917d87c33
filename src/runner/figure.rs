//! An instance's solutions as a figure.

use super::{RunInput, SolvedInstance, Unobserved, Unrecorded};
use crate::{
    catalogue::{Construction, Solution},
    model::{AlgorithmInfo, CollectVec, Cost, Decimal, text},
    plan::{BaselineMode, Job, PlannedSet},
    results::{Figure, Panel, verdict},
};

/// No instance with more vertices than this is drawn in a result folder, or stage by stage.
pub const LARGEST_DRAWING: usize = 2_000;

/// The solution that the others are drawn beside.
pub(super) struct Reference {
    pub panel: Panel,
    pub optimum: Option<Cost>,
}

impl SolvedInstance<'_> {
    /// What a result folder keeps for the job that this solves, if that is the one of its set to be drawn.
    pub(super) fn stored_figure(&self, job: Job<'_>, seed: u64, styles: &[AlgorithmInfo]) -> Option<Figure> {
        if !job.is_drawn() {
            return None;
        }
        let Some(instance) = job.stand_in(seed) else {
            return (self.input.instance.size() <= LARGEST_DRAWING).then(|| self.figure(styles))?;
        };
        let mut set = PlannedSet { runs: Vec::new(), baseline: BaselineMode::Auto, optima: None, ..self.set.clone() };
        (set.relaxation, set.certifies, set.needs_solver) = (false, false, false);
        for run in self.set.runs.iter().filter(|run| !run.algorithm.info.exact) {
            set.add_runs(&run.algorithm, run.seed, 1);
        }
        let fingerprint = instance.fingerprint();
        let input = RunInput::new(&instance, &fingerprint, self.input.time_limit);
        let mut figure =
            SolvedInstance::solve(&set, self.catalogue, input, &[], &Unrecorded, &Unobserved).figure(styles)?;
        figure.notes.push("This size was run for the drawing alone.".into());
        Some(figure)
    }

    /// The optimal or the best answer beside each heuristic's first.
    pub fn figure(&self, styles: &[AlgorithmInfo]) -> Option<Figure> {
        let Reference { panel, optimum } = self.reference()?;
        let mut panels = vec![panel];
        for (run, answer, cost) in self.answers() {
            let info = &run.algorithm.info;
            if !info.exact && panels.iter().all(|panel| panel.algorithm.as_ref() != Some(&info.name)) {
                let caption = format!("{}: {}", info.name, self.cost_and_ratio(cost, optimum));
                panels.push(Panel {
                    caption,
                    drawing: self.input.instance.drawing(answer),
                    ..blank_panel(info, styles)
                });
            }
        }
        Some(self.figure_of(panels))
    }

    pub(super) fn figure_of(&self, panels: Vec<Panel>) -> Figure {
        let instance = self.input.instance;
        let about =
            |Construction { family, idea, .. }| format!("The family {family} at {} vertices: {idea}.", instance.size());
        Figure {
            problem: self.set.problem.name().to_owned(),
            set: self.set.name.clone(),
            instance: self.input.name.to_owned(),
            panels,
            notes: instance.construction().map(about).into_iter().collect_vec(),
            steps_of: None,
        }
    }

    /// A constructed family's own optimal solution, or else the best answer.
    pub(super) fn reference(&self) -> Option<Reference> {
        let instance = self.input.instance;
        let priced = |solution: Solution| instance.check(&solution).ok().map(|cost| (solution, cost));
        let textbook = instance.construction().and_then(|construction| priced(construction.optimal?));
        let (best, least) = textbook.iter().chain(self.best()).min_by_key(|(_, cost)| *cost)?;
        let bounds = self.bounds.as_ref().map(|(_, bounds)| *bounds).unwrap_or_default();
        let closed_form = textbook.as_ref().map(|(_, cost)| *cost).filter(|cost| cost == least);
        let optimum = closed_form.or(bounds.lower.filter(|_| bounds.lower == bounds.upper));
        let title = if optimum == Some(*least) { "optimum" } else { "best found" };
        let caption = format!("{title}: {}", Decimal::new(*least, instance.decimals()));
        Some(Reference { panel: Panel { caption, drawing: instance.drawing(best), ..Panel::default() }, optimum })
    }

    /// Such as `8560 (1.1350)`.
    pub(super) fn cost_and_ratio(&self, cost: Cost, optimum: Option<Cost>) -> String {
        let ratio = optimum.map(|optimum| format!(" ({})", text::ratio(verdict::ratio(cost, optimum))));
        format!("{}{}", Decimal::new(cost, self.input.instance.decimals()), ratio.unwrap_or_default())
    }
}

pub(super) fn blank_panel(info: &AlgorithmInfo, styles: &[AlgorithmInfo]) -> Panel {
    let styled = styles.iter().find(|styled| styled.problem == info.problem && styled.name == info.name);
    Panel { algorithm: Some(info.name.clone()), style: styled.map_or(0, |styled| styled.style), ..Panel::default() }
}
