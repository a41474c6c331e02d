//! What a sheet's sentences say about its programs, as docs/sheets.md lists it. A claim holds only
//! if that is proved.

use super::programs::first_error;
use fages_engine::{self as engine, Loaded};
use fages_ground::AtomSet;
use fages_link::Document;
use fages_report::exercise::{Attempt, Grade};
use fages_report::json::{Explanation, Text};
use fages_report::theory::LoopsQuery;
use fages_report::{Filter, Goal, Grounding, List, ListQuery, Mark, Question, RepairQuery};
use fages_syntax::{Diagnostic, read_sets};
use serde_json::{Map, Value, json};
use std::cell::OnceCell;

/// The keys that say what a claim is about, and claim nothing themselves.
const CHANGES: [&str; 7] = ["add", "remove", "replace", "mapping", "constants", "grounding", "set"];

/// The most lines of a reduct, and the most loop formulas, that a claim can list.
const MOST_LINES: u32 = 1000;

/// The most characters of what was found that a message shows.
const LONGEST_FINDING: usize = 400;

enum Fault {
    /// What is the case instead.
    False(String),
    Unchecked(String),
}

type Checked<T = ()> = Result<T, Fault>;

impl From<Diagnostic> for Fault {
    fn from(error: Diagnostic) -> Self {
        Self::Unchecked(error.message)
    }
}

impl From<&str> for Fault {
    fn from(why: &str) -> Self {
        Self::Unchecked(why.into())
    }
}

/// A sentence for each part of the claim that is false or cannot be checked.
pub fn faults(document: &Document, claim: &Map<String, Value>) -> Vec<String> {
    let parts: Vec<_> = claim.iter().filter(|(key, _)| !CHANGES.contains(&key.as_str())).collect();
    if parts.is_empty() {
        return vec!["This claim says nothing about the program.".into()];
    }
    let subject = match Subject::new(document, claim) {
        Ok(subject) => subject,
        Err(Fault::False(why) | Fault::Unchecked(why)) => {
            return vec![format!("This claim cannot be checked: {why}.")];
        }
    };

    let sentence = |(key, claimed): (&String, &Value)| match subject.check(key, claimed).err()? {
        Fault::False(_) if key == "model" => {
            Some("This is no model of the completion. List all its atoms, the facts too.".into())
        }
        Fault::False(found) => {
            let end = found.floor_char_boundary(LONGEST_FINDING);
            let cut = if end < found.len() { "…" } else { "" };
            Some(format!("The claim `{key}` is false. The program gives {}{cut}", &found[..end]))
        }
        Fault::Unchecked(why) => Some(format!("The claim `{key}` cannot be checked: {why}.")),
    };
    parts.into_iter().filter_map(sentence).collect()
}

/// The step's program, changed as the claim says.
struct Subject<'a> {
    document: Document,
    loaded: Loaded,
    set: Option<&'a str>,
    explained: OnceCell<Result<Explanation, Diagnostic>>,
}

impl<'a> Subject<'a> {
    fn new(document: &Document, claim: &'a Map<String, Value>) -> Checked<Self> {
        let mut document = document.clone();
        for (key, value) in claim {
            change(&mut document, key, value)?;
        }
        if let Some(added) = claim.get("add") {
            let file = document.all_files().iter().position(|file| file.is_run());
            document.text_mut(file.unwrap_or_default()).extend(["\n", text(added)?]);
        }
        let set = claim.get("set").map(text).transpose()?;
        Ok(Self { loaded: load(&document)?, document, set, explained: OnceCell::new() })
    }

    fn check(&self, key: &str, claimed: &Value) -> Checked {
        let loaded = &self.loaded;
        match key {
            "models" => are(&self.models()?, claimed),
            "answer_sets" => {
                let solution = engine::solve(loaded, Goal::AnswerSets, 0)?;
                if !solution.exhausted {
                    return Err("there are too many to list".into());
                }
                are(&solution.answer_sets, claimed)
            }
            "model" => {
                let checked = engine::check(loaded, text(claimed)?)?;
                equal(
                    json!(checked.consistent && checked.closed && checked.supported),
                    &json!(true),
                )
            }
            "pos" => are(std::slice::from_ref(&self.explained()?.pos), &json!([claimed])),
            "tight" => equal(json!(loaded.is_tight()), claimed),
            "tight_on_all_models" => decided(self.explained()?.tight_on_all_models, claimed),
            "all_models_are_answer_sets" => {
                decided(self.explained()?.all_models_are_answer_sets, claimed)
            }
            "formulas" => {
                let completion = &self.explained()?.completion;
                let wanted = claimed.as_array().ok_or("it is a list of formulas")?;
                let is_among =
                    wanted.iter().all(|formula| completion.iter().any(|own| formula == own));
                is_among.then_some(()).ok_or_else(|| Fault::False(completion.join("; ")))
            }
            "rule" => {
                let is_among = loaded.program.to_string().lines().any(|rule| claimed == rule);
                is_among.then_some(()).ok_or_else(|| Fault::False("no such ground rule.".into()))
            }
            "is" => has_fields(&json!(engine::check(loaded, self.set.ok_or(NO_SET)?)?), claimed),
            "reduct" => equal(json!(self.reduct()?), claimed),
            "loop_formula" => equal(json!(self.repairs(Some(self.atoms()?))?.first()), claimed),
            "repairs" => equal(json!(self.repairs(None)?.len()), claimed),
            "loops" => {
                let loops = engine::analyse(loaded, MOST_LINES as usize + 1)?.loops;
                are(listed(&loops)?, claimed)
            }
            "loop_formulas" => {
                let loops = self.ask(None, LoopsQuery { start: 0, count: MOST_LINES + 1 })?.loops;
                equal(
                    listed(&loops)?.iter().map(|each| each.formula.to_string()).collect(),
                    claimed,
                )
            }
            "fitting" | "well_founded" | "stratified" => {
                equal(json!(engine::analyse(loaded, 1)?)[key].take(), claimed)
            }
            "compared" => {
                let second = load(&Document::new(self.document.answer("compare")))?;
                has_fields(&json!(engine::compare([loaded, &second])), claimed)
            }
            "mapping_passes" => equal(json!(self.mapping_passes()?), claimed),
            _ => Err("there is no such kind of claim".into()),
        }
    }

    fn explained(&self) -> Checked<&Explanation> {
        let explained = self.explained.get_or_init(|| engine::explain_whole(&self.loaded, 0));
        explained.as_ref().map_err(|error| error.clone().into())
    }

    fn models(&self) -> Checked<Vec<Vec<Text>>> {
        let explained = self.explained()?;
        if !explained.exhausted || explained.models_may_be_missing {
            return Err("not all models of the completion can be listed".into());
        }
        Ok(explained.models.iter().map(|model| model.atoms.clone()).collect())
    }

    fn ask<Q: Question<Answer: Clone>>(
        &self,
        set: Option<&AtomSet>,
        query: Q,
    ) -> Checked<Q::Answer> {
        Ok(engine::ask(&self.loaded, set, query)?)
    }

    /// The claim's set.
    fn atoms(&self) -> Checked<AtomSet> {
        let names = members(self.set.ok_or(NO_SET)?);
        let program = &*self.loaded.program;
        let is_named = |&atom: &_| names.contains(&&**self.loaded.name(atom));
        let x = AtomSet::of(program, program.atoms().filter(is_named));
        if x.len() != names.len() {
            return Err("not all of `set` are atoms of the program".into());
        }
        Ok(x)
    }

    /// The reduct, written as a program.
    fn reduct(&self) -> Checked<String> {
        let query = ListQuery {
            list: List::Reduct,
            filter: Filter::default(),
            start: 0,
            count: MOST_LINES + 1,
        };
        let listing = self.ask(Some(&self.atoms()?), query)?;

        let mut rules = Vec::new();
        for line in listed(&listing.lines)?.iter().filter(|line| line.mark != Mark::Struck) {
            let kept = line.parts.iter().filter(|part| part.mark != Mark::Struck);
            let tokens: Vec<_> = kept.flat_map(|part| &part.tokens).collect();
            let mut atoms =
                tokens.iter().filter(|token| token.atom.is_some()).map(|token| &*token.text);
            let has_head = tokens.first().is_some_and(|token| token.atom.is_some());
            let head = if has_head { atoms.next().unwrap_or_default() } else { "" };
            let body = atoms.collect::<Vec<_>>().join(", ");
            let neck = if has_head && body.is_empty() { "" } else { " :- " };
            rules.push(format!("{head}{neck}{body}.").trim().to_owned());
        }
        Ok(rules.join(" "))
    }

    /// The loop formulas that are added until an answer set comes or no model is left.
    fn repairs(&self, mut offer: Option<AtomSet>) -> Checked<Vec<String>> {
        let mut loops = Vec::new();
        let mut formulas = Vec::new();
        loop {
            let step = self.ask(offer.take().as_ref(), RepairQuery(loops.clone()))?;
            let Some(formula) = step.formula else { return Ok(formulas) };
            formulas.push(formula.to_string());
            loops.push(step.loop_atoms);
            listed(&formulas)?;
        }
    }

    fn mapping_passes(&self) -> Checked<bool> {
        let models = self.models()?;
        if models.is_empty() {
            return Err("the completion has no model".into());
        }
        if self.explained()?.tight_on_all_models == Some(false) {
            return Ok(false);
        }
        for model in models {
            let set = Some(model.iter().map(Text::to_string).collect());
            let marking =
                self.ask(None, Attempt::Levels { mapping: self.document.mapping.clone(), set })?;
            match marking.grade {
                Grade::Right => {}
                Grade::NotYet => return Ok(false),
                _ => return Err(Fault::Unchecked(marking.reason().trim_end_matches('.').into())),
            }
        }
        Ok(true)
    }
}

const NO_SET: &str = "it needs a `set`";

fn load(document: &Document) -> Checked<Loaded> {
    Loaded::from_input(&document.input()).map_err(|all| Fault::Unchecked(first_error(all).message))
}

fn change(document: &mut Document, key: &str, value: &Value) -> Checked {
    match key {
        "remove" | "replace" => {
            let (old, new) = match key {
                "remove" => (text(value)?, ""),
                _ => (text(&value[0])?, text(&value[1])?),
            };
            let mut files = document.all_files();
            replace_once(files.iter_mut().map(|file| &mut file.text).collect(), old, new)?;
            document.set_files(files);
        }
        "mapping" => replace_once(vec![&mut document.mapping], text(&value[0])?, text(&value[1])?)?,
        "constants" => document.constants = text(value)?.into(),
        "grounding" => {
            let named = Grounding::ALL.into_iter().find(|grounding| value == grounding.name());
            document.grounding = named.ok_or("there is no such grounding")?;
        }
        _ => {}
    }
    Ok(())
}

fn replace_once(texts: Vec<&mut String>, old: &str, new: &str) -> Checked {
    let count: usize = texts.iter().map(|text| text.matches(old).count()).sum();
    if count != 1 {
        return Err(Fault::Unchecked(format!("`{old}` must occur once, and occurs {count} times")));
    }
    for text in texts {
        *text = text.replace(old, new);
    }
    Ok(())
}

fn text(value: &Value) -> Checked<&str> {
    value.as_str().ok_or_else(|| Fault::Unchecked(format!("it has {value} where a string belongs")))
}

fn listed<T>(all: &[T]) -> Checked<&[T]> {
    if all.len() > MOST_LINES as usize { Err("there are too many to list".into()) } else { Ok(all) }
}

fn members(set: &str) -> Vec<&str> {
    read_sets(set).concat()
}

/// A set in the one way that compares equal.
fn in_order(mut atoms: Vec<&str>) -> String {
    atoms.sort_unstable();
    format!("{{{}}}", atoms.join(", "))
}

/// Compares sets with a claim, which gives their number or all of them.
fn are(sets: &[Vec<Text>], claimed: &Value) -> Checked {
    let Some(wanted) = claimed.as_array() else { return equal(json!(sets.len()), claimed) };
    let mut wanted: Vec<String> =
        wanted.iter().map(|set| Ok(in_order(members(text(set)?)))).collect::<Checked<_>>()?;
    let mut found: Vec<String> =
        sets.iter().map(|set| in_order(set.iter().map(|atom| &**atom).collect())).collect();
    wanted.sort();
    found.sort();

    if found == wanted {
        return Ok(());
    }
    Err(Fault::False(if found.is_empty() { "none".into() } else { found.join(" ") }))
}

fn equal(found: Value, claimed: &Value) -> Checked {
    if found == *claimed { Ok(()) } else { Err(Fault::False(found.to_string())) }
}

fn decided(found: Option<bool>, claimed: &Value) -> Checked {
    equal(json!(found.ok_or("the search was cut short")?), claimed)
}

fn has_fields(whole: &Value, claimed: &Value) -> Checked {
    let fields =
        claimed.as_object().filter(|it| !it.is_empty()).ok_or("it is an object of fields")?;
    equal(fields.keys().map(|field| (field.clone(), whole[field].clone())).collect(), claimed)
}
