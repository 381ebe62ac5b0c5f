//! Running a link or a study file again.

use super::{SharedStudy, Verdict};
use crate::finding::Error;
use crate::input::Data;
use crate::report::Report;
use crate::sheet::File;
use crate::study::{Origin, Settings, example, read_stored};

/// A fresh computation of a shared study.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Replay {
    /// The result here and now.
    pub report: Report,
    /// The fingerprint that the study's author saw, if the study carries one.
    pub expected_fingerprint: Option<String>,
    /// A sentence for each headline figure that came out otherwise for the author.
    pub differences: Vec<String>,
    /// If the result differs because faults of the study's release have been corrected, a sentence for each.
    pub corrections: Vec<String>,
}

/// Runs a link, or the bytes of a study file. `files` is the data of a study that holds only its
/// hash or its address; it is checked against that hash. Nothing is fetched. It fails as
/// [`run`](crate::run) does.
pub fn replay(study: &[u8], files: &[File]) -> Result<Replay, Error> {
    run_again(study, files, &example::real_files)
}

/// `real_example` gives that example's files, which are too large to be part of the wasm.
pub fn run_again(
    study: &[u8],
    files: &[File],
    real_example: &dyn Fn() -> Vec<File>,
) -> Result<Replay, Error> {
    let (study, enclosed) = SharedStudy::open(study)?;
    let read = |settings: &Settings| data_of(&study, settings, &enclosed, files, real_example);
    let report = Report::with_sweep(&read, &study.settings)?;
    let Verdict { differences, corrections } = study.verdict(&report);
    Ok(Replay { report, expected_fingerprint: study.fingerprint, differences, corrections })
}

/// Files that are given take the place of those that are enclosed.
fn data_of(
    study: &SharedStudy,
    settings: &Settings,
    enclosed: &[File],
    given: &[File],
    real_example: &dyn Fn() -> Vec<File>,
) -> Result<Data, Error> {
    let read = |files: &[File]| read_stored(files, settings, &|_| {});
    match &study.data {
        Origin::Files { urls, .. } => {
            let files = if given.is_empty() { enclosed } else { given };
            if files.is_empty() && !urls.is_empty() {
                return Err(Error::study(format!(
                    "This study's data is at {}. Download it, and give it after the link.",
                    urls.join(" and ")
                )));
            }
            study.check(files)?;
            read(files)
        }
        _ if !given.is_empty() => {
            Err(Error::study("This study uses a built-in example, so it takes no files."))
        }
        Origin::Simulated { generator, size, seed } => {
            example::simulate_for(settings, *generator, size, *seed)
        }
        Origin::Example(name) if name == example::REAL => read(&real_example()),
        Origin::Example(_) => Err(Error::study(
            "This study uses an example from a newer Fewfolio. Update, and open it again.",
        )),
    }
}
