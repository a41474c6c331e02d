//! What `js/fages.ts` calls. A call that fails throws an array of diagnostics.

use crate::js;
use fages_engine::{self as engine, Loaded};
use fages_report::{Diagnostic, Goal, Input};
use js_sys::{Array, JSON, Uint32Array};
use serde::Serialize;
use serde_wasm_bindgen::from_value;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

thread_local! {
    /// The program last explained, until the next call, in case its formulas are asked for.
    static EXPLAINED: RefCell<Option<(Input, Loaded)>> = const { RefCell::new(None) };
}

/// Returns the explanation without its formulas, and the number of ground rules.
#[wasm_bindgen]
pub fn explain(input: JsValue, models: Option<usize>) -> Result<Array, JsValue> {
    let input: Input = from_value(input)?;
    let loaded = ground(&input)?;
    let models = models.unwrap_or(engine::EXPLAINED_MODELS);
    let explanation =
        engine::explain(&loaded, models).map_err(|error| thrown(loaded.failure(&error)))?;
    let rules = loaded.program.rule_count();
    EXPLAINED.set(Some((input, loaded)));
    Ok(Array::of2(&object(&explanation)?, &rules.into()))
}

/// The formulas, as [`engine::printable_completion`].
#[wasm_bindgen]
pub fn completion(input: JsValue) -> Result<Vec<u8>, JsValue> {
    let input: Input = from_value(input)?;
    let kept = EXPLAINED.take().filter(|last| last.0 == input);
    let loaded = kept.map_or_else(|| ground(&input), |last| Ok(last.1))?;
    Ok(engine::printable_completion(&loaded).bytes)
}

/// An [`engine::Packed`] with the program's warnings.
#[derive(Serialize)]
struct Solved {
    exhausted: bool,
    names: String,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    sets: Uint32Array,
    costs: Option<Vec<i64>>,
    diagnostics: Vec<Diagnostic>,
}

#[wasm_bindgen]
pub fn solve(input: JsValue, goal: JsValue, models: usize) -> Result<JsValue, JsValue> {
    let goal: Goal = from_value(goal)?;
    let loaded = load(input)?;
    let engine::Packed { exhausted, names, sets, costs } =
        engine::solve_packed(&loaded, goal, models)
            .map_err(|error| thrown(loaded.failure(&error)))?;
    js(&Solved { exhausted, names, sets: sets[..].into(), costs, diagnostics: loaded.warnings() })
}

#[wasm_bindgen]
pub fn check(input: JsValue, set: &str) -> Result<JsValue, JsValue> {
    let loaded = load(input)?;
    let checked = engine::check(&loaded, set).map_err(|error| thrown(loaded.failure(&error)))?;
    object(&checked)
}

fn load(input: JsValue) -> Result<Loaded, JsValue> {
    ground(&from_value(input)?)
}

fn ground(input: &Input) -> Result<Loaded, JsValue> {
    EXPLAINED.set(None);
    Loaded::from_input(input).map_err(thrown)
}

fn thrown(diagnostics: Vec<Diagnostic>) -> JsValue {
    js(&diagnostics).unwrap_or_else(|error| error)
}

/// Thousands of atoms cross faster as one JSON text than as a string each.
fn object(value: &impl Serialize) -> Result<JsValue, JsValue> {
    JSON::parse(&serde_json::to_string(value).unwrap_throw())
}
