//! Sums over items that exclude each other, with projection and bounds on costs, against brute force.

use super::{assert_finds, assert_like_clingo, assert_solved_within};
use fages_report::Grounding;
use fages_solve::{Projection, Scope};
use fages_tests::clingo::Answers;
use fages_tests::seeds;
use fastrand::Rng;
use std::fmt::Write;

const ITEMS: u32 = 12;

/// An item, whether it counts when it is in or when it is out, and its weight.
type Term = (u32, bool, i64);

/// A program over `x(0)` to `x(11)`, whose sets are bit masks.
struct Puzzle {
    /// At most one of each is in. The text says it in one of five ways.
    groups: Vec<(u32, Exclusion)>,
    /// With the least and the most that each may be, if the item in the condition is in.
    sums: Vec<(Vec<Term>, i64, i64, Option<u32>)>,
    /// From the highest priority down.
    costs: Vec<Vec<Term>>,
    shown: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Exclusion {
    Pairs,
    /// Each item blocks the others, and no blocked item is in.
    Blocking,
    Count,
    ExactlyOne,
    /// The same by two bounds, one of which says it again.
    Bounded,
}

fn items(mask: u32) -> impl Iterator<Item = u32> + Clone {
    (0..ITEMS).filter(move |item| mask >> item & 1 == 1)
}

fn value(terms: &[Term], set: u32) -> i64 {
    terms.iter().filter(|term| (set >> term.0 & 1 == 1) == term.1).map(|term| term.2).sum()
}

fn terms(rng: &mut Rng) -> Vec<Term> {
    let (heaviest, sign, mixed) =
        ([1, 1, 3, 40][rng.usize(..4)], [1, -1][rng.usize(..2)], rng.bool());
    let [a, b, c] = [(); 3].map(|()| rng.u32(..));
    let chosen = items([a | b | c, a | b | c, a & b & c][rng.usize(..3)]).chain([rng.u32(..ITEMS)]);
    chosen.map(|item| (item, !mixed || rng.u8(..6) > 0, sign * rng.i64(1..=heaviest))).collect()
}

fn elements(terms: &[Term], priority: &str) -> String {
    let element = |(at, &(item, is_in, weight)): (usize, &Term)| {
        format!("{weight}{priority},{at} : {}x({item})", if is_in { "" } else { "not " })
    };
    terms.iter().enumerate().map(element).collect::<Vec<_>>().join("; ")
}

impl Puzzle {
    fn new(rng: &mut Rng) -> Self {
        // The rows and columns of a board, tiles on a ring, pairs, or anything.
        let masks: Vec<u32> = match rng.u8(..4) {
            0 => vec![0xf, 0xf0, 0xf00, 0x111, 0x222, 0x444, 0x888],
            1 => (0..ITEMS).map(|at| (7 << at | 7 >> (ITEMS - at)) & 0xfff).collect(),
            2 => (0..rng.u8(1..9)).map(|_| 1 << rng.u32(..ITEMS) | 1 << rng.u32(..ITEMS)).collect(),
            _ => (0..rng.u8(1..7))
                .map(|_| rng.u32(..4096) & rng.u32(..) | 1 << rng.u32(..ITEMS))
                .collect(),
        };
        use Exclusion::*;
        let kinds = [Pairs, Blocking, Count, ExactlyOne, Bounded];
        let groups = masks.into_iter().map(|mask| (mask, kinds[rng.usize(..5)])).collect();
        let mut puzzle =
            Self { groups, sums: Vec::new(), costs: Vec::new(), shown: rng.u32(..4096) };
        let sets = puzzle.answer_sets();
        for _ in 0..rng.usize(1..3) {
            let terms = terms(rng);
            let near = value(&terms, rng.choice(sets.iter().copied()).unwrap_or(0));
            let [below, above] = [(); 2].map(|()| [0, 0, 1, 9, 1000][rng.usize(..5)]);
            puzzle.sums.push((
                terms,
                near - below,
                near + above,
                rng.bool().then(|| rng.u32(..ITEMS)),
            ));
        }
        puzzle.costs = (0..rng.usize(..3)).map(|_| terms(rng)).collect();
        puzzle
    }

    fn text(&self) -> String {
        let mut text = format!("{{ x(0..{}) }}. #show.\n", ITEMS - 1);
        for &(mask, kind) in &self.groups {
            let atoms: Vec<_> = items(mask).map(|item| format!("x({item})")).collect();
            match kind {
                Exclusion::Count => writeln!(text, ":- 2 {{ {} }}.", atoms.join("; ")),
                Exclusion::ExactlyOne => writeln!(text, ":- not {{ {} }} = 1.", atoms.join("; ")),
                Exclusion::Bounded => writeln!(text, ":- not 1 {{ {} }} = 1.", atoms.join("; ")),
                Exclusion::Blocking => atoms.iter().try_for_each(|a| {
                    write!(text, ":- {a}, blocked({a}). ")?;
                    let mut others = atoms.iter().filter(|b| *b != a);
                    others.try_for_each(|b| write!(text, "blocked({a}) :- {b}. "))
                }),
                Exclusion::Pairs => atoms.iter().enumerate().try_for_each(|(at, a)| {
                    atoms[..at].iter().try_for_each(|b| write!(text, ":- {a}, {b}. "))
                }),
            }
            .unwrap();
        }
        for (terms, least, most, condition) in &self.sums {
            let sum = format!("{least} <= #sum {{ {} }} <= {most}", elements(terms, ""));
            match condition {
                Some(item) => writeln!(text, "ok({least},{most},{item},{}) :- {sum}. :- x({item}), not ok({least},{most},{item},{0}).", text.len()),
                None => writeln!(text, ":- not {sum}."),
            }
            .unwrap();
        }
        for (at, terms) in self.costs.iter().enumerate() {
            writeln!(text, "#minimize {{ {} }}.", elements(terms, &format!("@{}", 5 - at)))
                .unwrap();
        }
        items(self.shown).for_each(|item| write!(text, "#show x({item}) : x({item}). ").unwrap());
        text
    }

    fn answer_sets(&self) -> Vec<u32> {
        let allows = |set: &u32| {
            self.groups.iter().all(|&(mask, kind)| match (set & mask).count_ones() {
                0 => !matches!(kind, Exclusion::ExactlyOne | Exclusion::Bounded),
                count => count == 1,
            }) && self.sums.iter().all(|(terms, least, most, condition)| {
                condition.is_some_and(|item| set >> item & 1 == 0)
                    || (*least..=*most).contains(&value(terms, *set))
            })
        };
        (0..1 << ITEMS).filter(allows).collect()
    }

    fn cost(&self, set: u32) -> Vec<i64> {
        self.costs.iter().map(|terms| value(terms, set)).collect()
    }

    fn optimal(&self, scope: &Scope) -> Answers {
        let mut sets = self.answer_sets();
        sets.retain(|&set| self.cost(set)[..scope.bound.len()] <= scope.bound[..]);
        let costs = sets.iter().map(|&set| self.cost(set)).min().unwrap_or_default();
        sets.retain(|&set| self.cost(set) == costs);
        let show = |set: &u32| {
            let mut atoms: Vec<_> =
                items(set & self.shown).map(|item| format!("x({item})")).collect();
            atoms.sort();
            atoms
        };
        let mut sets: Vec<_> = sets.iter().map(show).collect();
        sets.sort();
        if scope.projection == Projection::Shown {
            sets.dedup();
        }
        Answers { sets, costs }
    }
}

#[test]
fn restated_sums_keep_the_answer_sets_of_the_definition() {
    let mut satisfiable = 0;
    for seed in seeds(450) {
        let rng = &mut Rng::with_seed(seed);
        let puzzle = Puzzle::new(rng);
        let mut scope = Scope::default();
        if rng.u8(..3) == 0 {
            scope.projection = Projection::Shown;
        }
        if rng.u8(..3) == 0 {
            let least = puzzle.optimal(&scope).costs;
            let levels = rng.usize(..=least.len());
            scope.bound = least[..levels].iter().map(|cost| cost + rng.i64(-1..=1)).collect();
        }
        let expected = puzzle.optimal(&scope);
        satisfiable += usize::from(!expected.sets.is_empty());
        assert_finds(&puzzle.text(), &scope, &expected, seed);
    }
    assert!(satisfiable > 200, "only {satisfiable} programs have an answer set");
}

#[test]
fn packings_and_assignments_are_clingos() {
    assert_like_clingo(18, |rng| {
        let (rows, columns, length) = (rng.u8(3..5), rng.u8(4..6), rng.u8(2..4));
        let count = rows * columns / length;
        let goal = match rng.u8(..3) {
            0 => format!(":- not {count} {{ bar(B) }}."),
            1 => "#maximize { 1,B : bar(B) }.".to_owned(),
            _ => format!(
                ":- not {} {{ bar(B) }}. #minimize {{ R*C\\5,B : bar(B), spot(B,R,C) }}.",
                count - 1
            ),
        };
        format!(
            "row(1..{rows}). column(1..{columns}).
            spot(R*10+C,R,C+D) :- row(R), column(C), column(C+{length}-1), D = 0..{length}-1.
            spot(100+R*10+C,R+D,C) :- row(R), column(C), row(R+{length}-1), D = 0..{length}-1.
            {{ bar(B) : spot(B,_,_) }}. #show bar/1. {goal}
            :- row(R), column(C), 2 {{ bar(B) : spot(B,R,C) }}."
        )
    });
}

#[test]
fn large_lower_bounds_take_little_search() {
    for text in [
        include_str!("../../bench/programs/tiles.lp"),
        include_str!("../../bench/programs/queens-by-count.lp"),
        include_str!("../../bench/programs/trominoes.lp"),
        "{ q(1..13,1..13) }. :- #count { R,C : q(R,C) } < 13. :- q(R,C), attacked(R,C).
        attacked(R+K*V,C+K*H) :- q(R,C), K = 1..12, V = -1..1, H = -1..1, (V,H) != (0,0).",
    ] {
        assert_solved_within(text, Grounding::BottomUp, 300_000);
        assert_solved_within(text, Grounding::Pruned, 300_000);
    }
}

/// A tuple that is only the value counts once, however many cells have it.
#[test]
fn sums_over_values_whose_cells_may_exclude_each_other() {
    assert_like_clingo(24, |rng| {
        let once = [
            ":- V = 1..6, 2 { at(C,V) }.",
            ":- at(C,V), at(D,V), C < D.",
            ":- V = 1..4, 2 { at(C,V) }.",
            ":- at(C,V), at(C+1,V).",
        ][rng.usize(..4)];
        let (least, relation) = (rng.u8(..2), ["!=", "<", ">"][rng.usize(..3)]);
        format!(
            "{least} {{ at(C,1..6) }} 1 :- C = 1..4. {once}
            :- #sum {{ V : at(1..3,V) }} {relation} {}.
            :- #sum {{ V*V-9 : at(2..4,V); 2,x : at(2,3) }} > {}.",
            rng.u8(5..14),
            rng.u8(..20)
        )
    });
}

#[test]
fn a_magic_square_with_sums_over_values_takes_few_steps() {
    let text = "1 { m(R,C,1..25) } 1 :- R = 1..5, C = 1..5. 1 { m(1..5,1..5,V) } 1 :- V = 1..25.
        :- I = 1..5, #sum { V : m(I,_,V) } != 65. :- I = 1..5, #sum { V : m(_,I,V) } != 65.
        :- #sum { V : m(I,I,V) } != 65. :- #sum { V : m(I,6-I,V) } != 65.";
    assert_solved_within(text, Grounding::BottomUp, 2_000_000);
}
