//! What a drawing reads: the atoms of a model, as facts.

use fages_ground::{AtomSet, Term};
use fages_load::Loaded;
use fages_syntax::ast::{Head, LiteralKind, Signature, Statement, StatementKind, TermKind};
use rustc_hash::FxHashSet;

/// A model as a drawing sees it. Atoms and values are printed.
#[derive(Clone, Debug, Default)]
pub struct Model {
    /// What `#show` displays.
    pub shown: Vec<String>,
    pub hidden: Vec<String>,
    /// All that the program speaks of. One that is empty in this model is no slip of the drawing.
    pub predicates: Vec<Signature>,
    /// Each as `name=value`.
    pub constants: Vec<String>,
}

impl Model {
    /// The set `x`, or without one the program's facts.
    pub fn of(loaded: &Loaded, x: Option<&AtomSet>) -> Self {
        let program = &*loaded.program;
        let x = x.unwrap_or_else(|| &loaded.completion().facts);
        let print = |term: Term| program.terms().display(term).to_string();

        let hidden = x.iter().filter(|&atom| !program.is_shown(atom));
        Self {
            shown: program.shown(x).into_iter().map(print).collect(),
            hidden: hidden.map(|atom| print(program.term(atom))).collect(),
            predicates: predicates(&loaded.statements),
            constants: constants(loaded),
        }
    }
}

fn predicates(statements: &[Statement]) -> Vec<Signature> {
    let mut all = FxHashSet::default();

    for statement in statements {
        all.extend(statement.signatures());
        if let StatementKind::ShowTerm { term, .. } = &statement.kind
            && let TermKind::Function(name, arguments) = &term.kind
        {
            all.insert(Signature { negated: false, name: name.as_str(), arity: arguments.len() });
        }
    }

    let mut all: Vec<Signature> = all.into_iter().map(owned).collect();
    all.sort();
    all
}

fn constants(loaded: &Loaded) -> Vec<String> {
    let program = &*loaded.program;
    let given = loaded.options.constants.iter().map(|(name, _)| name.as_str());
    let written = loaded.statements.iter().filter_map(constant_name);

    let setting =
        |name| Some(format!("{name}={}", program.terms().display(program.constant(name)?)));
    given.chain(written).filter_map(setting).collect()
}

pub fn constant_name(statement: &Statement) -> Option<&str> {
    match &statement.kind {
        StatementKind::Const { name, .. } => Some(name),
        _ => None,
    }
}

pub fn owned(Signature { negated, name, arity }: Signature<&str>) -> Signature {
    Signature { negated, name: name.to_owned(), arity }
}

/// The predicates in the head of a rule.
pub fn derived(statement: &Statement) -> Vec<Signature<&str>> {
    let StatementKind::Rule { head, .. } = &statement.kind else { return Vec::new() };
    let literals = match head {
        Head::Falsum => Vec::new(),
        Head::Literal(literal) => vec![literal],
        Head::Disjunction(elements) => elements.iter().map(|it| &it.literal).collect(),
        Head::Aggregate(choice) => choice.elements.iter().flat_map(|it| &it.literal).collect(),
    };

    let mut signatures = Vec::new();
    for literal in literals {
        if let LiteralKind::Atom(atom) = &literal.kind {
            signatures.extend(atom.signatures());
        }
    }
    signatures
}

/// The name of a printed atom, without its classical negation.
pub fn name_of(atom: &str) -> &str {
    atom.trim_start_matches('-').split('(').next().unwrap_or_default()
}
