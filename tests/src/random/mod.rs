//! Seeded random programs that mix all of the language, as text.
//!
//! Heads hold only bounded terms, so grounding ends, and few atoms, so all answer sets can be
//! listed. Each program favours a few constructs; an even mix would rarely let two of one kind meet.

mod literal;
mod statement;
mod term;

use fastrand::Rng;
use std::collections::BTreeSet;

pub struct Program {
    /// One statement a line.
    pub text: String,
    /// The constructs that it holds, so that a test can check its own reach.
    pub features: BTreeSet<&'static str>,
}

/// A safe program.
pub fn program(seed: u64) -> Program {
    Generator::new(seed, false).program()
}

/// One rule whose variables stand anywhere, so that it is often unsafe, and some facts.
pub fn careless_rule(seed: u64) -> String {
    let mut generator = Generator::new(seed, true);
    format!("d(1..2).\n#const k = 2.\n{}\n", generator.statement())
}

/// A term without variables, with every operator and few parentheses.
pub fn ground_term(seed: u64) -> String {
    Generator::new(seed, false).expression(3)
}

struct Generator {
    rng: Rng,
    features: BTreeSet<&'static str>,
    /// The variables that have a value here.
    bound: Vec<&'static str>,
    /// The predicates of this program, besides the facts `d/1`.
    predicates: Vec<(&'static str, usize)>,
    /// How much of its usual share each construct has in this program.
    taste: u64,
    careless: bool,
    /// Comparisons that keep the variables of a match such as `p(X+1)` from growing for ever.
    fences: String,
}

impl Generator {
    fn new(seed: u64, careless: bool) -> Self {
        let mut rng = Rng::with_seed(seed);
        let predicates = match if careless { 2 } else { rng.u8(..6) } {
            0 => vec![("a", 0), ("b", 0), ("c", 0)],
            1 => vec![("a", 0), ("b", 0), ("c", 0), ("e", 0), ("g", 0)],
            2 => vec![("a", 0), ("p", 1), ("q", 1)],
            3 => vec![("p", 1), ("q", 1)],
            4 => vec![("a", 0), ("p", 1), ("s", 2)],
            _ => vec![("a", 0), ("b", 0), ("p", 1)],
        };
        let taste = rng.u64(..);
        Self {
            rng,
            features: BTreeSet::new(),
            bound: Vec::new(),
            predicates,
            taste,
            careless,
            fences: String::new(),
        }
    }

    fn program(mut self) -> Program {
        let facts = ["d(1..2).", "d(1;2).", "d(1..2).", "d(0..2).", "d(1). d(x)."];
        let mut text = format!("{}\n#const k = 2.\n", self.pick(&facts));
        for _ in 0..self.rng.u8(..3) {
            let atom = self.atom(term::Place::Head);
            text += &format!("{{ {atom} }}.\n");
        }
        for _ in 0..self.rng.u8(2..8) {
            text += &(self.statement() + "\n");
        }
        Program { text, features: self.features }
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())]
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(..100) < percent
    }

    /// Whether to write `feature` here: never in half the programs, and often in some.
    fn with(&mut self, feature: &'static str, percent: u32) -> bool {
        let seed =
            feature.bytes().fold(self.taste, |seed, byte| seed.rotate_left(7) ^ u64::from(byte));
        let share = [0, 0, 1, 3][Rng::with_seed(seed).usize(..4)];
        let chosen = self.chance(percent * share);
        if chosen {
            self.features.insert(feature);
        }
        chosen
    }

    fn several(
        &mut self,
        least: usize,
        most: usize,
        one: impl Fn(&mut Self) -> String,
    ) -> Vec<String> {
        (0..self.rng.usize(least..=most)).map(|_| one(self)).collect()
    }
}
