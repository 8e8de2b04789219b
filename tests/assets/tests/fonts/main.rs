//! Every source of fonts, and pictures in C, judged by the dots that firmware would draw.

mod arrays;
mod bitmap;
mod c;
mod joining;
mod macros;
mod mono;
mod outline;
mod project;
mod refusals;
mod u8g2;

use std::io::Write;

fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes.as_ref()).unwrap();
    packer.finish().unwrap()
}

#[track_caller]
fn assert_refused(outcome: Result<Vec<u8>, String>, part: &str) {
    let message = outcome.map(|bytes| bytes.len()).expect_err(part);
    assert!(message.contains(part), "no {part:?} in: {message}");
}
