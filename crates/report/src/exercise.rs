//! The questions and answers that mark exercises.
