//! Adds and removes facts in a program's text, keeping its comments and layout.

use crate::words;
use fages_ground::{Atom, AtomSet, Program};
use fages_load::Loaded;
use fages_mapping::Predicate;
use fages_report::picture::FILE_END;
use fages_syntax::ast::{self, Head, Literal, LiteralKind, Sign, Statement, StatementKind};
use fages_syntax::has_comment;
use std::ops::Range;

/// A new fact starts a line of its own rather than pass this column.
const WIDTH: usize = 48;
const BLANKS: [char; 2] = [' ', '\t'];
const BREAKS: [char; 2] = ['\n', '\r'];

/// A range of bytes and the text that replaces it.
pub type Change = (Range<usize>, String);

/// The files end to end, as spans count them and as `Edited::text` has them.
fn text(loaded: &Loaded) -> String {
    let files = loaded.sources.files().iter().map(|file| file.text.as_str());
    files.collect::<Vec<_>>().join(FILE_END)
}

/// The atom of a statement that is a fact, perhaps with pools and intervals.
pub fn fact(statement: &Statement) -> Option<&ast::Atom> {
    match &statement.kind {
        StatementKind::Rule {
            head: Head::Literal(Literal { sign: Sign::Positive, kind: LiteralKind::Atom(atom), .. }),
            body,
        } if body.is_empty() => Some(atom),
        _ => None,
    }
}

/// Puts `new` after the last fact of its predicate, or else at the end.
pub fn insertion(loaded: &Loaded, predicate: &Predicate, new: &str) -> Change {
    let text = &text(loaded);
    let newline = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let alike = |atom: &ast::Atom| {
        atom.name == predicate.signature.signed_name()
            && atom.arguments[0].len() == predicate.signature.arity
    };
    let Some(last) = loaded.statements.iter().rfind(|each| fact(each).is_some_and(alike)) else {
        // The file that is read last is on, which the last tab need not be.
        let read = loaded.statements.last().map_or(0, |statement| statement.span.end as usize);
        let end = text[read..].find(FILE_END).map_or(text.len(), |at| read + at);
        let before = if end == 0 || text[..end].ends_with(BREAKS) { "" } else { newline };
        return (end..end, format!("{before}{new}{newline}"));
    };
    let end = last.span.end as usize;
    let line = &text[text[..end].rfind(BREAKS).map_or(0, |at| at + 1)..end];
    let indent = &line[..line.len() - line.trim_start_matches(BLANKS).len()];
    let wraps = line.len() + new.len() >= WIDTH && ends_line(&text[end..]);
    (end..end, if wraps { format!("{newline}{indent}{new}") } else { format!(" {new}") })
}

fn ends_line(rest: &str) -> bool {
    rest.trim_start_matches(BLANKS)
        .chars()
        .next()
        .is_none_or(|next| BREAKS.contains(&next) || FILE_END.contains(next))
}

/// Takes the `doomed` out of a fact that stands for `atoms`.
pub fn removal(
    loaded: &Loaded,
    statement: &Statement,
    atoms: &[Atom],
    doomed: &AtomSet,
) -> Result<Vec<Change>, String> {
    let (program, text) = (&*loaded.program, &text(loaded));
    let whole = statement.span.start as usize..statement.span.end as usize;
    let kept: Vec<Atom> = atoms.iter().copied().filter(|&atom| !doomed.contains(atom)).collect();
    let members = fact(statement).map_or(&[][..], |atom| &atom.arguments);
    let changes = match () {
        () if kept.is_empty() => vec![(whole, String::new())],
        () => cut_members(program, text, members, atoms, doomed)
            .unwrap_or_else(|| vec![(whole, pooled(program, &kept))]),
    };
    if changes.iter().any(|change| has_comment(&text[change.0.clone()])) {
        let line = loaded.sources.locate(statement.span.start).line;
        return Err(format!(
            "The fact on line {line} has a comment inside. Change it in the editor."
        ));
    }
    Ok(changes)
}

/// For a pool that spells out each of its atoms: cuts the doomed ones, each with one semicolon.
fn cut_members(
    program: &Program,
    text: &str,
    members: &[Vec<ast::Term>],
    atoms: &[Atom],
    doomed: &AtomSet,
) -> Option<Vec<Change>> {
    let mut places = Vec::new();
    for (member, &atom) in members.iter().zip(atoms) {
        let values = program.terms().arguments(program.term(atom));
        let spelled =
            member.iter().map(|term| program.find(term)).eq(values.iter().copied().map(Some));
        let place = member.first()?.span.start as usize..member.last()?.span.end as usize;
        // Brackets leave no node, so a span may start or end inside a pair of them.
        let bare = text[place.end..].trim_start().starts_with([';', ')', '%'])
            && text[place.clone()].matches('(').count() == text[place.clone()].matches(')').count()
            && (places.is_empty() || !text[..place.start].trim_end().ends_with('('));
        (spelled && bare && members.len() == atoms.len()).then_some(())?;
        places.push(place);
    }
    let last_kept = atoms.iter().rposition(|&atom| !doomed.contains(atom))?;
    let mut changes = Vec::new();
    for index in (0..last_kept).filter(|&index| doomed.contains(atoms[index])) {
        let (start, next) = (places[index].start, places[index + 1].start);
        let after = places[index].end + text[places[index].end..next].find(';')? + 1;
        text[places[index].end..after - 1].trim().is_empty().then_some(())?;
        changes.push((
            start..next - text[after..next].trim_start_matches(BLANKS).len(),
            String::new(),
        ));
    }
    if last_kept + 1 < places.len() {
        let tail = places[last_kept].end..places.last()?.end;
        text[tail.clone()].trim_start().starts_with(';').then_some(())?;
        changes.push((tail, String::new()));
    }
    Some(changes)
}

/// One fact for all of `atoms`, which share a name; runs of numbers become intervals.
fn pooled(program: &Program, atoms: &[Atom]) -> String {
    let terms = program.terms();
    let arguments = |atom: Atom| terms.arguments(program.term(atom));
    let follows = |&a: &Atom, &b: &Atom| match (arguments(a), arguments(b)) {
        ([start @ .., a], [same @ .., b]) if start == same => {
            terms.as_number(*a).is_some_and(|a| terms.as_number(*b) == Some(a + 1))
        }
        _ => false,
    };
    let mut fact = String::new();
    for run in atoms.chunk_by(follows) {
        let printed = words::term(program, program.term(run[0]));
        let (name, inside) = printed.split_once('(').unwrap_or((&printed, ")"));
        fact += &if fact.is_empty() { format!("{name}(") } else { "; ".to_owned() };
        fact += &inside[..inside.len() - 1];
        if let [_, .., last] = run
            && let Some(&end) = arguments(*last).last()
        {
            fact += &format!("..{}", words::term(program, end));
        }
    }
    fact + ")."
}

/// The text after `changes`. What is deleted takes its blanks along, and
/// its line if that is left empty.
pub fn apply(loaded: &Loaded, mut changes: Vec<Change>) -> String {
    let text = &text(loaded);
    changes.sort_by_key(|(range, _)| range.start);
    let (mut result, mut done) = (String::new(), 0);
    for (range, new) in changes {
        result += &text[done.min(range.start)..range.start];
        result += &new;
        let rest = &text[range.end..];
        done = range.end;
        if new.is_empty() && (text[range].ends_with('.') || ends_line(rest)) {
            let rest = rest.trim_start_matches(BLANKS);
            done = text.len() - rest.len();
            if ends_line(rest) {
                result.truncate(result.trim_end_matches(BLANKS).len());
                if (result.is_empty() || result.ends_with(BREAKS)) && !rest.starts_with(FILE_END) {
                    done += if rest.starts_with("\r\n") { 2 } else { rest.len().min(1) };
                }
            }
        }
    }
    result + &text[done..]
}
