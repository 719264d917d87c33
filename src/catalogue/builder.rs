//! Instances from numbers in memory.

use std::sync::Arc;

use super::{Instance, any_instance::TypedInstance};
use crate::{
    formats::{Format, Labels, Loaded, Values, finely_rounded},
    graphic_tsp::{GraphicInstance, GraphicTsp},
    model::{CollectVec, Error, Huntable, Invalid},
    path_tsp::{PathInstance, PathTsp},
    steiner::Steiner,
    tsp::{Cities, Metric, Tsp},
    vertex_cover::{CoverGraph, VertexCover},
};

/// Makes an instance from floating-point numbers. Vertices count from 0.
///
/// A weight stands for the shortest decimal that gives its double, so 0.1 is a tenth, and all are scaled by a power of
/// ten. Where their sums would then not be exact, they are rounded to ten digits of the largest, or to more if a small one
/// would change by over 0.001%. If that cannot be avoided, [`Instance::warnings`] says so.
///
/// ```
/// let path = [(0, 1, 0.1), (1, 2, 0.2)];
/// let network = ratiolab::Builder::new("line", 3).steiner(&path, vec![0, 2])?;
/// assert_eq!(ratiolab::Solver::exact().solve(&network)?.cost.unwrap().to_string(), "0.3");
/// # Ok::<(), ratiolab::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Builder {
    name: String,
    size: usize,
    labels: Labels,
    ends: Option<(usize, usize)>,
}

impl Builder {
    /// For an instance with `size` vertices.
    pub fn new(name: &str, size: usize) -> Self {
        Self { name: name.to_owned(), size, labels: Labels::counting_from(0), ends: None }
    }

    /// Names the vertices in errors, drawings and solution files. Each needs a name of its own.
    pub fn labels(self, names: &[String]) -> Result<Self, Error> {
        match Labels::distinct(names).filter(|_| names.len() == self.size) {
            Some(labels) => Ok(Self { labels, ..self }),
            None => Err(Error::new(format!("{0} vertices need {0} different labels", self.size))),
        }
    }

    /// Makes cities an instance of `path-tsp` with these ends, and not of `tsp`.
    pub fn ends(self, from: usize, to: usize) -> Self {
        Self { ends: Some((from, to)), ..self }
    }

    /// Cities at these points. As for a table, distances in the plane are rounded to the largest power of ten, at most 1,
    /// of which the points span a million or more.
    pub fn points(&self, metric: Metric, points: Vec<[f64; 3]>) -> Result<Instance, Error> {
        self.cities(|_| finely_rounded(metric, points))
    }

    /// Cities at these points. As in a TSPLIB file, distances are whole numbers.
    pub fn tsplib_points(&self, metric: Metric, points: Vec<[f64; 3]>) -> Result<Instance, Error> {
        self.cities(|_| Cities::from_points(metric, points))
    }

    /// Cities with this symmetric matrix, row by row. Its diagonal is ignored.
    pub fn matrix(&self, entries: Vec<f64>) -> Result<Instance, Error> {
        self.cities(|values| values.matrix(self.size, entries))
    }

    /// Cities whose distances are the weights of a complete graph, or the shortest paths of any other connected one.
    pub fn distances(&self, edges: &[(usize, usize, f64)]) -> Result<Instance, Error> {
        self.cities(|values| values.distances(self.size, edges))
    }

    /// An instance of `graphic-tsp`.
    pub fn graphic_tsp(&self, edges: &[(usize, usize)]) -> Result<Instance, Error> {
        self.build::<GraphicTsp>(|_| GraphicInstance::new(self.size, edges.iter().copied()))
    }

    /// An instance of `steiner`. Of parallel edges the lightest stays.
    pub fn steiner(&self, edges: &[(usize, usize, f64)], terminals: Vec<usize>) -> Result<Instance, Error> {
        self.build::<Steiner>(|values| values.network(self.size, edges, terminals))
    }

    /// An instance of `vertex-cover`, with a weight for each vertex or with none.
    pub fn vertex_cover(&self, edges: &[(usize, usize)], weights: Option<&[f64]>) -> Result<Instance, Error> {
        self.build::<VertexCover>(|values| {
            let graph = CoverGraph::new(self.size, edges.iter().copied())?;
            match weights {
                Some(weights) => values.weighted(graph, weights),
                None => Ok(graph),
            }
        })
    }

    /// The same instance under this name and these labels.
    pub fn relabelled(&self, instance: &Instance) -> Result<Instance, Error> {
        if instance.size() != self.size {
            return Err(Error::new(format!("the instance has {} vertices, not {}", instance.size(), self.size)));
        }
        Ok(Instance { name: self.name.clone(), any: instance.any.with_labels(self.labels.clone()) })
    }

    fn cities(&self, make: impl FnOnce(&mut Values) -> Result<Cities, Invalid>) -> Result<Instance, Error> {
        let cities = |values: &mut Values| match make(values)? {
            cities if cities.size() == self.size => Ok(cities),
            cities => Err(Invalid::new(format!("there are {} points for {} cities", cities.size(), self.size))),
        };
        match self.ends {
            Some((from, to)) => self.build::<PathTsp>(|values| PathInstance::new(cities(values)?, from, to)),
            None => self.build::<Tsp>(cities),
        }
    }

    #[inline(never)]
    fn build<P: Format + Huntable>(
        &self,
        make: impl FnOnce(&mut Values) -> Result<P::Instance, Invalid>,
    ) -> Result<Instance, Error> {
        let mut values = Values::default();
        let made = make(&mut values);
        self.named::<P>(made, &values.warnings)
    }

    fn named<P: Format + Huntable>(
        &self,
        made: Result<P::Instance, Invalid>,
        warnings: &[Invalid],
    ) -> Result<Instance, Error> {
        let describe = |invalid: &Invalid| invalid.describe(&|vertex| self.labels.name(vertex));
        let instance = made.map_err(|invalid| Error::new(describe(&invalid)))?;
        let warnings = warnings.iter().map(describe).collect_vec();
        let loaded = Loaded::<P> { instance, labels: self.labels.clone(), title: None, guess: None, warnings };
        Ok(Instance { name: self.name.clone(), any: Arc::new(TypedInstance::new(loaded)) })
    }
}
