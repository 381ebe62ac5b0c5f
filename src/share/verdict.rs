//! Whether a shared study comes out as it claims, and if not, whether that is because a fault has been corrected.

use super::SharedStudy;
use crate::report::Report;
use serde::{Deserialize, Serialize};

/// A fault of the releases that wrote formats 1 and 2.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Correction {
    UnsettledTrades,
    YearsOfRows,
    TaxBooks,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "StudyVerdict"))]
pub struct Verdict {
    /// A sentence for each headline figure that came out otherwise for the author.
    pub differences: Vec<String>,
    /// A sentence for each corrected fault behind another result. There are none unless they explain all of it.
    pub corrections: Vec<String>,
}

impl Correction {
    /// The names of a report's methods whose figures it can change.
    fn touches(self, report: &Report) -> Vec<&str> {
        let follows_calendar = report.findings.iter().any(|found| found.kind == "calendar_years");
        let touched = report.methods_with_settings().filter(|(_, settings)| match self {
            Self::YearsOfRows => follows_calendar,
            Self::UnsettledTrades | Self::TaxBooks => {
                settings.get("trading").is_some_and(|trading| trading != "all")
            }
        });
        touched.map(|(method, _)| method.name.as_str()).collect()
    }

    fn in_words(self) -> &'static str {
        match self {
            Self::UnsettledTrades => {
                "Compact used to leave spare cash, or skip trades that were worth making."
            }
            Self::YearsOfRows => "Yearly figures counted rows. They now follow the calendar.",
            Self::TaxBooks => {
                "The tax that Compact weighs could miss a year's deduction, or a day of a holding period."
            }
        }
    }
}

impl SharedStudy {
    pub fn verdict(&self, report: &Report) -> Verdict {
        let differences = self.headline.as_ref().map_or(vec![], |claim| claim.differences(report));
        let has_other_fingerprint =
            self.fingerprint.as_ref().is_some_and(|own| *own != report.fingerprint);
        let touched: Vec<&str> =
            self.corrections.iter().flat_map(|one| one.touches(report)).collect();
        let is_touched = |method: Option<&str>| method.is_some_and(|name| touched.contains(&name));
        let is_explained = differences.iter().all(|one| is_touched(one.method.as_deref()));

        // The same fingerprint means the same trades, which leaves only the count of years.
        let is_a_cause = |correction: &&Correction| {
            let shows = has_other_fingerprint
                || (**correction == Correction::YearsOfRows && !differences.is_empty());
            is_explained && shows && !correction.touches(report).is_empty()
        };
        let causes = self.corrections.iter().filter(is_a_cause);
        Verdict {
            corrections: causes.map(|correction| correction.in_words().into()).collect(),
            differences: differences.into_iter().map(|one| one.sentence).collect(),
        }
    }
}
