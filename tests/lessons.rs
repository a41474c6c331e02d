//! Every claim that a lesson makes about its program, and every lesson's exercise.
//! docs/teachers.md describes the claims.

use fages_engine::{self as engine, Loaded};
use fages_link::{Document, ExerciseKind};
use fages_report::exercise::{Attempt, ExpectedQuery, Grade, Secret};
use fages_report::theory::LoopsQuery;
use fages_report::{File, Filter, Goal, Input, List, ListQuery, Mark, Question, RepairQuery};
use fages_tests::repository;
use serde_json::{Value, json};
use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

struct Lesson {
    folder: PathBuf,
    about: Value,
}

fn lessons() -> Vec<Lesson> {
    let folders = fs::read_dir(repository("lessons")).unwrap().map(|entry| entry.unwrap().path());
    let lesson = |folder: PathBuf| {
        let about = fs::read_to_string(folder.join("lesson.json"));
        Lesson {
            about: about.map_or(json!({}), |text| serde_json::from_str(&text).unwrap()),
            folder,
        }
    };
    let all: Vec<Lesson> = folders.filter(|path| path.is_dir()).map(lesson).collect();
    assert!(all.len() >= 12);
    all
}

impl Lesson {
    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.folder.join(name)).unwrap()
    }

    fn join(&self, files: &Value) -> Option<String> {
        Some(
            files
                .as_array()?
                .iter()
                .map(|name| self.read(text(name)))
                .collect::<Vec<_>>()
                .join("\n"),
        )
    }

    fn program(&self) -> String {
        self.join(&self.about["files"]).unwrap_or_else(|| self.read("program.lp"))
    }

    /// The lesson's document, changed as the claim says.
    fn document(&self, claim: &Value) -> Document {
        let mut program = self.program();
        let mut mapping =
            self.about["mapping_file"].as_str().map(|name| self.read(name)).unwrap_or_default();
        replace(&mut program, &claim["remove"], &json!(""));
        replace(&mut program, &claim["replace"][0], &claim["replace"][1]);
        replace(&mut mapping, &claim["mapping"][0], &claim["mapping"][1]);
        let mut fields = self.about["document"].clone();
        fields["program"] = json!(program + "\n" + claim["add"].as_str().unwrap_or_default());
        fields["mapping"] = json!(mapping);
        for key in ["constants", "grounding"].into_iter().filter(|key| !claim[key].is_null()) {
            fields[key] = claim[key].clone();
        }
        Document::from_json(&fields.to_string()).unwrap()
    }
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is not a string"))
}

fn replace(within: &mut String, old: &Value, new: &Value) {
    if let Some(old) = old.as_str() {
        assert_eq!(within.matches(old).count(), 1, "`{old}` must occur once");
        *within = within.replace(old, text(new));
    }
}

fn load(document: &Document) -> Loaded {
    let (text, constants) = (document.program.clone(), document.constant_list());
    Loaded::from_input(&Input {
        text,
        constants,
        grounding: document.grounding,
        ..Input::default()
    })
    .unwrap()
}

fn sorted<T: ToString>(items: impl IntoIterator<Item = T>) -> Vec<String> {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    items.sort();
    items
}

/// Compares sets with a claim, which gives their number or all of them.
fn are(sets: &[Vec<fages_report::json::Text>], claimed: &Value) -> Result<(), String> {
    let found = sorted(sets.iter().map(|set| sorted(set).join(" ")));
    let holds = match claimed.as_array() {
        Some(all) => {
            found == sorted(all.iter().map(|set| sorted(text(set).split_whitespace()).join(" ")))
        }
        None => *claimed == found.len(),
    };
    holds.then_some(()).ok_or(format!("{found:?}"))
}

fn equal(found: Value, claimed: &Value) -> Result<(), String> {
    (found == *claimed).then_some(()).ok_or(found.to_string())
}

fn has_fields(whole: &Value, claimed: &Value) -> Result<(), String> {
    let fields = claimed.as_object().unwrap().keys();
    equal(fields.map(|field| (field.clone(), whole[field].clone())).collect(), claimed)
}

fn ask<Q: Question<Answer: Clone>>(loaded: &Loaded, set: Option<&str>, query: Q) -> Q::Answer {
    let program = &*loaded.program;
    let named = |set: &str| {
        let names: BTreeSet<&str> = set.split_whitespace().collect();
        let x = fages_ground::AtomSet::of(
            program,
            program.atoms().filter(|&atom| names.contains(&**loaded.name(atom))),
        );
        assert_eq!(x.len(), names.len(), "not all of {set} are atoms of the program");
        x
    };
    engine::ask(loaded, set.map(named).as_ref(), query).unwrap()
}

/// The reduct, written as a program.
fn reduct(loaded: &Loaded, set: Option<&str>) -> String {
    let query = ListQuery { list: List::Reduct, filter: Filter::default(), start: 0, count: 100 };
    let listing = ask(loaded, set, query);
    let kept = listing.lines.iter().filter(|line| line.mark != Mark::Struck).map(|line| {
        let parts = line.parts.iter().filter(|part| part.mark != Mark::Struck);
        let atoms: Vec<&str> = parts
            .flat_map(|part| &part.tokens)
            .filter(|token| token.atom.is_some())
            .map(|token| &*token.text)
            .collect();
        let neck = if atoms.len() > 1 { " :- " } else { "" };
        format!("{}{neck}{}.", atoms[0], atoms[1..].join(", "))
    });
    kept.collect::<Vec<_>>().join(" ")
}

/// The loop formulas added until an answer set comes or no model is left.
fn repairs(loaded: &Loaded, mut offer: Option<&str>) -> Vec<String> {
    let (mut loops, mut formulas) = (Vec::new(), Vec::new());
    loop {
        let step = ask(loaded, offer.take(), RepairQuery(loops.clone()));
        let Some(formula) = step.formula else { return formulas };
        formulas.push(formula.to_string());
        loops.push(step.loop_atoms);
    }
}

fn grade(loaded: &Loaded, query: &Attempt) -> Grade {
    fages_exercise::mark(loaded, query).unwrap().grade
}

/// What is the case instead, for each part of the claim that is false.
fn faults(lesson: &Lesson, claim: &Value) -> Vec<String> {
    let document = lesson.document(claim);
    let loaded = load(&document);
    let explained = engine::explain_whole(&loaded, 0).unwrap();
    let set = claim["set"].as_str();
    let check = |key: &str, claimed: &Value| match key {
        "models" => are(
            &explained.models.iter().map(|model| model.atoms.clone()).collect::<Vec<_>>(),
            claimed,
        ),
        "answer_sets" => {
            are(&engine::solve(&loaded, Goal::AnswerSets, 0).unwrap().answer_sets, claimed)
        }
        "pos" => are(std::slice::from_ref(&explained.pos), &json!([claimed])),
        "tight" | "tight_on_all_models" | "all_models_are_answer_sets" => {
            equal(json!(explained)[key].take(), claimed)
        }
        "formulas" => {
            let present = claimed
                .as_array()
                .unwrap()
                .iter()
                .all(|formula| explained.completion.iter().any(|each| each == text(formula)));
            present.then_some(()).ok_or(explained.completion.join("; "))
        }
        "rule" => {
            equal(json!(loaded.program.to_string().lines().find(|&rule| claimed == rule)), claimed)
        }
        "is" => has_fields(&json!(engine::check(&loaded, set.unwrap()).unwrap()), claimed),
        "reduct" => equal(json!(reduct(&loaded, set)), claimed),
        "loop_formula" => equal(json!(repairs(&loaded, set).first()), claimed),
        "loops" => are(&engine::analyse(&loaded, 0).unwrap().loops, claimed),
        "fitting" | "well_founded" | "stratified" => {
            equal(json!(engine::analyse(&loaded, 0).unwrap())[key].take(), claimed)
        }
        "loop_formulas" => {
            let loops = ask(&loaded, None, LoopsQuery { start: 0, count: 100 }).loops;
            equal(loops.iter().map(|each| each.formula.to_string()).collect(), claimed)
        }
        "compared" => {
            let second = load(&Document::new(document.answer("compare")));
            has_fields(&json!(engine::compare([&loaded, &second])), claimed)
        }
        "repairs" => equal(json!(repairs(&loaded, None).len()), claimed),
        "mapping_passes" => {
            let grades = explained.models.iter().map(|model| {
                let query = Attempt::Levels {
                    mapping: document.mapping.clone(),
                    set: Some(sorted(&model.atoms)),
                };
                grade(&loaded, &query)
            });
            equal(
                json!(
                    !explained.models.is_empty()
                        && grades.into_iter().all(|grade| grade == Grade::Right)
                ),
                claimed,
            )
        }
        _ => Err("no such kind of claim".into()),
    };
    let changes = ["add", "remove", "replace", "mapping", "constants", "grounding", "set"];
    let parts: Vec<_> = claim
        .as_object()
        .unwrap()
        .iter()
        .filter(|(key, _)| !changes.contains(&key.as_str()))
        .collect();
    assert!(!parts.is_empty(), "{claim} claims nothing");
    parts
        .into_iter()
        .filter_map(|(key, claimed)| Some(format!("{key}: {}", check(key, claimed).err()?)))
        .collect()
}

#[test]
fn every_claim_holds() {
    let mut report = String::new();
    for lesson in lessons() {
        let (name, prose) = (lesson.folder.display(), lesson.read("lesson.md"));
        let claims: Vec<&str> = prose
            .split("<!-- claim")
            .skip(1)
            .map(|rest| rest.split_once("-->").unwrap().0)
            .collect();
        assert!(!claims.is_empty(), "{name} has no claim");
        for claim in claims {
            for fault in faults(&lesson, &serde_json::from_str(claim).unwrap()) {
                report.push_str(&format!("{name}\n  claims{claim}\n  but {fault}\n"));
            }
        }
    }
    assert!(report.is_empty(), "{report}");
}

#[test]
fn a_false_claim_of_any_kind_is_caught() {
    let lesson = Lesson { folder: repository("lessons/05-self-support"), about: json!({}) };
    let claim = json!({
        "set": "p", "models": ["p"], "answer_sets": 2, "pos": "", "tight": true, "formulas": ["p ≡ ⊥"],
        "is": {"closed": false}, "reduct": "p.", "loop_formula": "p", "repairs": 2, "mapping_passes": true, "rule": "p.", "typo": 1,
        "loops": 0, "fitting": {}, "well_founded": {}, "stratified": false, "loop_formulas": [], "compared": {"equivalent": false},
    });
    assert_eq!(faults(&lesson, &claim).len(), 18);
}

/// "Write the encoding" with the lesson's `expected.json`, which must be what its solution gives.
fn encoding(lesson: &Lesson, starter: &str) -> Document {
    let names = lesson.about["exercise"]["instances"].as_array().unwrap().iter().map(text);
    let instances = names.map(|name| File::new(name, lesson.read(&format!("instances/{name}"))));
    let secret = Secret { solution: lesson.read("solution.lp"), ..Secret::default() };
    let query = ExpectedQuery::of_encoding(instances.collect(), secret);
    let solved = fages_exercise::expected(&load(&Document::default()), &query).unwrap().expected;

    let stored = fs::read_to_string(lesson.folder.join("expected.json")).unwrap_or("{}".into());
    let json =
        format!(r#"{{"program": "", "exercise": {{"kind": "encoding", "expected": {stored}}}}}"#);
    let stored = Document::from_json(&json).unwrap().exercise.unwrap().expected;
    let [stored, solved] = [stored, solved].map(|mut expected| {
        expected.instances.iter_mut().for_each(|wanted| wanted.sets.sort());
        expected
    });
    assert!(
        stored == solved,
        "{}/expected.json must be {}",
        lesson.folder.display(),
        json!(solved)
    );
    let mut document = Document::default();
    document.set_encoding("", starter, &query.instances, stored);
    document
}

#[test]
fn every_exercise_is_unsolved_as_set_and_can_be_solved() {
    let mut kinds = BTreeSet::new();
    for lesson in lessons().iter().filter(|lesson| lesson.about["exercise"].is_object()) {
        let about = &lesson.about["exercise"];
        let own = || fs::read_to_string(lesson.folder.join("exercise.lp")).ok();
        let program = lesson.join(&about["files"]).or_else(own).unwrap_or_else(|| lesson.program());
        let document =
            Document::from_json(&json!({"program": program, "exercise": about}).to_string())
                .unwrap();
        let fages_link::Exercise { kind, original, sets, add_only, .. } =
            document.exercise.clone().unwrap();
        kinds.insert(kind.name());

        let as_set = load(&document);
        let solution = about["solution"].as_str().unwrap_or_default();
        let extended = || load(&Document::new(format!("{program}\n{solution}")));
        let grades = match kind {
            ExerciseKind::Predict => {
                let survey = fages_exercise::survey(&as_set).unwrap();
                let right: Vec<bool> = survey.models.iter().map(|model| model.answer_set).collect();
                [vec![false; right.len()], right]
                    .map(|ticks| grade(&as_set, &Attempt::Predict(ticks)))
            }
            ExerciseKind::Levels => ["", solution].map(|mapping| {
                grade(
                    &as_set,
                    &Attempt::Levels { mapping: mapping.into(), set: sets.first().cloned() },
                )
            }),
            ExerciseKind::Change => {
                let query = Attempt::Change { original, sets, add_only };
                [grade(&as_set, &query), grade(&extended(), &query)]
            }
            ExerciseKind::Fool => {
                let query = Attempt::Fool { original };
                [grade(&as_set, &query), grade(&extended(), &query)]
            }
            _ if about["instances"].is_array() => {
                let set = encoding(lesson, &program);
                let solved = Document { program: lesson.read("solution.lp"), ..set.clone() };
                [set, solved].map(|each| grade(&as_set, &each.attempt().unwrap()))
            }
            _ => {
                let mut solved = document.clone();
                for (name, answer) in about["solution"].as_object().unwrap() {
                    solved.set_answer(name, text(answer));
                }
                [&document, &solved].map(|each| grade(&as_set, &each.attempt().unwrap()))
            }
        };
        assert_eq!(grades, [Grade::NotYet, Grade::Right], "{}", lesson.folder.display());
    }
    assert_eq!(kinds.len(), ExerciseKind::ALL.len());
}
