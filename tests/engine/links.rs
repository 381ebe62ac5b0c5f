//! Links and study files: released ones keep their result, and broken ones are refused.

use crate::common::*;
use base64::Engine;
use fewfolio::File;
use std::io::Write;

fn fixture_of(version: &str, name: &str) -> Vec<u8> {
    load(&root().join("tests/fixtures").join(version).join(name)).bytes
}

fn fixture(name: &str) -> Vec<u8> {
    fixture_of("v1", name)
}

fn clean() -> Vec<File> {
    folder(&root().join("tests/inputs/clean"))
}

fn refused(study: &[u8], files: &[File]) -> String {
    fewfolio::replay(study, files).map(|replay| replay.report.fingerprint).unwrap_err().to_string()
}

fn link_of(payload: &[u8]) -> Vec<u8> {
    link_in(1, payload)
}

pub fn link_in(version: u32, payload: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(vec![], flate2::Compression::default());
    packer.write_all(payload).unwrap();
    format!(
        "#v={version}&study={}",
        base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(packer.finish().unwrap())
    )
    .into()
}

/// The fixtures were made in a browser, so this also holds the native build to the wasm one.
#[test]
fn studies_of_every_format_keep_their_fingerprints() {
    let whole = ["simulated.link", "real.link", "data-inside.link", "upload.fewfolio"]
        .map(|name| (name, vec![]));
    for (name, files) in
        whole.into_iter().chain([("hash-only.link", clean()), ("url.link", clean())])
    {
        for version in ["v1", "v2", "v3"] {
            let replay = fewfolio::replay(&fixture_of(version, name), &files).unwrap();
            assert_eq!(
                replay.expected_fingerprint,
                Some(replay.report.fingerprint),
                "{version} {name}"
            );
            assert_eq!(replay.differences, [""; 0]);
        }
    }
}

#[test]
fn studies_with_dividends_a_fund_or_a_sweep_keep_their_fingerprints() {
    for (version, name, points) in
        [("v2", "settled.link", 0), ("v2", "swept.link", 2), ("v3", "dividends.link", 0)]
    {
        let replay = fewfolio::replay(&fixture_of(version, name), &[]).unwrap();
        assert_eq!(replay.expected_fingerprint, Some(replay.report.fingerprint), "{name}");
        assert_eq!((replay.report.sweep.len(), replay.corrections.len()), (points, 0));
    }
}

#[test]
fn the_simulated_markets_of_generator_1_are_frozen() {
    use sha2::Digest;
    let digest = |size| {
        let files = fewfolio::example(size, 0).unwrap();
        u64::from_be_bytes(
            sha2::Sha256::digest(files.into_iter().flat_map(|file| file.bytes).collect::<Vec<_>>())
                [..8]
                .try_into()
                .unwrap(),
        )
    };
    assert_eq!([digest("quick"), digest("paper")], [0x3130_977b_9a25_7b24, 0x986b_368f_b41c_190c]);
}

#[test]
fn missing_or_changed_data_is_refused() {
    assert_names(
        &refused(&fixture("hash-only.link"), &[]),
        &["does not contain its data", "prices.csv"],
    );
    assert_names(&refused(&fixture("url.link"), &[]), &["https://example.org/prices.csv"]);
    let mut changed = clean();
    changed[0].bytes[60] ^= 1;
    assert_names(&refused(&fixture("hash-only.link"), &changed), &["data has changed"]);
}

#[test]
fn a_cut_or_altered_study_never_gives_another_result() {
    for name in ["data-inside.link", "upload.fewfolio"] {
        let whole = fixture(name);
        let expected = fewfolio::replay(&whole, &[]).unwrap().report.fingerprint;
        for at in 0..whole.len() - 1 {
            assert_names(&refused(&whole[..at], &[]).replace("study file", "link"), &["link"]);
            let mut altered = whole.clone();
            altered[at] ^= 1 << (at % 5);
            assert!(
                fewfolio::replay(&altered, &[])
                    .map_or(true, |replay| replay.report.fingerprint == expected),
                "{name}, byte {at}"
            );
        }
    }
}

#[test]
fn newer_and_oversized_studies_are_refused() {
    let head = |data: &str, rest: &str| {
        link_of(format!("{{\"study\":{{\"settings\":{{}},\"data\":{data}}}{rest}}}\n").as_bytes())
    };
    let cases = [
        (b"#v=4&study=AAAA".to_vec(), "newer Fewfolio"),
        (b"FEWFOLIO 4\n".to_vec(), "newer Fewfolio"),
        (head(r#"{"simulated":{"generator":2,"size":"quick","seed":0}}"#, ""), "newer Fewfolio"),
        (head(r#"{"example":"sp500"}"#, r#","enclosed":[["a",99999999999]]"#), "too large"),
        (link_of(&vec![b' '; 40 << 20]), "too large"),
        (vec![b'A'; 3 << 20], "too long"),
    ];
    cases.iter().for_each(|(study, cause)| assert_names(&refused(study, &[]), &[cause]));
}

#[test]
fn the_command_line_says_whether_the_result_matches() {
    let replay = |link: Vec<u8>| {
        let link = format!("https://example.org/app/{}", String::from_utf8(link).unwrap().trim());
        let output = std::process::Command::new(env!("CARGO_BIN_EXE_fewfolio"))
            .args(["replay", &link])
            .output()
            .unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
    };
    let other = br#"{"study":{"settings":{"rebalance":"yearly"},"data":{"example":"sp500"},"fingerprint":"00"}}"#;
    for (link, code, message) in [
        (fixture("data-inside.link"), 0, "result matches"),
        (link_of(other), 1, "does not match"),
        (fixture_of("v2", "unsettled.link"), 1, "It was corrected"),
        (b"#v=1".to_vec(), 2, "cut short"),
    ] {
        let (found, said) = replay(link);
        assert!(found == code && said.contains(message), "{found}: {said}");
    }
}
