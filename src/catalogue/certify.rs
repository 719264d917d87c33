//! Writing and checking the certificate of an instance of any problem.

use std::{fs::File, io::Read, path::Path};

use sha2::{Digest, Sha256};

use super::{AnyInstance, Instance, Solution};
use crate::{
    certificate::{self, InstanceRef},
    graphic_tsp::{self, GraphicTsp},
    lp::Derivation,
    model::{Bounded, Cost, Deadline, Decimal, Error, Problem, Stop},
    path_tsp::{self, PathTsp},
    steiner,
    tsp::{self, Tsp},
    vertex_cover::{self, Cover, VertexCover},
};

/// A certificate that the checker has accepted.
pub struct Certificate {
    pub text: String,
    pub bound: Cost,
}

fn typed(instance: &dyn AnyInstance) -> InstanceRef<'_> {
    let any = instance.typed();
    any.downcast_ref()
        .map(InstanceRef::Tsp)
        .or_else(|| any.downcast_ref().map(InstanceRef::PathTsp))
        .or_else(|| any.downcast_ref().map(InstanceRef::GraphicTsp))
        .or_else(|| any.downcast_ref().map(InstanceRef::Steiner))
        .or_else(|| any.downcast_ref().map(InstanceRef::VertexCover))
        .expect("an instance is of one of the five problems")
}

type ProvingSolver<'a> = Box<dyn FnOnce(&mut Derivation, &Deadline) -> Result<Bounded<Solution>, Stop> + 'a>;

/// The exact solver in a form that writes its own proof, for the problems that have one.
pub fn proving_solver(instance: &dyn AnyInstance) -> Option<ProvingSolver<'_>> {
    fn erased<P: Problem>(found: Bounded<P::Solution>) -> Bounded<Solution> {
        Bounded { best: found.best.map(Solution::new::<P>), lower: found.lower }
    }
    Some(match typed(instance) {
        InstanceRef::Tsp(cities) => {
            Box::new(|lines, until| tsp::exact::certify(cities, None, lines, until).map(erased::<Tsp>))
        }
        InstanceRef::PathTsp(path) => {
            Box::new(|lines, until| path_tsp::certify(path, lines, until).map(erased::<PathTsp>))
        }
        InstanceRef::GraphicTsp(graph) => {
            Box::new(|lines, until| graphic_tsp::certify(graph, lines, until).map(erased::<GraphicTsp>))
        }
        InstanceRef::Steiner(_) | InstanceRef::VertexCover(_) => return None,
    })
}

/// For the other problems, a search of its own, which aims at the exact solver's answer.
pub fn derive_from(
    instance: &dyn AnyInstance,
    answer: Option<&(Solution, Cost)>,
    deadline: &Deadline,
) -> Option<Result<Derivation, Stop>> {
    match typed(instance) {
        InstanceRef::Steiner(network) => {
            let upper = answer.map_or(network.fixed_cost(), |(_, cost)| *cost);
            Some(steiner::certify::certify(network, upper, deadline))
        }
        InstanceRef::VertexCover(graph) => {
            let cover = answer.and_then(|(solution, _)| solution.get::<VertexCover>());
            Some(vertex_cover::certify::certify(graph, cover.map_or(&[], Cover::vertices), deadline))
        }
        InstanceRef::Tsp(_) | InstanceRef::PathTsp(_) | InstanceRef::GraphicTsp(_) => None,
    }
}

/// Puts the first lines and the last around a derivation, and has the whole checked.
#[inline(never)]
pub fn finish(instance: &dyn AnyInstance, derivation: Derivation) -> Result<Certificate, Error> {
    let (problem, fingerprint, bound) = (instance.problem(), instance.fingerprint(), derivation.bound);
    let mut text = derivation.text;
    text.insert_str(0, &format!("ratiolab-certificate 1\ninstance {problem} {fingerprint}\nbound {bound}\n"));
    let checksum: String = Sha256::digest(&text).iter().map(|byte| format!("{byte:02x}")).collect();
    text += &format!("end {checksum}\n");
    Ok(Certificate { bound: check(instance, text.as_bytes())?, text })
}

fn check(instance: &dyn AnyInstance, certificate: &[u8]) -> Result<Cost, Error> {
    certificate::check(typed(instance), &instance.fingerprint(), certificate)
}

/// The checker's answer, unless the file cannot be read. Of one that is too large, no more is read than shows that.
pub fn check_file(instance: &dyn AnyInstance, path: &Path) -> Result<Result<Cost, Error>, Error> {
    let mut bytes = Vec::new();
    let file = File::open(path).map_err(Error::on(path))?;
    file.take(certificate::MOST_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(Error::on(path))?;
    Ok(check(instance, &bytes).map_err(|refusal| refusal.in_file(path)))
}

impl Instance {
    /// The lower bound on the optimum that a certificate proves, in the unit of the file, or why it is refused.
    ///
    /// The text need not be trusted. [`Solver::certifying`](crate::Solver::certifying) writes one.
    pub fn check_certificate(&self, certificate: impl AsRef<[u8]>) -> Result<Decimal, Error> {
        check(self.any.as_ref(), certificate.as_ref()).map(|bound| self.in_file_unit(bound))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::catalogue::Generator;

    #[test]
    fn a_proof_that_runs_out_of_room_certifies_the_bound_that_fits() {
        let instance = Generator::new("random-triangles", 30).problem("tsp").generate().unwrap();
        let instance = instance.any.as_ref();
        let bound_within = |room: usize| {
            let taken = Derivation::default().room() - room;
            let mut derivation = Derivation { bound: 0, text: " ".repeat(taken) };
            let found = proving_solver(instance).unwrap()(&mut derivation, &Deadline::NEVER).unwrap();
            derivation.text.drain(..taken);
            (finish(instance, derivation).unwrap().bound, found.lower)
        };
        let [none, some, enough] = [0, 2_000, 1 << 20].map(bound_within);
        assert!(0 < none.0 && none.0 <= some.0 && none.0 < enough.0, "{none:?} {some:?} {enough:?}");
        assert_eq!([none.1, some.1, enough.1], [enough.0; 3]);
    }
}
