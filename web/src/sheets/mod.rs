//! Sheets: reading, presenting, printing and handing in one, and writing one.

mod adding;
mod giving;
mod hand_in;
mod load;
mod place;
mod print;
mod prose;
mod reading;
mod results;
mod talk;
mod wording;
mod writer;

pub use adding::{Written, append, blank, step_of, written};
pub use giving::{GiveOut, Launch};
pub use hand_in::hand_in;
pub use load::{Opened, Task, open, open_lesson};
pub use place::{Home, Place, resumed};
pub use reading::Actions;
pub use talk::demo_talk;
pub use writer::Writer;
