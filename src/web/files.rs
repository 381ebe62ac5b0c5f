//! Files in wasm memory, and the links and study files that name or enclose them.

use super::engine::listener;
use super::{from_json, to_json};
use crate::broker::{check_for_positions, is_positions_file};
use crate::input::{OpenMarket, Survey, listed_stocks};
use crate::share::{self, SharedStudy};
use crate::sheet::File;
use crate::sheet::needs_formats;
use js_sys::{Function, Uint8Array};
use sha2::{Digest, Sha256};
use wasm_bindgen::prelude::*;

/// A list of files.
#[wasm_bindgen]
#[derive(Default)]
pub struct Files(pub(super) Vec<File>);

#[wasm_bindgen]
impl Files {
    /// An empty list.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Appends a file.
    pub fn add(&mut self, name: String, bytes: Vec<u8>) {
        self.0.push(File { name, bytes });
    }

    /// The names, in order.
    pub fn names(&self) -> Vec<String> {
        self.0.iter().map(|file| file.name.clone()).collect()
    }

    /// Takes out the content of one file.
    pub fn take(&mut self, place: usize) -> Vec<u8> {
        self.0.get_mut(place).map(|file| std::mem::take(&mut file.bytes)).unwrap_or_default()
    }

    /// Whether reading them takes the second module.
    pub fn needs_formats(&self) -> bool {
        self.0.iter().any(|file| needs_formats(&file.bytes))
    }

    /// The names of those that hold a person's positions.
    pub fn positions(&self) -> Vec<String> {
        let found = self.0.iter().filter(|file| is_positions_file(file));
        found.map(|file| file.name.clone()).collect()
    }

    /// The stocks of the fund or the list of members among them.
    #[wasm_bindgen(unchecked_return_type = "T.Json<T.ListedStock[]>")]
    pub fn listed_stocks(&self) -> String {
        to_json(&listed_stocks(&self.0))
    }

    /// What they hold, beside the series of the open market and the tickers of a waiting fund.
    #[wasm_bindgen(unchecked_return_type = "T.Json<T.Survey>")]
    pub fn survey(
        &self,
        series: Vec<String>,
        first_date: String,
        waiting_fund: Vec<String>,
        #[wasm_bindgen(unchecked_param_type = "(done: number) => void")] progress: &Function,
    ) -> String {
        let open = OpenMarket { series, first_date, waiting_fund };
        to_json(&Survey::of(&self.0, &open, &listener(progress)))
    }

    /// The fragment of a link to a study that encloses these files.
    pub fn to_fragment(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.SharedStudy>")] study: &str,
    ) -> Result<String, JsValue> {
        check_for_positions(&self.0)?;
        Ok(from_json::<SharedStudy>(study)?.to_fragment(&self.0)?)
    }

    /// A study file that encloses these files.
    pub fn to_study_file(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.SharedStudy>")] study: &str,
    ) -> Result<Vec<u8>, JsValue> {
        check_for_positions(&self.0)?;
        Ok(from_json::<SharedStudy>(study)?.to_file(&self.0)?)
    }

    /// Opens a link or a study file. Gives the study, and keeps its enclosed files.
    #[wasm_bindgen(unchecked_return_type = "T.Json<T.SharedStudy>")]
    pub fn open(&mut self, bytes: &[u8]) -> Result<String, JsValue> {
        let (study, files) = SharedStudy::open(bytes)?;
        self.0 = files;
        Ok(to_json(&study))
    }
}

/// Throws unless this is the hash of the files that a study was made with.
#[wasm_bindgen]
pub fn check_hash(
    #[wasm_bindgen(unchecked_param_type = "T.Json<T.SharedStudy>")] study: &str,
    hash: &str,
) -> Result<(), JsValue> {
    Ok(from_json::<SharedStudy>(study)?.check_hash(Some(hash))?)
}

/// A browser offers its own, quicker SHA-256 only to pages served over HTTPS.
#[wasm_bindgen]
pub fn sha256(bytes: &[u8]) -> Vec<u8> {
    Sha256::digest(bytes).to_vec()
}

/// The identity of some files, from the SHA-256 of each.
#[wasm_bindgen]
pub fn hash_of_digests(digests: Vec<Uint8Array>) -> String {
    share::hash_of_digests(digests.iter().map(Uint8Array::to_vec).collect())
}

/// Whether a file that starts with these bytes is a study file.
#[wasm_bindgen]
pub fn is_study_file(start: &[u8]) -> bool {
    share::is_study_file(start)
}
