//! A completion that is too long to print, with most instances of its heaviest rules left out.
//!
//! It can be far larger than the ground program, since it repeats a disjunction for each of its
//! atoms and an aggregate for each of its rules.

use crate::formula::Printer;
use crate::pen::{Pen, room, too_long};
use crate::plain::{Plain, completion_bytes};
use fages_ground::{Atom, RuleId, Subject};
use fages_load::Loaded;
use fages_report::Role;
use fages_report::wording::grouped;
use fages_syntax::{Diagnostic, Severity};

/// The most bytes that the instances of one statement take in an abridged completion.
const SHARE: usize = 1 << 20;
/// One part in so many of the room may go to repetition.
const REPEATED_PART: usize = 16;

/// The formulas in UTF-8, each ended by a line feed.
pub struct Printed {
    pub bytes: Vec<u8>,
    /// If it is abridged, the warning at the rule that is most to blame.
    pub warning: Option<Diagnostic>,
}

impl Printed {
    /// The formulas, one for each atom.
    pub fn formulas(&self) -> Vec<String> {
        String::from_utf8_lossy(&self.bytes).split_terminator('\n').map(str::to_owned).collect()
    }
}

/// The whole completion, unless it is too long or is mostly repetition.
pub fn printable_completion(loaded: &Loaded) -> Printed {
    let Estimate { lengths, repeated } = estimate(loaded);
    if repeated <= room(loaded) / REPEATED_PART
        && let Ok(bytes) = completion_bytes(loaded)
    {
        return Printed { bytes, warning: None };
    }

    let heaviest = (0..lengths.len()).max_by_key(|&source| lengths[source]);
    let span = heaviest.map(|source| loaded.statements[source].span);
    let warning = Diagnostic {
        severity: Severity::Warning,
        message: "the printed completion is cut, as the instances of this rule make it too long \
                  (`ground_size`); the results are those of the whole"
            .into(),
        span,
        ..too_long(loaded)
    };
    Printed { bytes: abridged(loaded, &lengths), warning: Some(warning) }
}

/// The bytes that atoms take in the formulas.
struct Estimate {
    /// For the instances of each statement.
    lengths: Vec<usize>,
    /// For aggregates and disjunctions that have been printed before.
    repeated: usize,
}

fn estimate(loaded: &Loaded) -> Estimate {
    let program = &*loaded.program;
    let atom_length = |atom: Atom| loaded.name(atom).len();
    let mut of_compounds = vec![None; program.compound_count()];
    let mut estimate = Estimate { lengths: vec![0; loaded.statements.len()], repeated: 0 };

    for rule in program.rules() {
        let mut fresh: usize = rule.head.atoms().map(atom_length).sum();
        let mut repeated = 0;
        for literal in rule.body {
            match literal.subject() {
                Subject::Atom(atom) => fresh += atom_length(atom),
                Subject::Compound(id) => match &mut of_compounds[program.original(id).0 as usize] {
                    Some(length) => repeated += *length,
                    unknown => {
                        let inside = program[id].slices().flat_map(|slice| &program[slice]);
                        let atoms = inside.filter_map(|literal| literal.atom());
                        fresh += *unknown.insert(atoms.map(atom_length).sum::<usize>());
                    }
                },
            }
        }

        let copies = rule.head.atoms().count().max(1);
        let length = (fresh + repeated).saturating_mul(copies);
        estimate.lengths[rule.source] = estimate.lengths[rule.source].saturating_add(length);
        estimate.repeated = estimate.repeated.saturating_add(length - fresh);
    }
    estimate
}

fn abridged(loaded: &Loaded, lengths: &[usize]) -> Vec<u8> {
    let completion = loaded.completion();
    let source = |rule: RuleId| loaded.program.rule(rule).source;
    let share = SHARE.min(room(loaded) / lengths.len().max(1));
    // A statement that cannot fit shows one instance, as a sample.
    let mut left: Vec<usize> =
        lengths.iter().map(|&all| if all > share { 1 } else { share }).collect();
    let mut pen = Plain::new(loaded, usize::MAX);

    for head in completion.heads() {
        fages_report::pulse::beat();
        let mut omitted = Vec::new();
        let mut kept = Vec::new();
        for &rule in completion.disjuncts(head) {
            let left = &mut left[source(rule)];
            if *left == 0 {
                omitted.push(rule);
                continue;
            }
            *left = left.saturating_sub(pen.length_of(loaded, rule, head).max(1));
            kept.push(rule);
        }

        Printer { loaded, pen: &mut pen }.formula(head, &kept, omitted.len());
        if let Some(&heaviest) = omitted.iter().max_by_key(|&&rule| lengths[source(rule)]) {
            let line = loaded.sources.locate(loaded.statements[source(heaviest)].span.start).line;
            let note = format!(" ({} more, as from line {line})", grouped(omitted.len() as u64));
            pen.put(Role::Word, &note);
        }
        pen.put(Role::Punctuation, "\n");
    }
    pen.text
}
