//! The script and the notebook that fetch prices.

use super::{from_json, to_json};
use crate::recipe::{MARKETS, Recipe};
use wasm_bindgen::prelude::*;

/// The markets that a recipe can be for.
#[wasm_bindgen(unchecked_return_type = "T.Json<T.RecipeMarket[]>")]
pub fn recipe_markets() -> String {
    to_json(&MARKETS)
}

/// What would fetch the prices that a person wants.
#[wasm_bindgen(unchecked_return_type = "T.Json<T.Recipe>")]
pub fn recipe_for(
    #[wasm_bindgen(unchecked_param_type = "T.Json<T.Wish>")] wish: &str,
) -> Result<String, JsValue> {
    Ok(to_json(&Recipe::of(&from_json(wish)?)))
}
