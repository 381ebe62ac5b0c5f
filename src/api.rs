//! The library's entry points. Each reads the files, and hands them to the module that does the work.

use crate::finding::Error;
use crate::method::ClusterCache;
use crate::orders::{self, OrderRequest, Orders};
use crate::report::{Inspection, Report, template};
use crate::sheet::File;
use crate::study::example::{GENERATOR, REAL, real_files, simulate};
use crate::study::{Settings, check_keys, read, read_stored};

/// Reads the files, and backtests the methods in the settings.
///
/// Prices, sectors and membership are told apart by their content. If any method fails, so does this,
/// and [`Error::report`] has the methods that finished.
pub fn run(files: &[File], settings: &Settings) -> Result<Report, Error> {
    Report::with_sweep(&|settings| read(files, settings, &|_| {}), settings)
}

/// Reads the files, and says what they were understood to hold. It lists any questions, and goes on by a guess.
pub fn inspect(files: &[File], settings: &Settings) -> Result<Inspection, Error> {
    Ok(Inspection::of(&read(files, settings, &|_| {})?))
}

/// Reads the files, and lists what to trade at their last prices.
///
/// The method is Compact if the settings have it, or else Cluster, or else their first.
pub fn orders(
    files: &[File],
    settings: &Settings,
    request: &OrderRequest,
) -> Result<Orders, Error> {
    let data = read_stored(files, settings, &|_| {})?;
    check_keys(&data, &request.holdings)?;
    orders::list(&data, settings, None, request, &mut ClusterCache::default())
}

/// The files of an example, as CSV: a template for one's own data.
///
/// `quick`, `paper` and `large` are simulated markets, made from `seed`. `sp500` is real: 20 stocks
/// and the S&P 500, from the `skfolio` package, stale and meant for examples only.
pub fn example(name: &str, seed: u64) -> Result<Vec<File>, Error> {
    if name == REAL {
        let data = read(&real_files(), &Default::default(), &|_| {})?;
        return Ok(template(&data.market, REAL));
    }
    Ok(template(&simulate(GENERATOR, name, seed)?.market, "simulated"))
}
