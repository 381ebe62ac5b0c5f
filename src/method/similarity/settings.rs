//! The settings of Similarity, with their defaults and checks.

use super::{AnySimilarity, Source};
use crate::cluster::Clustering;
use crate::finding::{Error, Result};
use crate::market::own_table::Content;
use crate::method::estimate::{HALF_LIFE_YEARS, half_life_in_rows};
use crate::method::kind::{About, Context, HOLDINGS, Holding, OwnSettings, When};
use crate::method::penalty::{Axis, PENALTY, Spacing, unless_fixed, unless_tuned, values_to_try};
use crate::method::{Axes, Every, Grid, Grouping, RISK_MATRICES, Score};
use crate::setting::{settings, unless_null};
use serde::{Deserialize, Serialize};
use serde_json::Value;

const MATRICES: &str = r#"use "affinity", "clusters", "sectors", "identity" or {"file": "NAME"}."#;

settings! {
    pub struct SimilaritySettings(chosen, context: &Context) {
        matrix: MatrixName = MatrixName("affinity".into());
        /// Of the affinity. Larger counts only the nearest stocks as alike.
        sharpness: Option<f64> = unless_tuned(chosen, 3.0).filter(|_| matrix.is_affinity()), within PENALTY;
        lambda: Option<f64> = unless_tuned(chosen, 3.0), within PENALTY;
        centre: Centre = Centre::Index;
        /// A null is no limit.
        #[serialize_always]
        max_holdings: Option<usize> = unless_null(chosen, "max_holdings", context.usual_holdings()), within HOLDINGS;
        tune: Option<SimilarityTune> => SimilarityTune(lambda, sharpness, &matrix);
    }
}

settings! {
    pub struct SimilarityTune(chosen, fixed_lambda: Option<f64>, fixed_sharpness: Option<f64>, matrix: &MatrixName) {
        lambda: Option<Axis> = unless_fixed(fixed_lambda, (0.1, 30.0, 6));
        sharpness: Option<Axis> = unless_fixed(fixed_sharpness, (1.0, 5.0, 5)).filter(|_| matrix.is_affinity());
        every: Every = Every::Once;
        score: Score = Score::Sum;
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(type = "string | {file: string}"))]
pub struct MatrixName(Value);

impl MatrixName {
    fn is_affinity(&self) -> bool {
        self.0 == "affinity"
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Centre {
    Index,
    None,
}

impl OwnSettings for SimilaritySettings {
    const ABOUT: About = About {
        kind: "similarity",
        name: "Similarity",
        summary: "The paper's idea with any matrix, and a number of stocks.",
        by_default: When::Never,
        needs_sectors: false,
        needs_file: false,
        from_paper: false,
        effort: 3.5,
        matrices: RISK_MATRICES + 2,
        penalties: &["lambda", "sharpness"],
    };

    fn build(&self, context: &Context) -> Result<Holding> {
        // No other matrix has a sharpness.
        let is_affinity = self.matrix.is_affinity();
        let sharpness = self.sharpness.filter(|_| is_affinity);
        let grid_of = |tune: &SimilarityTune| {
            let axes = Axes::from([
                values_to_try("lambda", self.lambda, tune.lambda, Spacing::Logarithmic)?,
                values_to_try(
                    "sharpness",
                    sharpness,
                    tune.sharpness.filter(|_| is_affinity),
                    Spacing::Even,
                )?,
            ]);
            Grid::new(axes, tune.every, tune.score, context)
        };
        let method = AnySimilarity {
            source: self.source(context)?,
            sharpness: sharpness.unwrap_or(0.0),
            lambda: self.lambda.unwrap_or(0.0),
            is_centred: self.centre == Centre::Index,
            max_holdings: self.max_holdings,
            half_life: half_life_in_rows(HALF_LIFE_YEARS, context.periods_per_year),
            grid: self.tune.as_ref().map(grid_of).transpose()?,
        };
        Ok(method.into())
    }
}

impl SimilaritySettings {
    fn source(&self, context: &Context) -> Result<Source> {
        let matrix = &self.matrix.0;
        let is_one_key = matrix.as_object().is_some_and(|keys| keys.len() == 1);
        if let Some(file) = matrix["file"].as_str().filter(|_| is_one_key) {
            return match context.own_table("matrix.file", file)? {
                (place, Content::Matrix { .. }) => Ok(Source::Given(place)),
                _ => Grouping::by_file("matrix.file", file, context).map(Source::Groups),
            };
        }
        Ok(match matrix.as_str() {
            Some("affinity") => Source::Affinity,
            Some("clusters") => Source::Groups(Grouping::Clusters(Clustering {
                seed: context.seed,
                ..Clustering::default()
            })),
            Some("sectors") => Source::Groups(Grouping::by_sector("matrix", context)?),
            Some("identity") => Source::Groups(Grouping::Singletons),
            _ => return Err(Error::setting("matrix", MATRICES)),
        })
    }
}
