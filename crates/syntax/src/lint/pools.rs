//! Pools and intervals, which repeat a whole rule for each member.
//!
//! gringo 3 read `;` as binding more tightly than `,`, and a pool in a body as a conjunction.

use super::MOST_WARNINGS;
use super::predicates::shown;
use crate::ast::{
    Atom, BodyItem, Head, Literal, LiteralKind, Relation, Sign, Signature, Statement,
    StatementKind, Term, TermKind,
};
use crate::spelling::excerpt;
use crate::walk::{Part, Role};
use crate::{Diagnostic, Severity};
use rustc_hash::{FxHashMap, FxHashSet};

/// A conjunction of more atoms than this is not offered.
const MOST_MEMBERS: usize = 12;

/// The choices for each argument as gringo 3 read them: `[[1], [2, 3]]` for `road(1,2;3)`.
fn as_in_gringo_3(atom: &Atom) -> Option<Vec<Vec<&Term>>> {
    let mut arguments: Vec<Vec<&Term>> = Vec::new();
    for member in &atom.arguments {
        let (first, rest) = member.split_first()?;
        match arguments.last_mut() {
            Some(last) => last.push(first),
            None => arguments.push(vec![first]),
        }
        arguments.extend(rest.iter().map(|term| vec![term]));
    }
    Some(arguments)
}

/// The error for `name` where only some members of a pool in the body bind it.
pub(crate) fn unsafe_in_pool(statement: &Statement, name: &str) -> Option<Diagnostic> {
    let holds = |member: &Vec<Term>| {
        let mut variables = Vec::new();
        member.iter().for_each(|term| term.add_variables(&mut variables));
        variables.contains(&name)
    };
    let mut atoms = conjuncts(statement).into_iter().filter_map(Literal::positive_atom);
    let atom =
        atoms.find(|it| it.arguments.iter().any(holds) && !it.arguments.iter().all(holds))?;

    let mut members: Vec<Vec<Term>> = vec![Vec::new()];
    for choices in as_in_gringo_3(atom)? {
        if members.len() * choices.len() > MOST_MEMBERS {
            return None;
        }
        let extended = |member: &Vec<Term>| {
            let with = |choice: &&Term| [&member[..], &[(*choice).clone()]].concat();
            choices.iter().map(with).collect::<Vec<_>>()
        };
        members = members.iter().flat_map(extended).collect();
    }

    let single = |member| Atom { arguments: vec![member], ..atom.clone() }.to_string();
    let all = members.into_iter().map(single).collect::<Vec<_>>().join(", ");
    let message = "a pool that means \"and\" is gringo 3 syntax; today it makes one rule for each \
                   member, and leaves the variables of the others unbound";
    let found = Diagnostic::new(Severity::Error, "old-syntax", atom.span, message);
    Some(found.with_help(format!("write `{}`", excerpt(&all))).with_replacement(atom.span, &all))
}

/// Heads such as `road(1,2;3)`, which define a predicate that nothing uses.
pub(super) fn regrouped(statements: &[Statement]) -> Vec<Diagnostic> {
    let is_uneven =
        |atom: &Atom| atom.arguments.iter().any(|it| it.len() != atom.arguments[0].len());
    let mut uneven = Vec::new();
    for statement in statements {
        statement.parts(&mut |part, role, _| match part {
            Part::Atom(atom) if role == Role::Derived && is_uneven(atom) => uneven.push(atom),
            _ => {}
        });
    }
    if uneven.is_empty() {
        return Vec::new();
    }

    let mut mentioned: FxHashSet<Signature<&str>> = FxHashSet::default();
    for statement in statements {
        if let StatementKind::ShowSignature(signature) = &statement.kind {
            mentioned.insert(signature.as_ref());
        }
        statement.parts(&mut |part, _, _| match part {
            Part::Atom(atom) if !is_uneven(atom) => mentioned.extend(atom.signatures()),
            _ => {}
        });
    }
    uneven
        .into_iter()
        .filter_map(|atom| regrouped_head(atom, &mentioned))
        .take(MOST_WARNINGS)
        .collect()
}

fn regrouped_head(atom: &Atom, mentioned: &FxHashSet<Signature<&str>>) -> Option<Diagnostic> {
    let arguments = as_in_gringo_3(atom)?;
    let meant = Signature { arity: arguments.len(), ..atom.signatures().next()? };
    let unused = atom.signatures().find(|it| *it != meant && !mentioned.contains(it))?;
    let other = atom.signatures().find(|it| *it != unused)?;
    if !mentioned.contains(&meant) {
        return None;
    }

    let grouped = |choices: &Vec<&Term>| match &choices[..] {
        [only] => (*only).clone(),
        _ => Term {
            kind: TermKind::Pool(choices.iter().copied().cloned().collect()),
            span: atom.span,
        },
    };
    let today = Atom { arguments: vec![arguments.iter().map(grouped).collect()], ..atom.clone() };
    let today = today.to_string();
    let message = format!(
        "this pool makes `{}` and an unused `{}`: `;` parts whole lists of arguments, where in \
         gringo 3 it parted single ones",
        shown(other),
        shown(unused)
    );
    let found = Diagnostic::new(Severity::Warning, "old-syntax", atom.span, message);
    Some(
        found.with_help(format!("write `{}`", excerpt(&today))).with_replacement(atom.span, &today),
    )
}

/// The literals of the body and of the conditions, each of which must hold.
fn conjuncts(statement: &Statement) -> Vec<&Literal> {
    let mut all: Vec<&Literal> = statement.body().iter().filter_map(BodyItem::literal).collect();
    let elements = statement.aggregates().flat_map(|aggregate| &aggregate.elements);
    all.extend(elements.flat_map(|element| &element.condition));
    if let StatementKind::Optimize { elements, .. } = &statement.kind {
        all.extend(elements.iter().flat_map(|element| &element.1));
    }
    all
}

/// `X != (a;b)` and `not p(1..3)`, which say "not one of them" where "none" was meant.
pub(super) fn negated(statements: &[Statement]) -> Vec<Diagnostic> {
    let mut forbidden = None;
    let mut found = Vec::new();
    for statement in statements {
        for literal in conjuncts(statement) {
            if found.len() == MOST_WARNINGS {
                return found;
            }
            found.extend(unequal_to_many(literal));
        }

        // `:- not p(1..3).` rightly asks for all three, and so does a rule for what is forbidden.
        let StatementKind::Rule { head, body } = &statement.kind else { continue };
        let Some(warning) = body.iter().filter_map(BodyItem::literal).find_map(not_of_many) else {
            continue;
        };
        let forbidden = forbidden.get_or_insert_with(|| forbidden_predicates(statements));
        let is_meant = match head {
            Head::Falsum => true,
            Head::Literal(head) => head.positive_atom().is_some_and(|atom| {
                atom.signatures().any(|it| forbidden.get(&it).is_some_and(|&always| always))
            }),
            Head::Disjunction(_) | Head::Aggregate(_) => false,
        };
        found.extend((!is_meant).then_some(warning));
    }
    found
}

/// For each predicate in a body, whether it is only used to rule out, or under `not` in a rule.
fn forbidden_predicates(statements: &[Statement]) -> FxHashMap<Signature<&str>, bool> {
    let mut all = FxHashMap::default();
    for statement in statements {
        let rules_out = matches!(
            statement.kind,
            StatementKind::Rule { head: Head::Falsum, .. } | StatementKind::Weak { .. }
        );
        for literal in statement.body().iter().filter_map(BodyItem::literal) {
            let LiteralKind::Atom(atom) = &literal.kind else { continue };
            for signature in atom.signatures() {
                *all.entry(signature).or_insert(true) &= rules_out != (literal.sign == Sign::Not);
            }
        }
    }
    all
}

/// Whether `term` is a pool or an interval that is not plainly one value.
fn is_many(term: &Term) -> bool {
    match &term.kind {
        TermKind::Pool(members) => {
            members.iter().any(|it| it.to_string() != members[0].to_string())
        }
        TermKind::Interval(low, high) => match (&low.kind, &high.kind) {
            (TermKind::Number(low), TermKind::Number(high)) => low < high,
            _ => low.to_string() != high.to_string(),
        },
        _ => false,
    }
}

fn unequal_to_many(literal: &Literal) -> Option<Diagnostic> {
    let LiteralKind::Comparison { first, guards } = &literal.kind else { return None };
    let [guard] = &guards[..] else { return None };
    let sign = match (literal.sign == Sign::Not, guard.relation) {
        (false, Relation::NotEqual) => "`!=`",
        (true, Relation::Equal) => "`not … =`",
        _ => return None,
    };
    let (one, many) = if is_many(first) { (&guard.term, first) } else { (first, &guard.term) };
    if !is_many(many) || is_many(one) {
        return None;
    }

    let (what, meant) = match &many.kind {
        TermKind::Interval(low, high) => {
            ("an interval of two or more", format!("not {low} <= {one} <= {high}"))
        }
        TermKind::Pool(members) if !members.iter().any(is_many) => {
            let each: Vec<String> = members.iter().map(|it| format!("{one} != {it}")).collect();
            ("a pool", each.join(", "))
        }
        _ => return None,
    };
    let message = format!(
        "{sign} on {what} always holds: each member is tried by itself, and `{}` differs from one \
         of them",
        excerpt(&one.to_string())
    );
    let found = Diagnostic::new(Severity::Warning, "negated-pool", literal.span, message);
    let help = format!("for none of them, write `{}`", excerpt(&meant));
    Some(found.with_help(help).with_replacement(literal.span, &meant))
}

fn not_of_many(literal: &Literal) -> Option<Diagnostic> {
    let LiteralKind::Atom(atom) = &literal.kind else { return None };
    let has_many = atom.arguments.len() > 1 || atom.arguments.iter().flatten().any(is_many);
    // clingo's own examples have `not initially(L;M)`, so that form is no evidence of a slip.
    let is_variable =
        |member: &Vec<Term>| matches!(&member[..], [Term { kind: TermKind::Variable(_), .. }]);
    if literal.sign != Sign::Not || !has_many || atom.arguments.iter().all(is_variable) {
        return None;
    }

    let meant = format!("{{ {atom} }} = 0");
    let message = "this holds as soon as one member is false, since each makes a rule of its own";
    let found = Diagnostic::new(Severity::Warning, "negated-pool", literal.span, message);
    Some(found.with_help(format!("for none of them, write `{}`", excerpt(&meant))))
}
