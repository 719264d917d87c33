//! Results and solutions, as a library user shows them.

use crate::{
    catalogue::{Catalogue, Instance, Solution},
    model::{AlgorithmInfo, Error},
    report,
    results::{Figure, Panel, Results},
};

impl Results {
    /// What `ratiolab run` prints: a table for each problem, the findings and the verdict.
    pub fn summary(&self) -> String {
        report::summary_text(self)
    }

    /// Whether a run failed, or a bound, a mean or a step of a proof is violated. The program then exits with 1.
    pub fn has_findings(&self) -> bool {
        report::has_findings(self)
    }
}

impl Instance {
    /// Draws feasible solutions side by side as SVG, each under its name and its cost. An algorithm's name brings the
    /// colour that it has in every plot.
    ///
    /// ```
    /// let instance = ratiolab::Generator::new("uniform", 20).generate()?;
    /// let tour = ratiolab::Solver::new("christofides").solve(&instance)?.solution.unwrap();
    /// assert!(instance.draw(&[("christofides", &tour)])?.contains("christofides: "));
    /// # Ok::<(), ratiolab::Error>(())
    /// ```
    pub fn draw(&self, solutions: &[(&str, &Solution)]) -> Result<String, Error> {
        let listed = Catalogue::default().styled(Vec::new());
        let panel = |&(name, solution): &(&str, &Solution)| {
            let info = listed.iter().find(|info| info.problem == self.problem() && info.name == name);
            Ok(Panel {
                algorithm: Some(name.to_owned()),
                style: info.map_or_else(|| AlgorithmInfo::own_style(name), |info| info.style),
                caption: format!("{name}: {}", self.check(solution)?),
                drawing: self.any.drawing(solution),
                ..Panel::default()
            })
        };
        report::figure_svg(&Figure {
            problem: self.problem().to_owned(),
            instance: self.name.clone(),
            panels: solutions.iter().map(panel).collect::<Result<_, Error>>()?,
            ..Figure::default()
        })
    }
}
