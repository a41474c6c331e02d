//! Gives each need a place of its own, by augmenting paths.

use super::NONE;
use crate::pulse::beat_at;
use fages_ground::Lists;

/// The search gives up after this many steps for each place.
const STEPS_A_PLACE: usize = 64;

/// A need that the search for a path has reached.
#[derive(Clone, Copy)]
struct Move {
    need: u32,
    /// The place that it would give up.
    leaves: u32,
    /// The earlier move that would take that place.
    asked_by: usize,
}

enum Placing {
    Placed,
    NoRoom,
    GivenUp,
}

struct Matching<'a> {
    fits: &'a Lists,
    /// For each place, the need that has it.
    holder: Vec<u32>,
    /// For each place, the last need in whose search it was reached.
    reached_for: Vec<u32>,
    /// The steps left.
    work: usize,
}

/// True if it is proved that the needs cannot each have a place. `fits` lists those that each can use.
pub fn lacks_matching(fits: &Lists, places: usize) -> bool {
    let mut matching = Matching {
        fits,
        holder: vec![NONE; places],
        reached_for: vec![NONE; places],
        work: STEPS_A_PLACE * places,
    };

    for need in 0..fits.keys() {
        beat_at(need);
        match matching.place(need as u32) {
            Placing::Placed => {}
            Placing::NoRoom => return true,
            Placing::GivenUp => return false,
        }
    }
    false
}

impl Matching<'_> {
    /// Searches breadth first for a free place, to which other needs could move aside.
    fn place(&mut self, need: u32) -> Placing {
        let mut moves = vec![Move { need, leaves: NONE, asked_by: 0 }];
        let mut next = 0;

        while next < moves.len() {
            let options = &self.fits[moves[next].need as usize];
            if self.work < options.len() {
                return Placing::GivenUp;
            }
            self.work -= options.len();

            for &place in options {
                let holder = self.holder[place as usize];
                if holder == NONE {
                    self.shift(&moves, next, place);
                    return Placing::Placed;
                }
                if self.reached_for[place as usize] != need {
                    self.reached_for[place as usize] = need;
                    moves.push(Move { need: holder, leaves: place, asked_by: next });
                }
            }
            next += 1;
        }

        Placing::NoRoom
    }

    /// Makes the move at `at` into the `free` place, and then each that waited for it.
    fn shift(&mut self, moves: &[Move], mut at: usize, mut free: u32) {
        while free != NONE {
            self.holder[free as usize] = moves[at].need;
            free = moves[at].leaves;
            at = moves[at].asked_by;
        }
    }
}
