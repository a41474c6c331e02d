//! Decoding, parsing, the lints and printing.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| fages_tests::pipeline::read(bytes));
