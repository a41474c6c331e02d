//! From a student's files to a row: whose they are, and which answers which problem.

use crate::layout::{Bundle, Owner, System};
use crate::reading::{Work, read};
use crate::{Cell, Row};
use fages_link::{Document, ExerciseKind, Key, Problem, one_line};
use fages_report::exercise::Means;

/// A piece of work, with the file or link that it came as.
pub struct Piece {
    pub source: String,
    pub work: Work,
}

/// An answer that may be the one to some problem.
struct Candidate<'a> {
    source: &'a str,
    attempt: Document,
    /// The name of the exercise that it says it answers.
    exercise: Option<String>,
    /// The index of the problem that it fits.
    problem: Option<usize>,
}

/// A row for the student, or for each piece of a file that is nobody's. `folder` starts each source.
pub fn rows(key: &Key, folder: &str, bundle: Bundle) -> Vec<Row> {
    let mut pieces = Vec::new();
    for file in &bundle.files {
        let source = [folder, &file.path].concat();
        pieces.extend(read(file).into_iter().map(|work| Piece { source: source.clone(), work }));
    }

    let mut names: Vec<String> = pieces.iter().map(|piece| piece.work.signature().0).collect();
    names.retain(|name| !name.is_empty());
    names.dedup();
    // A plain folder may be a whole group's.
    match bundle.owner.filter(|owner| owner.account.is_some() || names.len() < 2) {
        Some(owner) => vec![row(key, &owner, &pieces)],
        None => {
            let own_row = |piece: &Piece| {
                let owner = Owner { name: piece.source[folder.len()..].into(), ..Owner::default() };
                row(key, &owner, std::slice::from_ref(piece))
            };
            pieces.iter().map(own_row).collect()
        }
    }
}

/// `pieces` is not empty.
pub fn row(key: &Key, owner: &Owner, pieces: &[Piece]) -> Row {
    let candidates = candidates(key, pieces);
    let source = candidates
        .iter()
        .find(|it| it.problem.is_some())
        .map_or(&*pieces[0].source, |it| it.source);
    let mut row = Row { source: source.into(), account: owner.account.clone(), ..Row::default() };
    name(&mut row, owner, pieces);

    for index in 0..key.problems().len() {
        row.cells.push(cell(key, index, &candidates, pieces));
    }
    if owner.is_late {
        row.notes.push("Canvas says that it was late.".into());
    }
    if let [Piece { work: Work::Link(hand_in), .. }] = pieces
        && hand_in.is_blank()
    {
        row.notes
            .push("It has no name and no answer, so it may be the exercise’s own link.".into());
    }
    row
}

fn name(row: &mut Row, owner: &Owner, pieces: &[Piece]) {
    let signatures = pieces.iter().map(|piece| piece.work.signature());
    let (signed, number) = signatures
        .min_by_key(|(name, number)| (name.is_empty(), number.is_empty()))
        .unwrap_or_default();
    let letters = |name: &str| {
        let mut letters: Vec<char> =
            name.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect();
        letters.sort_unstable();
        letters
    };

    let is_same = letters(&signed) == letters(&owner.name);
    // Canvas runs the words of a name together.
    let is_signed_better =
        owner.account.as_ref().is_none_or(|it| is_same && it.system == System::Canvas);
    if is_signed_better && !signed.is_empty() {
        row.name = signed;
    } else {
        row.name = if owner.account.is_some() { one_line(&owner.name) } else { owner.name.clone() };
        row.notes
            .extend((!signed.is_empty() && !is_same).then(|| format!("It is signed “{signed}”.")));
    }

    row.number = match &owner.account {
        Some(account) if number.is_empty() => account.id.clone(),
        _ => number,
    };
}

fn candidates<'a>(key: &Key, pieces: &'a [Piece]) -> Vec<Candidate<'a>> {
    let problems = key.problems();
    let ids: Vec<Option<String>> = problems.iter().map(|it| it.document().exercise_id()).collect();
    let takes_program = |&index: &usize| problems[index].kind().means() == Means::Program;
    let programs: Vec<usize> = (0..problems.len()).filter(takes_program).collect();
    let only_program = programs.first().copied().filter(|_| programs.len() == 1);

    let mut candidates = Vec::new();
    for Piece { source, work } in pieces {
        match work {
            Work::Program(program) => {
                let problem = match &program.exercise {
                    Some((_, id)) => {
                        programs.iter().copied().find(|&at| ids[at].as_ref() == Some(id))
                    }
                    None => only_program,
                };
                let exercise = program.exercise.as_ref().map(|(name, _)| name.clone());
                candidates.push(Candidate {
                    source,
                    attempt: Document::new(&*program.text),
                    exercise,
                    problem,
                });
            }
            Work::Link(hand_in) => {
                // Two problems of a sheet may be worded alike, and are then answered in order.
                let mut open: Vec<usize> = (0..problems.len()).collect();
                for attempt in &hand_in.attempts {
                    let id = attempt.exercise_id();
                    let fits = |&at: &usize| ids[at] == id || is_reworded(attempt, &problems[at]);
                    let place = open
                        .iter()
                        .position(|&at| ids[at] == id)
                        .or_else(|| open.iter().position(fits));
                    let problem = if id.is_some() {
                        place.map(|place| open.remove(place))
                    } else {
                        only_program
                    };
                    let exercise = id.map(|_| one_line(&attempt.exercise_name()));
                    candidates.push(Candidate {
                        source,
                        attempt: answer(attempt),
                        exercise,
                        problem,
                    });
                }
            }
            Work::Unreadable(_) => {}
        }
    }
    candidates
}

/// Whether the attempt is at this very problem, as it was before the teacher changed its words.
fn is_reworded(attempt: &Document, problem: &Problem) -> bool {
    let (Some(own), set) = (&attempt.exercise, problem.exercise()) else { return false };
    let is_asked_alike = match set.kind {
        ExerciseKind::Encoding => {
            !set.expected.instances.is_empty() && own.expected == set.expected
        }
        _ => own.original == set.original && own.sets == set.sets,
    };
    own.kind == set.kind && is_asked_alike
}

/// Only what a student can answer with.
fn answer(attempt: &Document) -> Document {
    Document {
        mapping: attempt.mapping.clone(),
        answers: attempt.answers.clone(),
        ..Document::new(&*attempt.program)
    }
}

fn cell(key: &Key, index: usize, candidates: &[Candidate], pieces: &[Piece]) -> Cell {
    let problem = &key.problems()[index];
    let mut fitting: Vec<&Candidate> =
        candidates.iter().filter(|it| it.problem == Some(index)).collect();
    // Students send the instances and their notes along.
    prefer(&mut fitting, &|it| it.exercise.is_some());
    prefer(&mut fitting, &|it| !is_instance(problem, it));
    prefer(&mut fitting, &|it| it.source.ends_with(".lp"));

    let Some(first) = fitting.first() else { return unanswered(key, candidates, pieces) };
    let is_same =
        |other: &&Candidate| problem.adopt(&other.attempt) == problem.adopt(&first.attempt);
    if fitting.iter().all(is_same) {
        return Cell { answer: Some(first.attempt.clone()), ..Cell::default() };
    }

    let names: Vec<&str> =
        fitting.iter().map(|it| it.source.rsplit('/').next().unwrap_or_default()).collect();
    Cell::unmarked(format!(
        "There are several answers, in {}. Add the one that counts by itself.",
        names.join(", ")
    ))
}

/// Keeps those that are `better`, if any is.
fn prefer(candidates: &mut Vec<&Candidate>, better: &dyn Fn(&Candidate) -> bool) {
    if candidates.iter().any(|candidate| better(candidate)) {
        candidates.retain(|candidate| better(candidate));
    }
}

fn is_instance(problem: &Problem, candidate: &Candidate) -> bool {
    problem.document().files.iter().any(|file| {
        let stem = candidate.source.strip_suffix(&file.name);
        stem.is_some_and(|stem| stem.ends_with(['/', '_']))
            || file.text.trim() == candidate.attempt.program.trim()
    })
}

/// Why no answer fits a problem.
fn unanswered(key: &Key, candidates: &[Candidate], pieces: &[Piece]) -> Cell {
    let is_single = key.problems().len() == 1;
    let astray: Vec<&Candidate> = candidates.iter().filter(|it| it.problem.is_none()).collect();
    if let Some(name) = astray.iter().find_map(|it| it.exercise.as_ref()) {
        let mut cell = Cell::unmarked(format!(
            "This answers another exercise, “{name}”, or an earlier version of this one."
        ));
        if let [only] = astray[..] {
            cell.answer = Some(only.attempt.clone());
            cell.is_astray = true;
        }
        return cell;
    }

    let mut faults = pieces.iter().filter_map(|piece| match &piece.work {
        Work::Unreadable(fault) => Some(fault.as_str()),
        _ => None,
    });
    Cell::unmarked(match faults.next() {
        Some(fault) => fault,
        None if astray.is_empty() => "The hand-in has no answer to this problem.",
        None if is_single => {
            "This holds only a program, which is no answer to this exercise. Ask for the link that “Hand in” gives."
        }
        None => {
            "This program does not say which problem it answers. Ask for the link that “Hand in” gives."
        }
    })
}
