//! The comparison table for a paper or a page, with all that a reader needs to check it.

use super::Report;
use crate::backtest::MethodReport;
use crate::study::Origin;
use crate::text::{exact_percent, grouped, range};
use std::ops::Range;

const CITATION: &str = "Yu Zheng, Timothy M. Hospedales and Yongxin Yang (2018). Diversity and \
    Sparsity: A New Perspective on Index Tracking. arXiv:1809.01989.";

type Column = (&'static str, fn(&MethodReport) -> Option<String>);

const COLUMNS: [Column; 12] = [
    ("Method", |method| Some(method.name.clone())),
    ("Stocks", |method| Some(grouped(method.metrics.holdings, 0))),
    ("Tracking error", |method| method.metrics.tracking_error.map(exact_percent)),
    ("90% interval", |method| Some(range(method.intervals?.tracking_error))),
    ("Difference", |method| Some(exact_percent(method.metrics.tracking_difference))),
    ("90% interval", |method| Some(range(method.intervals?.tracking_difference))),
    ("Turnover", |method| Some(exact_percent(method.metrics.turnover))),
    ("Fees", |method| Some(grouped(method.metrics.fees, 0))),
    ("Negative", |method| Some(grouped(method.metrics.negative, 2))),
    ("Positive", |method| Some(grouped(method.metrics.positive, 2))),
    ("Sum", |method| Some(grouped(method.metrics.sum, 2))),
    ("Mean", |method| Some(exact_percent(method.metrics.mean))),
];

/// The columns of each part of the LaTeX table, after the name. Together they are too wide for a page.
const LATEX_PARTS: [Range<usize>; 2] = [1..6, 6..12];

/// A table and its notes, as plain text.
pub struct Publication {
    caption: String,
    /// The headings first.
    rows: Vec<Vec<String>>,
    notes: Vec<String>,
}

impl Publication {
    /// `credit` is a sentence about the data's source, or empty.
    pub fn of(report: &Report, origin: &Origin, credit: &str) -> Self {
        let mut rows = vec![COLUMNS.iter().map(|column| column.0.to_string()).collect()];
        for method in &report.methods {
            rows.push(
                COLUMNS.iter().map(|column| column.1(method).unwrap_or("-".into())).collect(),
            );
        }
        let mut notes = vec![format!("Data: {}. {credit}", identity(origin)).trim_end().into()];
        notes.extend(report.failures.iter().map(|failure| format!("Failed: {}", failure.cause)));
        let warnings =
            report.findings.iter().filter(|one| one.severity == crate::Severity::Warning);
        // A reader of the table has no use for the remedies, which name settings.
        notes.extend(
            warnings.map(|one| format!("Warning: {}", one.cause.as_ref().unwrap_or(&one.message))),
        );
        notes.push(format!(
            "Computed with Fewfolio, fingerprint {}. Intervals are from the stationary bootstrap.",
            report.fingerprint
        ));
        notes.push(format!("Baseline, Ridge, Sector and Cluster are the methods of {CITATION}"));
        let (first, last) = (&report.dates[0], &report.dates[report.dates.len() - 1]);
        let caption = format!("Tracking {}, {first} to {last}, after fees", report.index_name);
        Self { caption, rows, notes }
    }

    pub fn markdown(&self) -> String {
        let mut lines = vec![format!("**{}**\n", in_markdown(&self.caption))];
        for (place, row) in self.rows.iter().enumerate() {
            lines.push(format!("| {} |", joined(row, in_markdown, " | ")));
            if place == 0 {
                lines.push(format!("| --- |{}", " ---: |".repeat(row.len() - 1)));
            }
        }
        lines.push(format!("\n{}\n", joined(&self.notes, in_markdown, "\n\n")));
        lines.join("\n")
    }

    /// It needs no package, and fits the text of an `article`.
    pub fn latex(&self) -> String {
        format!(
            "\\begin{{table*}}\n\\centering\n\\caption{{{}}}\n\\scriptsize\n\
             \\setlength{{\\tabcolsep}}{{3pt}}\n{}\n\\smallskip\\raggedright\n{}\n\\end{{table*}}\n",
            in_latex(&self.caption),
            LATEX_PARTS.map(|columns| self.tabular(columns)).join("\n\\medskip\n"),
            joined(&self.notes, in_latex, "\n\n"),
        )
    }

    /// The names have a column of fixed width, in which a long one wraps.
    fn tabular(&self, columns: Range<usize>) -> String {
        let line = |row: &Vec<String>| {
            // The braces keep a name that starts with [ or * from joining the \\ before it.
            let figures = joined(&row[columns.clone()], in_latex, " & ");
            format!("{{}}{} & {figures} \\\\\n", in_latex(&row[0]))
        };
        let body: String = self.rows[1..].iter().map(line).collect();
        format!(
            "\\begin{{tabular*}}{{\\linewidth}}{{@{{\\extracolsep{{\\fill}}}}p{{6.5em}}{}@{{}}}}\n\\hline\n{}\\hline\n\
             {body}\\hline\n\\end{{tabular*}}\n",
            "r".repeat(columns.len()),
            line(&self.rows[0]),
        )
    }
}

fn identity(origin: &Origin) -> String {
    match origin {
        Origin::Simulated { generator, size, seed } => {
            format!("simulated, not real stocks (generator {generator}, size {size}, seed {seed})")
        }
        Origin::Example(name) => format!("Fewfolio's example {name}, from the skfolio package"),
        Origin::Files { hash, count, names, .. } => {
            let more = count.saturating_sub(names.len());
            let rest = if more > 0 { format!(" and {more} more") } else { String::new() };
            format!("{}{rest}, with the hash {hash}", names.join(", "))
        }
    }
}

fn joined(texts: &[String], escape: fn(&str) -> String, between: &str) -> String {
    texts.iter().map(|text| escape(text)).collect::<Vec<_>>().join(between)
}

fn in_markdown(text: &str) -> String {
    let escape = |letter: char| match letter {
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '&' => "&amp;".into(),
        _ if "\\`*_{}[]#|~$^!@".contains(letter) => format!("\\{letter}"),
        _ if letter.is_control() => " ".into(),
        _ => letter.to_string(),
    };
    text.chars().map(escape).collect()
}

fn in_latex(text: &str) -> String {
    let escape = |letter: char| match letter {
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        '−' => "$-$".into(),
        '×' => "$\\times$".into(),
        'λ' => "$\\lambda$".into(),
        'σ' => "$\\sigma$".into(),
        _ if "&%$#_{}".contains(letter) => format!("\\{letter}"),
        _ if letter.is_control() => " ".into(),
        _ => letter.to_string(),
    };
    text.chars().map(escape).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_stay_text() {
        let name = "a|b_c\n<i>\\input{x} 5% & $^~#";
        assert_eq!(in_markdown(name), r"a\|b\_c &lt;i&gt;\\input\{x\} 5% &amp; \$\^\~\#");
        let expected =
            r"a\textbar{}b\_c \textless{}i\textgreater{}\textbackslash{}input\{x\} 5\% \& \$";
        assert_eq!(in_latex(name), format!(r"{expected}\textasciicircum{{}}\textasciitilde{{}}\#"));
    }
}
