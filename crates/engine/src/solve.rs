//! Answer sets only, by the fastest route: no verdicts, and each displayed term printed once.

use crate::finder::{Finder, proceed};
use fages_ground::{AtomSet, Program, Term};
use fages_load::Loaded;
use fages_report::Goal;
use fages_report::json::{Solution, Text};
use fages_solve::{Effort, Found, Scope};
use fages_syntax::Diagnostic;
use rustc_hash::FxHashMap;
use std::ops::ControlFlow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// If the program has costs, an optimal one.
    AnswerSet,
    /// An answer set that costs less than all before it.
    Improved,
    /// The consequences so far, which are final once the search is exhausted.
    Consequences,
}

/// What `#show` displays of one result.
#[derive(Clone, Debug)]
pub struct Shown {
    pub kind: Kind,
    pub terms: Vec<Text>,
    pub costs: Vec<i64>,
}

/// A [`Solution`] in two buffers, to cross to JavaScript in two copies.
#[derive(Debug, Default)]
pub struct Packed {
    pub exhausted: bool,
    /// Each distinct term and a line feed, which no printed term contains.
    pub names: String,
    /// For each answer set its length, and then the places of its terms in `names`.
    pub sets: Vec<u32>,
    pub costs: Option<Vec<i64>>,
}

/// Gives each displayed term a number, in the order of first display.
#[derive(Default)]
struct Numbering {
    numbers: FxHashMap<Term, u32>,
    terms: Vec<Term>,
    models: usize,
    /// The shown atoms in clingo's order, with the number of each once it has one.
    table: Vec<(fages_ground::Atom, Option<u32>)>,
}

impl Numbering {
    /// Past this many models, sorting all atoms once costs less than sorting each model.
    const SORTED_ONE_BY_ONE: usize = 4;

    fn number(&mut self, term: Term) -> u32 {
        *self.numbers.entry(term).or_insert_with(|| {
            self.terms.push(term);
            self.terms.len() as u32 - 1
        })
    }

    fn show(&mut self, program: &Program, x: &AtomSet, out: &mut Vec<u32>) {
        self.models += 1;
        if self.models <= Self::SORTED_ONE_BY_ONE || !program.shown_terms().is_empty() {
            return out.extend(program.shown(x).into_iter().map(|term| self.number(term)));
        }
        if self.models == Self::SORTED_ONE_BY_ONE + 1 {
            let all = program.shown(&AtomSet::of(program, program.atoms()));
            self.table = all.iter().filter_map(|&t| Some((program.atom_of(t)?, None))).collect();
        }
        let mut table = std::mem::take(&mut self.table);
        for (atom, number) in table.iter_mut().filter(|entry| x.contains(entry.0)) {
            out.push(*number.get_or_insert_with(|| self.number(program.term(*atom))));
        }
        self.table = table;
    }
}

/// A result: its kind, the numbers of its terms, all terms by number, and its costs.
type Sink<'a> = dyn FnMut(Kind, &[u32], &[Term], Vec<i64>) -> ControlFlow<()> + 'a;

fn each(
    loaded: &Loaded,
    finder: &mut Finder,
    models: usize,
    improvements: bool,
    sink: &mut Sink<'_>,
) -> Result<bool, Diagnostic> {
    let program = &*loaded.program;
    let (mut numbering, mut numbers, mut count) = (Numbering::default(), Vec::new(), 0);
    finder.run(&mut |found| {
        numbers.clear();
        let (kind, costs) = match found {
            Found::Improved(_) if !improvements => return ControlFlow::Continue(()),
            Found::Model(x) | Found::Improved(x) => {
                numbering.show(program, x, &mut numbers);
                let improved = matches!(found, Found::Improved(_));
                (if improved { Kind::Improved } else { Kind::AnswerSet }, program.costs(x))
            }
            Found::Consequences(terms) => {
                numbers.extend(terms.iter().map(|&term| numbering.number(term)));
                (Kind::Consequences, Vec::new())
            }
        };
        sink(kind, &numbers, &numbering.terms, costs)?;
        count += usize::from(kind == Kind::AnswerSet);
        proceed(models == 0 || count < models)
    })
}

/// Hands over each result as it is found, until `sink` breaks. Returns whether nothing is left,
/// and the work that it took.
pub fn solve_each(
    loaded: &Loaded,
    goal: Goal,
    scope: &Scope,
    sink: &mut dyn FnMut(Shown) -> ControlFlow<()>,
) -> Result<(bool, Option<Effort>), Diagnostic> {
    let mut names: Vec<Text> = Vec::new();
    let mut finder = Finder::within(loaded, goal, scope.clone(), &loaded.settings)?;
    let exhausted = each(loaded, &mut finder, 0, true, &mut |kind, numbers, all, costs| {
        let new = all[names.len()..].iter();
        names.extend(new.map(|&term| loaded.program.terms().display(term).to_string().into()));
        let terms = numbers.iter().map(|&number| names[number as usize].clone()).collect();
        sink(Shown { kind, terms, costs })
    })?;
    Ok((exhausted, finder.effort()))
}

/// The answer set that [`solve`] lists first, whole.
pub fn first_answer_set(loaded: &Loaded) -> Result<Option<AtomSet>, Diagnostic> {
    let mut first = None;
    Finder::new(loaded, Goal::AnswerSets)?.run(&mut |found| {
        if let Found::Model(x) = found {
            first = Some(x.clone());
        }
        proceed(first.is_none())
    })?;
    Ok(first)
}

/// At most `models` results of `goal`, as `solve --json` gives them.
pub fn solve(loaded: &Loaded, goal: Goal, models: usize) -> Result<Solution, Diagnostic> {
    let packed = solve_packed(loaded, goal, models)?;
    let names: Vec<Text> = packed.names.split_terminator('\n').map(Text::from).collect();
    let mut solution = Solution::default();
    let mut numbers = packed.sets.into_iter().map(|number| number as usize);
    while let Some(length) = numbers.next() {
        let set = numbers.by_ref().take(length).map(|number| names[number].clone());
        solution.answer_sets.push(set.collect());
    }
    (solution.exhausted, solution.costs) = (packed.exhausted, packed.costs);
    solution.diagnostics = loaded.warnings();
    Ok(solution)
}

/// Solves, and prints each term once however many answer sets hold it.
pub fn solve_packed(loaded: &Loaded, goal: Goal, models: usize) -> Result<Packed, Diagnostic> {
    let mut finder = Finder::new(loaded, goal)?;
    let (mut packed, mut printed) = (Packed::default(), 0);
    let exhausted = each(loaded, &mut finder, models, false, &mut |kind, numbers, all, costs| {
        for &term in &all[printed..] {
            _ = loaded.program.terms().write(&mut packed.names, term);
            packed.names.push('\n');
        }
        printed = all.len();
        if kind == Kind::Consequences {
            packed.sets.clear();
        }
        packed.sets.push(numbers.len() as u32);
        packed.sets.extend_from_slice(numbers);
        packed.costs = Some(costs).filter(|costs| !costs.is_empty());
        ControlFlow::Continue(())
    })?;
    Ok(Packed { exhausted, ..packed })
}
