//! The command line: reads files from disk and prints what the library makes of them.

use clap::{Args, Parser};
use fewfolio::{Error, File, OrderRequest, Settings};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Just above the library's limit, so that it refuses a larger input without all of it being read.
const MOST_BYTES: u64 = (512 << 20) + 1;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

/// Track a market index with a few stocks.
#[derive(Parser)]
#[command(name = "fewfolio", version)]
enum Command {
    /// Backtest the methods, and print a table
    Run(Input),
    /// Show what the files were understood to hold
    Inspect(Input),
    /// List what to trade at the last prices
    Orders {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        account: Account,
    },
    /// Run a link or a study file again, and check its fingerprint
    Replay {
        /// A link (in quotes), a file that holds one, or a study file
        study: String,
        /// The data, if the study does not contain it
        files: Vec<PathBuf>,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Write an example's CSV files into a folder
    Example {
        /// quick, paper or large (simulated), or sp500 (real, stale, for examples only)
        name: String,
        folder: PathBuf,
        /// The seed of a simulated market
        #[arg(long, default_value_t = 0)]
        seed: u64,
    },
}

#[derive(Args)]
struct Account {
    /// A broker's positions, lots or transactions, or a ticker and a number on each line. Repeat it for more files
    #[arg(long, value_name = "FILE")]
    holdings: Vec<PathBuf>,
    /// New cash, or a withdrawal if negative [default: the capital, or 0 with --holdings]
    #[arg(long, value_name = "AMOUNT", allow_negative_numbers = true)]
    cash: Option<f64>,
    /// The day on which the list is made, as 2026-12-31 [default: the clock's, in UTC]
    #[arg(long, value_name = "DATE")]
    today: Option<String>,
    /// Allow parts of a share
    #[arg(long)]
    fractional: bool,
    /// Say which stock a line of the holdings is, by its ISIN or ticker. With no stock, leave it alone
    #[arg(long = "match", value_name = "LINE=STOCK", value_parser = line_and_stock)]
    matches: Vec<(String, String)>,
    /// Under tax, allow the sale of stocks whose cost is not known
    #[arg(long)]
    sell_unknown_cost: bool,
    /// Under tax, also show tax now against tracking error
    #[arg(long)]
    tax_curve: bool,
    /// Under tax, write the realised gains in the columns of Form 8949
    #[arg(long, value_name = "FILE")]
    gains: Option<PathBuf>,
}

#[derive(Args)]
struct Input {
    /// Prices, sectors and membership, as files or folders
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// A JSON file of settings
    #[arg(long, value_name = "FILE")]
    settings: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

/// The system's allocator hands each large matrix back, and faulting it in again is a fifth of a run.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    execute(Command::parse()).unwrap_or_else(|error| {
        eprintln!("error: {}", printable(&error.to_string()));
        ExitCode::from(2)
    })
}

fn execute(command: Command) -> Outcome<ExitCode> {
    match command {
        Command::Run(input) => {
            let report = fewfolio::run(&gather(&input.files)?, &input.settings()?);
            print(&report.inspect_err(|error| print_beside(error, input.json))?, input.json)?
        }
        Command::Inspect(input) => {
            print(&fewfolio::inspect(&gather(&input.files)?, &input.settings()?)?, input.json)?
        }
        Command::Orders { input, account } => orders(&input, account)?,
        Command::Replay { study, files, json } => return replay(study, &files, json),
        Command::Example { name, folder, seed } => {
            for file in fewfolio::example(&name, seed)? {
                let path = folder.join(&file.name);
                std::fs::create_dir_all(&folder)
                    .and_then(|()| std::fs::write(&path, file.bytes))
                    .map_err(at(&path))?;
                println!("{}", path.display());
            }
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn orders(input: &Input, account: Account) -> Outcome<()> {
    let mut request = OrderRequest::default();
    request.holdings = gather(&account.holdings)?;
    (request.cash, request.fractional) = (account.cash, account.fractional);
    (request.sell_unknown_cost, request.tax_curve) = (account.sell_unknown_cost, account.tax_curve);
    request.matches = account.matches.into_iter().collect();
    request.today = account.today;
    let orders = fewfolio::orders(&gather(&input.files)?, &input.settings()?, &request)
        .inspect_err(|error| print_beside(error, input.json))?;
    if orders.gains_csv().is_none() && (account.tax_curve || account.gains.is_some()) {
        return Err("--gains and --tax-curve need \"tax\" in the settings.".into());
    }
    if let Some((path, csv)) = account.gains.zip(orders.gains_csv()) {
        std::fs::write(&path, csv).map_err(at(&path))?;
    }
    print(&orders, input.json)
}

fn line_and_stock(text: &str) -> Result<(String, String), &'static str> {
    let (line, stock) = text.split_once('=').ok_or("write it as US0378331005=AAPL")?;
    Ok((line.trim().into(), stock.trim().into()))
}

fn replay(study: String, files: &[PathBuf], json: bool) -> Outcome<ExitCode> {
    let is_link = !Path::new(&study).exists() && (study.contains('#') || study.contains("v="));
    let study = if is_link { study.into_bytes() } else { read(Path::new(&study), 2 * MOST_BYTES)? };
    let replay =
        fewfolio::replay(&study, &gather(files)?).inspect_err(|error| print_beside(error, json))?;
    print(&replay.report, json)?;
    let Some(expected) = &replay.expected_fingerprint else {
        eprintln!("The study carries no fingerprint to compare with.");
        return Ok(ExitCode::SUCCESS);
    };
    let matches = *expected == replay.report.fingerprint;
    if matches {
        eprintln!("The result matches the study's fingerprint.");
    } else {
        eprintln!("The result does not match the study's fingerprint, {}.", printable(expected));
    }
    if !replay.corrections.is_empty() {
        eprintln!("It was corrected: the study was made with an earlier Fewfolio.");
    }
    for sentence in replay.corrections.iter().chain(&replay.differences) {
        eprintln!("{}", printable(sentence));
    }
    Ok(if matches { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// The methods that finished are worth seeing, though another failed. A program needs the questions as data.
fn print_beside(error: &Error, json: bool) {
    if let Some(report) = error.report() {
        print(report, json).ok();
    } else if json && !error.questions().is_empty() {
        print(&serde_json::json!({"questions": error.questions()}), json).ok();
    }
}

impl Input {
    fn settings(&self) -> Outcome<Settings> {
        let Some(path) = &self.settings else { return Ok(Settings::default()) };
        let bytes = read(path, 16 << 20)?;
        let (text, ..) = encoding_rs::UTF_8.decode(&bytes);
        Ok(Settings::from_json(&text).map_err(|error| format!("{}: {error}", path.display()))?)
    }
}

/// The files at these paths, and in these folders in order of name.
fn gather(paths: &[PathBuf]) -> Outcome<Vec<File>> {
    let mut files = vec![];
    let mut left = MOST_BYTES;
    let mut waiting: Vec<PathBuf> = paths.iter().rev().cloned().collect();
    while let Some(path) = waiting.pop() {
        if path.is_dir() {
            let inside = inside(&path).map_err(at(&path))?;
            waiting.extend(inside.into_iter().rev());
        } else {
            let bytes = read(&path, left)?;
            left -= bytes.len() as u64;
            files.push(File::new(path.to_string_lossy(), bytes));
        }
    }
    Ok(files)
}

/// A folder's visible files and folders, in order of name.
fn inside(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = vec![];
    for entry in folder.read_dir()? {
        let entry = entry?;
        let path = entry.path();
        // A linked folder could lead back to itself, so it does not count as one.
        let is_folder = entry.file_type().is_ok_and(|kind| kind.is_dir());
        if !is_hidden(&path) && (is_folder || path.is_file()) {
            paths.push(path);
        }
    }
    paths.sort();
    Ok(paths)
}

/// `.git` is hidden, but `.SPX.csv` is an index.
fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.to_string_lossy().starts_with('.'))
        && path.extension().is_none()
}

fn read(path: &Path, most: u64) -> Outcome<Vec<u8>> {
    let (file, mut bytes) = (std::fs::File::open(path).map_err(at(path))?, vec![]);
    if file.metadata().is_ok_and(|about| about.len() >= most) {
        return Err(format!(
            "{}: the input is over the limit of {} MB. Leave out some stocks, years or columns.",
            path.display(),
            MOST_BYTES >> 20
        )
        .into());
    }
    file.take(most).read_to_end(&mut bytes).map_err(at(path))?;
    Ok(bytes)
}

fn at(path: &Path) -> impl Fn(io::Error) -> String {
    move |error| format!("{}: {error}", path.display())
}

fn print(result: &(impl serde::Serialize + std::fmt::Display), json: bool) -> Outcome<()> {
    let text = if json { serde_json::to_string(result)? } else { printable(&result.to_string()) };
    match writeln!(io::stdout(), "{text}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// Names come from files, and must not steer the terminal.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', "?")
}
