//! Files that R, pandas and polars wrote give the market that they were written from.

use crate::common::*;
use fewfolio::File;
use serde_json::{Value, json};

fn frames() -> Vec<File> {
    let mut files = folder(&root().join("tests/frames"));
    files.retain(|file| !file.name.starts_with("write.") && !file.name.starts_with("refuse_"));
    files
}

fn frame(name: &str) -> File {
    load(&root().join("tests/frames").join(name))
}

fn clean() -> Value {
    inspect(&folder(&root().join("tests/inputs/clean")), json!({})).unwrap()
}

#[test]
fn every_frame_gives_the_dates_names_and_returns_of_the_csv() {
    let (clean, frames) = (clean(), frames());
    assert!(frames.len() >= 30);
    for file in frames {
        let name = file.name.clone();
        let found = inspect(&[file], json!({})).unwrap_or_else(|error| panic!("{error}"));
        assert!(same_returns(&found, &clean), "{name}");
        assert_eq!(of_assets(&found, "name"), of_assets(&clean, "name"), "{name}");
        assert_eq!(found["index"]["name"], "SP500", "{name}");
    }
}

#[test]
fn a_workspace_gives_its_sectors_and_passes_over_its_code() {
    let found = inspect(&[frame("workspace.RData")], json!({})).unwrap();
    assert_eq!(of_assets(&found, "sector"), ["Energy", "Energy", "Banks", "Banks", "Cafés"]);
}

#[test]
fn frames_are_read_inside_archives() {
    for name in ["list_of_xts.RData", "pandas.parquet"] {
        let archive = File::new("all.zip", zipped(&[frame(name)]));
        assert!(same_returns(&inspect(&[archive], json!({})).unwrap(), &clean()), "{name}");
    }
}

#[test]
fn what_cannot_be_read_is_refused_with_its_cause() {
    for (name, cause) in [
        ("refuse_ascii.rds", "ascii = TRUE"),
        ("refuse_function.rds", "no xts, zoo, matrix or data frame"),
        ("refuse_nested.rds", "nested over 200 deep"),
        ("refuse_endless.rds", "over the limit"),
    ] {
        assert_names(&inspect(&[frame(name)], json!({})).unwrap_err(), &[name, cause]);
    }
}

#[test]
fn a_frame_that_is_cut_short_is_refused_and_a_damaged_one_does_not_panic() {
    let mut dice = Dice::new(0);
    let unpacked = |file: File| {
        let mut bytes = vec![];
        let mut stream = flate2::read::GzDecoder::new(&file.bytes[..]);
        let is_gzip = std::io::copy(&mut stream, &mut bytes).is_ok();
        File::new(file.name.clone(), if is_gzip { bytes } else { file.bytes.clone() })
    };
    for file in frames().into_iter().map(unpacked) {
        for _ in 0..20 {
            let mut bytes = file.bytes.clone();
            let place = dice.below(bytes.len());
            let cut = File::new(file.name.clone(), bytes[..place].to_vec());
            assert_names(&inspect(&[cut], json!({})).unwrap_err(), &[&file.name]);

            bytes[place] = dice.pick(&[0, 1, 0x7f, 0x80, 0xff]);
            if let Err(error) = inspect(&[File::new(file.name.clone(), bytes)], json!({})) {
                assert!(error.len() > 20, "{}, byte {place}: {error}", file.name);
            }
        }
    }
}
