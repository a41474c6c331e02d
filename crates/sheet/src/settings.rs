//! A block marked `fages`: a line of `name: value` for each setting.

use crate::fence::Fence;
use crate::source::{Mistakes, advice, quoted};
use fages_link::{Document, ExerciseKind, Mode, Slide, View, model_key};
use fages_report::exercise::Points;
use fages_report::{Grounding, Notation};
use fages_syntax::read_sets;
use serde_json::{Map, Value, json};

/// The settings that only a problem has.
const OF_PROBLEMS: [&str; 5] = ["points", "shared", "sets", "add_only", "expected"];

/// The keys of a link that a sheet writes as blocks, or has no use for.
pub const NOT_SETTINGS: [&str; 6] =
    ["program", "files", "exercise", "sheet", "student", "student_number"];

/// For the advice on a slip. Any other key of a link is a setting too.
const USUAL: [&str; 19] = [
    "view",
    "model",
    "mode",
    "constants",
    "grounding",
    "notation",
    "mapping",
    "project",
    "limits",
    "picture",
    "choices",
    "tab",
    "slide",
    "hold",
    "problem",
    "points",
    "shared",
    "sets",
    "add_only",
];

#[derive(Clone, Default)]
pub struct Settings {
    /// Keys of a link.
    pub link: Map<String, Value>,
    pub slide: Option<Slide>,
    pub hold: bool,
    pub problem: Option<ExerciseKind>,
    pub points: Option<Points>,
    pub shared: bool,
    pub sets: Option<Vec<Vec<String>>>,
    pub add_only: bool,
    pub expected: Option<Value>,
    /// The atoms of the selected model, if it is given by them.
    pub model: Option<String>,
    /// Each name with its line.
    lines: Vec<(String, usize)>,
}

struct Entry {
    line: usize,
    name: String,
    value: String,
}

impl Settings {
    pub fn read(&mut self, fence: &Fence, mistakes: &mut Mistakes) {
        for Entry { line, name, value } in entries(fence, mistakes) {
            // What is worked out from a solution is added to whatever stood there.
            if self.line_of(&name).is_some() && !["sets", "expected"].contains(&&*name) {
                mistakes.error(line, format!("{} is set twice in this step.", quoted(&name)));
            }
            match self.set(&name, value.trim()) {
                Ok(()) => {
                    self.lines.retain(|(other, _)| *other != name);
                    self.lines.push((name, line));
                }
                Err(message) => mistakes.error(line, message),
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    pub fn line_of(&self, name: &str) -> Option<usize> {
        self.lines.iter().find(|(other, _)| other == name).map(|&(_, line)| line)
    }

    /// Reports each of `names` that is set, with `why` it cannot be.
    pub fn refuse(&self, names: &[&str], why: &str, mistakes: &mut Mistakes) {
        for name in names {
            if let Some(line) = self.line_of(name) {
                mistakes.error(line, format!("`{name}` {why}"));
            }
        }
    }

    pub fn refuse_those_of_problems(&self, mistakes: &mut Mistakes) {
        self.refuse(
            &OF_PROBLEMS,
            "is for a problem. Say which kind, as in `problem: predict`.",
            mistakes,
        );
    }

    /// The error is a sentence.
    fn set(&mut self, name: &str, value: &str) -> Result<(), String> {
        match name {
            "problem" => {
                let names: Vec<_> = ExerciseKind::ALL.iter().map(|kind| kind.name()).collect();
                self.problem = Some(ExerciseKind::ALL[one_of(name, value, &names)?]);
            }
            "slide" => {
                let mut names: Vec<_> = Slide::all().map(Slide::name).collect();
                names.push("levels");
                self.slide = Slide::named(names[one_of(name, value, &names)?]);
            }
            "points" => {
                let points = text(value).parse();
                self.points =
                    Some(points.map_err(|why| format!("This is not read, since {why}."))?);
            }
            "hold" => self.hold = flag(name, value)?,
            "shared" => self.shared = flag(name, value)?,
            "add_only" => self.add_only = flag(name, value)?,
            "sets" => self.sets = Some(sets(value)?),
            "expected" => self.expected = Some(object(name, value)?),
            _ => {
                let value = self.of_link(name, value)?;
                self.link.insert(name.into(), value);
            }
        }
        Ok(())
    }

    /// The value as a link has it.
    fn of_link(&mut self, name: &str, value: &str) -> Result<Value, String> {
        let chosen = |names: &[&str]| one_of(name, value, names).map(|at| Value::from(names[at]));
        match name {
            "grounding" => chosen(&Grounding::ALL.map(Grounding::name)),
            "mode" => chosen(&Mode::ALL.map(Mode::name)),
            "notation" => chosen(&Notation::ALL.map(Notation::name)),
            "project" => flag(name, value).map(Value::from),
            "limits" | "picture" | "choices" | "answers" => object(name, value),
            "constants" if value.starts_with('{') => object(name, value),
            "constants" | "mapping" => Ok(text(value).into()),
            "tab" => value
                .parse::<u64>()
                .map(Value::from)
                .map_err(|_| "`tab` is a number, from 0.".into()),
            "view" => {
                let names: Vec<_> = View::ALL.iter().map(|view| view.name()).collect();
                let words = value.split([' ', ',', '[', ']', '"']).filter(|word| !word.is_empty());
                words.map(|word| one_of(name, word, &names).map(|at| names[at])).collect()
            }
            "model" => Ok(self.read_model(&text(value))?.into()),
            _ => other_key(name, value),
        }
    }

    /// The key of the model that is given by its key or by all its atoms.
    fn read_model(&mut self, value: &str) -> Result<String, String> {
        if value.len() == 16 && value.bytes().all(|byte| byte.is_ascii_hexdigit()) {
            return Ok(value.into());
        }
        let [mut atoms] = <[_; 1]>::try_from(sets(value)?)
            .map_err(|_| "`model` is one set, such as `{p, q}` or `{}`.".to_owned())?;
        atoms.sort();
        atoms.dedup();
        self.model = Some(atoms.join(" "));
        Ok(model_key(atoms))
    }
}

/// A line that is indented goes on with the value before it.
fn entries(fence: &Fence, mistakes: &mut Mistakes) -> Vec<Entry> {
    let mut entries: Vec<Entry> = Vec::new();
    let depth = |line: &str| line.chars().take_while(|c| c.is_whitespace()).count();
    let margin = fence.text.lines().find(|line| !line.trim().is_empty()).map_or(0, depth);

    for (index, written) in fence.text.lines().enumerate() {
        let line = fence.line + 1 + index;
        let words = written.trim();
        if let Some(entry) = entries.last_mut().filter(|_| depth(written) > margin) {
            entry.value.extend(["\n", words]);
        } else if let Some((name, value)) =
            words.split_once(':').filter(|_| !words.starts_with(['#', '%']))
        {
            let name = name.trim().to_lowercase().replace('-', "_");
            // YAML's sign that the value is on the next lines.
            let value = if value.trim() == "|" { "" } else { value };
            entries.push(Entry { line, name, value: value.into() });
        } else if !words.is_empty() && !words.starts_with(['#', '%']) {
            mistakes
                .error(line, "A setting is a name, a colon and a value, such as `view: table`.");
        }
    }
    entries
}

/// A value, which may be written as a JSON string.
fn text(value: &str) -> String {
    serde_json::from_str(value).unwrap_or_else(|_| value.to_owned())
}

/// The index of `value` among `names`.
fn one_of(name: &str, value: &str, names: &[&str]) -> Result<usize, String> {
    let word = text(value).to_lowercase().replace([' ', '_'], "-");
    let found = names.iter().position(|known| *known == word);
    found.ok_or_else(|| format!("`{name}` cannot be {}. {}", quoted(value), advice(&word, names)))
}

fn flag(name: &str, value: &str) -> Result<bool, String> {
    match &*value.to_lowercase() {
        "true" | "yes" => Ok(true),
        "false" | "no" => Ok(false),
        _ => Err(format!("`{name}` is `true` or `false`.")),
    }
}

fn object(name: &str, value: &str) -> Result<Value, String> {
    let read = serde_json::from_str(value).ok().filter(Value::is_object);
    read.ok_or_else(|| format!("`{name}` is a JSON object, as in a link."))
}

fn sets(value: &str) -> Result<Vec<Vec<String>>, String> {
    let wrong = || "Write sets as `{p, q} {r}`, with `{}` for the empty set, or `none`.".to_owned();
    if value.starts_with('[') {
        return serde_json::from_str(value).map_err(|_| wrong());
    }
    if value.eq_ignore_ascii_case("none") {
        return Ok(Vec::new());
    }

    let sets = read_sets(value);
    if sets.is_empty() {
        return Err(wrong());
    }
    Ok(sets.iter().map(|set| set.iter().map(|atom| printed(atom)).collect()).collect())
}

/// An atom without the spaces outside its strings, as the engine prints it.
fn printed(atom: &str) -> String {
    let term = fages_syntax::parse_ground_term(atom, &Default::default());
    term.map_or_else(|| atom.to_owned(), |term| term.to_string())
}

/// A key is known if it makes a difference to a document.
fn other_key(name: &str, value: &str) -> Result<Value, String> {
    let value = serde_json::from_str(value).unwrap_or_else(|_| Value::from(value));
    let alone = Document::from_json(&json!({ "program": "", name: value }).to_string());
    if !NOT_SETTINGS.contains(&name) && alone.is_ok_and(|read| read != Document::default()) {
        return Ok(value);
    }
    Err(format!("There is no setting {}. {}", quoted(name), advice(name, &USUAL)))
}
