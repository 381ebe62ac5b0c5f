//! Any bytes as a link or study file, and as the payload inside a well-formed one.
#![no_main]

use base64::Engine;
use std::io::Write;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // With a file that no study was made with, a study is decoded in full and then refused.
    let stranger = [fewfolio::File::new("stranger", *b"?")];
    assert!(fewfolio::replay(bytes, &stranger).is_err());
    let mut packer = flate2::write::GzEncoder::new(vec![], flate2::Compression::none());
    packer.write_all(bytes).unwrap();
    let payload = base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(packer.finish().unwrap());
    assert!(fewfolio::replay(format!("#v=1&study={payload}").as_bytes(), &stranger).is_err());
});
