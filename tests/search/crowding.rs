//! More things than places, which a matching finds once the search has grown long.

use super::{assert_like_clingo, exhausted_within};
use fages_report::Grounding;
use std::fmt::Write;

const NEEDS: [&str; 4] = [
    "{ in(T,P) : may(T,P) } = 1 :- thing(T).",
    "1 { in(T,P) : may(T,P) } :- thing(T).",
    "{ in(T,P) } :- may(T,P). placed(T) :- in(T,_). :- thing(T), not placed(T).",
    "in(T,P) :- may(T,P), not out(T,P). out(T,P) :- may(T,P), not in(T,P).
    :- thing(T), out(T,P) : may(T,P).",
];

const EXCLUSIONS: [&str; 2] = [":- in(T,P), in(U,P), T < U.", ":- may(_,P), 2 { in(T,P) }."];

#[test]
fn fifteen_things_in_fourteen_places_take_little_search() {
    let all = "thing(1..15). may(1..15,1..14).";
    // There are places enough for the twenty, but not for fifteen of them.
    let some = "thing(1..20). may(1..20,1..22). :- in(T,P), T > 5, P > 14.";
    for (at, need) in NEEDS.iter().enumerate() {
        for exclusion in EXCLUSIONS {
            for facts in [all, some] {
                let text = format!("{facts} {need} {exclusion}");
                assert_eq!(exhausted_within(&text, Grounding::ALL[at % 3], 300_000), None);
            }
        }
    }
}

/// Hard pigeons that an atom switches off make the search long. The others may just fit, or just not.
#[test]
fn things_that_may_just_fit_are_clingos() {
    assert_like_clingo(24, |rng| {
        let (need, exclusion) = (NEEDS[rng.usize(..4)], EXCLUSIONS[rng.usize(..2)]);
        let mut text = format!(
            "thing(1..7). {need} {exclusion} #show in/2.
            {{ hard }}. {{ on(B,1..6) }} = 1 :- B = 1..7, hard. :- on(B,H), on(C,H), B < C.
            #maximize {{ 1 : hard }}.\n"
        );
        let spare = rng.u8(..3) > 0;
        for thing in 1..=7 {
            let mut places: Vec<u8> = (1..=6).collect();
            rng.shuffle(&mut places);
            places.truncate(4);
            places.extend((spare && thing % 4 == 0).then_some(7));
            places.iter().for_each(|place| write!(text, "may({thing},{place}). ").unwrap());
        }
        text
    });
}
