//! gringo 3's lists of weights, `[a=2, p(X)=W@1 : w(X,W)]`, written as today's elements.
//!
//! There each instance counts. Today equal tuples count once, so each tuple names its instance.

use super::Parser;
use super::dialects::old;
use crate::ast::{Atom, Literal, Term, TermKind};
use crate::token::{EQUAL, Kind};
use crate::{Diagnostic, Span};

const WHAT: &str = "a list of weights in `[…]`";
const MOST_ELEMENTS: usize = 100;

struct Weighted {
    is_negated: bool,
    atom: Atom,
    weight: Option<Term>,
    priority: Option<Term>,
    condition: Vec<Literal>,
}

impl Parser<'_> {
    /// The error at the `[` of an aggregate, with the `#sum` that replaces it where that is certain.
    pub(super) fn weight_constraint(&self) -> Diagnostic {
        let Some((span, today)) = self.clone().weights_as_sum() else {
            let today = "write `#sum { W,X : p(X), w(X,W) }`: the weight, what tells the elements \
                         apart, and after the colon their condition";
            return old(self.token.span, WHAT, today);
        };
        old(span, WHAT, "a `#sum` adds the first term of each distinct tuple")
            .with_replacement(span, &today)
    }

    /// The same at the `[` after `#minimize` or `#maximize`, given without its `#`.
    pub(super) fn weighted_costs(&self, keyword: &str) -> Diagnostic {
        let Some((span, elements)) = self.clone().weights_as_costs() else {
            return old(
                self.token.span,
                WHAT,
                format!("write `#{keyword} {{ 2,a : a; 3,b : b }}.`"),
            );
        };
        let help = "the weight comes first, then what tells the elements apart, and after the \
                    colon their condition";
        old(span, WHAT, help).with_replacement(span, &format!("#{keyword} {{ {elements} }}"))
    }

    fn weights_as_sum(mut self) -> Option<(Span, String)> {
        let start = if self.previous.kind.starts_aggregate() { self.previous } else { self.token };
        if start != self.token && self.text(start) != "#sum" {
            return None;
        }

        let list = self.weighted_list()?;
        if list.iter().any(|it| it.priority.is_some()) {
            return None;
        }
        // In a head, the literal is chosen, and a colon parts it from its condition.
        let elements = elements(&list, None, if self.in_body { ", " } else { " : " })?;
        Some((self.since(start), format!("#sum {{ {elements} }}")))
    }

    fn weights_as_costs(mut self) -> Option<(Span, String)> {
        let (earlier, all) = self.optimize_statements();
        let list = self.weighted_list()?;
        // Of several statements without priorities, a later one mattered more.
        let priority = (all > 1).then_some(earlier + 1);
        Some((self.since(self.first), elements(&list, priority, ", ")?))
    }

    /// How many `#minimize` and `#maximize` statements the file has before this one, and in all.
    fn optimize_statements(&self) -> (usize, usize) {
        let mut tokens = self.tokens_of_file().peekable();
        let mut starts = Vec::new();
        while let Some(token) = tokens.next() {
            let opens = tokens
                .peek()
                .is_some_and(|next| next.kind.depth() > 0 && next.kind != Kind::OpenParen);
            if opens && matches!(self.text(token).trim_start_matches('#'), "minimize" | "maximize")
            {
                starts.push(token.span.start);
            }
        }
        (starts.partition_point(|&start| start < self.first.span.start), starts.len())
    }

    /// Reads from the `[` to the `]`.
    fn weighted_list(&mut self) -> Option<Vec<Weighted>> {
        // The copy must not word errors of its own, which could lead back here.
        self.quiet = true;
        self.bump();

        let mut list = Vec::new();
        while list.len() < MOST_ELEMENTS {
            let is_negated = self.eat(Kind::Not);
            let atom = self.atom().ok()?;
            let mut element =
                Weighted { is_negated, atom, weight: None, priority: None, condition: Vec::new() };
            self.weight_and_priority(&mut element)?;
            while self.eat(Kind::Colon) {
                // lparse has the weight after the conditions, where it reads as a comparison.
                let is_atom = self.at(Kind::Name) && element.weight.is_none();
                element.condition.push(match is_atom {
                    true => self.atom().ok().map(Literal::of)?,
                    false => self.literal().ok()?,
                });
            }
            self.weight_and_priority(&mut element)?;

            list.push(element);
            if !self.eat(Kind::Comma) {
                return self.eat(Kind::CloseBracket).then_some(list);
            }
        }
        None
    }

    fn weight_and_priority(&mut self, element: &mut Weighted) -> Option<()> {
        if element.weight.is_none() && self.eat(EQUAL) {
            element.weight = Some(self.term().ok()?);
        }
        if element.priority.is_none() && self.eat(Kind::At) {
            element.priority = Some(self.term().ok()?);
        }
        Some(())
    }
}

/// `joint` stands between a literal and its condition. `None` if a tuple cannot name an instance.
fn elements(list: &[Weighted], priority: Option<usize>, joint: &str) -> Option<String> {
    let mut elements = Vec::new();
    for (at, Weighted { is_negated, atom, weight, priority: own, condition }) in
        list.iter().enumerate()
    {
        let [arguments] = &atom.arguments[..] else { return None };
        let mut named = Vec::new();
        let mut is_single = true;
        for term in arguments {
            term.add_variables(&mut named);
            term.visit(&mut |it| {
                is_single &= !matches!(it.kind, TermKind::Interval(..) | TermKind::Pool(_));
            });
        }

        let mut tuple = weight.as_ref().map_or("1".into(), Term::to_string);
        let priority = own.as_ref().map(Term::to_string).or(priority.map(|it| it.to_string()));
        tuple.extend(priority.map(|priority| format!("@{priority}")));
        tuple += &format!(",{atom}");

        let mut variables = Vec::new();
        weight.iter().for_each(|term| term.add_variables(&mut named));
        condition.iter().for_each(|it| it.terms(&mut |term| term.add_variables(&mut variables)));
        for name in variables {
            if !named.contains(&name) {
                named.push(name);
                tuple += &format!(",{name}");
            }
        }
        if !is_single || named.contains(&"_") {
            return None;
        }

        let may_meet = |other: &Weighted| {
            other.atom.signatures().eq(atom.signatures())
                && (other.atom.to_string() == atom.to_string()
                    || !named.is_empty()
                    || !other.condition.is_empty())
        };
        if list[..at].iter().any(may_meet) {
            tuple += &format!(",{}", at + 1);
        }

        let not = if *is_negated { "not " } else { "" };
        let condition: Vec<String> = condition.iter().map(Literal::to_string).collect();
        let joint = if condition.is_empty() { "" } else { joint };
        elements.push(format!("{tuple} : {not}{atom}{joint}{}", condition.join(", ")));
    }
    Some(elements.join("; "))
}
