//! Optimisation that takes long enough for cores to have their turns.

use super::{assert_finds, assert_like_clingo, exhausted_within};
use fages_report::Grounding;
use fages_solve::Scope;
use fages_tests::clingo::Answers;
use fastrand::Rng;
use std::fmt::Write;

const ITEMS: u32 = 15;

#[test]
fn costs_on_pairs_have_the_optimum_of_brute_force() {
    for seed in 0..18 {
        let rng = &mut Rng::with_seed(seed);
        let mut text = format!("{{ x(0..{}) }}.\n", ITEMS - 1);
        // Two items, the values that they must have for the cost to be paid, its weight and its priority.
        let mut costs = Vec::new();
        let heaviest = [1, 2, 9][seed as usize / 3 % 3];
        for at in 0..40 {
            let (a, b) = (rng.u32(..ITEMS / 2), rng.u32(ITEMS / 2..ITEMS) - rng.u32(..2) * 5);
            let weight = rng.i64(1..=heaviest) * if rng.u8(..5) == 0 { -1 } else { 1 };
            let (priority, differ) = (usize::from(at % 8 == 0 && seed % 2 == 0), rng.bool());
            for is_in in [true, false] {
                let sign = |is_in| if is_in { "" } else { "not " };
                let (first, second) = (sign(is_in), sign(is_in != differ));
                writeln!(
                    text,
                    ":~ {first}x({a}), {second}x({b}). [{weight}@{priority},{at},{is_in}]"
                )
                .unwrap();
                costs.push(([(a, is_in), (b, is_in != differ)], weight, priority));
            }
        }
        let cost = |set: u32| {
            let mut sums = [0; 2];
            for (pair, weight, priority) in &costs {
                let holds = |&(item, is_in): &(u32, bool)| (set >> item & 1 == 1) == is_in;
                sums[1 - priority] += if holds(&pair[0]) && holds(&pair[1]) { *weight } else { 0 };
            }
            sums
        };
        let all: Vec<_> = (0..1 << ITEMS).map(cost).collect();
        let least = all.iter().min().unwrap();
        let show = |set: u32| {
            let items = (0..ITEMS).filter(|item| set >> item & 1 == 1);
            let mut atoms: Vec<_> = items.map(|item| format!("x({item})")).collect();
            atoms.sort();
            atoms
        };
        let mut sets: Vec<_> =
            (0..1 << ITEMS).filter(|&set| all[set as usize] == *least).map(show).collect();
        sets.sort();
        let expected = Answers { sets, costs: least[seed as usize % 2..].to_vec() };
        assert_finds(&text, &Scope::default(), &expected, seed);
    }
}

#[test]
fn assignments_at_least_cost_and_most_gain_are_clingos() {
    assert_like_clingo(9, |rng| {
        let (bound, goal) =
            [("= 1", "minimize"), ("= 1", "maximize"), ("1", "maximize")][rng.usize(..3)];
        let mut text = format!(
            "{{ does(W,1..8) }} {bound} :- W = 1..8. :- T = 1..8, 2 {{ does(W,T) }}. #show does/2.
            #{goal} {{ C,W,T : does(W,T), cost(W,T,C) }}.\n"
        );
        (0..64).for_each(|at| {
            write!(text, "cost({},{},{}). ", at / 8 + 1, at % 8 + 1, rng.u8(1..9)).unwrap()
        });
        text
    });
}

/// Descent alone takes millions of steps. clingo finds the same cost.
#[test]
fn cores_prove_a_dominating_set_least_in_few_steps() {
    let text = "v(1..64). e(X,Y;Y,X) :- v(X), v(Y), X < Y, (X*X*31+Y*Y*17+X*Y*7+X)\\101 < 9.
        { in(X) : v(X) }. d(X) :- in(X). d(X) :- in(Y), e(X,Y). :- v(X), not d(X).
        #minimize { X\\5+1,X : in(X) }.";
    assert_eq!(exhausted_within(text, Grounding::BottomUp, 300_000), Some(vec![28]));
}

/// clingo finds no cost below 2 either. With a small store of learnt clauses, the steps run out.
#[test]
fn a_proof_by_counting_is_not_forgotten() {
    let text = include_str!("../../bench/programs/nurses.lp");
    let none_cheaper = ":- 2 #count { N,D : on(N,D), not on(N,D+1), on(N,D+2), D < 4 }.";
    assert_eq!(
        exhausted_within(&format!("{text}{none_cheaper}"), Grounding::BottomUp, 4_000_000),
        None
    );
}
