//! The works that a paper cites, in the order in which it first does.

use crate::{
    model::CollectVec,
    report::{
        escape::{hash, shortened},
        tex,
    },
    results::metadata::AlgorithmInfo,
};

/// One work a line, in LaTeX.
const SOURCES: &str = include_str!("sources.txt");

struct Work {
    key: String,
    /// As the paper prints it.
    item: String,
    bibtex: String,
}

#[derive(Default)]
pub struct Bibliography {
    cited: Vec<Work>,
}

impl Work {
    /// The listed works that are cited for a purpose, such as `tsp/christofides` or `method/holm`.
    fn listed(purpose: &str) -> Vec<Self> {
        let lines = SOURCES.lines().filter(|line| !line.starts_with('#'));
        let records = lines.filter_map(|line| line.split('|').map(str::trim).collect_vec().try_into().ok());
        records.filter(|record: &[&str; 9]| record[1].split(' ').any(|one| one == purpose)).map(Self::of).collect_vec()
    }

    fn of([key, _, authors, title, venue, volume, number, pages, year]: [&str; 9]) -> Self {
        let wrapped = |before: &str, part: &str, after: &str| {
            if part.is_empty() { String::new() } else { format!("{before}{part}{after}") }
        };
        let (kind, field, venue, place) = match venue.split_once(' ') {
            Some(("in", name)) => {
                ("inproceedings", "booktitle", name, format!("In \\emph{{{name}}}{}", wrapped(", pages ", pages, "")))
            }
            Some(("report", name)) => ("techreport", "institution", name, format!("Report {number}, {name}")),
            Some(("book", name)) => ("book", "publisher", name, name.into()),
            _ => {
                let place =
                    format!("\\emph{{{venue}}}, {volume}{}{}", wrapped("(", number, ")"), wrapped(":", pages, ""));
                ("article", "journal", venue, place)
            }
        };
        let names = match authors.rsplit_once(" and ") {
            Some((others, last)) => format!("{} and {last}", others.replace(" and ", ", ")),
            None => authors.into(),
        };
        let fields = [
            ("author", authors),
            ("title", title),
            (field, venue),
            ("volume", volume),
            ("number", number),
            ("pages", pages),
            ("year", year),
        ];
        Self {
            key: key.into(),
            item: format!("{names}. {title}. {place}, {year}."),
            bibtex: bibtex(kind, key, &fields),
        }
    }

    /// What the results themselves say of an algorithm that is not listed. Without a year, a source is no
    /// publication, but words such as "external program".
    fn from_metadata(algorithm: &AlgorithmInfo) -> Option<Self> {
        let year = algorithm.year?.to_string();
        let source = Some(&algorithm.source).filter(|source| !source.is_empty())?;
        let credit =
            if algorithm.authors.is_empty() { source } else { &format!("{}; analysis by {source}", algorithm.authors) };
        let credit = tex::prose(&shortened(credit, 300));
        let key = format!("source{}", &hash(&format!("{credit}{year}"))[..6]);
        let item = format!("{credit}, {year}.");
        Some(Self { bibtex: bibtex("misc", &key, &[("key", &key), ("note", &credit), ("year", &year)]), key, item })
    }
}

fn bibtex(kind: &str, key: &str, fields: &[(&str, &str)]) -> String {
    let fields = fields.iter().filter(|field| !field.1.is_empty());
    let lines: String = fields.map(|(name, value)| format!("  {name} = {{{value}}},\n")).collect();
    format!("@{kind}{{{key},\n{lines}}}\n")
}

impl Bibliography {
    /// Such as `~\cite{christofides1976}`; empty where no source is known.
    #[inline(never)]
    pub fn cite_algorithm(&mut self, algorithm: &AlgorithmInfo) -> String {
        let mut works = Work::listed(&format!("{}/{}", algorithm.problem, algorithm.name));
        if works.is_empty() {
            works.extend(Work::from_metadata(algorithm));
        }
        self.cite(works)
    }

    pub fn cite_method(&mut self, method: &str) -> String {
        self.cite(Work::listed(&format!("method/{method}")))
    }

    fn cite(&mut self, works: Vec<Work>) -> String {
        let keys = works.iter().map(|work| work.key.as_str()).collect_vec().join(",");
        for work in works {
            if self.keys().all(|key| key != work.key) {
                self.cited.push(work);
            }
        }
        if keys.is_empty() { keys } else { format!("~\\cite{{{keys}}}") }
    }

    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.cited.iter().map(|work| work.key.as_str())
    }

    pub fn latex(&self) -> String {
        let items: String =
            self.cited.iter().map(|work| format!("\\bibitem{{{}}} {}\n", work.key, work.item)).collect();
        if items.is_empty() {
            items
        } else {
            format!("\\begin{{thebibliography}}{{99}}\\small\n{items}\\end{{thebibliography}}\n")
        }
    }

    pub fn bibtex(&self) -> String {
        self.cited.iter().map(|work| work.bibtex.as_str()).collect_vec().join("\n")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_listed_work_is_whole() {
        assert!(SOURCES.lines().all(|line| line.split('|').count() == 9 && line.is_ascii()));
    }

    #[test]
    fn a_listed_algorithm_cites_its_paper_once_and_another_cites_its_source() {
        let algorithm = |name: &str, source: &str| AlgorithmInfo {
            problem: "tsp".into(),
            name: name.into(),
            source: source.into(),
            year: Some(2030),
            ..AlgorithmInfo::default()
        };
        let mut bibliography = Bibliography::default();
        for name in ["double-tree", "nearest-neighbour"] {
            assert_eq!(bibliography.cite_algorithm(&algorithm(name, "")), r"~\cite{rosenkrantz1977}");
        }
        assert_eq!(bibliography.cite_algorithm(&algorithm("mine", "")), "");
        bibliography.cite_algorithm(&algorithm("new", "Ng & Li"));
        let latex = bibliography.latex();
        assert_eq!(latex.matches(r"\bibitem").count(), 2);
        assert!(latex.contains(r"Computing}, 6(3):563--581, 1977.") && latex.contains(r"Ng \& Li, 2030."));
    }
}
