//! The stored rows of one instance, against what its files give.

use std::{collections::HashSet, fmt::Display, path::Path, time::Duration};

use crate::{
    catalogue::{Catalogue, Instance, certify},
    model::{Cost, Decimal, Fraction, Stop},
    plan::{BaselineMode, Job},
    results::{
        folder::{BEST, SOLUTIONS, certificate_file, instance_folder, run_stem},
        metadata::Metadata,
        row::{Baseline, Row, Status, Verdict},
        row_file::Stored,
        verdict::{self, Bounds},
    },
    runner::{KnownBounds, RunInput, guarded},
};

/// A ratio may have lost this share of itself in a spreadsheet.
const ROUNDING: f64 = 1e-12;

pub struct Recheck<'a> {
    pub folder: &'a Path,
    pub metadata: &'a Metadata,
    pub catalogue: &'a Catalogue,
    pub seed: u64,
}

impl Recheck<'_> {
    pub fn faults(&self, job: Job<'_>, rows: &[&Row]) -> Vec<String> {
        // The run could not read this one, and says nothing of it.
        let says_nothing = |row: &&Row| {
            let numbers = [row.cost, row.lower, row.upper, row.certified];
            row.size.is_none() && row.status == Status::Error && numbers.iter().all(Option::is_none)
        };
        if rows.iter().all(says_nothing) {
            return Vec::new();
        }
        let instance = match guarded(|| job.load(self.seed).map_err(|error| Stop::Failed(error.to_string()))) {
            Ok(instance) => instance,
            Err(cause) => return vec![cause.to_string()],
        };
        let fingerprint = instance.fingerprint();
        if let Some(row) = rows.iter().find(|row| row.fingerprint != fingerprint) {
            return vec![format!("the instance is {fingerprint}, and the rows are of {}", row.fingerprint)];
        }
        let mut check = InstanceCheck { stored: self, instance: &instance, rows, faults: Vec::new() };
        let input = RunInput::new(&instance, &fingerprint, Duration::ZERO);
        let known = KnownBounds::find(&input, instance.problem(), &job.table_names(), job.set.optima.as_ref());
        check.all(known.ok().flatten().filter(|_| job.set.baseline != BaselineMode::None));
        check.faults
    }
}

struct InstanceCheck<'a> {
    stored: &'a Recheck<'a>,
    instance: &'a Instance,
    rows: &'a [&'a Row],
    faults: Vec<String>,
}

impl InstanceCheck<'_> {
    #[inline(never)]
    fn all(&mut self, known: Option<KnownBounds>) {
        let first = self.rows[0];
        let shared = |row: &Row| (row.lower, row.upper, row.baseline, row.certified);
        if self.rows.iter().any(|row| shared(row) != shared(first)) {
            self.faults.push("its rows disagree about the optimum".to_owned());
        }
        let mut runs = HashSet::new();
        for row in self.rows {
            if !runs.insert((&row.algorithm, row.seed)) {
                self.faults.push(format!("{} has two rows for seed {}", row.algorithm, row.seed));
            }
        }
        let bounds = Bounds { lower: self.units(first.lower), upper: self.units(first.upper) };
        self.check_bounds(bounds, known);
        self.check_certificate(bounds);
        for row in self.rows {
            self.check_run(row, bounds);
        }
    }

    fn units(&mut self, value: Option<Decimal>) -> Option<Cost> {
        let value = value?;
        let units = value.in_units(self.instance.any.decimals()).filter(|&units| units >= 0);
        if units.is_none() {
            self.faults.push(format!("no solution can cost {value}"));
        }
        units
    }

    fn compare<T: PartialEq + Display>(&mut self, what: &str, stored: Option<T>, found: Option<T>) {
        if stored != found {
            let show = |value: Option<T>| value.map_or("empty".to_owned(), |value| value.to_string());
            self.faults.push(format!("{what} is {}, and should be {}", show(stored), show(found)));
        }
    }

    fn compare_cost(&mut self, what: &str, stored: Option<Cost>, found: Option<Cost>) {
        let [stored, found] = [stored, found].map(|cost| cost.map(|cost| self.instance.in_file_unit(cost)));
        self.compare(what, stored, found);
    }

    fn compare_ratio(&mut self, what: &str, stored: Option<f64>, found: Option<f64>) {
        if !stored.zip(found).is_some_and(|(stored, found)| (stored / found - 1.0).abs() <= ROUNDING) {
            self.compare(what, stored, found);
        }
    }

    /// The cost of a stored solution. `None` if there is no such file, which is a fault if it `is_needed`.
    fn price(&mut self, stem: &str, is_needed: bool) -> Option<Cost> {
        let name = format!("{stem}.{}", self.instance.any.extensions().1);
        let path = self.stored.folder.join(instance_folder(SOLUTIONS, self.rows[0].instance_key())).join(&name);
        if !path.exists() {
            if is_needed {
                self.faults.push(format!("the solution {name} is not stored, so its cost cannot be checked"));
            }
            return None;
        }
        let solution = self.instance.read_solution(&path).map_err(|error| error.to_string());
        let price = solution.and_then(|solution| self.instance.any.check(&solution));
        price.inspect_err(|cause| self.faults.push(format!("the solution {name} is not valid: {cause}"))).ok()
    }

    fn is_exact(&self, row: &Row) -> bool {
        self.stored.catalogue.algorithm(&row.problem, &row.algorithm).is_ok_and(|listed| listed.info().exact)
    }

    /// The upper bound is the best solution's cost or a known value. The lower one is known, or a solver's word.
    fn check_bounds(&mut self, bounds: Bounds, known: Option<KnownBounds>) {
        let (baseline, has_costs) = (self.rows[0].baseline, self.rows.iter().any(|row| row.cost.is_some()));
        let best = self.price(BEST, has_costs || baseline == Baseline::Solved);
        let cheapest = self.rows.iter().filter_map(|row| row.cost).min();
        if let Some((best, cheapest)) = best.map(|best| self.instance.in_file_unit(best)).zip(cheapest)
            && best > cheapest
        {
            self.faults.push(format!("the best stored solution costs {best}, and a row has {cheapest}"));
        }
        let has_exact_run = self.rows.iter().any(|row| self.is_exact(row));
        let found = Bounds { lower: bounds.lower.filter(|_| has_exact_run), upper: best };
        let expected = match baseline {
            Baseline::Solved => Bounds { lower: best, upper: best },
            Baseline::Bounded => Bounds { lower: bounds.lower, upper: best },
            Baseline::None if found.lower.is_none() => Bounds::default(),
            Baseline::None => found,
            Baseline::Published | Baseline::Constructed => match known.filter(|known| known.source == baseline) {
                Some(known) => known.bounds.and(found),
                None => return self.faults.push(format!("there is no {baseline} optimum")),
            },
        };
        if best.is_some() || !has_costs {
            self.compare_cost("lower", bounds.lower, expected.lower);
            self.compare_cost("upper", bounds.upper, expected.upper);
        }
        if bounds.crossed().is_some() {
            self.faults.push("the lower bound is above the upper one".to_owned());
        } else if let Some(known) = known.filter(|known| known.bounds.and(bounds).crossed().is_some()) {
            self.faults.push(format!("the bounds contradict the {} optimum", known.source));
        }
    }

    fn check_certificate(&mut self, bounds: Bounds) {
        let Some(stored) = self.units(self.rows[0].certified) else { return };
        let path = self.stored.folder.join(certificate_file(self.rows[0].instance_key()));
        match certify::check_file(self.instance.any.as_ref(), &path).flatten() {
            Ok(proved) => self.compare_cost("certified", Some(stored), Some(proved)),
            Err(refusal) => self.faults.push(refusal.to_string()),
        }
        if Some(stored) > bounds.lower {
            self.faults.push("the lower bound is below the certified one".to_owned());
        }
    }

    /// A listed algorithm's guarantee is worked out again. That of a user's own is taken from its row.
    fn guarantee(&self, row: &Row) -> (Option<Fraction>, bool) {
        match self.stored.catalogue.algorithm(&row.problem, &row.algorithm) {
            Ok(listed) => (listed.proven_ratio(self.instance.any.as_ref()), listed.info().in_expectation),
            Err(_) => {
                let info = self.stored.metadata.algorithm(&row.problem, &row.algorithm);
                (row.proven_fraction, info.is_some_and(|info| info.in_expectation))
            }
        }
    }

    #[inline(never)]
    fn check_run(&mut self, row: &Row, bounds: Bounds) {
        let of_run = |column: &str| format!("the {column} of {} with seed {}", row.algorithm, row.seed);
        let cost = self.units(row.cost);
        if (cost.is_some() || row.status == Status::Ok)
            && let Some(price) = self.price(&run_stem(&row.algorithm, row.seed), true)
        {
            self.compare_cost(&of_run("cost"), cost, Some(price));
        }
        if row.status == Status::Ok && self.is_exact(row) {
            self.compare_cost(&format!("lower, as {} proved its answer optimal,", row.algorithm), bounds.lower, cost);
        }
        let slack = self.instance.any.slack();
        self.compare(&of_run("size"), row.size, Some(self.instance.size()));
        self.compare(&of_run("triangle_slack"), row.triangle_slack, Some(self.instance.in_file_unit(slack.triangle)));

        let ratio_to = |bound: Option<Cost>| cost.zip(bound).map(|(cost, bound)| verdict::ratio(cost, bound));
        self.compare_ratio(&of_run("ratio"), row.ratio, ratio_to(bounds.upper));
        self.compare_ratio(&of_run("ratio_max"), row.ratio_max, ratio_to(bounds.lower));
        let (proven, in_expectation) = self.guarantee(row);
        self.compare(&of_run("proven_fraction"), row.proven_fraction, proven);
        self.compare_ratio(&of_run("proven_ratio"), row.proven_ratio, proven.map(Fraction::to_f64));
        let judged = cost.zip(proven).filter(|_| row.status == Status::Ok && !in_expectation);
        let verdict = judged.map_or(Verdict::NoGuarantee, |(cost, ratio)| verdict::of_run(cost, ratio, bounds, slack));
        self.compare(&of_run("verdict"), Some(row.verdict), Some(verdict));
    }
}
