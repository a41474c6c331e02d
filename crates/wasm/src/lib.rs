//! The engine as WebAssembly, for the page's worker and the npm package.

mod package;

use fages_engine::Session;
use fages_report::Request;
use js_sys::Function;
use serde::Serialize;
use serde_wasm_bindgen::{Serializer, from_value};
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

/// Smaller than the standard allocator, which V8 takes long to optimise.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;

    /// WebKit checks in this call whether the worker is to end. In optimised code that calls only
    /// `now`, it waits for a signal to fall within those few instructions, which can take many seconds.
    #[wasm_bindgen(js_namespace = JSON, js_name = parse)]
    fn look_up_from_work(any: u32) -> u32;
}

#[wasm_bindgen(start)]
fn start() {
    // Left alone, a panic reaches JavaScript as "unreachable".
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
    fages_report::pulse::listen(|| _ = look_up_from_work(0));
    fages_solve::beat_in_varisat();
}

thread_local! {
    static SESSION: RefCell<Session> = RefCell::new(Session::new(now));
}

/// Serves one request of the page, and calls `emit` with each event.
#[wasm_bindgen]
pub fn handle(request: JsValue, emit: &Function) -> Result<(), JsValue> {
    let request: Request = from_value(request)?;
    let mut outcome = Ok(());
    SESSION.with_borrow_mut(|session| {
        let progress = emit.clone();
        session.watch(move |event| {
            _ = js(&event).and_then(|event| progress.call1(&JsValue::NULL, &event));
        });
        session.handle(request, &mut |event| {
            if let Err(error) = js(&event).and_then(|event| emit.call1(&JsValue::NULL, &event)) {
                outcome = Err(error);
            }
        });
    });
    outcome
}

fn js(value: &impl Serialize) -> Result<JsValue, JsValue> {
    Ok(value.serialize(&Serializer::new().serialize_missing_as_null(true))?)
}
