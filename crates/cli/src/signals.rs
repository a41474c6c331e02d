//! Ctrl-C and SIGTERM ask for the results so far. Neither waits for ever on blocked output.

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Duration;

/// How long the output may take after a signal, and how often one is looked for.
const GRACE: Duration = Duration::from_secs(5);
const POLL: Duration = Duration::from_millis(200);

/// The signal that has come, if any.
#[derive(Clone, Default)]
pub struct Signals(Arc<AtomicUsize>);

impl Signals {
    /// Where a handler cannot be set, the signal ends the process as it always does.
    pub fn listen() -> Self {
        let signals = Self::default();
        for signal in [SIGINT, SIGTERM] {
            _ = flag::register_usize(signal, signals.0.clone(), signal as usize);
        }

        // A second Ctrl-C ends it at once. A second SIGTERM must not, since `timeout` sends two.
        let pressed = Arc::new(AtomicBool::new(false));
        _ = flag::register_conditional_shutdown(SIGINT, exit_code(SIGINT).into(), pressed.clone());
        _ = flag::register(SIGINT, pressed);

        let watched = signals.clone();
        _ = std::thread::Builder::new().spawn(move || {
            loop {
                std::thread::sleep(POLL);
                if let Some(code) = watched.exit_code() {
                    std::thread::sleep(GRACE);
                    std::process::exit(code.into());
                }
            }
        });
        signals
    }

    /// `None` until a signal has come.
    pub fn exit_code(&self) -> Option<u8> {
        let signal = self.0.load(Ordering::Relaxed);
        (signal != 0).then(|| exit_code(signal as i32))
    }
}

/// What a shell reports for a process that the signal ended.
fn exit_code(signal: i32) -> u8 {
    128 + signal as u8
}
