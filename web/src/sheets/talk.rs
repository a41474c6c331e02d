//! A sheet as a talk for the presenter.

use super::place::Place;
use super::prose;
use crate::browser;
use crate::presenting::{self, SLIDE, Talk};
use crate::state::App;
use fages_link::Slide;
use fages_link::sheet::{Sheet, Step};
use yew::prelude::*;

fn slide(step: &Step, is_bundled: bool) -> presenting::Step {
    presenting::Step {
        title: step.title.clone().into(),
        heading: prose::heading(step),
        prose: prose::beside_program(step, is_bundled),
        slide: step.slide,
        hold: step.hold,
        has_program: step.document.is_some(),
    }
}

impl Place<'_> {
    /// The prose before the first step has a slide of its own, which shows until a step is named.
    pub fn talk(self, names_step: bool) -> Talk {
        let sheet = self.sheet();
        let mut steps: Vec<_> =
            sheet.steps.iter().map(|step| slide(step, self.lesson().is_some())).collect();
        let mut intro = sheet.intro.iter().filter(|block| !block.is_secret).peekable();
        let before = usize::from(intro.peek().is_some());
        if before > 0 {
            let opening = presenting::Step {
                title: sheet.title.clone().into(),
                heading: sheet.title.clone().into(),
                prose: prose::blocks(intro),
                ..Default::default()
            };
            steps.insert(0, opening);
        }

        // A link can be long, so each route is kept as what it adds to the sheet's.
        let start = if self.lesson().is_some() { String::new() } else { self.start() };
        let mut ends = vec![String::new(); before];
        ends.extend(self.all().map(|place| place.route().split_off(start.len())));
        let flags = self.flags;
        let onturn =
            move |index: usize| browser::go(&[&*start, &ends[index], flags, "&present"].concat());

        let at = if names_step || self.index > 0 { before + self.index } else { 0 };
        Talk { steps: steps.into(), at, onturn: onturn.into() }
    }
}

/// The talk that `sheet` gives about the example that is open. Once that is edited the prose may
/// be false, so there is none.
pub fn demo_talk(sheet: &Sheet, app: &App) -> Option<Talk> {
    let document = &app.document;
    let own = sheet.steps.first()?.document.as_ref()?;
    let is_true = own.joined().trim() == document.joined().trim()
        && own.mapping.trim() == document.mapping.trim()
        && (own.mode, &own.constants) == (document.mode, &document.constants);
    if !is_true {
        return None;
    }

    let untitled = |step| presenting::Step { title: AttrValue::default(), ..slide(step, true) };
    let slides: Vec<Slide> = sheet.steps.iter().map(|step| step.slide).collect::<Option<_>>()?;
    let chosen = Slide::named(&document.choices.get(SLIDE));
    // A view that the sheet has no step for shows among the usual slides.
    let at = chosen.map_or(Some(0), |chosen| slides.iter().position(|&slide| slide == chosen))?;
    let dispatch = app.dispatch.clone();
    let onturn = move |index: usize| dispatch.choose(SLIDE, slides[index].name().into());
    Some(Talk { steps: sheet.steps.iter().map(untitled).collect(), at, onturn: onturn.into() })
}
