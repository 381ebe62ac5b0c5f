//! The settings of Similarity, with their defaults and checks.

use super::{AnySimilarity, Source};
use crate::finding::{Error, Result};
use crate::market::own_table::Content;
use crate::method::estimate::{HALF_LIFE_YEARS, half_life_in_rows};
use crate::method::kind::{About, Context, OwnSettings, When};
use crate::method::paper::{Axis, Penalty};
use crate::method::{Axes, Every, Grid, Grouping, Method, RISK_MATRICES, Score};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;
use std::rc::Rc;

const MATRICES: &str = r#"use "affinity", "clusters", "sectors", "identity" or {"file": "NAME"}."#;

#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct SimilaritySettings {
    #[cfg_attr(test, ts(optional, type = "string | {file: string}"))]
    matrix: Option<Value>,
    /// Of the affinity. Larger counts only the nearest stocks as alike.
    sharpness: Option<f64>,
    lambda: Option<f64>,
    centre: Option<Centre>,
    /// A null is no limit.
    #[serde(default, deserialize_with = "even_if_null")]
    #[cfg_attr(test, ts(optional, type = "number | null"))]
    max_holdings: Option<Option<u32>>,
    tune: Option<SimilarityTune>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Centre {
    #[default]
    Index,
    None,
}

#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object of settings")]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct SimilarityTune {
    lambda: Option<Axis>,
    sharpness: Option<Axis>,
    every: Option<Every>,
    score: Option<Score>,
}

fn even_if_null<'de, D: Deserializer<'de>>(
    reader: D,
) -> std::result::Result<Option<Option<u32>>, D::Error> {
    Option::deserialize(reader).map(Some)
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

    fn resolve(&mut self, context: &Context) -> Result<Rc<dyn Method>> {
        let source = self.source(context)?;
        let max_holdings = match self.max_holdings {
            Some(None) => None,
            given => Some(context.max_holdings(self.max_holdings.insert(given.flatten()))?),
        };
        let mut method = AnySimilarity {
            source,
            sharpness: 0.0,
            lambda: 0.0,
            is_centred: *self.centre.get_or_insert_default() == Centre::Index,
            max_holdings,
            half_life: half_life_in_rows(HALF_LIFE_YEARS, context.periods_per_year),
            grid: None,
        };
        let penalty = |key, given, usual_axis, logarithmic| Penalty {
            key,
            given,
            usual: 3.0,
            usual_axis,
            logarithmic,
        };
        let lambda = penalty("lambda", &mut self.lambda, (0.1, 30.0, 6), true);
        let sharpness = penalty("sharpness", &mut self.sharpness, (1.0, 5.0, 5), false);
        let sharpness = matches!(source, Source::Affinity).then_some(sharpness);
        if let Some(tune) = &mut self.tune {
            let mut axes = Axes::new();
            axes.insert("lambda".into(), lambda.steps(&mut tune.lambda)?);
            let sharpnesses = sharpness.map(|sharpness| sharpness.steps(&mut tune.sharpness));
            axes.insert("sharpness".into(), sharpnesses.transpose()?.unwrap_or(vec![0.0]));
            method.grid = Some(Grid::new(axes, &mut tune.every, &mut tune.score, context)?);
        } else {
            method.lambda = lambda.fixed()?;
            method.sharpness = sharpness.map_or(Ok(0.0), Penalty::fixed)?;
        }
        Ok(Rc::new(method))
    }
}

impl SimilaritySettings {
    fn source(&mut self, context: &Context) -> Result<Source> {
        let matrix = self.matrix.get_or_insert("affinity".into());
        let is_one_key = matrix.as_object().is_some_and(|keys| keys.len() == 1);
        if let Some(file) = matrix["file"].as_str().filter(|_| is_one_key) {
            return match context.own_table("matrix.file", file)? {
                (place, Content::Matrix { .. }) => Ok(Source::Given(place)),
                _ => Grouping::by_file("matrix.file", file, context).map(Source::Groups),
            };
        }
        Ok(match matrix.as_str() {
            Some("affinity") => Source::Affinity,
            Some("clusters") => {
                Source::Groups(Grouping::by_cluster(&mut None, None, None, context)?)
            }
            Some("sectors") => Source::Groups(Grouping::by_sector("matrix", context)?),
            Some("identity") => Source::Groups(Grouping::Singletons),
            _ => return Err(Error::setting("matrix", MATRICES)),
        })
    }
}
