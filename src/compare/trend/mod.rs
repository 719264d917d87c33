//! Quality and time over a series of results.

mod plot;
mod series;

use std::path::Path;

use self::{
    plot::Quantity,
    series::{Mark, Series, Step},
};
use crate::{
    model::{CollectVec, Error},
    report::{
        aligned,
        contents::{self, Group, Section},
        escape::shortened,
        findings::{self, Conclusion, Tone},
        folder,
        number::{self, counted},
        page,
        plot::style::{self, Style},
        study::{grouped, problem_title},
        table::{Cell, Kind, Table},
    },
    results::{Results, metadata::AlgorithmInfo},
};

/// The terminal shows this many results, the latest.
const MOST_COLUMNS: usize = 8;

pub struct Trend<'a> {
    results: &'a [Results],
    /// Of each result: its label, or else its commit, or else its folder.
    names: Vec<String>,
    series: Vec<Series<'a>>,
    level: f64,
}

fn signed_percent(share: f64) -> String {
    format!("{:+.2}%", 100.0 * share)
}

impl<'a> Trend<'a> {
    /// `paths` are where the results were read from.
    pub fn of(results: &'a [Results], paths: &[&Path], level: f64) -> Result<Self, Error> {
        let name = |(results, path): (&Results, &&Path)| {
            let commit = results.metadata.repository.as_ref().map(|repository| repository.short());
            results.metadata.label.clone().or(commit).unwrap_or_else(|| path.display().to_string())
        };
        let plain: Vec<String> = results.iter().zip(paths).map(name).collect_vec();
        let distinct = |(at, name): (usize, &String)| match plain[..at].iter().filter(|other| *other == name).count() {
            0 => name.clone(),
            earlier => format!("{name} ({})", earlier + 1),
        };
        let series = series::all(&results.iter().collect_vec(), level)?;
        Ok(Self { results, names: plain.iter().enumerate().map(distinct).collect_vec(), series, level })
    }

    /// What is unfinished about any of the results.
    pub fn caveats(&self) -> Vec<String> {
        let named = |(results, name): (&Results, &String)| {
            findings::caveats(results).iter().map(|caveat| format!("{}: {caveat}", shortened(name, 40))).collect_vec()
        };
        self.results.iter().zip(&self.names).flat_map(named).collect_vec()
    }

    /// A sentence for each loss, and the headline.
    fn conclusion(&self) -> Conclusion {
        let (mut losses, mut tested) = (Vec::new(), false);
        for series in &self.series {
            for (name, step) in self
                .names
                .iter()
                .zip(&series.points)
                .filter_map(|(name, point)| Some((name, point.as_ref()?.step.as_ref()?)))
            {
                tested |= step.change.p_loss().is_some();
                if step.mark == Some(Mark::Loss) {
                    losses.push(self.loss(series, name, step));
                }
            }
        }
        let (tone, headline) = match losses.len() {
            0 if !tested => {
                (Tone::Open, "Nothing could be tested: that takes two results with two instances in common.".into())
            }
            0 => (Tone::Good, format!("No significant loss of quality, at the level {}.", self.level)),
            1 => (Tone::Bad, "Found 1 significant loss of quality.".into()),
            count => (Tone::Bad, format!("Found {count} significant losses of quality.")),
        };
        Conclusion { tone, headline, counts: losses, optima: None, caveats: self.caveats(), hint: None }
    }

    fn loss(&self, series: &Series, name: &str, step: &Step) -> String {
        let [old, new] = [step.change.old_ratio, step.change.new_ratio].map(number::ratio);
        format!(
            "{} ({}) got worse at \"{}\": {} against \"{}\", from {old} to {new} over {}.",
            shortened(series.algorithm, 60),
            shortened(series.problem, 24),
            shortened(name, 40),
            signed_percent(step.change.relative()),
            shortened(&self.names[step.against], 40),
            counted(step.change.instances, "instance"),
        )
    }

    /// The mean ratios of the algorithms that changed, and the conclusion.
    #[inline(never)]
    pub fn text(&self) -> String {
        let first_shown = self.names.len().saturating_sub(MOST_COLUMNS);
        let names: Vec<String> = self.names[first_shown..].iter().map(|name| shortened(name, 18)).collect_vec();
        let header: Vec<&str> =
            ["problem", "algorithm"].into_iter().chain(names.iter().map(String::as_str)).collect_vec();
        let ratio = |point: &Option<series::Point>| point.as_ref().and_then(|point| point.ratio);
        let is_steady = |series: &&Series| {
            let is_same = |point: &Option<series::Point>| ratio(point) == ratio(&series.points[0]);
            self.names.len() > 1
                && series.points.iter().all(is_same)
                && series.points.iter().flatten().all(|point| point.failures == 0)
        };
        let (steady, changed): (Vec<_>, Vec<_>) = self.series.iter().partition(is_steady);
        let line = |series: &&Series| {
            let cell = |point: &Option<series::Point>| {
                let mark =
                    point.as_ref().and_then(|point| point.step.as_ref()?.mark).map(|mark| format!(" {}", mark.word()));
                let failures = point
                    .as_ref()
                    .filter(|point| point.failures > 0)
                    .map(|point| format!(" ({} failed)", point.failures));
                [ratio(point).map(number::ratio), mark, failures].into_iter().flatten().collect::<String>()
            };
            let mut cells = vec![shortened(series.problem, 24), shortened(series.algorithm, 28)];
            cells.extend(series.points[first_shown..].iter().map(cell));
            cells
        };

        let mut lines = Vec::new();
        if !changed.is_empty() {
            lines.push(aligned(&header, &changed.iter().map(line).collect_vec()));
        }
        if first_shown > 0 {
            lines.push(format!("The files also have the {} before these.", counted(first_shown, "result")));
        }
        if !steady.is_empty() {
            let names: Vec<&str> = grouped(steady, |series| series.algorithm).iter().map(|group| group.0).collect_vec();
            lines.push(format!("The same mean ratio throughout: {}.", shortened(&names.join(", "), 300)));
        }
        let conclusion = self.conclusion();
        lines.extend(conclusion.counts);
        lines.push(conclusion.headline);
        lines.join("\n") + "\n"
    }

    fn table(&self, name: &[&str], title: String, series: &[&Series]) -> Table {
        let mut table = Table::new(name, title)
            .with(Kind::Heading, &["problem", "algorithm"])
            .with(Kind::Key, &["label"])
            .with(Kind::CsvOnly, &["commit", "dirty", "date", "instances"])
            .with(Kind::Number, &["mean ratio", "change"])
            .with(Kind::SpareNumber, &["95% low", "95% high"])
            .with(Kind::ScreenText, &["against"])
            .with(Kind::Text, &["mark"])
            .with(Kind::Number, &["time", "failures"]);
        table.about = "Ratios are over the optimum or the best solution known. A change is against the last result \
            that changed significantly, or else the first, so a slow drift adds up until it shows.";
        for series in series {
            for ((name, results), point) in self.names.iter().zip(self.results).zip(&series.points) {
                let Some(point) = point else { continue };
                let (repository, step) = (results.metadata.repository.as_ref(), point.step.as_ref());
                let interval = step.and_then(|step| step.change.interval(0.05));
                let mark = step.and_then(|step| step.mark);
                let mut cells = [series.problem, series.algorithm, name].map(Cell::text).to_vec();
                cells.extend([
                    Cell::text(repository.map_or("", |repository| &repository.commit)),
                    Cell::exact(repository.map(|repository| repository.dirty)),
                    Cell::text(results.metadata.date.clone().unwrap_or_default()),
                    Cell::exact(Some(series.instances)),
                    Cell::rounded(point.ratio, number::ratio),
                ]);
                let changes = [step.map(|step| step.change.relative()), interval.map(|i| i.0), interval.map(|i| i.1)];
                cells.extend(
                    changes.map(|change| Cell::rounded(change, |change| signed_percent(change).replace('-', "−"))),
                );
                cells.extend([
                    Cell::text(step.map_or("", |step| &self.names[step.against])),
                    Cell::text(mark.map_or("", Mark::word)).alarming(mark == Some(Mark::Loss)),
                    Cell::rounded(point.seconds, number::duration),
                    Cell::exact(Some(point.failures)).alarming(point.failures > 0),
                ]);
                table.rows.push(cells);
            }
        }
        let is_parallel = self.results.iter().any(|results| results.metadata.jobs > Some(1));
        table
            .remarks
            .extend(is_parallel.then(|| "Times are from parallel jobs, which can slow each other.".to_owned()));
        table
    }

    #[inline(never)]
    fn section(&self, problem: &str, series: &[&Series]) -> Section {
        let wanted = |series: &&Series| {
            let known =
                self.results.iter().rev().find_map(|results| results.metadata.algorithm(problem, series.algorithm));
            known.map_or_else(|| AlgorithmInfo::own_style(series.algorithm), |info| info.style)
        };
        let styles = style::told_apart(series.iter().map(wanted)).into_iter().map(Style::numbered);
        let lines = series.iter().copied().zip(styles).collect_vec();
        let (title, names) = (problem_title(problem), self.names.iter().map(String::as_str).collect_vec());
        let mut group = Group::new("", [self.table(&["trend", problem], format!("{title}: each result"), series)]);
        group.plot(&["quality", problem], plot::draw(&title, &names, &lines, Quantity::Ratio));
        group.plot(&["time", problem], plot::draw(&title, &names, &lines, Quantity::Time));
        Section { problem: Some(problem.into()), title, groups: vec![group] }
    }

    /// Writes the table, the plots and the page into a folder, and returns warnings.
    #[inline(never)]
    pub fn write(&self, out: &Path) -> Result<Vec<String>, Error> {
        let by_problem = grouped(&self.series, |series| series.problem);
        let sections = by_problem.iter().map(|(problem, series)| self.section(problem, series)).collect_vec();
        let whole = self.table(&["trend"], "Trend".into(), &self.series.iter().collect_vec());
        let mut files = contents::table_files("", &whole)?;
        files.extend(contents::files(&sections)?);
        files.push(("index.html".into(), page::trend(&self.conclusion(), &sections)));
        folder::TREND.update(out, &files)
    }
}
