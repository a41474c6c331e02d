//! `fages exercise` and `fages mark`: homework, set and marked without a browser.

mod gathering;
mod marker;
mod marks;
mod setting;

pub use marks::{Mark, mark};
pub use setting::{Exercise, exercise};

use crate::BAD_INPUT;
use crate::watch::complain;
use std::io;

/// Says why the command cannot go on, and returns its exit code.
fn refuse(code: &str, message: &str) -> io::Result<u8> {
    complain(&format!("error[{code}]: {message}\n"));
    Ok(BAD_INPUT)
}
