//! A checker with one instance, as rules that can stand beside any attempt.

use super::building::*;
use super::measure;
use crate::encoding::assembly::{Assembly, drop_unused_defaults, no_file};
use crate::rules::{constant_name, derived, is_cost};
use fages_ground::GroundingOptions;
use fages_report::exercise::Method;
use fages_syntax::ast::*;
use fages_syntax::{Diagnostic, Parsed, Severity, Sources};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// The indexes of the three texts among the sources.
const RULES: usize = 0;
const INSTANCE: usize = 1;
const DEFAULTS: usize = 2;

const ONE_VERDICT: &str = "A checker must give one verdict for each set";

pub struct Checker {
    sources: Sources,
    /// Without constants, and over the checker's own predicates and the verdict's.
    pub(super) statements: Vec<Statement>,
    pub(super) constraints: Vec<Constraint>,
    /// Students must not read it, so no marking quotes it.
    pub(super) is_secret: bool,
}

/// A constraint of the checker. Where its body holds, `broken(INDEX, VALUES)` is derived.
pub(super) struct Constraint {
    pub line: u32,
    pub text: String,
    pub variables: Vec<String>,
}

impl Checker {
    /// `assembly` gives the instance and the constants. The error is a sentence for the teacher.
    pub fn new(text: &str, assembly: &Assembly) -> Result<Self, String> {
        let mut sources = Sources::default();
        sources.notation = assembly.setting.sources.notation;
        sources.add("checker", text);
        sources.add(&*assembly.instance.name, &*assembly.instance.text);
        sources.add("defaults", &*assembly.expected.constants);
        let limits = assembly.setting.settings.limits;
        let Parsed { mut statements, mut diagnostics } =
            sources.parse_with_includes(&[DEFAULTS, INSTANCE, RULES], &limits, &mut no_file);
        let is_secret = assembly.expected.method == Method::HiddenChecker;
        let mut checker =
            Self { sources, statements: Vec::new(), constraints: Vec::new(), is_secret };

        drop_unused_defaults(&mut statements, &checker.sources, DEFAULTS, RULES);
        let mut statements = checker.in_base(statements)?;
        let options = GroundingOptions { limits, ..assembly.setting.options.clone() };
        fages_ground::check(&statements, &options, &mut diagnostics);
        checker.refuse_errors(&diagnostics)?;

        let constants = statements.iter().filter(|it| constant_name(it).is_some());
        let constants: Vec<Statement> = constants.cloned().collect();
        fages_ground::ground(&constants, &options, &mut diagnostics, &mut |_| {})
            .and_then(|values| {
                fill_in_constants(&mut statements, &options.constants, &values, &limits)
            })
            .ok_or("The checker’s constants cannot be worked out.")?;

        let shown = fages_syntax::parse(&assembly.expected.shown, &limits).statements;
        let statements = checker.needed(statements, &readable(&shown))?;
        checker.add_faults(&statements);
        for statement in statements {
            checker.add(statement)?;
        }
        Ok(checker)
    }

    fn is_own(&self, statement: &Statement) -> bool {
        self.sources.locate(statement.span.start).file == RULES
    }

    fn place(&self, offset: u32) -> String {
        let location = self.sources.locate(offset);
        match location.file {
            RULES => format!("line {} of the checker", location.line),
            file => format!("line {} of {}", location.line, self.sources.files()[file].name),
        }
    }

    /// Why the statement with this index keeps the checker from being stratified.
    pub(super) fn unstratified(&self, index: usize) -> String {
        self.circular(&self.statements[index])
    }

    fn circular(&self, statement: &Statement) -> String {
        let place = self.place(statement.span.start);
        match statement.kind {
            StatementKind::External { .. } => {
                format!("{ONE_VERDICT}, but {place} leaves an atom open.")
            }
            _ => format!(
                "{ONE_VERDICT}, but in {place} an atom depends on itself through `not` or an aggregate."
            ),
        }
    }

    fn refuse_errors(&self, diagnostics: &[Diagnostic]) -> Result<(), String> {
        let Some(error) = diagnostics.iter().find(|it| it.severity == Severity::Error) else {
            return Ok(());
        };
        let place = error.span.map_or("the checker".into(), |span| self.place(span.start));
        Err(format!("There is an error in {place}: {}.", error.message.trim_end_matches('.')))
    }

    /// A checker judges a whole set, so it has no steps, and reads none of the instance's.
    fn in_base(&self, statements: Vec<Statement>) -> Result<Vec<Statement>, String> {
        let (mut kept, mut is_base) = (Vec::new(), true);
        for statement in statements {
            match &statement.kind {
                StatementKind::Part { name, .. } if name == "base" => is_base = true,
                StatementKind::Part { .. } | StatementKind::Incmode if self.is_own(&statement) => {
                    let place = self.place(statement.span.start);
                    return Err(format!("A checker cannot be incremental, as {place} makes it."));
                }
                StatementKind::Part { .. } => is_base = false,
                StatementKind::Incmode => {}
                _ if is_base || constant_name(&statement).is_some() => kept.push(statement),
                _ => {}
            }
        }
        Ok(kept)
    }

    /// The checker's rules, all costs, and those of the instance's rules that they depend on. The
    /// instance's constraints and its choices of shown atoms have done their work beside the attempt.
    fn needed(
        &self,
        statements: Vec<Statement>,
        shown: &[Signature],
    ) -> Result<Vec<Statement>, String> {
        let is_shown =
            |predicate: &Signature<&str>| shown.iter().any(|it| it.as_ref() == *predicate);
        let mut is_needed = vec![false; statements.len()];
        let mut read: FxHashSet<Signature<&str>> = FxHashSet::default();
        loop {
            let known = read.len();
            for (statement, is_needed) in statements.iter().zip(&mut is_needed) {
                let heads = derived(statement);
                let is_read = heads.iter().any(|head| read.contains(head))
                    && !(is_choice(statement) && heads.iter().all(is_shown));
                let is_rule =
                    matches!(statement.kind, StatementKind::Rule { .. }) || !heads.is_empty();
                if !*is_needed
                    && (is_read || is_cost(statement) || is_rule && self.is_own(statement))
                {
                    *is_needed = true;
                    read.extend(statement.signatures());
                }
            }
            if read.len() == known {
                break;
            }
        }

        let needed = statements.into_iter().zip(is_needed).filter(|(_, is_needed)| *is_needed);
        let needed: Vec<Statement> = needed.map(|(statement, _)| statement).collect();
        if let Some(choice) = needed.iter().find(|statement| is_choice(statement)) {
            return Err(format!(
                "{ONE_VERDICT}, but {} makes a choice. To check a bound, count in a rule’s body.",
                self.place(choice.span.start)
            ));
        }
        Ok(needed)
    }

    /// Makes a `fault` of each `error`, and a `clash` of each atom that holds with its negation.
    fn add_faults(&mut self, statements: &[Statement]) {
        let heads: BTreeSet<Signature<&str>> = statements.iter().flat_map(derived).collect();
        let all: BTreeSet<Signature<&str>> =
            statements.iter().flat_map(Statement::signatures).collect();

        for Signature { negated, name, arity } in heads {
            let holds = |negated| BodyItem::Literal(checkers_atom(negated, name, variables(arity)));
            if name == "error" && !negated {
                let mut parts = variables(arity);
                let message = if arity == 1 { parts.remove(0) } else { tuple(parts) };
                self.statements
                    .push(rule(verdicts_atom("fault", vec![message]), vec![holds(false)]));
            }
            if all.contains(&Signature { negated: !negated, name, arity }) {
                let atom = term(TermKind::Function(name.into(), variables(arity)));
                let both = vec![holds(false), holds(true)];
                self.statements.push(rule(verdicts_atom("clash", vec![atom]), both));
            }
        }
    }

    fn add(&mut self, mut statement: Statement) -> Result<(), String> {
        make_private(&mut statement);
        if is_cost(&statement) {
            self.statements.extend(measure::as_rules(&statement, measure::TEACHERS));
            return Ok(());
        }

        let span = statement.span;
        if let StatementKind::Rule { head, body } = &statement.kind {
            let mut body = body.clone();
            match head {
                Head::Literal(head) if head.positive_atom().is_some() => {
                    // Such a rule may have no instance for the solution, and yet have one later.
                    let denial = Literal { sign: Sign::Not, ..head.clone() }.to_string();
                    let mut literals = body.iter().filter_map(BodyItem::literal);
                    if literals.any(|it| it.sign == Sign::Not && it.to_string() == denial) {
                        return Err(self.circular(&statement));
                    }
                    self.statements.push(statement);
                    return Ok(());
                }
                Head::Literal(head) => {
                    let sign = if head.sign == Sign::Not { Sign::NotNot } else { Sign::Not };
                    body.push(BodyItem::Literal(Literal { sign, ..head.clone() }));
                }
                _ => {}
            }
            statement = Statement { span, ..self.broken(span, body) };
        }
        self.statements.push(statement);
        Ok(())
    }

    /// The rule that stands for the constraint with this body.
    fn broken(&mut self, span: fages_syntax::Span, body: Vec<BodyItem>) -> Statement {
        let mut written = Vec::new();
        for literal in body.iter().filter_map(BodyItem::literal) {
            literal.terms(&mut |term| term.add_variables(&mut written));
        }
        let mut variables: Vec<String> = Vec::new();
        for name in written {
            if name != "_" && !variables.iter().any(|known| known == name) {
                variables.push(name.into());
            }
        }

        let index = term(TermKind::Number(self.constraints.len() as i64));
        let values = variables.iter().map(|name| term(TermKind::Variable(name.clone())));
        let head = verdicts_atom("broken", vec![index, tuple(values.collect())]);
        self.constraints.push(Constraint {
            line: self.sources.locate(span.start).line,
            text: self.sources.text(span).split_whitespace().collect::<Vec<_>>().join(" "),
            variables,
        });
        rule(head, body)
    }
}

fn is_choice(statement: &Statement) -> bool {
    matches!(
        statement.kind,
        StatementKind::Rule { head: Head::Aggregate(_) | Head::Disjunction(_), .. }
    )
}

/// The predicates that these `#show` statements give a checker to read.
pub fn readable(statements: &[Statement]) -> Vec<Signature> {
    let mut predicates = Vec::new();
    for statement in statements {
        match &statement.kind {
            StatementKind::ShowSignature(signature) => predicates.push(signature.clone()),
            StatementKind::ShowTerm { term, .. } => {
                each_shown_atom(term, false, &mut |negated, name, arguments| {
                    predicates.push(Signature {
                        negated,
                        name: name.into(),
                        arity: arguments.len(),
                    });
                });
            }
            _ => {}
        }
    }
    predicates
}

/// Visits the sign, name and arguments of each atom that a shown term is written as.
fn each_shown_atom(term: &Term, negated: bool, visit: &mut dyn FnMut(bool, &str, &[Term])) {
    match &term.kind {
        TermKind::Function(name, arguments) if !name.is_empty() => visit(negated, name, arguments),
        TermKind::Unary(UnaryOperator::Minus, operand) => each_shown_atom(operand, !negated, visit),
        TermKind::Pool(members) => {
            for member in members {
                each_shown_atom(member, negated, visit);
            }
        }
        _ => {}
    }
}

/// The rules that stand for these `#show` statements. They hand the checker the shown atoms, and
/// derive `shown(TERM)` for the verdict.
pub(super) fn bridge(statements: &[Statement]) -> Vec<Statement> {
    let mut rules = Vec::new();
    for statement in statements {
        let (shown, body) = match &statement.kind {
            StatementKind::ShowSignature(Signature { negated, name, arity }) => {
                let plain = term(TermKind::Function(name.clone(), variables(*arity)));
                let holds = BodyItem::Literal(atom(*negated, name, variables(*arity)));
                (if *negated { negative(plain) } else { plain }, vec![holds])
            }
            StatementKind::ShowTerm { term, body } => (term.clone(), body.clone()),
            _ => continue,
        };

        each_shown_atom(&shown, false, &mut |negated, name, arguments| {
            rules.push(rule(checkers_atom(negated, name, arguments.to_vec()), body.clone()));
        });
        rules.push(rule(verdicts_atom("shown", vec![shown]), body));
    }
    rules
}
