//! The plain sentence that opens a verdict.

use crate::why::short;
use fages_explain::Verdict;
use fages_ground::{Atom, AtomSet};
use fages_load::Loaded;
use fages_report::wording::count;

pub(super) fn reason(loaded: &Loaded, x: &AtomSet, verdict: &Verdict) -> String {
    match verdict {
        Verdict::Tight(_) if x.is_empty() => "No rule calls for any atom, and none is here.".into(),
        Verdict::Tight(_) => "Every atom here has a reason, and none depends on itself.".into(),
        Verdict::Founded { cycle, .. } => match cycle.atoms().collect::<Vec<_>>()[..] {
            [atom] => {
                format!("{} depends on itself, but has another reason too.", short(loaded, atom))
            }
            ref atoms => format!(
                "{} depend on each other, but the circle is entered from outside.",
                several(loaded, atoms)
            ),
        },
        Verdict::Minimal { .. } => {
            "Atoms here depend on each other, but none can be spared.".into()
        }
        Verdict::Unfounded { innermost, .. } => match innermost.0[..] {
            [atom] => circular(loaded, atom),
            _ => {
                let inside = innermost.set(&loaded.program);
                let atoms: Vec<Atom> = loaded.completion().in_order(&inside).collect();
                format!("{} are true only because of each other.", several(loaded, &atoms))
            }
        },
    }
}

/// "`v1` is reachable only because it is reachable", where the name reads as an adjective.
fn circular(loaded: &Loaded, atom: Atom) -> String {
    let (program, terms) = (&loaded.program, loaded.program.terms());
    let (negated, name, _) = program.signature_key(atom);
    let is_adjective = !negated
        && (6..20).contains(&name.len())
        && name.bytes().all(|letter| letter.is_ascii_lowercase())
        && ["chable", "ssible", "cted", "ched", "ited", "ered"].iter().any(|it| name.ends_with(it));
    match terms.arguments(program.term(atom)) {
        &[subject] if is_adjective && loaded.name(atom).len() < 60 => {
            format!("`{}` is {name} only because it is {name}.", terms.display(subject))
        }
        _ => format!("{} is true only because it is true.", short(loaded, atom)),
    }
}

/// "`p` and `q`", for at least two atoms.
fn several(loaded: &Loaded, atoms: &[Atom]) -> String {
    let name = |at: usize| short(loaded, atoms[at]);
    match atoms.len() {
        2 => format!("{} and {}", name(0), name(1)),
        3 => format!("{}, {} and {}", name(0), name(1), name(2)),
        all => format!("{}, {} and {}", name(0), name(1), count(all - 2, "more atom")),
    }
}
