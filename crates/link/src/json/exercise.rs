//! A document's `exercise` as JSON.

use super::{is_true, items, text, texts};
use crate::{Document, Exercise, ExerciseKind, Setting};
use fages_report::exercise::{Budget, Cost, Expected, Method, Points, Wanted};
use serde::Serialize;
use serde_json::Value;

#[derive(Serialize)]
pub struct Written<'a> {
    kind: &'a str,
    #[serde(skip_serializing_if = "str::is_empty")]
    title: &'a str,
    #[serde(skip_serializing_if = "str::is_empty")]
    task: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    points: Option<f64>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    shared: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    original: Option<&'a str>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    sets: &'a [Vec<String>],
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    add_only: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    expected: Option<&'a Expected>,
    /// The keys of a document with no program.
    #[serde(skip_serializing_if = "Option::is_none")]
    as_set: Option<Value>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    review: bool,
}

/// `program` is the document's.
pub fn written<'a>(exercise: &'a Exercise, program: &str) -> Written<'a> {
    let as_set = exercise.as_set.as_ref().and_then(|setting| {
        let mut document = Document::default();
        setting.apply(&mut document);
        serde_json::from_slice(document.to_json().as_bytes()).ok()
    });
    Written {
        kind: exercise.kind.name(),
        title: &exercise.title,
        task: &exercise.task,
        points: exercise.points.map(Points::as_number),
        shared: exercise.shared,
        original: (exercise.original != program).then_some(&exercise.original),
        sets: &exercise.sets,
        add_only: exercise.add_only,
        expected: (exercise.expected != Expected::default()).then_some(&exercise.expected),
        as_set,
        review: exercise.review,
    }
}

pub fn read(value: &Value, program: &str) -> Option<Exercise> {
    let kind =
        *ExerciseKind::ALL.iter().find(|kind| value["kind"].as_str() == Some(kind.name()))?;
    Some(Exercise {
        kind,
        title: text(&value["title"]),
        task: text(&value["task"]),
        points: value["points"].as_f64().and_then(Points::of_number),
        shared: is_true(&value["shared"]),
        original: value["original"].as_str().unwrap_or(program).to_owned(),
        sets: items(&value["sets"]).iter().map(texts).collect(),
        add_only: is_true(&value["add_only"]),
        expected: expected(&value["expected"]),
        as_set: Document::from_value(&value["as_set"]).ok().map(|set| Setting::of(&set)),
        review: is_true(&value["review"]),
    })
}

fn expected(value: &Value) -> Expected {
    let method = match value["method"]["checker"].as_str() {
        Some(checker) => Method::Checker(checker.into()),
        None if value["method"].as_str() == Some("hidden_checker") => Method::HiddenChecker,
        None => Method::Exact,
    };
    Expected {
        shown: text(&value["shown"]),
        optimal: is_true(&value["optimal"]),
        hidden: value["hidden"].as_u64().map_or(0, |count| count.min(u32::MAX.into()) as u32),
        instances: items(&value["instances"]).iter().map(wanted).collect(),
        method,
        constants: text(&value["constants"]),
        only_shown: is_true(&value["only_shown"]),
    }
}

fn wanted(value: &Value) -> Wanted {
    let cost = |value: &Value| {
        Some(Cost { priority: exact(&value["priority"])?, sum: exact(&value["sum"])? })
    };
    Wanted {
        name: text(&value["name"]),
        sets: items(&value["sets"]).iter().map(texts).collect(),
        more: is_true(&value["more"]),
        costs: items(&value["costs"]).iter().filter_map(cost).collect(),
        budget: budget(&value["budget"]),
    }
}

fn budget(value: &Value) -> Option<Budget> {
    let count = |name: &str| u64::try_from(exact(&value[name])?).ok();
    Some(Budget {
        steps: count("steps")?,
        ground_rules: count("ground_rules")?,
        ground_steps: count("ground_steps")?,
    })
}

/// An integer that reaches the worker unchanged, as a JavaScript number.
fn exact(value: &Value) -> Option<i64> {
    value.as_i64().filter(|number| number.unsigned_abs() < 1 << 53)
}
