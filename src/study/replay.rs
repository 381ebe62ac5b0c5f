//! Running a link or a study file again.

use super::link::{Origin, Study};
use super::{Report, example};
use crate::error::Error;
use crate::input::File;

/// A fresh computation of a shared study.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Replay {
    /// The result here and now.
    pub report: Report,
    /// The fingerprint that the study's author saw, if the study carries one.
    pub expected_fingerprint: Option<String>,
}

/// Runs a link, or the bytes of a study file. `files` is the data of a study that holds only its
/// hash or its address; it is checked against that hash. Nothing is fetched.
pub fn replay(study: &[u8], files: &[File]) -> Result<Replay, Error> {
    let (study, enclosed) = Study::open(study)?;
    let read = |files: &[File]| super::read(files, &study.settings, &|_| {});
    let data = match &study.data {
        Origin::Files { urls, .. }
            if files.is_empty() && enclosed.is_empty() && !urls.is_empty() =>
        {
            return Err(Error::Study(format!(
                "This study's data is at {}. Download it, and give it after the link.",
                urls.join(" and ")
            )));
        }
        Origin::Files { .. } => {
            let files = if files.is_empty() { &enclosed } else { files };
            study.check(files)?;
            read(files)?
        }
        _ if !files.is_empty() => {
            return Err(Error::Study(
                "This study uses a built-in example, so it takes no files.".into(),
            ));
        }
        Origin::Simulated { generator, size, seed } => example::simulate(*generator, size, *seed)?,
        Origin::Example(name) if name == example::REAL => read(&example::real_files())?,
        Origin::Example(_) => {
            return Err(Error::Study(
                "This study uses an example from a newer Fewfolio. Update, and open it again."
                    .into(),
            ));
        }
    };
    Ok(Replay {
        report: super::backtest(&data, &study.settings)?,
        expected_fingerprint: study.fingerprint,
    })
}
