//! What a study shows: the report with its evidence, its tables and exports, and the previews and
//! the lesson on one date.

mod after_tax;
mod against_fund;
mod comparison;
mod csv;
mod doubts;
pub mod export;
mod failure;
pub mod gains;
mod gaps;
mod inspection;
pub mod preview;
pub mod publish;
mod savings;
mod scorecard;
mod sweep;
mod template;

pub use after_tax::TaxAnswer;
pub use against_fund::AgainstFund;
pub use comparison::write_aligned;
pub use csv::Csv;
pub use failure::Failure;
pub use inspection::{Coverage, Inspection, Overview};
pub use savings::Savings;
pub use sweep::{SweepPoint, SweptMethod};
pub use template::template;

use crate::backtest::{MethodReport, Metrics, Outcome, intervals, years};
use crate::finding::{Error, Finding, most_serious_first};
use crate::input::Data;
use crate::setting::Keys;
use crate::study::{Settings, Study};
use crate::text::hex;
use doubts::Doubts;
use gaps::Gap;
use scorecard::Judgement;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

/// Backtests of some methods against one index. Its `Display` form is the comparison table.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Report {
    /// From the first trade to the last row.
    pub dates: Vec<String>,
    /// The index on each date, scaled to start at the capital.
    pub index: Vec<f64>,
    /// The index's name in the files.
    pub index_name: String,
    /// What was assumed, dropped, filled or forced, the most serious first.
    pub findings: Vec<Finding>,
    /// A short hash of the values and weights. Equal fingerprints mean equal results.
    pub fingerprint: String,
    /// Those that finished, in the order of the settings.
    pub methods: Vec<MethodReport>,
    /// Those that did not.
    pub failures: Vec<Failure>,
    /// The figures at each value of the setting `sweep`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub sweep: Vec<SweepPoint>,
    /// The settings that were used: those that were chosen, with the defaults and what the data decided.
    #[cfg_attr(test, ts(type = "Settings & { methods: MethodSettings[] }"))]
    pub settings: Settings,
    pub(crate) index_metrics: IndexMetrics,
    /// What makes figures yearly.
    pub(crate) rows_per_year: f64,
    /// For each pair of methods.
    pub(crate) gaps: Vec<Gap>,
    pub(crate) scorecard: Vec<Judgement>,
    /// Only an outline has them.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(skip))]
    doubts: Option<Doubts>,
    /// That of the method that stopped earliest, or else the sweep's first.
    #[serde(skip)]
    first_failure: Option<Error>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct IndexMetrics {
    #[serde(rename = "return")]
    pub yearly_return: f64,
    pub volatility: Option<f64>,
    pub drawdown: f64,
    pub final_value: f64,
}

impl Report {
    /// Runs a whole study on this thread.
    fn of(data: &Data, study: &Study) -> Result<Self, Error> {
        Self::outline(data, study).assemble(study.run_all(&data.market))
    }

    /// The part that does not depend on the methods. `assemble` completes it.
    pub(crate) fn outline(data: &Data, study: &Study) -> Self {
        let (market, index) = (&data.market, study.rules.index(&data.market));
        let Metrics { yearly_return, volatility, drawdown, final_value, .. } =
            Metrics::of(&index, &index, &[], study.rules.rows_per_year);
        Self {
            dates: (study.rules.first_trade()..market.rows())
                .map(|row| market.calendar.label(row))
                .collect(),
            index,
            index_name: market.index_name.clone(),
            findings: [data.findings.as_slice(), &study.findings].concat(),
            fingerprint: String::new(),
            methods: vec![],
            failures: vec![],
            sweep: vec![],
            gaps: vec![],
            scorecard: vec![],
            doubts: Some(Doubts::of(data)),
            first_failure: None,
            rows_per_year: study.rules.rows_per_year,
            settings: study.settings.clone(),
            index_metrics: IndexMetrics { yearly_return, volatility, drawdown, final_value },
        }
    }

    /// Completes an outline with the outcome of each of the study's jobs, in order. If none
    /// finished, the error is that of the method that stopped earliest.
    pub(crate) fn assemble(mut self, outcomes: Vec<Outcome>) -> Result<Self, Error> {
        let mut stops = vec![];
        for (place, outcome) in outcomes.into_iter().enumerate() {
            match outcome {
                Ok(mut method) => {
                    for mut finding in method.findings.drain(..) {
                        finding.method = Some(place);
                        self.findings.push(finding);
                    }
                    self.methods.push(method);
                }
                Err(stop) => {
                    let fault = stop.fault.in_method(place);
                    self.failures.push(Failure::of(&stop.name, &fault));
                    stops.push((stop.row, fault));
                }
            }
        }
        self.first_failure = stops.into_iter().min_by_key(|&(row, _)| row).map(|(_, error)| error);
        if let Some(error) = self.first_failure.take_if(|_| self.methods.is_empty()) {
            return Err(error);
        }
        let suspects = self.doubts.take().map_or(vec![], |doubts| doubts.about(&self));
        self.findings = most_serious_first([suspects, self.findings].concat());
        self.fingerprint = self.hash();
        self.add_evidence();
        Ok(self)
    }

    /// Each method that finished, with the settings that it used.
    pub(crate) fn methods_with_settings(&self) -> impl Iterator<Item = (&MethodReport, Keys)> {
        let has_failed = |place| self.failures.iter().any(|failure| failure.method == Some(place));
        let listed = self.settings.methods().into_iter().flatten().enumerate();
        let finished = listed.filter(move |&(place, _)| !has_failed(place));
        self.methods.iter().zip(finished.map(|(_, settings)| settings))
    }

    /// Why a lead or a lag against the index means little here, as a clause that follows "since".
    pub(crate) fn caveat(&self) -> Option<String> {
        let clauses: Vec<&str> =
            self.findings.iter().filter_map(|found| found.caveat.as_deref()).collect();
        (!clauses.is_empty()).then(|| clauses.join(", and "))
    }

    /// The figures by year, the intervals, and what they say of the paper's claims.
    fn add_evidence(&mut self) {
        let (index, per_year) = (&self.index, self.rows_per_year);
        let values: Vec<&[f64]> = self.methods.iter().map(|method| &method.value[..]).collect();
        let resampled =
            intervals::resample(&values, index, per_year, self.settings.get("seed").unwrap_or(0));
        for (place, method) in self.methods.iter_mut().enumerate() {
            method.years = years::by_year(&self.dates, &method.value, index, per_year);
            method.intervals = resampled.get(place).map(intervals::Resampled::intervals);
        }
        self.gaps = gaps::between(&self.methods, &resampled);
        self.scorecard = scorecard::of(self);
    }

    /// Links carry this hash, so its recipe is frozen. Figures are rounded far above the
    /// solvers' error, so that a faster solver keeps it.
    fn hash(&self) -> String {
        let mut hash = Sha256::new();
        let rounded = |number: f64| ((number * 1e6).round() as i64).to_le_bytes();
        let series = |hash: &mut Sha256, values: &[f64]| {
            for value in values {
                hash.update(rounded(value / self.index[0]));
            }
        };
        hash.update(self.dates.join(","));
        hash.update(self.index[0].to_le_bytes());
        series(&mut hash, &self.index);
        for method in &self.methods {
            hash.update(&method.kind);
            series(&mut hash, &method.value);
            for rebalance in &method.rebalances {
                hash.update(&rebalance.date);
                for (name, &weight) in &rebalance.weights {
                    hash.update(name);
                    hash.update(rounded(weight));
                }
            }
        }
        hex(&hash.finalize()[..8])
    }
}
