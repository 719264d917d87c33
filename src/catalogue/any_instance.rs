//! One instance in memory, with its type erased.

use std::{
    any::Any,
    io,
    sync::{Arc, OnceLock},
};

use super::{
    Solution,
    construction::{self, Construction},
};
use crate::{
    formats::{FileFormat, Format, Labels, Loaded, Source},
    model::{CollectVec, Cost, Deadline, Drawing, Error, Family, Generated, Huntable, Slack, Stop},
};

/// The most vertices that a drawing labels with their numbers, and with their names.
const MOST_NUMBERED: usize = 16;
const MOST_NAMED: usize = 40;

/// How the vertices of a solution file are numbered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbering {
    /// As in the file that the instance came from.
    Original,
    /// As in the file that [`AnyInstance::write`] writes.
    Written,
}

/// A solution file that is feasible when its vertices are counted in another way than the instance's.
pub struct Recounted {
    pub solution: Solution,
    /// The number of the first vertex.
    pub first: i64,
    /// The file names a vertex that only this count has, so nothing else can be meant.
    pub is_certain: bool,
}

pub trait AnyInstance: Send + Sync {
    /// The problem's name.
    fn problem(&self) -> &'static str;
    /// The problem's own instance type.
    fn typed(&self) -> &dyn Any;
    fn size(&self) -> usize;
    fn decimals(&self) -> u32;
    fn fingerprint(&self) -> String;
    /// The name that the file gives itself.
    fn title(&self) -> Option<&str>;
    /// What its file was read as, if that was a guess.
    fn guess(&self) -> Option<FileFormat>;
    fn warnings(&self) -> &[String];
    fn labels(&self) -> &Labels;
    fn with_labels(&self, labels: Labels) -> Arc<dyn AnyInstance>;
    /// The optimum in closed form, for a member of a constructed family.
    fn constructed(&self) -> Option<Cost>;
    fn slack(&self) -> Slack;
    fn lower_bound(&self, deadline: &Deadline) -> Cost;
    fn relaxation(&self, deadline: &Deadline) -> Result<f64, Stop>;
    /// The optimum by enumeration, for an instance of a hunt.
    fn tiny_optimum(&self) -> Cost;

    /// The checker's price, or why the solution is infeasible.
    fn check(&self, solution: &Solution) -> Result<Cost, String>;
    /// The constructed family that it is a member of, for drawings alone.
    fn construction(&self) -> Option<Construction>;
    /// A picture of a feasible solution.
    fn drawing(&self, solution: &Solution) -> Drawing;

    /// The file extensions of an instance and of a solution.
    fn extensions(&self) -> (&'static str, &'static str);
    fn write(&self, name: &str, out: &mut dyn io::Write) -> io::Result<()>;
    fn write_solution(&self, solution: &Solution, name: &str, out: &mut dyn io::Write) -> io::Result<()>;
    /// A tour that counts from 0 where the instance counts from 1, or the reverse, is read as it is meant. A tree or a
    /// cover is not, since it need not show how it counts, and one program's answers must all be read alike.
    fn read_solution(&self, source: &Source, numbering: Numbering) -> Result<Solution, Error>;
    /// Another reading of a file that is infeasible by the instance's own labels.
    fn recount(&self, source: &Source) -> Option<Recounted>;
}

pub(super) struct TypedInstance<P: Format> {
    loaded: Loaded<P>,
    constructed: Option<Cost>,
    /// Its constructed family. That of a file is looked for when a drawing first needs it.
    family: OnceLock<Option<Family<P>>>,
}

impl<P: Format> TypedInstance<P> {
    const IS_TOUR: bool = matches!(P::SOLUTION_EXTENSION.as_bytes(), b"tour");

    pub fn new(loaded: Loaded<P>) -> Self {
        Self { loaded, constructed: None, family: OnceLock::new() }
    }

    /// An instance whose vertices count from 1, as they do in the file that it is written to.
    pub fn unlabelled(instance: P::Instance) -> Self {
        Self::new(Loaded { instance, labels: Labels::default(), title: None, guess: None, warnings: Vec::new() })
    }

    pub fn generated(Generated { instance, optimum }: Generated<P>, family: Family<P>) -> Self {
        let family = Some(family).filter(|family| !family.random);
        Self { constructed: optimum, family: family.into(), ..Self::unlabelled(instance) }
    }

    fn family(&self) -> Option<&Family<P>> {
        self.family.get_or_init(|| construction::family_of(&self.loaded.instance)).as_ref()
    }

    fn relabelled(&self, labels: Labels) -> Loaded<P> {
        Loaded { labels, ..Self::unlabelled(self.loaded.instance.clone()).loaded }
    }

    fn recounted(&self, source: &Source, loaded: &Loaded<P>) -> Option<Recounted> {
        let is_feasible = |solution: &P::Solution| P::check(&loaded.instance, solution).is_ok();
        let literal = P::read_solution(source, loaded).ok().filter(|solution| !is_feasible(solution))?;
        let is_certain =
            P::strays(&literal, P::size(&loaded.instance)) && (Self::IS_TOUR || loaded.labels.are_counted());
        [0, 1].into_iter().find_map(|first| {
            let solution = P::read_solution(source, &self.relabelled(Labels::counting_from(first))).ok();
            Some(Recounted { solution: Solution::new::<P>(solution.filter(is_feasible)?), first, is_certain })
        })
    }

    fn own(solution: &Solution) -> Result<&P::Solution, String> {
        solution.get::<P>().ok_or_else(|| format!("it is not a {} solution", P::NAME))
    }
}

impl<P: Format + Huntable> AnyInstance for TypedInstance<P> {
    fn problem(&self) -> &'static str {
        P::NAME
    }

    fn typed(&self) -> &dyn Any {
        &self.loaded.instance
    }

    fn size(&self) -> usize {
        P::size(&self.loaded.instance)
    }

    fn decimals(&self) -> u32 {
        P::decimals(&self.loaded.instance)
    }

    fn fingerprint(&self) -> String {
        construction::fingerprint::<P>(&self.loaded.instance)
    }

    fn title(&self) -> Option<&str> {
        self.loaded.title.as_deref()
    }

    fn guess(&self) -> Option<FileFormat> {
        self.loaded.guess
    }

    fn warnings(&self) -> &[String] {
        &self.loaded.warnings
    }

    fn labels(&self) -> &Labels {
        &self.loaded.labels
    }

    fn with_labels(&self, labels: Labels) -> Arc<dyn AnyInstance> {
        let loaded = Loaded { labels, ..self.loaded.clone() };
        Arc::new(Self { loaded, constructed: self.constructed, family: OnceLock::new() })
    }

    fn constructed(&self) -> Option<Cost> {
        self.constructed
    }

    fn slack(&self) -> Slack {
        P::slack(&self.loaded.instance)
    }

    fn lower_bound(&self, deadline: &Deadline) -> Cost {
        P::lower_bound(&self.loaded.instance, deadline)
    }

    fn relaxation(&self, deadline: &Deadline) -> Result<f64, Stop> {
        P::relaxation(&self.loaded.instance, deadline)
    }

    fn tiny_optimum(&self) -> Cost {
        P::tiny_optimum(&self.loaded.instance)
    }

    fn check(&self, solution: &Solution) -> Result<Cost, String> {
        P::check(&self.loaded.instance, Self::own(solution)?)
            .map_err(|invalid| invalid.describe(&|vertex| self.loaded.labels.name(vertex)))
    }

    fn construction(&self) -> Option<Construction> {
        let family = self.family()?;
        let optimal = family.optimal.map(|optimal| Solution::new::<P>(optimal(self.size())));
        Some(Construction { family: family.name, idea: family.summary, optimal })
    }

    fn drawing(&self, solution: &Solution) -> Drawing {
        let Loaded { instance, labels, .. } = &self.loaded;
        let mut drawing = P::drawing(instance, Self::own(solution).expect("the checker has passed the solution"));
        if let Some(layout) = self.family().and_then(|family| family.layout) {
            drawing.points = Some(layout(self.size()));
        }
        if self.size() <= if labels.are_counted() { MOST_NUMBERED } else { MOST_NAMED } {
            drawing.labels = (0..self.size()).map(|vertex| labels.name(vertex)).collect_vec();
        }
        drawing
    }

    fn extensions(&self) -> (&'static str, &'static str) {
        (P::EXTENSION, P::SOLUTION_EXTENSION)
    }

    fn write(&self, name: &str, out: &mut dyn io::Write) -> io::Result<()> {
        P::write(&self.loaded.instance, name, out)
    }

    fn write_solution(&self, solution: &Solution, name: &str, out: &mut dyn io::Write) -> io::Result<()> {
        P::write_solution(Self::own(solution).map_err(io::Error::other)?, &self.loaded, name, out)
    }

    fn read_solution(&self, source: &Source, numbering: Numbering) -> Result<Solution, Error> {
        let written = (numbering == Numbering::Written).then(|| self.relabelled(Labels::default()));
        let loaded = written.as_ref().unwrap_or(&self.loaded);
        let solution = P::read_solution(source, loaded)?;
        let is_miscounted = Self::IS_TOUR && loaded.labels.are_counted() && P::strays(&solution, self.size());
        match is_miscounted.then(|| self.recounted(source, loaded)).flatten() {
            Some(recounted) => Ok(recounted.solution),
            None => Ok(Solution::new::<P>(solution)),
        }
    }

    fn recount(&self, source: &Source) -> Option<Recounted> {
        self.recounted(source, &self.loaded)
    }
}
