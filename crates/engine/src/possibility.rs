//! Whether an absent atom can be had at all: the cheapest answer set with it, or the lines against it.
//!
//! The program is ground anew with a constraint that demands the atom. So the atom may have
//! variables, or be one that the first grounding dropped on account of some other line.

use crate::conflict::{STEPS, against_last};
use crate::model::model;
use crate::naming::atom_called;
use crate::why::code;
use crate::why_not::{inquiry, read_atom};
use fages_ground::{AtomSet, GroundingOptions, WhyNot};
use fages_load::Loaded;
use fages_report::wording::costs;
use fages_report::{Grounding, Notation, Possibility, Suspect, Vocabulary};
use fages_solve::{Found, Outcome, Search, Target};
use fages_syntax::{Diagnostic, Span, ast};
use std::ops::ControlFlow;

/// What a search with a budget comes to.
enum Best {
    /// An answer set of least cost.
    Proved(AtomSet),
    /// The cheapest that was found.
    Unproved(AtomSet),
    /// There is no answer set.
    None,
    Undecided,
}

fn best(loaded: &Loaded) -> Result<Best, Diagnostic> {
    let mut search = Search::new(loaded.program.clone(), Target::Optimal, &loaded.settings)?;
    search.allow(STEPS / 4);

    let mut best = Best::Undecided;
    let outcome = search.run(&mut |found| {
        match found {
            Found::Model(x) => {
                best = Best::Proved(x.clone());
                return ControlFlow::Break(());
            }
            Found::Improved(x) => best = Best::Unproved(x.clone()),
            Found::Consequences(_) => {}
        }
        ControlFlow::Continue(())
    })?;
    Ok(match (best, outcome) {
        (Best::Undecided, Outcome::Exhausted) => Best::None,
        (best, _) => best,
    })
}

/// The program with a last statement that forbids the absence of every instance of `atom`.
fn demanding(loaded: &Loaded, atom: &ast::Atom) -> Option<Loaded> {
    let text = format!(":- #false : {atom}.");
    let parsed = fages_syntax::parse_in(&text, Notation::default(), &loaded.options.limits);
    let mut demand = parsed.statements.into_iter().next()?;
    demand.span = Span { start: 0, end: 0 };

    let mut statements = loaded.statements.clone();
    statements.push(demand);
    let options = GroundingOptions { grounding: Grounding::BottomUp, ..loaded.options.clone() };
    loaded.with(statements, options)
}

/// `None` if the text is no atom, or if `set` has it.
pub(super) fn possibility(
    loaded: &Loaded,
    set: Option<&AtomSet>,
    text: &str,
) -> Result<Option<Possibility>, Diagnostic> {
    let Some(atom) = read_atom(loaded, text) else { return Ok(None) };
    let plainly_absent = Some(Possibility { is_ruled_out: true, ..Possibility::default() });
    match inquiry(loaded).why_not(&atom, set) {
        Some(WhyNot::Absent(misses)) if misses.is_empty() => return Ok(plainly_absent),
        Some(WhyNot::Present(_)) if set.is_some() => return Ok(None),
        Some(_) => {}
        None => return Ok(None),
    }
    let optimum = match best(loaded)? {
        Best::None => return Ok(plainly_absent),
        Best::Proved(x) => Some(loaded.program.costs(&x)),
        Best::Unproved(_) | Best::Undecided => None,
    };

    let name = code(&atom.to_string());
    let words = loaded.words();
    let undecided = Possibility {
        summary: format!(
            "The budget ran out before it was known whether any {} has {name}.",
            words.answer_set
        ),
        ..Possibility::default()
    };
    let Some(demanding) = demanding(loaded, &atom) else { return Ok(Some(undecided)) };

    let (found, is_least) = match best(&demanding)? {
        Best::Proved(x) => (x, true),
        Best::Unproved(x) => (x, false),
        Best::Undecided => return Ok(Some(undecided)),
        Best::None => return Ok(Some(ruled_out(&name, against_last(&demanding)?, words))),
    };
    let atoms: Option<Vec<_>> =
        found.iter().map(|atom| atom_called(loaded, demanding.name(atom))).collect();
    // A name that the program lacks can widen its universe, and then the set is not its own.
    let Some(atoms) = atoms else { return Ok(None) };
    let model = model(loaded, &AtomSet::of(&loaded.program, atoms))?;

    let summary = match loaded.program.has_costs() {
        true => priced(&name, &model.costs, is_least, optimum.as_deref(), words),
        false => format!("This {} has {name}:", words.answer_set),
    };
    Ok(Some(Possibility { summary, model: Some(model), ..Possibility::default() }))
}

fn priced(
    name: &str,
    own: &[i64],
    is_least: bool,
    optimum: Option<&[i64]>,
    words: Vocabulary,
) -> String {
    let (answer_set, cost) = (words.answer_set, costs(own));
    if optimum == Some(own) {
        return format!("This optimal {answer_set} has {name}, at no extra cost:");
    }

    let which = if is_least { "The cheapest" } else { "The cheapest known" };
    let start = format!("{which} {answer_set} with {name} costs {cost}");
    match (own, optimum) {
        ([own], Some([least])) => {
            format!("{start}, which is {} more than the optimum:", own - least)
        }
        (_, Some(least)) => format!("{start}, where the optimum is {}:", costs(least)),
        (_, None) => format!("{start}:"),
    }
}

/// `rules` is `None` if the budget ran out before they were found.
fn ruled_out(name: &str, rules: Option<Vec<Suspect>>, words: Vocabulary) -> Possibility {
    let blame = match rules.as_deref() {
        None => "The budget ran out before the lines to blame were found.",
        Some([]) => "No constraint is to blame: the rules never give it.",
        Some([_]) => "This line rules it out:",
        Some(_) => "These lines together rule it out:",
    };
    Possibility {
        summary: format!("No {} has {name}. {blame}", words.answer_set),
        model: None,
        is_ruled_out: true,
        rules: rules.unwrap_or_default(),
    }
}
