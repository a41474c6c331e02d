//! Counts through the ways to choose from the pools that lowering meets. Which pools it meets can
//! depend on earlier choices.

#[derive(Clone, Copy, PartialEq)]
enum Among {
    Members,
    Links,
}

struct Digit {
    chosen: usize,
    members: usize,
    among: Among,
}

#[derive(Default)]
pub struct Odometer {
    digits: Vec<Digit>,
    next: usize,
}

impl Odometer {
    pub fn choose(&mut self, members: usize) -> usize {
        self.digit(members, Among::Members)
    }

    /// Chooses the link that makes a chain of comparisons false.
    pub fn choose_link(&mut self, links: usize) -> usize {
        self.digit(links, Among::Links)
    }

    fn digit(&mut self, members: usize, among: Among) -> usize {
        if members == 1 {
            return 0;
        }
        if self.next == self.digits.len() {
            self.digits.push(Digit { chosen: 0, members, among });
        }
        self.next += 1;
        self.digits[self.next - 1].chosen
    }

    pub fn pool_members(&self) -> impl Iterator<Item = usize> {
        self.digits.iter().filter(|digit| digit.among == Among::Members).map(|digit| digit.chosen)
    }

    /// Moves to the next way, if there is one.
    pub fn advance(&mut self) -> bool {
        self.next = 0;
        while let Some(digit) = self.digits.pop() {
            if digit.chosen + 1 < digit.members {
                self.digits.push(Digit { chosen: digit.chosen + 1, ..digit });
                return true;
            }
        }
        false
    }
}
