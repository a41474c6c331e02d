//! The program that is solved for a picture: the drawing's statements, and then the model as facts.

use super::functions;
use super::graphs::VOCABULARY;
use super::model::{Model, constant_name, derived, name_of};
use super::{excerpt, note, warning};
use fages_report::{Limit, Limits};
use fages_syntax::ast::{
    BodyItem, LiteralKind, Relation, Signature, Statement, StatementKind, Term, TermKind,
};
use fages_syntax::{Diagnostic, Parsed, Rewrite, Severity, Sources, Span, nearest};
use rustc_hash::FxHashSet;

pub struct Assembled {
    pub statements: Vec<Statement>,
    /// How many of the statements are the drawing's own.
    pub own: usize,
    /// Where the hidden atoms start among them. These are read, but are no nodes or edges.
    pub hidden_from: usize,
    /// The predicates whose hidden atoms are kept from the drawing, because it derives them too.
    pub withheld: Vec<Signature>,
}

/// Takes the errors about `#script` back: the rest of a drawing is drawn without it.
pub fn excuse_scripts(sources: &Sources, parsed: &mut Parsed) {
    for found in &mut parsed.diagnostics {
        if let Some(span) = found.span
            && found.code == "unsupported"
            && sources.text(span) == "#script"
        {
            *found = note(span, "a script needs Python or Lua, so it is not run");
        }
    }
}

/// One message for each function that is not built in or that needs a script in the picture, and
/// the places of all calls that have no value for that reason.
pub fn foreign_calls(statements: &mut [Statement], found: &mut Vec<Diagnostic>) -> Vec<Span> {
    let mut named = FxHashSet::default();
    let mut unknown = Vec::new();

    each_term(statements, &mut |term| {
        let TermKind::Function(name, _) = &term.kind else { return };
        if !name.starts_with('@') {
            return;
        }

        let is_built_in = functions::names().any(|known| known == name);
        if !is_built_in {
            unknown.push(term.span);
        }
        if !named.insert(name.clone()) {
            return;
        }

        if !is_built_in {
            let message =
                format!("`{}` needs Python, so what depends on it is left out", excerpt(name));
            let help = match nearest(name, &mut functions::names()) {
                Some(near) => format!("`{near}` is built in, and close"),
                None => "`@concat`, `@format`, `@pos` and clingraph's others are built in".into(),
            };
            found.push(note(term.span, message).with_help(help));
        } else if name == "@svg" || name == "@svg_init" {
            let message = format!("`{name}` needs a script in the picture, so it has no effect");
            found.push(note(term.span, message));
        }
    });
    unknown
}

/// The program's constants that the drawing uses as numbers, and does not define.
///
/// It does not get the others: `width` and `size` are names of attributes too.
pub fn borrowed_constants(statements: &mut [Statement], model: &Model) -> Vec<(String, Term)> {
    let mut numbers = FxHashSet::default();
    let mut add = |term: &Term| numbers.extend(term.as_name().map(str::to_owned));

    each_term(statements, &mut |term| match &term.kind {
        TermKind::Binary(_, left, right) | TermKind::Interval(left, right) => {
            add(left);
            add(right);
        }
        TermKind::Unary(_, operand) => add(operand),
        TermKind::Function(name, arguments) if name == "@pos" => {
            arguments.iter().for_each(&mut add)
        }
        _ => {}
    });

    for literal in statements.iter().flat_map(Statement::body).filter_map(BodyItem::literal) {
        if let LiteralKind::Comparison { guards, .. } = &literal.kind
            && !matches!(guards[0].relation, Relation::Equal | Relation::NotEqual)
        {
            literal.terms(&mut add);
        }
    }

    for name in statements.iter().filter_map(constant_name) {
        numbers.remove(name);
    }
    let constants = model.constants.iter().filter_map(|it| fages_syntax::parse_constant(it).ok());
    constants.filter(|(name, _)| numbers.contains(name)).collect()
}

fn each_term(statements: &mut [Statement], visit: &mut dyn FnMut(&Term)) {
    statements.rewrite(&mut |outermost| outermost.visit(&mut |term| visit(term)));
}

/// Adds those atoms of the model that the drawing can read, or that are elements themselves.
pub fn assemble(own: Vec<Statement>, model: &Model, prefix: &str, limits: &Limits) -> Assembled {
    let elements = VOCABULARY.map(|(name, _)| format!("{prefix}{name}"));
    let read: FxHashSet<&str> =
        own.iter().flat_map(Statement::signatures).map(|signature| signature.name).collect();
    let heads: FxHashSet<Signature<&str>> = own.iter().flat_map(derived).collect();

    let is_wanted = |name: &str| read.contains(name) || elements.iter().any(|it| it == name);
    let shown = facts(&model.shown, &is_wanted, limits);

    let mut withheld = Vec::new();
    let mut hidden = facts(&model.hidden, &|name| read.contains(name), limits);
    hidden.retain(|fact| {
        let clash = derived(fact).into_iter().find(|signature| heads.contains(signature));
        if let Some(signature) = clash.map(super::model::owned)
            && !withheld.contains(&signature)
        {
            withheld.push(signature);
        }
        clash.is_none()
    });

    let count = own.len();
    let hidden_from = count + shown.len();
    let mut statements = own;
    statements.extend(shown.into_iter().chain(hidden));
    Assembled { statements, own: count, hidden_from, withheld }
}

/// Their spans mean nothing.
fn facts(atoms: &[String], is_wanted: &dyn Fn(&str) -> bool, limits: &Limits) -> Vec<Statement> {
    let mut text = String::new();
    for atom in atoms.iter().filter(|atom| is_wanted(name_of(atom))) {
        text.extend([atom, ".\n"]);
    }

    // A model is often longer than the text that it comes from.
    let mut limits = *limits;
    limits.set(Limit::SourceBytes, u64::MAX);

    let mut statements = fages_syntax::parse(&text, &limits).statements;
    let nowhere = Span { start: u32::MAX, end: u32::MAX };
    for statement in &mut statements {
        statement.span = nowhere;
    }
    statements
}

/// The warnings about names that neither the drawing nor the program gives a meaning.
pub fn lint(
    sources: &Sources,
    own: &[Statement],
    model: &Model,
    constants: &[&str],
    prefix: &str,
) -> Vec<Diagnostic> {
    let elements = VOCABULARY.iter().flat_map(|&(name, arities)| {
        let name = format!("{prefix}{name}");
        arities.iter().map(move |&arity| Signature { negated: false, name: name.clone(), arity })
    });
    let end = own.last().map_or(Span::default(), |last| last.span);
    let declared = model.predicates.iter().cloned().chain(elements);

    let mut statements = own.to_vec();
    statements.extend(declared.map(|it| Statement { kind: StatementKind::Defined(it), span: end }));

    let mut found = fages_syntax::lint(sources, &statements, constants);
    found.retain(|it| {
        it.severity == Severity::Warning
            && matches!(it.code, "undefined-predicate" | "undefined-constant")
    });
    found
}

/// The warning for a predicate that the drawing derives and finds empty, while the model hides it.
pub fn clash(own: &[Statement], predicate: &Signature) -> Option<Diagnostic> {
    let rule = own.iter().find(|it| derived(it).contains(&predicate.as_ref()))?;
    let message = format!(
        "the drawing derives `{predicate}`, so it cannot read the program's hidden atoms of that name"
    );
    let help = format!("add `#show {predicate}.` to the program, or rename one of the two");
    Some(warning(rule.span, message).with_help(help))
}
