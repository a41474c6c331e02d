//! The link decoder. Whatever opens must survive being shared again.

#![no_main]

use fages_link::{Document, decode, encode};

libfuzzer_sys::fuzz_target!(|text: &str| {
    // Few mutants of a link still inflate, so the JSON inside is also tried directly.
    for document in [decode(text).ok(), Document::from_json(text).ok()].into_iter().flatten() {
        document.constant_list();
        if let Ok(link) = encode(&document) {
            assert_eq!(decode(&link).ok(), Some(document));
        }
    }
});
