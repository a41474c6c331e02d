//! What a student hands in, as a link or a file: an attempt at each problem, signed once.

use crate::codec::{data_of, pack, unpack};
use crate::json::text;
use crate::{Document, LinkError, file_stem};
use fages_report::exercise::Means;
use serde_json::Value;

/// The labels of the comments that sign an `.lp` file.
pub const NAME_LABEL: &str = "Handed in by";
pub const NUMBER_LABEL: &str = "Student number";
pub const EXERCISE_LABEL: &str = "Exercise";

const LONGEST_LINE: usize = 200;

/// One student's answers to an exercise, or to all the problems of a sheet.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct HandIn {
    /// The sheet's title, or the exercise's.
    pub title: String,
    pub student: String,
    pub number: String,
    /// Each with its exercise, by which a key finds its problem.
    pub attempts: Vec<Document>,
}

impl HandIn {
    /// Of a single exercise, as the document is signed.
    pub fn of(attempt: &Document) -> Self {
        Self {
            title: attempt.exercise_name(),
            student: attempt.student.clone(),
            number: attempt.student_number.clone(),
            attempts: vec![attempt.clone()],
        }
    }

    /// Whether it has no name and no answer, as the link that a teacher gives out.
    pub fn is_blank(&self) -> bool {
        let is_as_set = |attempt: &Document| {
            let is_starter =
                attempt.exercise.as_ref().is_some_and(|set| set.original == attempt.program);
            is_starter && attempt.mapping.is_empty() && attempt.answers.is_empty()
        };
        self.student.is_empty() && self.attempts.iter().all(is_as_set)
    }

    /// The fragment `v1=DATA`. It opens as the first attempt, and holds the others beside it.
    pub fn encode(&self) -> Result<String, LinkError> {
        let (first, others) = self.attempts.split_first().ok_or(LinkError::NoProgram)?;
        let mut signed = bare(first);
        signed.student = one_line(&self.student);
        signed.student_number = one_line(&self.number);

        let mut json = signed.to_json();
        if !others.is_empty() {
            let title = Value::from(&*self.title);
            let others: Vec<String> = others.iter().map(|other| bare(other).to_json()).collect();
            json.pop();
            json += &format!(r#","hand_in":{{"title":{title},"more":[{}]}}}}"#, others.join(","));
        }
        Ok(format!("v1={}", pack(&json)?))
    }

    /// Reads any `v1` link as a hand-in.
    pub fn decode(link: &str) -> Result<Self, LinkError> {
        let json = unpack(data_of(link)?)?;
        let value: Value =
            serde_json::from_slice(json.as_bytes()).map_err(|_| LinkError::Damaged)?;

        let mut hand_in = Self::of(&Document::from_value(&value)?);
        if let Some(more) = value["hand_in"]["more"].as_array() {
            hand_in.title = text(&value["hand_in"]["title"]);
            for attempt in more {
                hand_in.attempts.push(Document::from_value(attempt)?);
            }
        }
        Ok(hand_in)
    }

    /// The name and text of its file: the signed program where that is the whole answer, and
    /// otherwise `address`, the whole link, if there is one.
    pub fn file(&self, address: Option<&str>) -> Option<(String, String)> {
        let stem = file_stem(&[&*self.title, &self.student].join(" "));
        match self.signed_program() {
            Some(program) => Some((stem + ".lp", program)),
            None => Some((stem + ".txt", format!("{}\n", address?))),
        }
    }

    fn signed_program(&self) -> Option<String> {
        let [attempt] = &self.attempts[..] else { return None };
        if attempt.exercise.as_ref()?.kind.means() != Means::Program {
            return None;
        }

        let mut file = format!("% {NAME_LABEL}: {}\n", one_line(&self.student));
        if !self.number.trim().is_empty() {
            file += &format!("% {NUMBER_LABEL}: {}\n", one_line(&self.number));
        }
        let name = one_line(&attempt.exercise_name());
        file += &format!("% {EXERCISE_LABEL}: {name} [{}]\n", attempt.exercise_id()?);

        // The program may be a file that was handed in before.
        let is_signed = attempt.program.starts_with(&format!("% {NAME_LABEL}:"));
        let is_signature = |line: &&str| {
            let mut labels = [NAME_LABEL, NUMBER_LABEL, EXERCISE_LABEL].into_iter();
            is_signed && labels.any(|label| line.starts_with(&format!("% {label}:")))
        };
        file.extend(attempt.program.split_inclusive('\n').skip_while(is_signature));
        Some(file)
    }
}

/// The attempt without its signature, and without what was open or selected.
fn bare(attempt: &Document) -> Document {
    Document {
        view: Vec::new(),
        choices: Default::default(),
        model: None,
        student: String::new(),
        student_number: String::new(),
        ..attempt.clone()
    }
}

/// A name or a title, cut short, with single spaces in place of any others and of control codes.
pub fn one_line(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control());
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    words.join(" ").chars().take(LONGEST_LINE).collect()
}
