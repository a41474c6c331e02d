//! The rules of two programs as they are written: those that both have, and those that differ.

use fages_load::Loaded;
use fages_report::pulse;
use fages_syntax::Rewrite;
use fages_syntax::ast::{BodyItem, Statement, StatementKind, Term, TermKind};
use rustc_hash::FxHashSet;

/// Rules and `#external` statements, with each constant replaced by its value. Two count as one if
/// they differ only in the names of their variables and the order of their bodies.
pub struct Written {
    pub(crate) common: Vec<Statement>,
    pub(crate) own: [Vec<Statement>; 2],
    /// One is incremental, and its text is not the other's. The rules are those at the horizon.
    steps_differ: bool,
}

impl Written {
    /// Sorts the rules of both programs.
    pub fn of(programs: [&Loaded; 2]) -> Self {
        let keyed = programs.map(|loaded| {
            let with_key = |rule: Statement| (key(&rule), rule);
            rules(loaded).into_iter().map(with_key).collect::<Vec<_>>()
        });
        let keys = [0, 1].map(|side| {
            keyed[side].iter().map(|(key, _)| key.clone()).collect::<FxHashSet<String>>()
        });

        let mut common = Vec::new();
        let mut own = [Vec::new(), Vec::new()];
        for (side, rules) in keyed.into_iter().enumerate() {
            for (key, rule) in rules {
                if !keys[1 - side].contains(&key) {
                    own[side].push(rule);
                } else if side == 0 {
                    common.push(rule);
                }
            }
        }

        let [first, second] = programs.map(|it| it.sources.files().iter().map(|file| &file.text));
        let steps_differ = programs.iter().any(|it| it.horizon().is_some()) && !first.eq(second);
        Self { common, own, steps_differ }
    }

    /// Whether the two are one program, written in two ways.
    pub fn is_same(&self) -> bool {
        self.own.iter().all(Vec::is_empty) && !self.steps_differ
    }

    /// The statements of either program.
    pub(crate) fn all(&self) -> impl Iterator<Item = &Statement> + Clone {
        self.own.iter().flatten().chain(&self.common)
    }
}

fn rules(loaded: &Loaded) -> Vec<Statement> {
    let program = &*loaded.program;
    let mut replace = |term: &mut Term| {
        let Some(value) = term.as_name().and_then(|name| program.constant(name)) else { return };
        let printed = program.terms().display(value).to_string();
        if let Ok(value) = fages_syntax::parse_term(&printed, &loaded.settings.limits) {
            *term = value;
        }
    };

    let mut rules = loaded.statements.clone();
    rules.retain(|it| {
        matches!(it.kind, StatementKind::Rule { .. } | StatementKind::External { .. })
    });
    rules.rewrite(&mut |term| term.visit_mut(&mut replace));
    rules
}

/// The rule's text, with its body in a fixed order and its variables numbered.
fn key(rule: &Statement) -> String {
    pulse::beat();
    let mut rule = rule.clone();
    if let StatementKind::Rule { body, .. } = &mut rule.kind {
        body.sort_by_cached_key(|item: &BodyItem| {
            let mut blank = item.clone();
            rename(&mut blank, &mut |_| "V".into());
            blank.to_string()
        });
    }

    let mut seen: Vec<String> = Vec::new();
    rename(&mut rule, &mut |name| {
        let number = seen.iter().position(|known| known == name).unwrap_or_else(|| {
            seen.push(name.into());
            seen.len() - 1
        });
        format!("V{number}")
    });
    rule.to_string()
}

fn rename(syntax: &mut dyn Rewrite, new_name: &mut dyn FnMut(&str) -> String) {
    syntax.rewrite(&mut |outer| {
        outer.visit_mut(&mut |term| {
            if let TermKind::Variable(name) = &mut term.kind {
                *name = new_name(name);
            }
        });
    });
}

/// The terms of `rule` that are inside no other.
pub(crate) fn outermost_terms(rule: &Statement) -> Vec<Term> {
    let mut terms = Vec::new();
    rule.clone().rewrite(&mut |term| terms.push(term.clone()));
    terms
}

pub(crate) fn is_ground(term: &Term) -> bool {
    let mut variables = Vec::new();
    term.add_variables(&mut variables);
    variables.is_empty()
}

/// How many variables the rule has. Each `_` is one of its own.
pub(crate) fn variable_count(rule: &Statement) -> usize {
    let (anonymous, mut named): (Vec<&str>, Vec<&str>) =
        rule.variables().into_iter().partition(|&name| name == "_");
    named.sort_unstable();
    named.dedup();
    anonymous.len() + named.len()
}
