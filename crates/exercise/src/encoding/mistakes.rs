//! What a teacher is told when setting "Write the encoding": refusals, warnings and notes.

use super::checker::readable;
use super::solution::{Solved, statements};
use crate::rules::{constant_name, derived, is_cost, is_show, near_predicate, slashed};
use fages_load::Loaded;
use fages_report::exercise::{Method, Secret};
use fages_report::{File, Vocabulary};
use fages_syntax::Severity;
use fages_syntax::ast::{Head, Signature, Statement, StatementKind};
use std::collections::BTreeSet;

type Predicates<'a> = BTreeSet<Signature<&'a str>>;

/// The teacher's texts, as far as they can be read.
pub struct Draft<'a> {
    setting: &'a Loaded,
    secret: &'a Secret,
    solution: Vec<Statement>,
    checker: Option<Vec<Statement>>,
    instances: Vec<(&'a str, Vec<Statement>)>,
    /// The predicates that the solution shows.
    shown: Vec<Signature>,
    has_errors: bool,
}

impl<'a> Draft<'a> {
    pub fn read(setting: &'a Loaded, secret: &'a Secret, instances: &'a [File]) -> Self {
        let solution = statements(setting, &secret.solution);
        let mut texts = instances
            .iter()
            .map(|file| &file.text)
            .chain([&secret.solution])
            .chain(&secret.checker);
        let (notation, limits) = (setting.sources.notation, &setting.settings.limits);
        Self {
            setting,
            secret,
            shown: readable(&solution),
            solution,
            checker: secret.checker.as_ref().map(|checker| statements(setting, checker)),
            instances: instances
                .iter()
                .map(|it| (&*it.name, statements(setting, &it.text)))
                .collect(),
            has_errors: texts
                .any(|text| fages_syntax::parse_in(text, notation, limits).has_errors()),
        }
    }

    /// Those that some instance gives.
    fn given(&self) -> Predicates<'_> {
        self.instances.iter().flat_map(|(_, statements)| statements).flat_map(derived).collect()
    }

    /// Those that a checker has atoms of.
    fn known_to(&'a self, checker: &'a [Statement]) -> Predicates<'a> {
        let mut known = self.given();
        known.extend(checker.iter().flat_map(derived));
        known.extend(self.shown.iter().map(Signature::as_ref));
        known
    }

    /// The mistakes that are plain from the text. An error in it is named first, by the run.
    pub fn refuse_early(&self) -> Result<(), String> {
        if self.has_errors {
            return Ok(());
        }
        self.refuse_shows()?;
        let Some(checker) = &self.checker else { return Ok(()) };

        let finds_fault = |statement: &Statement| match &statement.kind {
            StatementKind::Rule { head: Head::Falsum, .. } => true,
            StatementKind::Rule { head: Head::Literal(head), .. }
                if head.positive_atom().is_none() =>
            {
                true
            }
            _ => derived(statement).iter().any(|head| head.name == "error"),
        };
        if !checker.iter().any(finds_fault) {
            return Err("The checker has no rule for `error(…)` and no constraint, so every set would pass.".into());
        }

        self.refuse_measure(checker)
    }

    /// Costs that are not the checker's own must mean the same beside it as beside the solution.
    fn refuse_measure(&self, checker: &[Statement]) -> Result<(), String> {
        let own = "give the checker a `#minimize` over the shown atoms";
        let mut borrowed: Vec<&[Statement]> =
            self.instances.iter().map(|(_, all)| &all[..]).collect();
        if !checker.iter().any(is_cost) {
            borrowed.push(&self.solution);
        }

        let mut helpers: Predicates = self.solution.iter().flat_map(derived).collect();
        for known in
            checker.iter().flat_map(derived).chain(self.shown.iter().map(Signature::as_ref))
        {
            helpers.remove(&known);
        }
        for statements in borrowed {
            let mut is_in_step = false;
            for statement in statements {
                if let StatementKind::Part { parameters, .. } = &statement.kind {
                    is_in_step = !parameters.is_empty();
                }
                if !is_cost(statement) {
                    continue;
                }
                if is_in_step {
                    return Err(format!(
                        "The costs stand in a step, so they cannot measure a whole set. Instead, {own}."
                    ));
                }
                if let Some(helper) =
                    statement.signatures().into_iter().find(|it| helpers.contains(it))
                {
                    return Err(format!(
                        "The costs depend on {}, which the solution derives and does not show, so they cannot \
                         measure an attempt. Derive it in the checker too, or {own}.",
                        slashed(helper)
                    ));
                }
            }
        }
        Ok(())
    }

    fn refuse_shows(&self) -> Result<(), String> {
        let names_nothing = |it: &Statement| !is_show(it) || it.kind == StatementKind::ShowNothing;
        if !self.solution.iter().any(is_show) {
            return Err("The solution needs `#show`, to say which predicates are marked.".into());
        }
        if self.solution.iter().all(names_nothing) {
            return Err("The solution’s bare `#show.` shows nothing, so nothing would be marked. \
                        Name the predicates, as in `#show p/2.`"
                .into());
        }

        let mut known = self.given();
        known.extend(self.solution.iter().flat_map(derived));
        for statement in &self.solution {
            if let StatementKind::ShowSignature(shown) = &statement.kind
                && !known.contains(&shown.as_ref())
            {
                let near = near_predicate(shown.as_ref(), &known);
                return Err(format!(
                    "The solution has `{statement}` But no rule gives {}, so that would mark nothing.{}",
                    slashed(shown.as_ref()),
                    near.map(|near| format!(" {} is close.", slashed(near))).unwrap_or_default()
                ));
            }
        }
        Ok(())
    }

    pub fn why_empty_is_right(&self, solved: &Solved) -> String {
        let cause = match solved.expected.method {
            Method::Exact => {
                "On each instance, the solution shows only what the instance gives by itself. \
                              Check its `#show`, or add an instance on which it shows more."
            }
            _ => {
                "On each instance, what the instance shows by itself passes the checker. \
                  Add a rule for what must be there."
            }
        };
        let warnings = self.warnings(solved).join(" ");
        format!("An empty program would be marked right. {cause} {warnings}").trim_end().into()
    }

    pub fn warnings(&self, solved: &Solved) -> Vec<String> {
        let mut warnings = self.of_running(solved);
        let given = self.given();
        let is_shown = |predicate| self.shown.iter().any(|shown| shown.as_ref() == predicate);

        for statement in self.solution.iter().filter(|it| is_show(it)) {
            let mut read = statement.signatures().into_iter();
            if let Some(helper) = read.find(|&it| !given.contains(&it) && !is_shown(it)) {
                warnings.push(format!(
                    "`{statement}` reads {0}, so an attempt is right only if it has {0} too. \
                     If that is a helper, derive what is to be shown by a rule, and show its predicate.",
                    slashed(helper)
                ));
            }
        }

        if let Some(checker) = &self.checker {
            let known = self.known_to(checker);
            let read: Predicates = checker.iter().flat_map(Statement::signatures).collect();
            for &unknown in read.difference(&known) {
                warnings.push(format!(
                    "The checker reads {}, which is always false for it: \
                     it sees only the instance, the shown atoms and its own rules.",
                    slashed(unknown)
                ));
            }
            for shown in self.shown.iter().map(Signature::as_ref).filter(|it| !read.contains(it)) {
                warnings.push(format!(
                    "The checker never reads {}, so any such atoms pass.",
                    slashed(shown)
                ));
            }
        }

        let Vocabulary { answer_set, answer_sets, .. } = self.setting.words();
        for standard in solved.standards.iter().filter(|standard| standard.wanted.more) {
            warnings.push(format!(
                "The solution has too many {answer_sets} on {} to list, so no attempt can be marked right. \
                 A checker has no such bound.",
                standard.wanted.name
            ));
        }
        if solved.standards.iter().all(|standard| standard.wanted.sets.is_empty()) {
            warnings.push(format!(
                "The solution has no {answer_set} on any instance, so any program without one is right."
            ));
        }
        warnings
    }

    /// The warnings that the solution gets when it is run. One that holds on all instances names none.
    fn of_running(&self, solved: &Solved) -> Vec<String> {
        let mut found: Vec<(String, Vec<&str>)> = Vec::new();
        for standard in &solved.standards {
            let assembly = standard.assembly(self.setting, &self.secret.solution, &solved.expected);
            let Ok(loaded) = assembly.load() else { continue };
            for warning in loaded.diagnostics.iter().filter(|it| it.severity == Severity::Warning) {
                let place = assembly.place(&loaded.sources, warning, "the solution");
                let text = format!("{place}: {}.", warning.message.trim_end_matches('.'));
                match found.iter_mut().find(|(known, _)| *known == text) {
                    Some((_, names)) if names.contains(&&*standard.instance.name) => {}
                    Some((_, names)) => names.push(&standard.instance.name),
                    None => found.push((text, vec![&standard.instance.name])),
                }
            }
        }

        let worded =
            |(text, names): (String, Vec<&str>)| match names.len() == solved.standards.len() {
                true => format!("In {text}"),
                false => format!("On {}, in {text}", names.join(", ")),
            };
        found.into_iter().map(worded).collect()
    }

    pub fn notes(&self, solved: &Solved) -> Vec<String> {
        let mut notes = Vec::new();
        for constant in self.solution.iter().filter(|it| constant_name(it).is_some()) {
            notes.push(format!(
                "The solution has `{constant}` Students are told of that, and it holds for an attempt that gives no value of its own."
            ));
        }
        for (name, _) in self.instances.iter().filter(|(_, all)| all.iter().any(is_show)) {
            notes.push(format!(
                "The `#show` in {name} is ignored: only the solution’s says what is marked."
            ));
        }

        if let (Method::Checker(_), Some(checker)) = (&solved.expected.method, &self.checker) {
            let is_borrowed = !checker.iter().any(is_cost) && self.solution.iter().any(is_cost);
            let with = if is_borrowed { ", with the solution’s statements of cost" } else { "" };
            notes.push(format!("The students’ link holds the checker{with}, so they can read it."));
        }
        if self.secret.hidden.is_empty() {
            let lists =
                if self.checker.is_some() { "a solution of each" } else { "the wanted sets" };
            notes.push(format!(
                "With no hidden instance, a program that only lists {lists} is right."
            ));
        }
        notes
    }
}
