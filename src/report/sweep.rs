//! The figures at each value of a sweep.

use super::{Failure, Report, write_aligned};
use crate::backtest::Metrics;
use crate::finding::Result;
use crate::input::Data;
use crate::study::edit::reading_of;
use crate::study::{Settings, Study};
use crate::text::{exact_percent, grouped, percent};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::fmt;

/// The study with one value of the swept setting.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SweepPoint {
    /// As the settings give it.
    #[cfg_attr(test, ts(type = "unknown"))]
    pub value: Value,
    /// Those that finished.
    pub methods: Vec<SweptMethod>,
    /// Those that did not.
    pub failures: Vec<Failure>,
}

/// One method at one point of a sweep.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SweptMethod {
    /// As in a report of its own.
    pub name: String,
    /// The summary figures.
    pub metrics: Metrics,
}

impl SweepPoint {
    /// The value as a table shows it.
    pub(crate) fn label(&self) -> String {
        self.value.as_str().map_or_else(|| self.value.to_string(), String::from)
    }
}

impl Report {
    /// Runs a study and each point of its sweep, and fails if any method does. `read` gives the data under some settings.
    pub(crate) fn with_sweep(
        read: &dyn Fn(&Settings) -> Result<Data>,
        settings: &Settings,
    ) -> Result<Self> {
        let data = read(settings)?;
        let study = Study::new(&data, settings)?;
        let points = study.sweep_points(settings)?;
        let mut report = Self::of(&data, &study)?;
        let run_on = |data: &Data, point: &Settings| Self::of(data, &Study::new(data, point)?);
        let run = |point: &Settings| match reading_of(json!(point)) == reading_of(json!(settings)) {
            true => run_on(&data, point),
            false => run_on(&read(point)?, point),
        };
        if let Some(sweep) = settings.sweep() {
            for (place, point) in points.iter().enumerate() {
                report.add_point(&run(point).map_err(|fault| sweep.at_point(place, &fault))?);
            }
        }
        report.insist_on_every_method()?;
        Ok(report)
    }

    /// Takes the figures of the sweep's next point from its report.
    pub(crate) fn add_point(&mut self, point: &Self) {
        let (Some(sweep), place) = (self.settings.sweep(), self.sweep.len()) else { return };
        let Some(value) = sweep.values.get(place).cloned() else { return };
        if let Some(error) = &point.first_failure {
            self.first_failure.get_or_insert_with(|| sweep.at_point(place, error));
        }
        let methods = point
            .methods
            .iter()
            .map(|one| SweptMethod { name: one.name.clone(), metrics: one.metrics.clone() });
        self.sweep.push(SweepPoint {
            value,
            methods: methods.collect(),
            failures: point.failures.clone(),
        });
    }
}

pub fn write(report: &Report, out: &mut fmt::Formatter) -> fmt::Result {
    let Some(sweep) = report.settings.sweep() else { return Ok(()) };
    let headings =
        [&sweep.key, "Method", "Tracking error", "Difference", "Holdings", "Turnover", "Fees"];
    let mut rows = vec![headings.map(String::from).to_vec()];
    for point in &report.sweep {
        for SweptMethod { name, metrics } in &point.methods {
            rows.push(vec![
                point.label(),
                name.clone(),
                metrics.tracking_error.map_or("-".into(), exact_percent),
                exact_percent(metrics.tracking_difference),
                grouped(metrics.holdings, 1),
                percent(metrics.turnover),
                grouped(metrics.fees, 0),
            ]);
        }
    }
    writeln!(out)?;
    write_aligned(&rows, out)?;
    for point in &report.sweep {
        for failure in &point.failures {
            writeln!(out, "Failed at {}: {}", point.label(), failure.message)?;
        }
    }
    Ok(())
}
