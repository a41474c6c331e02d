//! The questions and answers about level mappings that the user writes.
