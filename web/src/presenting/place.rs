//! Where a talk stands within a step, and where the clicker takes it.
//!
//! A step goes through its pages and then plays its plan. A verdict that is held back comes after
//! that, with pages of its own. Each click back undoes one click on.

use crate::picture::STEP;
use fages_link::{Choice, Choices};

/// The name of the slide of a plain program, or of one that stands in for that of a sheet's step.
pub const SLIDE: Choice<String> = Choice::new("slide");
pub const PAGE: Choice<u32> = Choice::new("slide.page");
const TOLD: Choice<bool> = Choice::new("slide.told");

/// The last page or time, for a step that is not measured yet.
const LAST: u32 = u32::MAX;

/// What a step has to click through, as it shows now.
#[derive(Clone, Copy, Debug, Default)]
pub struct Extent {
    /// The page on which the prose ends. Pages count from 0.
    pub last_of_prose: u32,
    pub last_page: u32,
    /// The last figure of the plan that the step plays.
    pub last_time: u32,
    pub holds: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Place {
    pub page: u32,
    /// How far the plan has been played.
    pub time: u32,
    /// The verdict that was held back shows.
    pub told: bool,
}

impl Place {
    /// Where a step is left, and so where a click back finds it.
    pub const END: Self = Self { page: LAST, time: LAST, told: true };

    pub fn read(choices: &Choices) -> Self {
        Self { page: choices.get(PAGE), time: choices.get(STEP), told: choices.get(TOLD) }
    }

    pub fn write(self, choices: &mut Choices) {
        choices.set(PAGE, self.page);
        choices.set(STEP, self.time);
        choices.set(TOLD, self.told);
    }

    /// The place after one click, unless that leaves the step.
    pub fn on(self, extent: Extent) -> Option<Self> {
        if self.page < extent.last_page {
            Some(Self { page: self.page + 1, ..self })
        } else if self.time < extent.last_time {
            Some(Self { time: self.time + 1, ..self })
        } else if extent.holds && !self.told {
            Some(Self { page: extent.last_of_prose, told: true, ..self })
        } else {
            None
        }
    }

    /// The place one click earlier, unless that is in the step before.
    pub fn back(self, extent: Extent) -> Option<Self> {
        let page = self.page.min(extent.last_page);
        let time = self.time.min(extent.last_time);

        if extent.holds && self.told {
            return Some(match page > extent.last_of_prose {
                true => Self { page: page - 1, ..self },
                false => Self { page: LAST, told: false, ..self },
            });
        }
        if time > 0 {
            return Some(Self { time: time - 1, ..self });
        }
        page.checked_sub(1).map(|page| Self { page, ..self })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::iter::successors;

    /// The page, the time and a `!` for a verdict that was held, as each place shows them.
    fn shown(places: impl Iterator<Item = Place>, extent: Extent) -> Vec<String> {
        let show = |place: Place| {
            let mark = if place.told && extent.holds { "!" } else { "" };
            format!(
                "{}{}{mark}",
                place.page.min(extent.last_page),
                place.time.min(extent.last_time)
            )
        };
        places.map(show).collect()
    }

    fn forwards(extent: Extent) -> Vec<String> {
        shown(successors(Some(Place::default()), |place| place.on(extent)), extent)
    }

    #[test]
    fn a_step_goes_through_its_pages_its_plan_and_then_its_verdict() {
        let extent = Extent { last_of_prose: 1, last_page: 2, last_time: 1, holds: true };

        assert_eq!(forwards(extent), ["00", "10", "20", "21", "11!", "21!"]);
        assert_eq!(forwards(Extent { holds: false, ..extent }), ["00", "10", "20", "21"]);
        assert_eq!(forwards(Extent::default()), ["00"]);
    }

    #[test]
    fn each_click_back_undoes_one_click_on() {
        for code in 0..54 {
            let last_of_prose = code % 3;
            let last_page = last_of_prose + code / 3 % 3;
            let extent =
                Extent { last_of_prose, last_page, last_time: code / 9 % 3, holds: code >= 27 };

            let mut back = shown(successors(Some(Place::END), |place| place.back(extent)), extent);
            back.reverse();
            assert_eq!(back, forwards(extent), "{extent:?}");
        }
    }
}
