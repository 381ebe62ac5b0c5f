//! Reads files into a market, or into the questions that stand in its way.

use super::gather::Gatherer;
use super::{Choices, Data, Dividends, Options};
use crate::finding::{Error, Result};
use crate::sheet::File;

/// `progress` hears the fraction done. Where a guess gives a market, that comes with its questions.
pub fn read(files: &[File], choices: &Choices, progress: &dyn Fn(f64)) -> Result<Data> {
    let reads_dividends = choices.dividends != Dividends::AsGiven;
    let mut options = Options { reads_dividends, ..choices.input.clone() };
    for named in &choices.named {
        options.files.entry(named.file.clone()).or_default().named.get_or_insert(named.clone());
    }
    let mut gatherer = Gatherer::default();
    let gathered = gatherer.gather(files, &options, progress);
    let Gatherer { mut contents, doubts, previews, .. } = gatherer;
    let questions = doubts.questions(choices.accept.as_ref(), &mut contents.findings);
    match gathered.and_then(|()| contents.into_data(choices)) {
        Ok(data) => Ok(Data { questions, previews: previews.all, ..data }),
        // A wrong guess, or a table that is not understood, may be the very cause.
        Err(fault) => {
            Err(Error::asking(&questions).err().unwrap_or(fault).with_previews(previews.all))
        }
    }
}
