//! The expected squared tracking error, as one quadratic form on the simplex:
//! `(1 − s) wᵀGw + s (w − b)ᵀC(w − b) + λ |Z(w − b)|²`, with `C` a factor model of `G`.

use super::RiskSettings;
use crate::finding::Result;
use crate::linalg::{
    Columns, Effort, Matrix, Panels, dot, leading_eigenpairs, scale_lower, sorted_by,
};
use crate::market::{Groups, Window};
use crate::method::estimate::{Estimate, gram_of_weights};
use crate::method::rows::{Rows, Series};
use crate::method::{Memory, Workspace, unsolved};
use std::sync::OnceLock;

const FACTORS: usize = 15;
/// The factors are rough, so the weights of released results depend on these.
const EFFORT: Effort = Effort { tolerance: 1e-4, first_steps: 24 };
/// A cautious model moves each stock's own variance this far toward the median stock's.
const TOWARD_MEDIAN: f64 = 0.3;
/// It then multiplies it by this, since factors explain less of the future than of their window.
const CAUTION: f64 = 1.3;

pub struct QuadraticModel {
    pub form: Matrix,
    /// The rows behind `G`.
    pub rows: Rows,
}

impl QuadraticModel {
    /// The model, and the estimate of the index that it aims at. `diversity` is the weight of the
    /// term on `groups`.
    pub(super) fn new(
        risk: RiskSettings,
        diversity: f64,
        window: &Window,
        groups: Option<&Groups>,
        workspace: &mut Workspace,
        memory: &mut Memory,
    ) -> Result<(Self, Estimate)> {
        let factored = |rows: Rows, of_rows: &Matrix| {
            let gram = gram_of_weights(window, rows, of_rows);
            Some((factor_model(&gram, window, risk.is_cautious)?, gram))
        };
        // The rows are nearly always simple returns, so a spare core starts on those.
        let ready = OnceLock::new();
        let prepare = |rows: Rows, of_rows: &Matrix| {
            if rows.series == Series::Simple {
                ready.get_or_init(|| factored(rows, of_rows));
            }
        };
        let index = Estimate::with_extra(window, risk.half_life, workspace, memory, &prepare)?;
        let series = if index.exact { index.rows.series } else { Series::Simple };
        let rows = Rows { series, half_life: Some(risk.half_life) };
        let ready = ready.into_inner().filter(|_| series == Series::Simple);
        let found = ready.unwrap_or_else(|| factored(rows, workspace.gram_of(window, rows)));
        let (factors, gram) = found.ok_or_else(|| unsolved(window))?;

        let n = window.assets();
        let typical = (gram.trace() / n as f64).max(1e-30);
        let mut form = factors * risk.shrinkage;
        if let Some(groups) = groups {
            for (j, own) in groups.labels.iter().enumerate() {
                let same_group =
                    form.col_mut(j).iter_mut().zip(&groups.labels).filter(|(_, g)| *g == own);
                for (entry, _) in same_group {
                    *entry += diversity * typical;
                }
            }
        }
        // Since Σw = 1, (w − b)ᵀC(w − b) = wᵀ(C − Cb1ᵀ − 1bᵀC + bᵀCb 11ᵀ)w.
        let with_index: Vec<f64> = (0..n).map(|j| dot(form.col(j), &index.weights)).collect();
        let level = dot(&with_index, &index.weights);
        for j in 0..n {
            for ((entry, sample), other) in
                form.col_mut(j).iter_mut().zip(gram.col(j)).zip(&with_index)
            {
                *entry += (1.0 - risk.shrinkage) * sample + level - (other + with_index[j]);
            }
            // Keeps the form definite when some stocks reproduce the index or each other.
            form[(j, j)] += 1e-9 * typical;
        }
        Ok((Self { form, rows }, index))
    }
}

/// The leading eigenvectors of `G` at unit diagonal, with `G`'s diagonal restored.
fn factor_model(gram: &Matrix, window: &Window, is_cautious: bool) -> Option<Matrix> {
    let n = gram.nrows();
    let spreads: Vec<f64> = (0..n).map(|i| gram[(i, i)].max(0.0).sqrt()).collect();
    let inverses: Vec<f64> = spreads.iter().map(|&s| if s > 0.0 { 1.0 / s } else { 0.0 }).collect();
    let mut scaled = Matrix::zeros(n, n);
    for j in 0..n {
        scaled.col_mut(j)[j..].copy_from_slice(&gram.col(j)[j..]);
    }
    scale_lower(&mut scaled, &inverses);
    scaled.fill_diagonal(1.0);
    let count = FACTORS.min(n / 3).min(window.rows() / 3).max(1);
    let pairs = leading_eigenpairs(&scaled, EFFORT, &|_, _| count)?;
    drop(scaled);
    let loadings = |asset: usize, out: &mut [f64]| {
        for (out, (value, vector)) in out.iter_mut().zip(pairs.values.iter().zip(&pairs.vectors)) {
            *out = spreads[asset] * value.max(0.0).sqrt() * vector[asset];
        }
    };
    let mut model = Panels::new(count, n, loadings).gram();
    // Each stock's own variance, which the factors leave.
    let mut own = vec![];
    for i in 0..n {
        let common = model[(i, i)];
        model[(i, i)] = common.max(gram[(i, i)]);
        own.push(model[(i, i)] - common);
    }
    if is_cautious {
        let median = sorted_by(&own, |&variance| variance)[n / 2];
        for (i, &variance) in own.iter().enumerate() {
            let expected = CAUTION * (variance + TOWARD_MEDIAN * (median - variance));
            model[(i, i)] += expected - variance;
        }
    }
    Some(model)
}
