//! Starts the download of the offline copy.

use gloo_timers::callback::Timeout;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "glue/offline/register")]
extern "C" {
    #[wasm_bindgen(js_name = keepOffline)]
    fn keep_offline();
}

/// The results are drawn first.
const DELAY_MS: u32 = 500;

#[derive(Default)]
pub struct OfflineCopy {
    started: bool,
}

impl OfflineCopy {
    /// Call it after a run, since this download must not hold up the first verdict.
    pub fn start_once(&mut self) {
        if !self.started {
            self.started = true;
            Timeout::new(DELAY_MS, keep_offline).forget();
        }
    }
}
