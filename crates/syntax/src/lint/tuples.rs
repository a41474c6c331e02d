//! Sums and costs in which different things give the same tuple, and so count once.

use super::MOST_WARNINGS;
use crate::ast::{
    AggregateFunction, Atom, Cost, Literal, Signature, Statement, StatementKind, Term,
};
use crate::spelling::excerpt;
use crate::{Diagnostic, Severity, Span};
use rustc_hash::FxHashMap;

/// The printed arguments of the atoms of a predicate that the ground program can derive.
type Derived<'d> = &'d mut dyn FnMut(Signature<&str>) -> Vec<Vec<String>>;

/// One element of a sum, or of the costs.
struct Summand<'a> {
    weight: &'a Term,
    priority: Option<&'a Term>,
    others: &'a [Term],
    condition: Vec<&'a Literal>,
}

/// The notes for tuples that hold nothing but a weight, where `derived` shows two equal ones.
pub fn equal_tuples(statements: &[Statement], derived: Derived) -> Vec<Diagnostic> {
    let (mut found, mut costs) = (Vec::new(), Vec::new());
    for statement in statements {
        match &statement.kind {
            StatementKind::Weak { cost, body } => {
                costs
                    .push(Summand::cost(cost, body.iter().filter_map(|it| it.literal()).collect()));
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
                let summands = aggregate.elements.iter().filter_map(|element| {
                    let (weight, others) = element.tuple.split_first()?;
                    let condition = element.literal.iter().chain(&element.condition).collect();
                    Some(Summand { weight, priority: None, others, condition })
                });
                let summands: Vec<_> = summands.collect();
                check(&summands, &statement.global_variables(), derived, &mut found);
            }
        }
    }
    if !costs.is_empty() {
        check(&costs, &[], derived, &mut found);
    }
    found
}

#[inline(never)]
fn check(summands: &[Summand], globals: &[&str], derived: Derived, found: &mut Vec<Diagnostic>) {
    let mut bare = FxHashMap::default();
    for summand in summands.iter().take(5 * MOST_WARNINGS) {
        if found.len() >= MOST_WARNINGS {
            return;
        }
        let mut variables = Vec::new();
        summand.terms().for_each(|term| term.add_variables(&mut variables));
        if let Some(note) = summand.repeats_itself(globals, derived) {
            found.push(note);
        } else if variables.is_empty() && summand.others.is_empty() {
            let tuple = summand.extended("");
            // Only the second of its kind is noted.
            if *bare.entry(tuple.clone()).and_modify(|count| *count += 1).or_insert(1) == 2 {
                let cause = format!("an earlier element has the same tuple `{tuple}`");
                let names = [",a", ",b"].map(|name| summand.extended(name));
                let help = format!(
                    "to count both, tell them apart, as in `{}` and `{}`",
                    names[0], names[1]
                );
                found.push(note(summand.span(), &cause, help));
            }
        }
    }
}

fn note(span: Span, cause: &str, help: String) -> Diagnostic {
    let message = format!("equal tuples count once, and {cause}");
    Diagnostic::new(Severity::Note, "equal-tuples", span, message).with_help(help)
}

impl<'a> Summand<'a> {
    fn cost(cost: &'a Cost, condition: Vec<&'a Literal>) -> Self {
        let Cost { weight, priority, terms } = cost;
        Self { weight, priority: priority.as_ref(), others: terms, condition }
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

    fn repeats_itself(&self, globals: &[&'a str], derived: Derived) -> Option<Diagnostic> {
        let (mut weighed, mut others) = (Vec::new(), Vec::new());
        self.weight.add_variables(&mut weighed);
        weighed.retain(|name| !globals.contains(name));
        let mut fixed = [&weighed, globals].concat();
        self.priority.iter().for_each(|term| term.add_variables(&mut fixed));
        // Whoever adds a variable to the tuple has chosen what is to count once.
        self.others.iter().for_each(|term| term.add_variables(&mut others));
        if others.iter().any(|name| !fixed.contains(name)) {
            return None;
        }
        let atoms = self.condition.iter().filter_map(|literal| literal.positive_atom());
        atoms.take(MOST_WARNINGS).find_map(|atom| {
            let mut free = Vec::new();
            atom.arguments.iter().flatten().for_each(|term| term.add_variables(&mut free));
            let gives_weight = weighed.is_empty() || free.iter().any(|it| weighed.contains(it));
            free.retain(|name| !fixed.contains(name));
            if !gives_weight || free.is_empty() {
                return None;
            }
            let [first, second] = twins(atom, &fixed, derived)?;
            free.dedup();
            let help = match free.contains(&"_") {
                true => "to count each, name the `_` and add it to the tuple".to_owned(),
                false => format!(
                    "to count each, write `{}`",
                    self.extended(&format!(",{}", free.join(",")))
                ),
            };
            Some(note(
                self.span(),
                &format!("`{first}` and `{second}` can give the same one"),
                help,
            ))
        })
    }
}

/// Two derivable instances of `atom` that agree wherever it has a `fixed` variable.
fn twins(atom: &Atom, fixed: &[&str], derived: Derived) -> Option<[String; 2]> {
    let ([pattern], Some(predicate)) = (&atom.arguments[..], atom.signatures().next()) else {
        return None;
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
    let mut seen = FxHashMap::default();
    let mut rows = rows.iter().filter(|row| written.iter().all(|(at, text)| row[*at] == *text));
    let pair = rows.find_map(|row| {
        let key: String = compared.iter().flat_map(|&at| [&row[at], ","]).collect();
        let first = *seen.entry(key).or_insert(row);
        (first != row).then_some([first, row])
    })?;
    let (sign, name) = (if atom.negated { "-" } else { "" }, &atom.name);
    Some(pair.map(|row| excerpt(&format!("{sign}{name}({})", row.join(",")))))
}
