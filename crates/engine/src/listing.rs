//! Every long list, a page at a time.

use crate::finder::Finder;
use crate::selection::Selection;
use crate::why::why;
use crate::why_not::{uninstantiated, why_not};
use crate::window::{Window, step_line};
use fages_explain::{LevelMapping, Truth, Verdict, check, reduct, tightness};
use fages_ground::{Atom, AtomSet, Lists, Term};
use fages_load::Loaded;
use fages_report::{Filter, Goal, Line, List, ListQuery, Listing};
use fages_show::{Definition, FALSUM, Lines, definitions, predicate_of};
use fages_solve::Found;
use fages_syntax::Diagnostic;
use rustc_hash::FxHashMap;
use std::ops::ControlFlow;

pub(super) fn listing(
    loaded: &Loaded,
    set: Option<&AtomSet>,
    &ListQuery { list, ref filter, start, count }: &ListQuery,
) -> Result<Listing, Diagnostic> {
    let window = Window { start, count };
    let (program, completion) = (&*loaded.program, loaded.completion());
    let empty = AtomSet::empty(program);
    let x = set.unwrap_or(&empty);
    let judged =
        !matches!(list, List::Definitions | List::Levels | List::Derivation | List::Uninstantiated);
    let checked =
        set.filter(|_| judged).map(|x| check(program, x, &loaded.settings)).transpose()?;
    let verdict = checked.and_then(|checked| checked.verdict);
    let unfounded = verdict.as_ref().and_then(Verdict::unfounded);
    let lines = Lines { unfounded, ..Lines::new(loaded, set) };
    let selection = Selection::new(loaded, filter);
    let subject = filter.atom.map(Atom).filter(|atom| atom.index() < program.atom_count());
    let atoms = |passes: &dyn Fn(Atom) -> bool| {
        let all = completion.atoms().filter(|&atom| passes(atom) && selection.has_atom(atom));
        let all: Vec<Atom> = all.collect();
        window.of(all.len(), &|at| lines.atom(all[at]))
    };
    let terms = |mut all: Vec<Term>| {
        all.retain(|&term| selection.has_term(term));
        window.of(all.len(), &|at| lines.term(all[at]))
    };
    let is_unfounded = |atom| unfounded.is_some_and(|atoms| atoms.contains(atom));
    Ok(match list {
        List::Definitions => per_predicate(&lines, filter, &selection, window),
        List::Formulas => {
            let heads = selection.formulas();
            window.of(heads.len(), &|at| lines.formula(heads[at]))
        }
        List::Rules | List::Reduct => {
            let rules = selection.rules();
            let line = if list == List::Rules { Lines::rule } else { Lines::reduct };
            window.of(rules.len(), &|at| line(&lines, rules[at]))
        }
        List::Atoms => atoms(&|_| true),
        List::Pos => atoms(&|atom| completion.pos.contains(atom)),
        List::Unfounded => atoms(&is_unfounded),
        List::Smaller => atoms(&|atom| x.contains(atom) && !is_unfounded(atom)),
        List::Shown => terms(program.shown(x)),
        List::Brave => terms(consequences(loaded, Goal::Brave)?),
        List::Cautious => terms(consequences(loaded, Goal::Cautious)?),
        List::Levels => match (tightness(program, set), filter.level) {
            (Ok(levels), Some(level)) => atoms(&|atom| levels.level(atom) == Some(level)),
            (Ok(levels), None) => ladder(loaded, &levels, &selection, window),
            (Err(_), _) => Listing::default(),
        },
        List::Cycle => {
            let cycle = match &verdict {
                Some(verdict) => verdict.tightness().err().cloned(),
                None => tightness(program, set).err(),
            };
            let links = cycle.map(|cycle| cycle.0).unwrap_or_default();
            window.of(links.len(), &|at| Line {
                atom: Some(links[at].0.0),
                ..lines.rule(links[at].1)
            })
        }
        List::Derivation => {
            let mut steps = reduct(program, x).derivation().steps;
            steps.retain(|step| selection.has_atom(step.atom));
            window.of(steps.len(), &|at| step_line(lines.reduct(steps[at].rule), steps[at]))
        }
        List::WhyNot => why_not(&lines, set, filter.asked.as_deref().unwrap_or_default(), window),
        List::Uninstantiated => uninstantiated(loaded, window),
        List::Why => {
            let lines = Lines { unfounded, ..Lines::new(loaded, Some(x)) };
            subject
                .map(|atom| why(&lines, &Truth::new(program, x), atom, window))
                .unwrap_or_default()
        }
    })
}

/// A line for each level that has an atom to show.
fn ladder(
    loaded: &Loaded,
    levels: &LevelMapping,
    selection: &Selection<'_>,
    window: Window,
) -> Listing {
    let atoms = loaded.completion().atoms().filter(|&atom| selection.has_atom(atom));
    let pairs: Vec<(u32, Atom)> =
        atoms.filter_map(|atom| Some((levels.level(atom)?, atom))).collect();
    let height = pairs.iter().map(|pair| pair.0 as usize + 1).max().unwrap_or(0);
    let by_level = Lists::new(height, &pairs);
    let rungs: Vec<usize> = (0..height).filter(|&level| !by_level[level].is_empty()).collect();
    let lines = Lines::new(loaded, None);
    window.of(rungs.len(), &|at| Line {
        number: Some(rungs[at] as u32),
        ..lines.atoms(&mut by_level[rungs[at]].iter().copied())
    })
}

fn per_predicate(
    lines: &Lines<'_>,
    filter: &Filter,
    selection: &Selection<'_>,
    window: Window,
) -> Listing {
    let (loaded, completion) = (lines.loaded, lines.loaded.completion());
    let mut formulas = FxHashMap::default();
    for predicate in &completion.predicates {
        formulas.insert(predicate.signature.to_string(), predicate.atoms.len());
    }
    let falsum = usize::from(!completion.disjuncts(None).is_empty());
    formulas.insert(FALSUM.to_owned(), falsum);
    let by_ground = filter.atom.is_some() || filter.mentions.is_some() || filter.rule.is_some();
    let mut with_formula = FxHashMap::default();
    for head in if by_ground { selection.formulas() } else { Vec::new() } {
        with_formula.insert(predicate_of(&loaded.program, head), 0);
    }
    let passes = |definition: &Definition<'_>| {
        let name = &definition.predicate();
        let touches =
            |offset| definition.statements().any(|s| loaded.range(s.span).touches(offset));
        filter.facts.is_none_or(|facts| facts == definition.has_only_facts())
            && filter.predicate.as_ref().is_none_or(|only| only == name)
            && filter.search.as_ref().is_none_or(|text| name.contains(text.as_str()))
            && filter.source.is_none_or(touches)
            && (!by_ground || with_formula.contains_key(name))
    };
    let mut all = definitions(&loaded.statements);
    all.retain(passes);
    window.of(all.len(), &|at| Line {
        number: Some(formulas.get(&all[at].predicate()).map_or(0, |&count| count as u32)),
        ..lines.definition(&all[at])
    })
}

fn consequences(loaded: &Loaded, goal: Goal) -> Result<Vec<Term>, Diagnostic> {
    let mut last = Vec::new();
    Finder::new(loaded, goal)?.run(&mut |found| {
        if let Found::Consequences(terms) = found {
            terms.clone_into(&mut last);
        }
        ControlFlow::Continue(())
    })?;
    Ok(last)
}
