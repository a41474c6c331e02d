//! A set of atoms as a table for each predicate.

use crate::columns::{Columns, Relation, relations, sort_pairs, timeline};
use crate::naming::atoms;
use fages_ground::{Atom, AtomSet, Term};
use fages_load::Loaded;
use fages_report::table::{Portion, Table, Tables, TablesQuery};
use fages_report::{Grounding, Line, Mark};
use fages_show::Lines;
use fages_syntax::ast::{Statement, StatementKind};
use rustc_hash::FxHashSet;

/// The most tables in one answer.
const TABLES: usize = 40;

/// Tells the atoms of `x` that are folded away as facts.
///
/// Bottom-up grounding also makes facts of what follows from the input, such as a puzzle's given
/// cells. Those stay if `#show` asks for them, or if other atoms of their predicate are no facts.
pub(super) fn folded_facts(loaded: &Loaded, x: &AtomSet) -> impl Fn(Atom) -> bool {
    let (program, facts) = (&*loaded.program, &loaded.completion().facts);
    let is_bottom_up = loaded.options.grounding == Grounding::BottomUp;
    let names_shown = |it: &Statement| matches!(it.kind, StatementKind::ShowSignature(_));
    let has_show = is_bottom_up && loaded.statements.iter().any(names_shown);

    let mut chosen = FxHashSet::default();
    if is_bottom_up && !has_show {
        let others = x.iter().filter(|&atom| !facts.contains(atom));
        chosen.extend(others.map(|atom| program.signature_key(atom)));
    }
    move |atom| {
        let is_wanted = || has_show || chosen.contains(&program.signature_key(atom));
        facts.contains(atom) && !(is_wanted() && program.is_shown(atom))
    }
}

/// The terms of one portion of `x`, in clingo's order.
fn portion(loaded: &Loaded, x: &AtomSet, portion: Portion) -> Vec<Term> {
    let (program, completion) = (&*loaded.program, loaded.completion());
    let is_folded = folded_facts(loaded, x);
    let is_fact = |atom| is_folded(atom) && x.contains(atom);
    let mut shown = program.shown(x);
    shown.retain(|&term| !program.atom_of(term).is_some_and(is_fact));
    let terms = completion.sorted.iter().filter(|&&atom| x.contains(atom));
    let terms = terms.filter(|&&atom| is_fact(atom) == (portion == Portion::Facts));
    let terms = terms.map(|&atom| program.term(atom));
    match portion {
        Portion::Shown => shown,
        Portion::Hidden => terms.filter(|&term| !has(loaded, &shown, term)).collect(),
        Portion::Facts => terms.collect(),
    }
}

fn has(loaded: &Loaded, sorted: &[Term], term: Term) -> bool {
    sorted.binary_search_by(|&other| loaded.program.terms().compare(other, term)).is_ok()
}

pub(super) fn tables(loaded: &Loaded, x: &AtomSet, query: &TablesQuery) -> Tables {
    let all = loaded.program.terms();
    let now = portion(loaded, x, query.portion);
    let before = query.before.as_ref().map_or_else(
        || now.clone(),
        |numbers| {
            portion(loaded, &AtomSet::of(&loaded.program, atoms(loaded, numbers)), query.portion)
        },
    );
    let mut both = [&now[..], &before[..]].concat();
    all.sort(&mut both);
    let mark = |term| match (has(loaded, &now, term), has(loaded, &before, term)) {
        (true, true) => Mark::Plain,
        (true, false) => Mark::Holds,
        (false, _) => Mark::Struck,
    };
    let maker = Maker { loaded, query, mark: &mark };
    let relations = relations(all, &both);
    // The actions of a plan interleave, which no table of one predicate would show.
    let plan = (relations.len() > 1 && query.portion == Portion::Shown)
        .then(|| timeline(loaded, &relations))
        .flatten();
    let plan = plan.map(|pairs| maker.plan(pairs));
    let size = |other| portion(loaded, x, other).len() as u32;
    Tables {
        tables: plan
            .into_iter()
            .chain(relations.iter().take(TABLES).map(|it| maker.relation(it)))
            .collect(),
        omitted: relations.len().saturating_sub(TABLES) as u32,
        hidden: size(Portion::Hidden),
        facts: size(Portion::Facts),
    }
}

struct Maker<'a> {
    loaded: &'a Loaded,
    query: &'a TablesQuery,
    mark: &'a dyn Fn(Term) -> Mark,
}

impl Maker<'_> {
    /// Each row is a term with its cells. `usual` is the column to sort by if none was chosen.
    fn table(
        &self,
        title: String,
        columns: Vec<String>,
        usual: usize,
        rows: &[(Term, &[Term])],
    ) -> Table {
        let chosen = self.query.choices.iter().rfind(|choice| choice.0 == title);
        let chosen = chosen.filter(|choice| (choice.1 as usize) < columns.len());
        let (sorted_by, start) = chosen.map_or((usual as u32, 0), |choice| (choice.1, choice.2));
        let (all, total) = (self.loaded.program.terms(), rows.len() as u32);
        let start = if start < total { start } else { 0 };
        let mut order: Vec<_> = rows.iter().map(|row| (row.1[sorted_by as usize], row.0)).collect();
        sort_pairs(all, &mut order);
        let lines = Lines::new(self.loaded, None);
        let row = |&(_, term): &(Term, Term)| {
            let cells = rows.iter().find(|row| row.0 == term).map_or(&[][..], |row| row.1);
            Line {
                parts: cells.iter().flat_map(|&cell| lines.term(cell).parts).collect(),
                atom: self.loaded.program.atom_of(term).map(|atom| atom.0),
                mark: (self.mark)(term),
                ..Line::default()
            }
        };
        let rows =
            order.iter().skip(start as usize).take(self.query.rows() as usize).map(row).collect();
        Table { title, columns, sorted_by, rows, start, total }
    }

    fn relation(&self, relation: &Relation<'_>) -> Table {
        let Some(signature) = &relation.signature else {
            let rows: Vec<_> =
                relation.terms.iter().map(|it| (*it, std::slice::from_ref(it))).collect();
            return self.table(String::new(), vec![String::new()], 0, &rows);
        };
        let all = self.loaded.program.terms();
        let Columns { names, time } = Columns::of(self.loaded, relation);
        let name =
            |(name, at): (Option<&str>, usize)| name.map_or_else(|| format!("#{at}"), Into::into);
        let columns = names.into_iter().zip(1..).map(name).collect();
        let rows: Vec<_> = relation.terms.iter().map(|&term| (term, all.arguments(term))).collect();
        self.table(signature.to_string(), columns, time.unwrap_or(0), &rows)
    }

    fn plan(&self, pairs: Vec<(Term, Term)>) -> Table {
        let cells: Vec<[Term; 2]> = pairs.into_iter().map(Into::into).collect();
        let rows: Vec<_> = cells.iter().map(|cells| (cells[1], &cells[..])).collect();
        self.table("In time order".into(), vec!["time".into(), "atom".into()], 0, &rows)
    }
}
