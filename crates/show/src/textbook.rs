//! The completion per predicate, as a textbook gives Clark's:
//! `∀V (reachable(V) ≡ in(v0,V) ∨ ∃U (reachable(U) ∧ in(U,V)))`.
//!
//! The left side takes its variables from the first rules that have one in each place. Any other
//! argument of a head becomes an equation, and the other variables of its rule are existential.

use crate::Lines;
use crate::definition::{Case, Definition, FALSUM, Kind};
use crate::lines::DISJUNCTS;
use crate::pen::Pen;
use crate::schematic::{Names, Scope};
use crate::writer::{MOST, Writer, is_several, quantify};
use fages_report::{Line, Part, Role};
use fages_syntax::ast::{
    Aggregate, BodyItem, Conditional, Head, Literal, Signature, StatementKind, Term, TermKind,
};

impl Lines<'_> {
    pub fn definition(&self, definition: &Definition<'_>) -> Line {
        let cases = &definition.displayed(self.extent.most(DISJUNCTS));
        let omitted = definition.cases.len() - cases.len();
        let signature = definition.signature.as_ref();
        let universal = head_variables(signature.map_or(0, |it| it.arity), cases);
        let name = signature.map_or_else(|| FALSUM.into(), Signature::signed_name);
        let left = match universal.is_empty() {
            true => name,
            false => format!("{name}({})", universal.join(",")),
        };
        let mut pen = self.pen();
        let most = self.extent.most(MOST);
        quantify(&mut pen, "∀", &universal, most);
        pen.put(Role::Punctuation, if universal.is_empty() { "" } else { "(" });
        pen.put(if signature.is_none() { Role::Operator } else { Role::Atom }, &left);
        pen.start(Part::default());
        pen.put(Role::Operator, self.loaded.words().iff);
        if cases.is_empty() {
            pen.put(Role::Operator, "⊥");
        }
        for (at, case) in cases.iter().enumerate() {
            if at > 0 {
                pen.start(Part::default());
                pen.put(Role::Operator, " ∨ ");
            }
            let source = Some(self.loaded.range(case.statement.span));
            pen.start(Part { source, ..Part::default() });
            disjunct(&mut pen, case, &universal, &left, definition.cases.len(), most);
        }
        pen.start(Part::default());
        if omitted > 0 {
            pen.put(Role::Operator, " ∨ ");
            pen.put(Role::Punctuation, "…");
        }
        pen.put(Role::Punctuation, if universal.is_empty() { "" } else { ")" });
        pen.line.parts.pop_if(|last| last.tokens.is_empty());
        Line { predicate: Some(definition.predicate()), omitted: omitted as u32, ..pen.line }
    }
}

fn head_variables(arity: usize, cases: &[Case<'_>]) -> Vec<String> {
    let mut names =
        Names::new(cases.iter().flat_map(|case| case.statement.variables()).collect(), &[]);
    (0..arity)
        .map(|place| {
            let mut written = cases.iter().filter_map(|case| variable(&case.arguments[place]));
            written.find(|name| names.take(name)).map_or_else(|| names.fresh(), str::to_owned)
        })
        .collect()
}

fn variable(term: &Term) -> Option<&str> {
    if let TermKind::Variable(name) = &term.kind { Some(name) } else { None }
}

/// One conjunct of a rule's disjunct. A number is how many negations it stands under.
enum Conjunct<'a> {
    /// A variable of the left side has this value.
    Equation(&'a str, &'a Term),
    Literal(&'a Literal, usize),
    Aggregate(&'a Aggregate, usize),
    /// It holds for every instance, except the one that is the given atom.
    Conditional(&'a Conditional, usize, Option<&'a str>),
    /// The left side itself, which a choice leaves open.
    Chosen,
}

/// Writes one rule's part of the right side, which has `count` parts. Lists are cut at `most`.
fn disjunct(
    pen: &mut dyn Pen,
    case: &Case<'_>,
    universal: &[String],
    left: &str,
    count: usize,
    most: usize,
) {
    let mut names = Names::new(case.statement.variables(), universal);
    // The global variables, and the local ones of the head element that gives the atom.
    let (mut scope, mut conjuncts) = (Scope::default(), Vec::new());
    for (argument, name) in case.arguments.iter().zip(universal) {
        match variable(argument).filter(|&written| !scope.contains_key(written)) {
            Some(written) => _ = scope.insert(written.into(), name.clone()),
            None => conjuncts.push(Conjunct::Equation(name, argument)),
        }
    }
    let condition = match case.kind {
        Kind::Choice(condition) => condition,
        Kind::Disjunct(elements, at) => &elements[at].condition,
        Kind::Plain | Kind::Violation(_) => &[],
    };
    let (mut written, global) = (Vec::new(), global_variables(case));
    case.arguments.iter().for_each(|argument| argument.add_variables(&mut written));
    written.extend(&global);
    condition
        .iter()
        .for_each(|literal| literal.terms(&mut |term| term.add_variables(&mut written)));
    let mut existential = Vec::new();
    for name in written {
        if name != "_" && !scope.contains_key(name) {
            existential.push(names.like(name));
            scope.insert(name.into(), existential[existential.len() - 1].clone());
        }
    }
    let global =
        global.into_iter().filter_map(|name| Some((name.into(), scope.get(name)?.clone())));
    let mut global: Scope = global.collect();

    conjuncts.extend(case.body.iter().map(|item| match item {
        BodyItem::Literal(literal) => Conjunct::Literal(literal, 0),
        BodyItem::Conditional(item) => Conjunct::Conditional(item, 0, None),
        BodyItem::Aggregate(sign, aggregate) => Conjunct::Aggregate(aggregate, *sign as usize),
    }));
    conjuncts.extend(condition.iter().map(|literal| Conjunct::Literal(literal, 0)));
    add_head(case, left, &mut conjuncts);

    quantify(pen, "∃", &existential, most);
    pen.put(Role::Operator, if conjuncts.is_empty() { "⊤" } else { "" });
    let needs_brackets = conjuncts.len() > 1 && (count > 1 || !existential.is_empty());
    Writer { pen, names, scope, most }.bracketed(needs_brackets, &mut |writer| {
        writer.joined(conjuncts.len(), " ∧ ", &mut |writer, at| {
            // The variables of the head's element mean nothing inside other braces.
            let is_inner =
                matches!(conjuncts[at], Conjunct::Aggregate(..) | Conjunct::Conditional(..));
            let mut swap = |scope: &mut Scope| {
                if is_inner {
                    std::mem::swap(scope, &mut global);
                }
            };
            swap(&mut writer.scope);
            write(writer, &conjuncts[at], left);
            swap(&mut writer.scope);
        });
    });
}

fn write(writer: &mut Writer<'_>, conjunct: &Conjunct<'_>, left: &str) {
    match *conjunct {
        Conjunct::Equation(name, value) => {
            writer.pen.put(Role::Variable, name);
            writer.operator(if is_several(value) { " ∈ " } else { " = " });
            writer.term(value);
        }
        Conjunct::Literal(literal, negations) => writer.literal(literal, negations),
        Conjunct::Aggregate(aggregate, negations) => writer.aggregate(aggregate, negations),
        Conjunct::Conditional(item, negations, except) => {
            writer.conditional(item, negations, except)
        }
        Conjunct::Chosen => writer.pen.put(Role::Atom, left),
    }
}

/// What the rest of the head asks for: that the atom `left` is chosen, or that nothing else holds.
fn add_head<'a>(case: &Case<'a>, left: &'a str, conjuncts: &mut Vec<Conjunct<'a>>) {
    let (elements, own) = match case.kind {
        Kind::Plain | Kind::Violation(Head::Falsum) => return,
        Kind::Choice(_) => return conjuncts.push(Conjunct::Chosen),
        Kind::Violation(Head::Literal(it)) => return conjuncts.push(Conjunct::Literal(it, 1)),
        Kind::Violation(Head::Aggregate(it)) => return conjuncts.push(Conjunct::Aggregate(it, 1)),
        Kind::Disjunct(elements, own) => (elements, Some(own)),
        Kind::Violation(Head::Disjunction(elements)) => (&elements[..], None),
    };
    for (at, element) in elements.iter().enumerate() {
        if own != Some(at) || !element.condition.is_empty() {
            conjuncts.push(Conjunct::Conditional(element, 1, (own == Some(at)).then_some(left)));
        }
    }
}

/// The variables that the body, or a bound of the head, has outside all braces and conditions.
fn global_variables<'a>(case: &Case<'a>) -> Vec<&'a str> {
    let mut terms = Vec::new();
    let bounds = |it: &'a Aggregate| it.left.iter().chain(&it.right).map(|guard| &guard.term);
    for item in case.body {
        match item {
            BodyItem::Literal(literal) => literal.terms(&mut |term| terms.push(term)),
            BodyItem::Conditional(_) => {}
            BodyItem::Aggregate(_, aggregate) => terms.extend(bounds(aggregate)),
        }
    }
    if let StatementKind::Rule { head: Head::Aggregate(aggregate), .. } = &case.statement.kind {
        terms.extend(bounds(aggregate));
    }
    let mut names = Vec::new();
    terms.into_iter().for_each(|term| term.add_variables(&mut names));
    names
}
