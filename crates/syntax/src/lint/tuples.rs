//! Sums and costs in which different things give the same tuple, and so count once.
//!
//! The text only gives a suspicion. Whether an answer set has both things is for a solver to say.

use super::MOST_WARNINGS;
use crate::ast::{
    AggregateFunction, Atom, BodyItem, Cost, Head, Literal, Signature, Statement, StatementKind,
    Term, TermKind, UnaryOperator,
};
use crate::spelling::excerpt;
use crate::{Diagnostic, Rewrite, Severity, Span};
use rustc_hash::{FxHashMap, FxHashSet};

/// The printed arguments of the atoms of a predicate that the ground program can derive.
type Derived<'d> = &'d mut dyn FnMut(Signature<&str>) -> Vec<Vec<String>>;

/// A sum or a cost in which two things may give one tuple.
pub struct Suspicion {
    /// Rules for [`Self::PROBE`]`(Number, Tuple, Thing)`, where the number is this suspicion's place
    /// in the list. It is true if two such atoms differ only in the thing.
    pub probes: Vec<Statement>,
    pub span: Span,
    /// The tuple, if two elements write it out. Otherwise the things are atoms.
    repeated: Option<String>,
    help: String,
}

impl Suspicion {
    pub const PROBE: &str = "_fages_tuple";

    /// The note, once an answer set has been seen to have both `things`.
    pub fn note(&self, things: &[String; 2]) -> Diagnostic {
        let cause = match &self.repeated {
            Some(tuple) => format!("an earlier element has the same tuple `{tuple}`"),
            None => format!(
                "`{}` and `{}` can give the same one",
                excerpt(&things[0]),
                excerpt(&things[1])
            ),
        };
        let message = format!("equal tuples count once, and {cause}");
        Diagnostic::new(Severity::Note, "equal-tuples", self.span, message).with_help(&*self.help)
    }
}

/// One element of a sum, or of the costs.
struct Summand<'a> {
    weight: &'a Term,
    priority: Option<&'a Term>,
    others: &'a [Term],
    condition: Vec<&'a Literal>,
    /// What else must hold for it to count.
    context: Vec<&'a BodyItem>,
}

/// The tuples that hold nothing but a weight, where `derived` shows two equal ones.
pub fn equal_tuples(statements: &[Statement], derived: Derived) -> Vec<Suspicion> {
    let mut found = Vec::new();
    let mut costs = Vec::new();
    for statement in statements {
        match &statement.kind {
            StatementKind::Weak { cost, body } => {
                let mut summand =
                    Summand::cost(cost, body.iter().filter_map(BodyItem::literal).collect());
                summand.context.extend(body.iter().filter(|it| it.literal().is_none()));
                costs.push(summand);
            }
            StatementKind::Optimize { elements, .. } => {
                costs.extend(elements.iter().map(|it| Summand::cost(&it.0, it.1.iter().collect())));
            }
            _ => {}
        }

        for aggregate in statement.aggregates() {
            if let Some(AggregateFunction::Sum | AggregateFunction::SumPlus) = aggregate.function
                && found.len() < MOST_WARNINGS
            {
                let context = binding_body(statement);
                let summands = aggregate.elements.iter().filter_map(|element| {
                    let (weight, others) = element.tuple.split_first()?;
                    let condition = element.literal.iter().chain(&element.condition).collect();
                    Some(Summand {
                        weight,
                        priority: None,
                        others,
                        condition,
                        context: context.clone(),
                    })
                });
                let summands: Vec<_> = summands.take(MOST_SUMMANDS).collect();
                check(&summands, &statement.global_variables(), derived, &mut found);
            }
        }
    }

    costs.truncate(MOST_SUMMANDS);
    check(&costs, &[], derived, &mut found);
    found
}

const MOST_SUMMANDS: usize = 5 * MOST_WARNINGS;

/// The plain literals of the body, but for those that need the value of an aggregate.
fn binding_body(statement: &Statement) -> Vec<&BodyItem> {
    let mut assigned = Vec::new();
    for aggregate in statement.aggregates() {
        let guards = aggregate.left.iter().chain(&aggregate.right);
        guards.for_each(|guard| guard.term.add_variables(&mut assigned));
    }

    let is_kept = |literal: &Literal| {
        let mut variables = Vec::new();
        literal.terms(&mut |term| term.add_variables(&mut variables));
        literal.positive_atom().is_some() || !variables.iter().any(|it| assigned.contains(it))
    };
    statement.body().iter().filter(|item| item.literal().is_some_and(is_kept)).collect()
}

#[inline(never)]
fn check(summands: &[Summand], globals: &[&str], derived: Derived, found: &mut Vec<Suspicion>) {
    let mut bare: FxHashMap<String, Vec<&Summand>> = FxHashMap::default();
    for summand in summands {
        if found.len() >= MOST_WARNINGS {
            return;
        }
        summand.repeats_itself(globals, derived, found);

        let mut variables = Vec::new();
        summand.terms().for_each(|term| term.add_variables(&mut variables));
        if variables.is_empty() && summand.others.is_empty() {
            bare.entry(summand.extended("")).or_default().push(summand);
        }
    }

    let mut repeated: Vec<_> = bare.into_iter().filter(|(_, group)| group.len() > 1).collect();
    repeated.sort_by_key(|(_, group)| group[1].span());
    for (tuple, group) in repeated {
        let second = group[1];
        let probe = |(summand, at): (&&Summand, i64)| {
            let thing = Term { kind: TermKind::Number(at), span: summand.span() };
            summand.probe(found.len(), globals, thing)
        };
        let probes = group.iter().zip(0..).map(probe).collect();
        let [a, b] = [",a", ",b"].map(|name| second.extended(name));
        let help = format!("to count both, tell them apart, as in `{a}` and `{b}`");
        found.push(Suspicion { probes, span: second.span(), repeated: Some(tuple), help });
    }
}

impl<'a> Summand<'a> {
    fn cost(cost: &'a Cost, condition: Vec<&'a Literal>) -> Self {
        let Cost { weight, priority, terms } = cost;
        Self { weight, priority: priority.as_ref(), others: terms, condition, context: Vec::new() }
    }

    fn terms(&self) -> impl Iterator<Item = &'a Term> {
        [self.weight].into_iter().chain(self.priority).chain(self.others)
    }

    fn span(&self) -> Span {
        self.terms().fold(self.weight.span, |span, term| span.to(term.span))
    }

    /// The tuple as text, with `more` at its end.
    fn extended(&self, more: &str) -> String {
        let (priority, terms) = (self.priority.cloned(), self.others.to_vec());
        excerpt(&format!("{}{more}", Cost { weight: self.weight.clone(), priority, terms }))
    }

    /// The rule that derives [`Suspicion::PROBE`] wherever this summand counts on account of `thing`.
    fn probe(&self, number: usize, globals: &[&str], thing: Term) -> Statement {
        let span = self.span();
        let term = |kind| Term { kind, span };

        // Each instance of the rule has a sum of its own.
        let mut used = Vec::new();
        self.condition.iter().for_each(|it| it.terms(&mut |term| term.add_variables(&mut used)));
        used.retain(|name| *name != "_" && globals.contains(name));
        let instance = used.into_iter().map(|name| term(TermKind::Variable(name.into())));
        let tuple = term(TermKind::Function(
            String::new(),
            self.terms().cloned().chain(instance).collect(),
        ));

        let arguments = vec![vec![term(TermKind::Number(number as i64)), tuple, thing]];
        let head =
            Literal::of(Atom { negated: false, name: Suspicion::PROBE.into(), arguments, span });
        let mut body: Vec<BodyItem> = self.context.iter().copied().cloned().collect();
        for &literal in &self.condition {
            let mut literal = literal.clone();
            if literal.positive_atom().is_some() {
                name_anonymous(&mut literal);
            }
            body.push(BodyItem::Literal(literal));
        }
        Statement { kind: StatementKind::Rule { head: Head::Literal(head), body }, span }
    }

    /// Adds a suspicion for each atom of the condition that has two instances with one tuple.
    fn repeats_itself(&self, globals: &[&'a str], derived: Derived, found: &mut Vec<Suspicion>) {
        let (mut weighed, mut others) = (Vec::new(), Vec::new());
        self.weight.add_variables(&mut weighed);
        weighed.retain(|name| !globals.contains(name));
        let mut fixed = [&weighed, globals].concat();
        self.priority.iter().for_each(|term| term.add_variables(&mut fixed));
        // Whoever adds a variable to the tuple has chosen what is to count once.
        self.others.iter().for_each(|term| term.add_variables(&mut others));
        if others.iter().any(|name| !fixed.contains(name)) {
            return;
        }

        let atoms = self.condition.iter().filter_map(|literal| literal.positive_atom());
        for atom in atoms.take(MOST_WARNINGS) {
            let mut free = Vec::new();
            atom.arguments.iter().flatten().for_each(|term| term.add_variables(&mut free));
            let gives_weight = weighed.is_empty() || free.iter().any(|it| weighed.contains(it));
            free.retain(|name| !fixed.contains(name));
            if !gives_weight || free.is_empty() || !has_twins(atom, &fixed, derived) {
                continue;
            }
            let Some(thing) = as_term(atom) else { continue };

            free.dedup();
            let help = match free.contains(&"_") {
                true => "to count each, name the `_` and add it to the tuple".to_owned(),
                false => format!(
                    "to count each, write `{}`",
                    self.extended(&format!(",{}", free.join(",")))
                ),
            };
            let probes = vec![self.probe(found.len(), globals, thing)];
            found.push(Suspicion { probes, span: self.span(), repeated: None, help });
        }
    }
}

/// The names are ones that no text can spell.
fn name_anonymous(syntax: &mut dyn Rewrite) {
    syntax.rewrite(&mut |outer| {
        outer.visit_mut(&mut |term| {
            if term.kind == TermKind::Anonymous {
                term.kind = TermKind::Variable(format!("_#{}", term.span.start));
            }
        });
    });
}

/// `None` if `atom` stands for several, so that a copy of it need not be the same one.
fn as_term(atom: &Atom) -> Option<Term> {
    let [arguments] = &atom.arguments[..] else { return None };
    let mut term =
        Term { kind: TermKind::Function(atom.name.clone(), arguments.clone()), span: atom.span };
    name_anonymous(&mut term);

    let mut is_single = true;
    term.visit(&mut |it| {
        is_single &= !matches!(it.kind, TermKind::Interval(..) | TermKind::Pool(_))
    });
    if atom.negated {
        term =
            Term { kind: TermKind::Unary(UnaryOperator::Minus, Box::new(term)), span: atom.span };
    }
    is_single.then_some(term)
}

/// Whether two derivable instances of `atom` agree wherever it has a `fixed` variable.
fn has_twins(atom: &Atom, fixed: &[&str], derived: Derived) -> bool {
    let ([pattern], Some(predicate)) = (&atom.arguments[..], atom.signatures().next()) else {
        return false;
    };
    let (mut compared, mut written) = (Vec::new(), Vec::new());
    for (position, term) in pattern.iter().enumerate() {
        let mut variables = Vec::new();
        term.add_variables(&mut variables);
        if variables.is_empty() {
            written.push((position, term.to_string()));
        } else if variables.iter().any(|name| fixed.contains(name)) {
            compared.push(position);
        }
    }
    let rows = derived(predicate);
    let mut seen = FxHashSet::default();
    let mut rows = rows.iter().filter(|row| written.iter().all(|(at, text)| row[*at] == *text));
    rows.any(|row| !seen.insert(compared.iter().map(|&at| &row[at]).collect::<Vec<_>>()))
}
