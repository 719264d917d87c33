//! A comparison for a terminal or a pull request.

use super::{
    Comparison,
    change::{Change, Kind, percent},
    mean_change::USUAL_LEVEL,
    significance::{AlgorithmTest, MeanVerdict},
};
use crate::{
    model::CollectVec,
    report::{
        aligned,
        escape::{markdown, shortened},
        number::{self, counted},
    },
};

/// The changes of one kind, or the means.
struct Listing {
    is_regression: bool,
    title: String,
    header: Vec<&'static str>,
    rows: Vec<Vec<String>>,
    /// Says how many are not listed.
    rest: Option<String>,
}

impl Listing {
    fn of(changes: &[Change], most: usize) -> Self {
        let kind = changes[0].kind;
        let cells = |change: &Change| {
            let row = change.row;
            let mut cells = vec![("problem", shortened(&row.problem, 30)), ("set", shortened(&row.set, 30))];
            cells.push(("instance", shortened(&row.instance, 60)));
            if kind != Kind::Conflict {
                cells.extend([("algorithm", shortened(&row.algorithm, 60)), ("seed", row.seed.to_string())]);
            }
            cells.extend(change.values.clone().into_iter().flat_map(|(old, new)| [("old", old), ("new", new)]));
            cells.push((if change.size > 0.0 { "change" } else { "detail" }, shortened(&change.detail, 200)));
            cells
        };
        let line = |change| cells(change).into_iter().map(|cell| cell.1).collect_vec();
        Self {
            is_regression: kind.is_regression(),
            title: format!("{} ({})", kind.title(), number::grouped(changes.len())),
            header: cells(&changes[0]).into_iter().map(|cell| cell.0).collect_vec(),
            rows: changes.iter().take(most).map(line).collect_vec(),
            rest: (changes.len() > most)
                .then(|| format!("and {} more; --all lists them", number::grouped(changes.len() - most))),
        }
    }
}

fn mean_cells(mean: &AlgorithmTest, level: f64, decides: bool) -> Vec<(&'static str, String)> {
    let change = &mean.change;
    let interval = change.interval(level).map(|(low, high)| format!("{} to {}", percent(low), percent(high)));
    let mut cells = vec![
        ("problem", shortened(mean.problem, 30)),
        ("algorithm", shortened(mean.algorithm, 60)),
        ("worse on", format!("{} of {}", change.worse, change.instances)),
        ("old", number::ratio(change.old_ratio)),
        ("new", number::ratio(change.new_ratio)),
        ("change", percent(change.relative())),
        ("interval", interval.unwrap_or_default()),
    ];
    if decides {
        let p_value = mean.p_value.map(|p| if p < 0.0001 { "<0.0001".into() } else { format!("{p:.4}") });
        let verdict = match mean.verdict {
            MeanVerdict::Loss => "REGRESSION",
            MeanVerdict::Tolerated => "within the tolerance",
            MeanVerdict::Fine => "no loss shown",
            MeanVerdict::Untested => "not tested",
        };
        cells.extend([
            ("p", p_value.unwrap_or_default()),
            ("smallest loss", mean.smallest_loss.map(percent).unwrap_or_default()),
            ("verdict", verdict.to_owned()),
        ]);
    }
    cells
}

impl Comparison<'_> {
    fn listings(&self, most: usize) -> impl Iterator<Item = Listing> {
        // Where the means decide, the costs of single runs are noise, and are listed only on request.
        let is_noise =
            move |kind| self.significance.is_some() && most < usize::MAX && matches!(kind, Kind::Higher | Kind::Better);
        let kinds = self.changes.chunk_by(|a, b| a.kind == b.kind).filter(move |changes| !is_noise(changes[0].kind));
        kinds.map(move |changes| Listing::of(changes, most)).chain(self.mean_listing())
    }

    /// The algorithms whose costs changed on some instance.
    fn mean_listing(&self) -> Option<Listing> {
        let level = self.significance.unwrap_or(USUAL_LEVEL);
        let changed = self.means.iter().filter(|mean| mean.change.worse + mean.change.better > 0);
        let cells = changed.map(|mean| mean_cells(mean, level, self.significance.is_some())).collect_vec();
        let confidence = number::short(100.0 * (1.0 - level), 6);
        let unchanged = self.means.len() - cells.len();
        Some(Listing {
            is_regression: false,
            title: format!("Change of the mean ratio, with its {confidence}% interval"),
            header: cells.first()?.iter().map(|cell| cell.0).collect_vec(),
            rows: cells.into_iter().map(|row| row.into_iter().map(|cell| cell.1).collect_vec()).collect_vec(),
            rest: (unchanged > 0).then(|| format!("{} did not change", counted(unchanged, "other algorithm"))),
        })
    }

    /// What the reader should know beside the verdict.
    fn remarks(&self) -> Vec<String> {
        let mut remarks = [&self.sides[..], &self.caveats].concat();
        let has_worse_run = |mean: &&AlgorithmTest| {
            let worse = self.changes.iter().filter(|change| change.kind == Kind::Worse);
            worse.map(|change| change.row).any(|row| row.problem == mean.problem && row.algorithm == mean.algorithm)
        };
        for mean in self.means.iter().filter(has_worse_run) {
            let name = shortened(mean.algorithm, 60);
            if self.significance.is_some() {
                remarks
                    .push(format!("{name} ran on one instance, which allows no test, so each of its runs is judged."));
            } else if mean.verdict == MeanVerdict::Fine && mean.change.better > 0 {
                remarks.push(format!(
                    "The changes of {name} go both ways and look like noise; --significance {USUAL_LEVEL} judges the mean instead."
                ));
            }
        }
        remarks
    }

    fn headline(&self) -> String {
        match self.regressions() {
            0 => "No regression.".into(),
            count => format!("Found {}.", counted(count, "regression")),
        }
    }

    fn totals(&self) -> String {
        let count = |kinds: &[Kind]| self.changes.iter().filter(|change| kinds.contains(&change.kind)).count();
        let mut totals = format!(
            "Compared {}: {} with a higher cost, {} with a lower one.",
            counted(self.matched, "run"),
            number::grouped(count(&[Kind::Worse, Kind::Tolerated, Kind::Higher])),
            number::grouped(count(&[Kind::Better])),
        );
        for (count, side) in [(count(&[Kind::Missing]), "OLD"), (self.added, "NEW")] {
            totals.extend((count > 0).then(|| format!(" Only in {side}: {}.", counted(count, "run"))));
        }
        totals
    }

    /// Lists at most so many changes of each kind, and ends with the verdict.
    pub fn text(&self, most: usize) -> String {
        let mut out = String::new();
        for listing in self.listings(most) {
            out += &format!("{}{}\n", if listing.is_regression { "REGRESSION: " } else { "" }, listing.title);
            let table = aligned(&listing.header, &listing.rows);
            out.extend(table.lines().chain(listing.rest.as_deref()).map(|line| format!("  {line}\n")));
            out.push('\n');
        }
        out.extend(self.remarks().iter().chain([&self.totals(), &self.headline()]).map(|line| format!("{line}\n")));
        out
    }

    /// Opens with the verdict, and lists at most so many changes of each kind.
    pub fn markdown(&self, most: usize) -> String {
        let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
        let mut out = format!("## {}\n\n{}\n", self.headline().trim_end_matches('.'), self.totals());
        out.extend(self.remarks().iter().map(|remark| format!("\n{}\n", markdown(remark))));
        for listing in self.listings(most) {
            out += &format!("\n### {}{}\n\n", if listing.is_regression { "Regression: " } else { "" }, listing.title);
            out += &line(listing.header.iter().map(|&name| name.into()).collect_vec());
            out += &line(vec!["---".into(); listing.header.len()]);
            out.extend(listing.rows.iter().map(|row| line(row.iter().map(|cell| markdown(cell)).collect_vec())));
            out.extend(listing.rest.map(|rest| format!("\n{rest}\n")));
        }
        out
    }
}
