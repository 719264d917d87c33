//! The paper's paragraphs, in LaTeX. They state only what the stored results say.

use super::bibliography::Bibliography;
use crate::{
    model::{CollectVec, SharedSort},
    report::{
        escape::shortened,
        findings::Conclusion,
        number::{self, counted},
        pairs::Pairs,
        ratio::Basis,
        standing::Standing,
        study::{ProblemRuns, SetRuns, Study},
        summary::Ratios,
        tex,
    },
    results::{
        Optima,
        metadata::{Metadata, SetKind},
    },
    statistics,
};

const MOST_SETS: usize = 12;

fn name(name: &str) -> String {
    format!("\\textsf{{{}}}", tex::prose(&shortened(name, 60)))
}

fn plain(text: &str) -> String {
    tex::prose(&shortened(text, 200))
}

/// `a`, `a and b`, `a, b and c`.
fn listed(items: &[String]) -> String {
    match items {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}

/// Sentences on a line each, so that an edit shows in a diff, and an empty line after them.
pub fn paragraph(sentences: impl IntoIterator<Item = String>) -> String {
    sentences.into_iter().map(|sentence| sentence + "\n").collect::<String>() + "\n"
}

#[inline(never)]
pub fn set_up(study: &Study, conclusion: &Conclusion, bibliography: &mut Bibliography) -> String {
    let metadata = &study.results.metadata;
    let instances = study.problems.iter().flat_map(|problem| &problem.sets).map(|set| set.instances.len()).sum();
    let subject = if metadata.name.is_empty() { String::new() } else { format!(" {}", name(&metadata.name)) };
    let label = metadata.label.as_deref().map(|label| format!(", labelled {},", name(label))).unwrap_or_default();
    let (runs, instances) = (counted(study.results.rows.len(), "run"), counted(instances, "instance"));
    let mut sentences = vec![format!("The experiment{subject}{label} consists of {runs} on {instances}.")];
    sentences.extend(conclusion.caveats.iter().map(|caveat| format!("\\textbf{{{}}}", plain(caveat))));
    if !metadata.tool_version.is_empty() {
        sentences.extend(conditions(metadata));
    }
    let mut out = paragraph(sentences) + &paragraph(method(study, bibliography));
    if !metadata.command.is_empty() {
        let command = tex::prose(&shortened(&metadata.command, 400));
        out += &format!(
            "This command repeats the experiment:\n\\begin{{flushleft}}\\small\\ttfamily\n{command}\n\\end{{flushleft}}\n\n"
        );
    }
    out
}

fn conditions(metadata: &Metadata) -> Vec<String> {
    let within = |before: &str, text: Option<&str>, after: &str| {
        text.filter(|text| !text.is_empty()).map(|text| format!("{before}{}{after}", plain(text))).unwrap_or_default()
    };
    let short_hash = |commit: &str| commit.chars().take(if commit.len() == 40 { 12 } else { 60 }).collect::<String>();
    let mut sentences = vec![format!(
        "It ran{} with ratiolab~{}{}.",
        within(" on ", metadata.date.as_deref().and_then(|date| date.split('T').next()), ""),
        plain(&metadata.tool_version),
        within(" (commit ", metadata.commit.as_deref().map(short_hash).as_deref(), ")"),
    )];
    sentences.push(
        within("Machine: ", Some(&metadata.machine), ".") + &within(" LP engine: ", Some(&metadata.lp_engine), "."),
    );
    sentences.retain(|sentence| !sentence.is_empty());
    if let Some(repository) = &metadata.repository {
        let changes = if repository.dirty { ", with uncommitted changes" } else { "" };
        sentences.push(format!(
            "The manifest's repository was at commit {}{changes}.",
            plain(&short_hash(&repository.commit))
        ));
    }
    let limit = number::short(metadata.time_limit, 6);
    sentences.push(format!("The seed was {}, and the time limit {limit}~s for each run.", metadata.seed));
    sentences.push(match metadata.jobs {
        Some(..=1) => "Times are wall-clock times, of one run at a time.".into(),
        Some(jobs) => format!("Times are wall-clock times from {jobs} parallel jobs, which can slow each other."),
        None => "Times are wall-clock times; whether runs went on in parallel is not recorded.".into(),
    });
    sentences
}

fn method(study: &Study, bibliography: &mut Bibliography) -> Vec<String> {
    let mut sentences = vec![
        "The \\emph{ratio} of a run is the cost of its solution, which is checked apart from the algorithm, over the optimum."
            .to_owned(),
    ];
    sentences.extend(origins(&Optima::of(&study.results.rows)));
    if study.results.rows.iter().any(|row| Basis::Bound.ratio(row).is_some()) {
        sentences.push(
            "Where it is unknown a lower bound takes its place, and such ratios never share a mean with true ones."
                .into(),
        );
    }
    let has_terminals = study.problems.iter().any(|problem| problem.name == "steiner");
    sentences.push(format!(
        "Throughout, $n$ is the number of vertices{}.",
        if has_terminals { " and $t$ that of terminals" } else { "" }
    ));
    let has_pairs = |problem: &ProblemRuns| {
        let heuristics = problem.by_algorithm(problem.ordinary()).into_iter().filter(|runs| !runs.0.exact);
        heuristics.count() > 1 && problem.ordinary_instances().count() > 1
    };
    if study.problems.iter().any(has_pairs) {
        sentences.push(format!(
            "Two heuristics are compared on the instances that both finished, by Wilcoxon's signed-rank test{}, with \
             Holm's correction{} for the number of pairs in each problem, at the 5\\% level.",
            bibliography.cite_method("wilcoxon"),
            bibliography.cite_method("holm")
        ));
        sentences.push(format!("Performance profiles{} are on cost.", bibliography.cite_method("profile")));
    }
    sentences
}

/// Where the optima come from.
fn origins(optima: &Optima) -> Option<String> {
    let mut origins = vec![
        (optima.certified, "certified by an independently checked proof"),
        (optima.solved, "proved by an exact solver or a matching bound"),
        (optima.published, "taken from published values"),
        (optima.constructed, "known by construction"),
        (optima.unknown, "unknown"),
    ];
    origins.retain(|origin| origin.0 > 0);
    match origins[..] {
        [] => None,
        [(1, how)] => Some(format!("The optimum is {how}.")),
        [(_, how)] => Some(format!("The optimum of every instance is {how}.")),
        _ => {
            let part = |&(count, how): &(usize, &str)| format!("{how} for {}", counted(count, "instance"));
            Some(format!("The optimum is {}.", listed(&origins.iter().map(part).collect_vec())))
        }
    }
}

pub fn verdict(conclusion: &Conclusion) -> String {
    let mut sentences = vec![
        "Each run is held against its algorithm's proven ratio, and against the inequalities of the proof.".to_owned(),
    ];
    for count in &conclusion.counts {
        sentences.push(format!("Of {}", plain(&count.replacen(':', ", we count", 1))));
    }
    sentences.push(plain(&conclusion.headline));
    paragraph(sentences)
}

/// What ran on which instances, and what came of it.
#[inline(never)]
pub fn problem(problem: &ProblemRuns, bibliography: &mut Bibliography) -> String {
    let cited =
        problem.algorithms.iter().map(|info| name(&info.name) + &bibliography.cite_algorithm(info)).collect_vec();
    let mut sets = problem.sets.iter().take(MOST_SETS).map(set).collect_vec();
    if problem.sets.len() > MOST_SETS {
        sets.push(counted(problem.sets.len() - MOST_SETS, "more set"));
    }
    let mut sentences = vec![format!("We ran {}.", listed(&cited)), format!("The instances are {}.", listed(&sets))];
    sentences.extend(mean_ratios(problem));
    sentences.extend(closest_rival(&Pairs::among(problem)));
    paragraph(sentences)
}

#[inline(never)]
fn set(set: &SetRuns) -> String {
    let sizes = statistics::range(set.rows().filter_map(|row| row.size).map(|size| size as f64));
    let sizes = match sizes.map(|sizes| [sizes.0, sizes.1].map(|size| number::grouped(size as usize))) {
        Some([least, most]) if least == most => format!(" of {least} vertices"),
        Some([least, most]) => format!(" of {least} to {most} vertices"),
        None => String::new(),
    };
    let count = set.instances.len();
    let instances = match set.info.kind {
        SetKind::Random => counted(count, "random instance") + &sizes,
        SetKind::Constructed => counted(count, "constructed instance") + &sizes,
        SetKind::Library if count == 1 => format!("1 instance{sizes}, read from a file"),
        SetKind::Library => format!("{}{sizes}, read from files", counted(count, "instance")),
    };
    format!("{} ({instances})", name(&set.info.name))
}

/// The least and the greatest mean among the heuristics that ran on the most instances.
fn mean_ratios(problem: &ProblemRuns) -> Option<String> {
    let standings = Standing::all(problem);
    let heuristics = standings.iter().filter(|standing| !standing.algorithm.exact);
    let exact = heuristics
        .filter_map(|standing| Some((standing, standing.ordinary.first().filter(|r| r.basis == Basis::Optimum)?)));
    let mut means: Vec<(&Standing, &Ratios)> = exact.collect_vec();
    let (all, most) = (means.len(), means.iter().map(|mean| mean.1.instances).max()?);
    means.retain(|mean| mean.1.instances == most);
    means.sort_by_number(|(_, ratios)| ratios.mean);
    let [least, greatest] = [means[0], means[means.len() - 1]].map(|(standing, ratios)| {
        format!("{} for {}", tex::text(&number::ratio(ratios.mean)), name(&standing.algorithm.name))
    });
    let among = if means.len() < all { ", among the heuristics that finished the most of them," } else { "" };
    let range = if means.len() == 1 { format!("is {least}") } else { format!("ranges from {least} to {greatest}") };
    let over = if problem.constructed().next().is_some() { "Constructed families aside, over" } else { "Over" };
    Some(format!("{over} {} with a known optimum{among} the mean ratio {range}.", counted(most, "instance")))
}

fn closest_rival(pairs: &Pairs) -> Option<String> {
    let pair = pairs.telling().into_iter().next().filter(|pair| pair.instances() > 1)?;
    let p = match number::p_value(pair.adjusted_p) {
        p if p.starts_with('<') => p,
        p => format!("={p}"),
    };
    let finding =
        pair.better().map_or("no significant difference".into(), |better| format!("{} the better", name(&better.name)));
    Some(format!(
        "Against its strongest rival, {}, {} wins {}, ties {} and loses {}; the test finds {finding} (adjusted $p{p}$).",
        name(&pair.second.name),
        name(&pair.first.name),
        counted(pair.wins, "instance"),
        number::grouped(pair.ties),
        number::grouped(pair.losses),
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_origins_that_occur_are_named() {
        let said = |certified, unknown| origins(&Optima { certified, unknown, ..Optima::default() });
        assert_eq!(said(0, 0), None);
        assert_eq!(said(1, 0).unwrap(), "The optimum is certified by an independently checked proof.");
        assert_eq!(said(0, 2).unwrap(), "The optimum of every instance is unknown.");
        assert_eq!(
            said(2, 1).unwrap(),
            "The optimum is certified by an independently checked proof for 2 instances and unknown for 1 instance."
        );
    }
}
