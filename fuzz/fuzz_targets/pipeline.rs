//! Text to verdicts, under every grounding and a small budget.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    fages_tests::pipeline::run(bytes);
});
