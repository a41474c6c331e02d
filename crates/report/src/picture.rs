//! The questions and answers behind the pictures.
