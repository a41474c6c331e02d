//! The teacher's key. A mark depends on it and on the student's answer, and on nothing else that a
//! hand-in says.

use crate::json::{files, files_to_json, text};
use crate::{Document, Exercise, decode, file_stem, is_link};
use fages_report::exercise::{Attempt, ExerciseKind, Means, Points, Secret};
use fages_report::{File, Input};
use serde_json::Value;

/// One problem with no checker is written as version 1, which every release can mark with.
const VERSION: u64 = 2;

const DAMAGED: &str = "This is not the key of an exercise, or it is damaged.";

/// What marks an exercise, or all the problems of a sheet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Key {
    title: String,
    /// Never empty.
    problems: Vec<Problem>,
}

/// An exercise as it was set, with what the students' link does not hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    document: Document,
    secret: Option<Secret>,
}

impl Key {
    /// The key of a sheet.
    pub fn new(title: &str, problems: Vec<Problem>) -> Result<Self, String> {
        if problems.is_empty() {
            return Err("There is no problem here, so there is nothing for a key to mark.".into());
        }
        Ok(Self { title: title.into(), problems })
    }

    /// The key of a single exercise.
    pub fn of(problem: Problem) -> Self {
        Self { title: problem.name(), problems: vec![problem] }
    }

    /// Reads a key file. For a kind with no secret, the teacher's own link will do too.
    pub fn read(file: &str) -> Result<Self, String> {
        let file = file.trim();
        if is_link(file) {
            let document = decode(file).map_err(|error| error.to_string())?;
            return Problem::new(&document, None).map(Self::of);
        }

        let value: Value = serde_json::from_slice(file.as_bytes()).unwrap_or_default();
        match value["fages_key"].as_u64() {
            Some(1) => Problem::read(&value).map(Self::of),
            Some(VERSION) => {
                let problems = value["problems"].as_array().ok_or(DAMAGED)?;
                let problems = problems.iter().map(Problem::read).collect::<Result<_, _>>()?;
                Self::new(&text(&value["title"]), problems)
            }
            Some(later) if later > VERSION => {
                Err("This key needs a later version of Fages.".into())
            }
            _ => Err(DAMAGED.into()),
        }
    }

    /// Whether `text` is meant as a key file, whether or not it can be read.
    pub fn is_file(text: &str) -> bool {
        text.trim_start().starts_with('{') && text.contains("\"fages_key\"")
    }

    /// The text of the key file.
    pub fn to_json(&self) -> String {
        if let [only] = &self.problems[..]
            && only.secret.as_ref().is_none_or(|secret| secret.checker.is_none())
            && self.title == only.name()
        {
            return format!("{{\"fages_key\":1,\n{}}}\n", only.members());
        }

        let title = Value::from(&*self.title);
        let problems: Vec<String> =
            self.problems.iter().map(|problem| format!("{{{}}}", problem.members())).collect();
        let problems = problems.join(",\n");
        format!("{{\"fages_key\":{VERSION},\n\"title\":{title},\n\"problems\":[\n{problems}]}}\n")
    }

    /// What to call the key file.
    pub fn file_name(&self) -> String {
        file_stem(&self.title) + "-key.json"
    }

    pub fn title(&self) -> &str {
        &self.title
    }

    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// Whether points say more than the mark does.
    pub fn has_points(&self) -> bool {
        let is_given = |set: &Exercise| set.points.is_some() || set.shared;
        self.problems.len() > 1 || is_given(self.problems[0].exercise())
    }

    /// What all its problems are worth together.
    pub fn points(&self) -> Points {
        self.problems.iter().map(|problem| problem.exercise().worth()).sum()
    }
}

impl Problem {
    /// The error says what is lacking: an exercise, or the secret of "Write the encoding".
    pub fn new(document: &Document, secret: Option<Secret>) -> Result<Self, String> {
        let document =
            document.unattempted().ok_or("This is a program, with no exercise to mark.")?;
        let problem = Self { document, secret };
        if problem.kind() == ExerciseKind::Encoding && problem.secret.is_none() {
            return Err("This is the students’ link, which holds no solution. \
                        Open the key that was made with it."
                .into());
        }
        Ok(problem)
    }

    /// As much of it as a student has, which is what Check marks by.
    pub fn of_attempt(attempt: &Document) -> Option<Self> {
        Some(Self { document: attempt.unattempted()?, secret: None })
    }

    fn read(value: &Value) -> Result<Self, String> {
        let document = Document::from_value(&value["document"]).map_err(|_| DAMAGED)?;
        let secret = secret(value);
        let is_exact = document.exercise.as_ref().is_none_or(|set| set.expected.method.is_exact());
        if !is_exact && secret.as_ref().is_none_or(|secret| secret.checker.is_none()) {
            return Err(DAMAGED.into());
        }
        Self::new(&document, secret)
    }

    /// Its keys in the file, without the braces around them.
    fn members(&self) -> String {
        let mut json = format!("\"document\":{}", self.document.to_json());
        if let Some(Secret { solution, hidden, checker }) = &self.secret {
            let solution = Value::from(&**solution);
            json += &format!(",\n\"solution\":{solution},\n\"hidden\":{}", files_to_json(hidden));
            if let Some(checker) = checker {
                json += &format!(",\n\"checker\":{}", Value::from(&**checker));
            }
        }
        json
    }

    /// What the students' link holds.
    pub fn document(&self) -> &Document {
        &self.document
    }

    pub fn exercise(&self) -> &Exercise {
        self.document.exercise.as_ref().expect("a problem is made only of an exercise")
    }

    pub fn kind(&self) -> ExerciseKind {
        self.exercise().kind
    }

    /// See [`Document::exercise_name`].
    pub fn name(&self) -> String {
        self.document.exercise_name()
    }

    pub fn secret(&self) -> Option<&Secret> {
        self.secret.as_ref()
    }

    /// In the order of a marking's: the visible ones first.
    pub fn instance_names(&self) -> Vec<String> {
        let visible = self.exercise().expected.instances.iter().map(|wanted| &wanted.name);
        let hidden = self.secret.iter().flat_map(|secret| &secret.hidden).map(|file| &file.name);
        visible.chain(hidden).cloned().collect()
    }

    /// Chooses the instance of this name for an attempt, and adds it first if it is hidden.
    pub fn show_instance(&self, attempt: &mut Document, name: &str) {
        let hidden =
            self.secret.iter().flat_map(|secret| &secret.hidden).find(|it| it.name == name);
        attempt.files.extend(hidden.map(|file| File { instance: true, ..file.clone() }));
        if let Some(index) = attempt.files.iter().rposition(|file| file.name == name) {
            attempt.choose_instance(index + 1);
        }
    }

    /// The exercise as it was set, with the answer that `attempt` holds.
    pub fn adopt(&self, attempt: &Document) -> Document {
        let mut adopted = self.document.clone();
        match self.kind().means() {
            Means::Program => adopted.program = with_plain_line_ends(&attempt.program),
            Means::Mapping => adopted.mapping.clone_from(&attempt.mapping),
            Means::Ticks | Means::Typed(_) => adopted.answers.clone_from(&attempt.answers),
        }
        adopted
    }

    /// The question that marks the answer in `attempt`, and the input to ask it of. Check and the
    /// teacher's mark both come from here.
    pub fn question(&self, attempt: &Document) -> (Input, Attempt) {
        let adopted = self.adopt(attempt);
        let mut input = adopted.input();
        let mut question = adopted.attempt().expect("a problem is made only of an exercise");
        if let Attempt::Encoding { secret, .. } = &mut question {
            // The question holds the files, and grounds them within its own budget.
            input.set_files(&[]);
            secret.clone_from(&self.secret);
        }
        (input, question)
    }
}

/// The text with `\n` for each end of a line, so that a comment ends where its writer saw it end.
pub fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n")
}

fn secret(key: &Value) -> Option<Secret> {
    let is_whole = key["solution"].is_string()
        && key["hidden"].as_array()?.iter().all(|file| file["text"].is_string());
    is_whole.then(|| Secret {
        solution: text(&key["solution"]),
        hidden: files(&key["hidden"]),
        checker: key["checker"].as_str().map(str::to_owned),
    })
}
