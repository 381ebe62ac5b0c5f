//! Settings as the page edits them, and the table of methods that they choose from.

use super::{from_json, to_json};
use crate::method::{About, KINDS, MOST_METHODS};
use crate::share;
use crate::sheet::{Owner, Role};
use crate::study::Settings;
use crate::study::edit::{Draft, Edit};
use wasm_bindgen::prelude::*;

/// The table of methods.
#[wasm_bindgen(unchecked_return_type = "T.Json<T.About[]>")]
pub fn methods() -> String {
    let table: Vec<About> = KINDS.iter().map(|kind| kind.about).collect();
    to_json(&table)
}

/// The roles that a column of market data, or of an account's file, can have. Each comes with its label.
#[wasm_bindgen(unchecked_return_type = "T.Json<[role: T.Role, label: string][]>")]
pub fn roles(of_an_account: bool) -> String {
    to_json(&Role::of(if of_an_account { Owner::Account } else { Owner::Market }))
}

/// The most methods that a study may have.
#[wasm_bindgen]
pub fn most_methods() -> usize {
    MOST_METHODS
}

/// Throws unless the text is settings. Gives them as plain JSON.
#[wasm_bindgen(unchecked_return_type = "T.Json<T.Settings>")]
pub fn read_settings(text: &str) -> Result<String, JsValue> {
    Ok(to_json(&Settings::from_json(text)?))
}

/// The settings of an account of format 1 or 2, in the present format.
#[wasm_bindgen(unchecked_return_type = "T.Json<T.Settings>")]
pub fn migrate_settings(
    #[wasm_bindgen(unchecked_param_type = "T.Json<T.Settings>")] settings: &str,
) -> Result<String, JsValue> {
    let mut keys = from_json(settings)?;
    share::migrate_settings(&mut keys, None);
    Ok(to_json(&keys))
}

/// The methods that settings ask for: their own, or else the default ones.
#[wasm_bindgen(unchecked_return_type = "T.Json<T.MethodSettings[]>")]
pub fn methods_of(
    #[wasm_bindgen(unchecked_param_type = "T.Json<T.Settings>")] settings: &str,
    #[wasm_bindgen(unchecked_param_type = "T.Json<T.Situation>")] situation: &str,
) -> Result<String, JsValue> {
    Ok(to_json(&Draft::new(from_json(settings)?, from_json(situation)?).methods()))
}

/// The settings after some edits. They are not checked until they are run.
#[wasm_bindgen(unchecked_return_type = "T.Json<T.Settings>")]
pub fn edit_settings(
    #[wasm_bindgen(unchecked_param_type = "T.Json<T.Settings>")] settings: &str,
    #[wasm_bindgen(unchecked_param_type = "T.Json<T.Edit[]>")] edits: &str,
    #[wasm_bindgen(unchecked_param_type = "T.Json<T.Situation>")] situation: &str,
) -> Result<String, JsValue> {
    let mut draft = Draft::new(from_json(settings)?, from_json(situation)?);
    for edit in from_json::<Vec<Edit>>(edits)? {
        draft.apply(edit);
    }
    Ok(to_json(&draft.finish()))
}
