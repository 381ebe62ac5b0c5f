//! Each stage of the Cluster method on one window, laid open.

use super::Preview;
use super::diversity::{Diversity, Measured, Sliders};
use crate::cluster::{Clustering, Clusters, Correlator, MOST_AUTOMATIC};
use crate::finding::Result;
use crate::linalg::{Matrix, ascending, mirror};
use crate::market::{Groups, Window};
use crate::method::paper::Penalties;
use crate::method::{Workspace, in_sample_error, unsolved};
use crate::qp::{Problem, Solver, support, without_dust};
use serde::Serialize;

/// What does not depend on the penalties.
pub struct Lesson {
    pub date: String,
    pub names: Vec<String>,
    /// The date of each return.
    pub dates: Vec<String>,
    /// The index's log returns, then those of the first stock of some clusters.
    pub returns: Vec<(String, Vec<f64>)>,
    pub correlations: Matrix,
    pub clusters: Clusters,
    pub sectors: Option<Groups>,
    /// The stocks by cluster, and within one by the second eigenvector.
    pub order: Vec<usize>,
    pub diversity: Diversity,
    /// The running gap to the index of a few stocks that are alike, and of as many that are not.
    pub gaps: [Vec<f64>; 2],
    gram: Matrix,
    baseline: Vec<f64>,
}

/// The figures that the lesson's sentences quote.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Facts {
    stocks: usize,
    rows: usize,
    sigma: f64,
    eigenvalues: Vec<f64>,
    /// Each stock's name and cluster.
    labels: Vec<(String, usize)>,
    pub sizes: Vec<usize>,
    pub budgets: Vec<f64>,
    /// How many stocks are held in each cluster.
    pub held: Vec<usize>,
    starved: usize,
    holdings: usize,
    baseline_holdings: usize,
    error: f64,
    baseline_error: f64,
    /// Each sector's name, and its stocks in each cluster.
    crossing: Vec<(String, Vec<usize>)>,
    split_sectors: usize,
    alike: Measured,
    spread: Measured,
    /// Under the sliders of the similarity term, and with no such term.
    pub diverse: Option<[Measured; 2]>,
    #[serde(skip)]
    pub penalties: Penalties,
    #[serde(skip)]
    pub weights: Vec<f64>,
}

impl Preview<'_> {
    pub fn lesson(&mut self, date: &str, count: Option<usize>) -> Result<Lesson> {
        let (window, mut correlator) = (self.window(date, false)?, Correlator::default());
        let count = count.map(|count| count.clamp(1, MOST_AUTOMATIC));
        let clustering = Clustering { count, ..self.clustering(None) };
        let clusters = clustering.apply(&window, &mut correlator, MOST_AUTOMATIC + 1)?;
        let mut correlations = correlator.lower(&window, clustering.correlation);
        mirror(&mut correlations);
        let gram = Workspace::new(self.clusters).gram(&window).clone();

        let mut returns =
            vec![(self.market.index_name.clone(), window.index_log_returns().to_vec())];
        for cluster in 0..2 {
            if let Some(first) = clusters.groups.labels.iter().position(|&label| label == cluster) {
                returns.push((window.name(first).into(), window.log_returns(first).to_vec()));
            }
        }
        let key = |(stock, &label): (usize, &usize)| {
            4.0 * label as f64 + clusters.eigenvectors.get(1).map_or(0.0, |vector| vector[stock])
        };
        let order =
            ascending(&clusters.groups.labels.iter().enumerate().map(key).collect::<Vec<_>>());
        let diversity = Diversity::of(&window, &gram, &mut correlator)?;
        Ok(Lesson {
            gaps: diversity.alike_and_spread(&order).map(|weights| running_gap(&window, &weights)),
            order,
            diversity,
            date: date.into(),
            names: (0..window.assets()).map(|asset| window.name(asset).into()).collect(),
            dates: window.span().map(|row| self.market.calendar.label(row + 1)).collect(),
            returns,
            correlations,
            sectors: self.market.has_sectors().then(|| Groups::sectors(&window)),
            baseline: solve(&window, &Problem::new(&gram), &[])?,
            clusters,
            gram,
        })
    }

    pub fn facts(
        &self,
        lesson: &Lesson,
        penalties: Penalties,
        sliders: Option<Sliders>,
    ) -> Result<Facts> {
        let (window, groups) = (self.window(&lesson.date, false)?, &lesson.clusters.groups);
        let problem = penalties.problem(&lesson.gram, groups);
        let weights = solve(&window, &problem, &support(&lesson.baseline))?;
        let yearly =
            |weights| in_sample_error(&window, weights) * self.study.rules.rows_per_year.sqrt();
        let crossing = lesson.sectors.as_ref().map_or(vec![], |sectors| crossing(sectors, groups));
        let budgets = groups.budgets(&weights);
        let measure =
            |weights| lesson.diversity.measure(weights, &window, self.study.rules.rows_per_year);
        let [alike, spread] = lesson.diversity.alike_and_spread(&lesson.order).map(measure);
        let under = |sliders| lesson.diversity.portfolio(&lesson.gram, sliders).map(measure);
        let diverse =
            sliders.and_then(|sliders| Some([under(sliders)?, under(sliders.without_term())?]));
        let is_held: Vec<f64> = weights.iter().map(|&weight| f64::from(weight > 0.0)).collect();
        Ok(Facts {
            alike,
            spread,
            diverse,
            penalties,
            held: groups.budgets(&is_held).into_iter().map(|count| count as usize).collect(),
            stocks: window.assets(),
            rows: window.rows(),
            sigma: lesson.clusters.sigma,
            eigenvalues: lesson.clusters.eigenvalues.clone(),
            labels: lesson.names.iter().cloned().zip(groups.labels.iter().copied()).collect(),
            sizes: groups.sizes.clone(),
            starved: budgets.iter().filter(|&&budget| budget == 0.0).count(),
            budgets,
            holdings: support(&weights).len(),
            baseline_holdings: support(&lesson.baseline).len(),
            error: yearly(&weights),
            baseline_error: yearly(&lesson.baseline),
            split_sectors: crossing.iter().filter(|(_, counts)| is_split(counts)).count(),
            crossing,
            weights,
        })
    }
}

/// Each sector's name, and its stocks in each cluster.
fn crossing(sectors: &Groups, clusters: &Groups) -> Vec<(String, Vec<usize>)> {
    let mut counts = vec![vec![0; clusters.sizes.len()]; sectors.sizes.len()];
    for (&sector, &cluster) in sectors.labels.iter().zip(&clusters.labels) {
        counts[sector][cluster] += 1;
    }
    sectors.names.iter().cloned().zip(counts).collect()
}

/// `value / index − 1` on each row, with the weights kept as they are.
fn running_gap(window: &Window, weights: &[f64]) -> Vec<f64> {
    let (held, mut gap) = (support(weights), 0.0);
    let add = |(row, index): (usize, &f64)| {
        let gross: f64 = held
            .iter()
            .map(|&stock| weights[stock] * libm::exp(window.log_returns(stock)[row]))
            .sum();
        gap += libm::log(gross) - index;
        libm::expm1(gap)
    };
    window.index_log_returns().iter().enumerate().map(add).collect()
}

fn is_split(stocks_by_cluster: &[usize]) -> bool {
    stocks_by_cluster.iter().filter(|&&stocks| stocks > 0).count() > 1
}

fn solve(window: &Window, problem: &Problem, guess: &[usize]) -> Result<Vec<f64>> {
    Solver::default().solve(problem, guess).map(without_dust).ok_or_else(|| unsolved(window))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sheet::File;
    use crate::study::{Settings, Study, read};
    use serde_json::Value;

    #[test]
    #[ignore = "needs ../shared"]
    fn real_clusters_agree_with_the_reference() {
        let shared = |path: &str| {
            std::fs::read(format!("{}/../shared/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
        };
        let reference: Value = serde_json::from_slice(&shared("reference/expected.json")).unwrap();
        for (file, expected) in reference.as_object().unwrap() {
            let data = read(
                &[File::new(file, shared(&format!("data/{file}")))],
                &Settings::default(),
                &|_| {},
            )
            .unwrap();
            let study = Study::new(&data, &Settings::default()).unwrap();
            let mut preview =
                Preview { market: &data.market, study: &study, clusters: &mut Default::default() };
            let Lesson { clusters, names, .. } =
                preview.lesson(expected["first_date"].as_str().unwrap(), None).unwrap();
            let close = |found: f64, expected: &Value| {
                assert!((found - expected.as_f64().unwrap()).abs() < 1e-8)
            };
            close(clusters.sigma, &expected["first_sigma"]);
            expected["first_eigenvalues"]
                .as_array()
                .unwrap()
                .iter()
                .enumerate()
                .for_each(|(k, value)| close(clusters.eigenvalues[k], value));
            let count = clusters.groups.sizes.len();
            let mut overlap = vec![vec![0; count]; count];
            for (name, &ours) in names.iter().zip(&clusters.groups.labels) {
                overlap[expected["first_clusters"][name].as_u64().unwrap() as usize][ours] += 1;
            }
            let agreeing: usize = overlap.iter().map(|row| row.iter().max().unwrap()).sum();
            assert!(
                100 * agreeing >= 99 * names.len()
                    && overlap.iter().all(|row| row.iter().any(|&n| n > 0)),
                "{overlap:?}"
            );
        }
    }
}
