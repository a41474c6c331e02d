//! Gains and costs under budgets, which are bounded with prices.

use super::{assert_finds, exhausted_within};
use fages_report::Grounding;
use fages_solve::Scope;
use fages_tests::clingo::Answers;
use fages_tests::seeds;
use fastrand::Rng;
use std::fmt::Write;

const ITEMS: usize = 11;

fn weights(rng: &mut Rng, heaviest: i64) -> [i64; ITEMS] {
    [(); ITEMS].map(|()| rng.i64(1..=heaviest) * if rng.u8(..8) == 0 { -1 } else { 1 })
}

fn weigh(weights: &[i64], set: u32) -> i64 {
    weights.iter().enumerate().map(|(item, weight)| weight * i64::from(set >> item & 1)).sum()
}

fn elements(weights: &[i64], priority: &str) -> String {
    let element = |(item, weight)| format!("{weight}{priority},{item} : x({item})");
    weights.iter().enumerate().map(element).collect::<Vec<_>>().join("; ")
}

#[test]
fn knapsacks_have_the_optimum_of_brute_force() {
    for seed in seeds(150) {
        let rng = &mut Rng::with_seed(seed);
        let heaviest = [1, 3, 40, 1000, 100_000_000];
        // To gain most within budgets, or to pay least for enough.
        let sign = [-1, 1][rng.usize(..2)];
        let mut text = format!("{{ x(0..{}) }}.\n", ITEMS - 1);
        let mut sets: Vec<u32> = (0..1 << ITEMS).collect();
        for _ in 0..rng.u8(1..4) {
            let heaviest = heaviest[rng.usize(..5)];
            let uses = weights(rng, heaviest).map(|weight| -sign * weight);
            let most = weigh(&uses, rng.u32(..));
            // A budget that holds only with an item must not be priced.
            let with = (rng.u8(..5) == 0).then(|| rng.usize(..ITEMS));
            let condition = with.map_or(String::new(), |item| format!(", x({item})"));
            writeln!(text, ":- #sum {{ {} }} > {most}{condition}.", elements(&uses, "")).unwrap();
            sets.retain(|&set| {
                weigh(&uses, set) <= most || with.is_some_and(|item| set >> item & 1 == 0)
            });
        }
        if rng.u8(..3) == 0 {
            text += ":- 2 { x(0..3) }.\n";
            sets.retain(|set| (set & 15).count_ones() < 2);
        }
        let mut levels = Vec::new();
        for priority in (0..rng.u8(1..3)).rev() {
            let heaviest = heaviest[rng.usize(..5)];
            let costs = weights(rng, heaviest).map(|weight| sign * weight);
            writeln!(text, "#minimize {{ {} }}.", elements(&costs, &format!("@{priority}")))
                .unwrap();
            levels.push(costs);
        }
        let cost = |set: u32| levels.iter().map(|costs| weigh(costs, set)).collect::<Vec<_>>();
        let mut scope = Scope::default();
        if rng.u8(..3) == 0 {
            scope.bound = vec![cost(rng.u32(..))[0]];
            sets.retain(|&set| cost(set)[0] <= scope.bound[0]);
        }
        let costs = sets.iter().map(|&set| cost(set)).min().unwrap_or_default();
        let show = |&set: &u32| {
            let items = (0..ITEMS).filter(|item| set >> item & 1 == 1);
            let mut atoms: Vec<_> = items.map(|item| format!("x({item})")).collect();
            atoms.sort();
            atoms
        };
        let mut sets: Vec<_> = sets.iter().filter(|&&set| cost(set) == costs).map(show).collect();
        sets.sort();
        assert_finds(&text, &scope, &Answers { sets, costs }, seed);
    }
}

#[test]
fn a_knapsack_of_sixty_items_takes_little_search() {
    const ROOM: usize = 1200;
    let mut text = format!(
        "{{ in(1..60) }}. :- #sum {{ W,I : in(I), item(I,W,_) }} > {ROOM}.
        #maximize {{ V,I : in(I), item(I,_,V) }}."
    );
    let (rng, mut best) = (&mut Rng::with_seed(0), [0; ROOM + 1]);
    for item in 1..=60 {
        let (weight, value) = (rng.usize(10..100), rng.i64(10..100));
        write!(text, " item({item},{weight},{value}).").unwrap();
        (weight..=ROOM).rev().for_each(|at| best[at] = best[at].max(best[at - weight] + value));
    }
    for grounding in Grounding::ALL {
        assert_eq!(exhausted_within(&text, grounding, 300_000), Some(vec![-best[ROOM]]));
    }
}
