//! Names that occur once, and are a letter or two from one in the same role: `teaches(bob,databses)`.
//!
//! Many a name occurs once, and `mark` is close to `mary`. So the name must also stand out: the
//! others in its argument recur elsewhere, and the shorter it is, the more has to speak for a slip.

use super::MOST_WARNINGS;
use crate::ast::{Atom, Signature, Statement, StatementKind, Term, TermKind};
use crate::spelling::{distance, excerpt};
use crate::walk::{Part, Role};
use crate::{Diagnostic, Severity, Span};
use rustc_hash::{FxHashMap, FxHashSet};

/// Up to this length, changing a letter often gives another word.
const SHORT: usize = 4;
/// From this length on, two slips still leave the name plain to see.
const LONG: usize = 8;
/// Each search goes through all names.
const MOST_SEARCHES: usize = 3 * MOST_WARNINGS;

/// How one name comes of another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Slip {
    /// A letter is dropped, added, or swapped with its neighbour, or one of a longer name is changed.
    Plain,
    /// A letter of a short name is changed, as in `cat` and `rat`.
    OtherLetter,
    /// Two slips in a name that is not long, as in `monday` and `sunday`.
    Double,
}

/// How `name` could be a slip for `meant`, unless they differ as names do on purpose.
fn slip(name: &str, meant: &str) -> Option<Slip> {
    let length = name.len().max(meant.len());
    if name == meant || !(3..=64).contains(&length) || name.len().abs_diff(meant.len()) > 2 {
        return None;
    }

    let sorted = |text: &str| {
        let mut letters = text.as_bytes().to_vec();
        letters.sort_unstable();
        letters
    };
    let slip = match distance(name.as_bytes(), meant.as_bytes()) {
        1 if length <= SHORT && name.len() == meant.len() && sorted(name) != sorted(meant) => {
            Slip::OtherLetter
        }
        0 | 1 => Slip::Plain,
        2 if length >= LONG => Slip::Plain,
        2 if length > SHORT => Slip::Double,
        _ => return None,
    };
    let is_meant = stem(name) == stem(meant) || negates(name, meant) || negates(meant, name);
    (!is_meant).then_some(slip)
}

/// The name without what tells the members of a series apart: `v7`, `room_a`, `roomB`, `p'`.
fn stem(name: &str) -> String {
    let mut stem = name.replace(|letter: char| letter.is_ascii_digit() || letter == '\'', "");
    match stem.as_bytes() {
        [.., b'_', _] | [.., b'a'..=b'z', b'A'..=b'Z'] => _ = stem.pop(),
        _ => {}
    }
    stem.trim_matches('_').to_owned()
}

/// As `uncovered` does `covered`.
fn negates(name: &str, other: &str) -> bool {
    let prefix = name.strip_suffix(other);
    prefix.is_some_and(|prefix| ["n", "n_", "no", "un", "in", "im", "ir", "fe"].contains(&prefix))
}

/// An argument of a predicate or a function.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Position<'a> {
    owner: &'a str,
    arity: usize,
    index: usize,
}

/// What stands in a position.
#[derive(Default)]
struct Column<'a> {
    names: FxHashSet<&'a str>,
    /// Some name stands there twice, so it is no list of things.
    repeats: bool,
    /// A column that a variable joins it to, or itself. Joined columns lead to the same one.
    joined: usize,
}

struct Uses {
    first: Span,
    count: usize,
    columns: Vec<usize>,
}

/// Where each name stands.
#[derive(Default)]
struct Census<'a> {
    positions: FxHashMap<Position<'a>, usize>,
    columns: Vec<Column<'a>>,
    names: FxHashMap<&'a str, Uses>,
    /// A column of each variable of the statement at hand.
    variables: FxHashMap<&'a str, usize>,
}

impl<'a> Census<'a> {
    fn of(statements: &'a [Statement]) -> Self {
        let mut census = Self::default();
        for statement in statements {
            census.variables.clear();
            statement.parts(&mut |part, _, _| match part {
                Part::Atom(atom) => {
                    for arguments in &atom.arguments {
                        census.arguments(&atom.name, arguments);
                    }
                }
                Part::Term(term) => census.term(term, None),
            });
        }
        census
    }

    fn arguments(&mut self, owner: &'a str, arguments: &'a [Term]) {
        for (index, term) in arguments.iter().enumerate() {
            self.term(term, Some(Position { owner, arity: arguments.len(), index }));
        }
    }

    fn term(&mut self, term: &'a Term, position: Option<Position<'a>>) {
        if let Some(name) = term.as_name() {
            return self.name(name, term.span, position);
        }
        match (&term.kind, position) {
            (TermKind::Number(_), _) => {}
            (TermKind::Function(name, arguments), _) => self.arguments(name, arguments),
            (TermKind::Pool(terms), _) => terms.iter().for_each(|term| self.term(term, position)),
            (TermKind::Variable(name), Some(position)) => {
                let column = self.column(position);
                let other = *self.variables.entry(name).or_insert(column);
                let (own, other) = (self.root(column), self.root(other));
                self.columns[own.max(other)].joined = own.min(other);
            }
            _ => term.visit(&mut |inner| {
                if let Some(name) = inner.as_name() {
                    self.name(name, inner.span, None);
                }
            }),
        }
    }

    fn name(&mut self, name: &'a str, first: Span, position: Option<Position<'a>>) {
        let column = position.map(|position| self.column(position));
        let uses = self.names.entry(name).or_insert(Uses { first, count: 0, columns: Vec::new() });
        uses.count += 1;

        let Some(column) = column else { return };
        if self.columns[column].names.insert(name) {
            uses.columns.push(column);
        } else {
            self.columns[column].repeats = true;
        }
    }

    fn column(&mut self, position: Position<'a>) -> usize {
        let next = self.columns.len();
        let column = *self.positions.entry(position).or_insert(next);
        if column == next {
            self.columns.push(Column { joined: next, ..Column::default() });
        }
        column
    }

    fn root(&self, mut column: usize) -> usize {
        while self.columns[column].joined != column {
            column = self.columns[column].joined;
        }
        column
    }

    /// The names that occur once, in a column whose other names mostly stand elsewhere too.
    fn strangers(&self) -> Vec<(&'a str, usize)> {
        let mut found = Vec::new();
        for (index, column) in self.columns.iter().enumerate() {
            let only_here = |name: &&str| self.names[name].columns.len() == 1;
            let strangers: Vec<&str> = column.names.iter().copied().filter(only_here).collect();
            if strangers.len() <= 1.max(column.names.len() / 3) {
                let once = strangers.into_iter().filter(|name| self.names[name].count == 1);
                found.extend(once.map(|name| (name, index)));
            }
        }
        found.sort_by_key(|(name, _)| self.names[name].first);
        found
    }

    /// Whether the use of `meant` in the column `other` speaks for a slip at `name`, in `own`.
    fn suggests(&self, name: &str, own: usize, meant: &str, other: usize, slip: Slip) -> bool {
        let (column, rival) = (&self.columns[own], &self.columns[other]);
        let shared = column.names.intersection(&rival.names).count();
        let is_same_role = shared > 0 || self.root(own) == self.root(other);
        // Both are entries of one list, as in `person(mary). person(mark).`
        let are_listed = column.names.contains(meant) && !column.repeats;
        if own == other || !is_same_role || are_listed {
            return false;
        }

        // With `meant` in the place of `name`, the two columns would have the same names.
        let mended = column.names.len() - usize::from(column.names.contains(meant));
        let would_agree = shared + 1 == column.names.len() && mended == rival.names.len();
        match slip {
            Slip::Plain => name.len() > 2 || would_agree,
            Slip::OtherLetter => would_agree && shared > 0 && self.names[meant].count > 1,
            Slip::Double => would_agree && shared > 0,
        }
    }

    /// The name that `name`, in the column `own`, is most likely a slip for.
    fn meant(&self, name: &str, own: usize) -> Option<&'a str> {
        let candidates = self.names.iter().filter_map(|(&meant, uses)| {
            let slip = slip(name, meant)?;
            let is_likely = |&other: &usize| self.suggests(name, own, meant, other, slip);
            uses.columns.iter().any(is_likely).then_some((slip, uses.first, meant))
        });
        candidates.min().map(|(_, _, meant)| meant)
    }
}

/// Where a predicate occurs.
struct Mentions<'a> {
    key: Signature<&'a str>,
    /// The first atom that derives it.
    first: Option<&'a Atom>,
    facts: usize,
    rules: usize,
    /// In bodies and directives.
    uses: usize,
}

/// The predicates in the order of the text.
fn mentions(statements: &[Statement]) -> Vec<Mentions<'_>> {
    let mut places = FxHashMap::default();
    let mut all = Vec::new();
    let mut add = |key, head: Option<_>, is_fact: bool| {
        let place = *places.entry(key).or_insert(all.len());
        if place == all.len() {
            all.push(Mentions { key, first: None, facts: 0, rules: 0, uses: 0 });
        }

        let mentions = &mut all[place];
        mentions.first = mentions.first.or(head);
        match head {
            Some(_) if is_fact => mentions.facts += 1,
            Some(_) => mentions.rules += 1,
            None => mentions.uses += 1,
        }
    };

    for statement in statements {
        match &statement.kind {
            StatementKind::Defined(key)
            | StatementKind::ShowSignature(key)
            | StatementKind::ProjectSignature(key) => add(key.as_ref(), None, false),
            _ => statement.parts(&mut |part, role, _| {
                let Part::Atom(atom) = part else { return };
                let head = (role == Role::Derived).then_some(atom);
                for key in atom.signatures() {
                    add(key, head, statement.body().is_empty());
                }
            }),
        }
    }
    all
}

impl Mentions<'_> {
    /// Whether this predicate, which one statement derives and none uses, is likely a slip for `meant`.
    fn is_slip_for(&self, meant: &Self) -> bool {
        let is_alike = (self.key.negated, self.key.arity) == (meant.key.negated, meant.key.arity);
        // If nothing derives `meant`, it has a warning of its own.
        let peers = if self.facts > 0 { meant.facts } else { meant.rules };
        if !is_alike || peers == 0 {
            return false;
        }

        match slip(self.key.name, meant.key.name) {
            Some(Slip::Plain) => self.facts > 0 || meant.uses > 0,
            Some(Slip::OtherLetter | Slip::Double) => {
                self.facts > 0 && meant.uses > 0 && peers > 1 && self.key.arity > 1
            }
            None => false,
        }
    }
}

fn warning(name: &str, span: Span, meant: &str) -> Diagnostic {
    let message = format!("`{}` occurs only here", excerpt(name));
    Diagnostic::new(Severity::Warning, "lone-name", span, message)
        .with_help(format!("`{}` is close, and is used in the same way", excerpt(meant)))
}

/// `constants` are the names that have a value, and `warned` the warnings so far.
pub(super) fn lone_names(
    statements: &[Statement],
    constants: &[&str],
    warned: &[Diagnostic],
) -> Vec<Diagnostic> {
    let mut found = Vec::new();

    let census = Census::of(statements);
    for (name, column) in census.strangers().into_iter().take(MOST_SEARCHES) {
        if let Some(meant) = census.meant(name, column).filter(|_| !constants.contains(&name)) {
            found.push(warning(name, census.names[name].first, meant));
        }
    }

    let predicates = mentions(statements);
    let is_lone = |each: &&Mentions<'_>| each.facts + each.rules == 1 && each.uses == 0;
    for lone in
        predicates.iter().filter(|each| each.key.arity > 0).filter(is_lone).take(MOST_SEARCHES)
    {
        if let Some((atom, meant)) =
            lone.first.zip(predicates.iter().find(|it| lone.is_slip_for(it)))
        {
            found.push(warning(lone.key.name, atom.span, meant.key.name));
        }
    }

    found.retain(|own| warned.iter().all(|other| other.span != own.span));
    found.sort_by_key(|own| own.span);
    found.truncate(MOST_WARNINGS);
    found
}
