//! What one file gives to a program and needs from it, for telling an encoding from its instances.

use crate::ast::{Head, Statement, StatementKind, Term, TermKind};
use crate::parse;
use crate::walk::{Part, Role};
use fages_report::Limits;
use std::collections::BTreeSet;

/// Predicates, each as `edge/2`.
pub type Predicates = BTreeSet<String>;

/// A summary of the statements that can be read in a text.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    /// Given by facts, or by rules with no atom in the body.
    pub stated: Predicates,
    /// Given by any other rule.
    pub derived: Predicates,
    /// In the head of a choice or a disjunction.
    pub guessed: Predicates,
    /// In a body, a condition or a `#show`.
    pub read: Predicates,
    /// The names that `#const` sets, in the order of the text.
    pub constants: Vec<String>,
    /// The names that occur as terms, any of which a constant would replace.
    pub names: BTreeSet<String>,
    /// The paths of its `#include`s.
    pub includes: Vec<String>,
    pub facts: usize,
    /// The rules that derive something from a predicate that this text does not give.
    pub open_rules: usize,
    /// Constraints and costs.
    pub tests: usize,
    /// It gives an `attr/4` of a node, an edge or a graph, as a drawing for clingraph does.
    pub sets_attributes: bool,
    /// It gives an `edge` of a pair, as in `edge((X,Y))`.
    pub pairs_edges: bool,
    /// It has errors, and no statement could be read.
    pub is_unreadable: bool,
}

impl Outline {
    /// Reads `text`. A statement with an error is left out.
    pub fn of(text: &str) -> Self {
        let parsed = parse(text, &Limits::default());
        let is_unreadable = parsed.has_errors() && parsed.statements.is_empty();
        let mut outline = Self { is_unreadable, ..Self::default() };

        let mut rule_bodies = Vec::new();
        for statement in &parsed.statements {
            rule_bodies.extend(outline.add(statement));
        }

        let is_open = |body: &&Predicates| body.iter().any(|read| !outline.defines(read));
        outline.open_rules = rule_bodies.iter().filter(is_open).count();
        outline
    }

    /// Every predicate that it can make true.
    pub fn defined(&self) -> impl Iterator<Item = &String> {
        self.stated.iter().chain(&self.derived).chain(&self.guessed)
    }

    /// Whether it can make atoms of `predicate` true.
    pub fn defines(&self, predicate: &str) -> bool {
        [&self.stated, &self.derived, &self.guessed].iter().any(|set| set.contains(predicate))
    }

    /// Takes in a statement. Of a rule that derives something, returns what it reads.
    fn add(&mut self, statement: &Statement) -> Option<Predicates> {
        let mut heads = Predicates::new();
        let mut body = Predicates::new();
        statement.parts(&mut |part, role, _| {
            part.terms(&mut |term| self.add_names(term));
            let Part::Atom(atom) = part else { return };
            let predicates = atom.signatures().map(|signature| signature.to_string());
            if role == Role::Derived {
                heads.extend(predicates);
                self.add_drawn(&atom.name, atom.arguments.first().map_or(&[], Vec::as_slice));
            } else {
                body.extend(predicates);
            }
        });
        self.read.extend(body.iter().cloned());

        match &statement.kind {
            StatementKind::Rule { head: Head::Aggregate(_) | Head::Disjunction(_), .. } => {
                self.guessed.append(&mut heads);
            }
            StatementKind::Rule { .. } | StatementKind::External { .. } if !heads.is_empty() => {
                if !body.is_empty() {
                    self.derived.append(&mut heads);
                    return Some(body);
                }
                self.stated.append(&mut heads);
                self.facts += 1;
            }
            StatementKind::Rule { .. }
            | StatementKind::Weak { .. }
            | StatementKind::Optimize { .. } => self.tests += 1,
            StatementKind::Const { name, .. } => self.constants.push(name.clone()),
            StatementKind::Include(path) => self.includes.push(path.clone()),
            StatementKind::ShowSignature(signature) | StatementKind::Defined(signature) => {
                self.read.insert(signature.to_string());
            }
            _ => {}
        }
        None
    }

    fn add_names(&mut self, term: &Term) {
        term.visit(&mut |term| {
            if let Some(name) = term.as_name().filter(|&name| !self.names.contains(name)) {
                self.names.insert(name.to_owned());
            }
        });
    }

    fn add_drawn(&mut self, name: &str, arguments: &[Term]) {
        let Some(first) = arguments.first() else { return };
        // clingraph allows a prefix, as in `viz_attr`.
        if name.ends_with("attr") && arguments.len() == 4 {
            let kinds = ["node", "edge", "graph", "graph_nodes", "graph_edges"];
            self.sets_attributes |= first.as_name().is_some_and(|kind| kinds.contains(&kind));
        }
        if let ("edge", TermKind::Function(function, parts)) = (name, &first.kind) {
            self.pairs_edges |= function.is_empty() && parts.len() >= 2;
        }
    }
}
