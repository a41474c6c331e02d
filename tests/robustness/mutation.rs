//! Mutated programs never panic, and every message points into the text.

use fages_tests::random;
use fages_tests::shrink::tokens;
use fastrand::Rng;

const PIECES: &str = ". , ; : :- :~ .. ( ) { } [ ] | @ & ? \\ \\+ - ~ = < ! _ X not v is \" % %* *% /* # \
    #sum #min #show #const #hide #script #end #external #inf 0 2147483647 99999999999999999999 \n \r \
    ¬ ← ⊥ ﬁ “ ” é 😀 \u{200b} \u{338} \0";

fn mutated(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let (text, pieces) = (random::program(seed).text, PIECES.split(' ').collect::<Vec<_>>());
    let mut tokens = tokens(&text);
    for _ in 0..rng.u8(1..4) {
        let [here, there] = [(); 2].map(|()| rng.usize(..tokens.len()));
        let piece = pieces[rng.usize(..pieces.len())];
        match rng.u8(..8) {
            0 | 1 => tokens[here] = "",
            2 | 3 => tokens.insert(here, piece),
            4 => tokens[here] = piece,
            5 => tokens[here] = tokens[there],
            6 => tokens.swap(here, there),
            _ => tokens.truncate(here.max(there) + 1),
        }
    }
    tokens.concat()
}

#[test]
fn mutated_programs_never_panic() {
    let mut solved = 0;
    for seed in 0..4000 {
        let text = mutated(seed);
        let outcome = std::panic::catch_unwind(|| fages_tests::pipeline::run(text.as_bytes()));
        solved += usize::from(outcome.unwrap_or_else(|_| panic!("seed {seed}:\n{text}")));
    }
    assert!(solved > 100, "only {solved} mutants got past grounding");
}
