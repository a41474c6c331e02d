//! What stands on each slide.

use super::steps::{is_prediction, label};
use super::survey::Survey;
use crate::picture::slide::{Drawing, Reveal};
use crate::program::Editor;
use crate::results::{Completion, Conflict, Evidence, Headline, Models, views};
use crate::state::App;
use crate::ui;
use fages_link::{Mode, Slide, Slot, View};
use fages_report::exercise::Means;
use yew::prelude::*;

/// Up to this many, the class sees the very formulas that a model satisfies.
const MOST_FORMULAS: u32 = 12;
/// On a slide about one model, more models than this leave only the selected one in the list.
const MOST_ROWS: usize = 4;
/// The same, with a picture.
const MOST_ROWS_PICTURED: usize = 2;

/// A slide of the open document, as it stands.
#[derive(Clone, Copy)]
pub struct Showing<'a> {
    pub app: &'a App,
    pub slide: Slide,
    /// The verdict is held back until a later click.
    pub withheld: bool,
    /// The slide ends with a verdict that was held back.
    pub holds: bool,
    /// The user has asked for the program on a slide that lacks it.
    pub with_text: bool,
    /// How far the plan has been played.
    pub time: u32,
}

/// A half of a slide whose content flows on to further pages.
fn flowing(name: &'static str, class: impl Into<Classes>, content: Html) -> Html {
    html! {
        <section key={name} class={classes!("slide-pane", class.into())} aria-label={name}>
            <div class="flow" tabindex="0"><div>{content}</div></div>
        </section>
    }
}

impl Showing<'_> {
    fn hides_verdicts(self) -> bool {
        match self.slide {
            _ if self.withheld => true,
            Slide::Models => !self.holds || is_prediction(&self.app.document),
            Slide::View(View::Mapping) => true,
            _ => false,
        }
    }

    /// How much the slide's picture gives away.
    pub fn reveal(self) -> Reveal {
        match self.slide {
            Slide::Program | Slide::Completion => Reveal::Facts,
            _ if self.hides_verdicts() => Reveal::Model,
            _ => Reveal::Verdict,
        }
    }

    /// Whether the clicker plays the plan that the picture shows.
    pub fn plays(self) -> bool {
        match self.slide {
            Slide::Models | Slide::Verdicts | Slide::Results | Slide::View(View::Picture) => {
                !is_prediction(&self.app.document) && !self.withholds_list()
            }
            _ => false,
        }
    }

    /// Whether the slide is about the selected model, and so has no room of its own for the program.
    pub fn lacks_text(self) -> bool {
        match self.slide {
            Slide::Models => !is_prediction(&self.app.document),
            Slide::Verdicts | Slide::View(View::Mapping) => true,
            Slide::View(view) => view.slot() == Slot::Tab,
            Slide::Program | Slide::Completion | Slide::Results => false,
        }
    }

    /// Whether the slide has the picture, and the facts that it draws may be changed.
    pub fn can_edit_graph(self) -> bool {
        let has_picture = match self.slide {
            Slide::View(view) => matches!(view, View::Picture | View::Mapping | View::Table),
            _ => true,
        };
        has_picture && !self.is_readonly()
    }

    fn is_readonly(self) -> bool {
        let exercise = self.app.document.exercise.as_ref();
        exercise.is_some_and(|set| set.kind.means() != Means::Program)
    }

    /// Whether to list anything would tell the verdict that is held back.
    fn withholds_list(self) -> bool {
        let has_none = self.app.results.as_ref().is_some_and(|all| all.listed().is_empty());
        self.withheld && (has_none || self.app.document.mode != Mode::Models)
    }

    fn is_ground(self) -> bool {
        let results = self.app.results.as_ref();
        results.is_some_and(|all| all.summary.atoms - all.summary.facts <= MOST_FORMULAS)
    }

    fn has_no_answer_set(self) -> bool {
        self.app.results.as_ref().is_some_and(|all| all.proves_no_answer_set())
    }

    /// The two halves of the slide. Editing replaces the half without the picture.
    pub fn panes(self, drawing: &Drawing) -> Html {
        let picture = drawing.view(match self.reveal() {
            Reveal::Facts => 0,
            _ if self.plays() => self.time,
            _ => u32::MAX,
        });
        let alone = || flowing("Picture", "centred", picture.clone());
        let pictured = || self.models(picture.clone(), drawing.times() > 0);
        let listed = || self.models(Html::default(), drawing.times() > 0);
        let has_picture = drawing.times() > 0 && !self.withholds_list();

        let both = match self.slide {
            Slide::Program => [self.program(), alone()],
            Slide::Completion if drawing.is_edited() => [alone(), self.completion()],
            Slide::Completion => [self.program(), self.completion()],
            Slide::Models if is_prediction(&self.app.document) => {
                [self.program(), flowing("Models", "", html! { <Survey /> })]
            }
            Slide::Results => [self.program(), pictured()],
            Slide::Models if self.with_text => [self.program(), pictured()],
            Slide::Models if self.is_ground() => [self.completion(), pictured()],
            Slide::Models if !has_picture => [self.program(), listed()],
            _ if self.with_text && self.lacks_text() => [pictured(), self.program()],
            Slide::Models | Slide::View(View::Picture) if has_picture => [listed(), alone()],
            Slide::Models | Slide::View(View::Picture) => [self.program(), listed()],
            Slide::Verdicts => [pictured(), self.verdict()],
            Slide::View(view @ (View::Mapping | View::Table)) => [pictured(), self.view(view)],
            Slide::View(view) if view.slot() == Slot::Tab => [listed(), self.view(view)],
            Slide::View(view) => [self.program(), self.view(view)],
        };
        html! { <div class="slide-panes">{both.into_iter().collect::<Html>()}</div> }
    }

    /// The clicker goes through a long program where the slide is about it. Elsewhere it scrolls.
    fn program(self) -> Html {
        let leads = matches!(self.slide, Slide::Program | Slide::Results);
        html! {
            <section key="Program" class={classes!("slide-pane", "source", leads.then_some("leads"))} aria-label="Program">
                {ui::heading("Program", Html::default())}
                <Editor readonly={self.is_readonly()} />
            </section>
        }
    }

    fn completion(self) -> Html {
        let content = match self.withheld && self.slide == Slide::Completion {
            true => question("Completion", "What is the completion?"),
            false => html! { <Completion hide_marks=true ground={self.is_ground()} /> },
        };
        flowing("Completion", "", content)
    }

    /// `is_pictured` is whether the slide draws the selected model, in this pane or the other.
    fn models(self, picture: Html, is_pictured: bool) -> Html {
        if self.withholds_list() {
            let answer_sets = self.app.words().answer_sets;
            return flowing("Models", "", question("", &format!("What are the {answer_sets}?")));
        }

        let most = if is_pictured { MOST_ROWS_PICTURED } else { MOST_ROWS };
        let is_long = self.app.results.as_ref().is_some_and(|all| all.listed().len() > most);
        let is_about_one = is_pictured || !matches!(self.slide, Slide::Models | Slide::Results);
        let class = classes!((is_long && is_about_one).then_some("selected-only"));

        let hide_verdicts = self.hides_verdicts();
        let explains = self.slide == Slide::Results && !hide_verdicts && self.has_no_answer_set();
        let content = html! {
            <>
                <Headline {hide_verdicts} />
                <Models {hide_verdicts} />
                {picture}
                if explains { <Conflict /> }
            </>
        };
        flowing("Models", class, content)
    }

    fn verdict(self) -> Html {
        let words = self.app.words();
        let content = if self.withholds_list() {
            Html::default()
        } else if self.withheld {
            question("Verdict", &format!("Is it {}?", words.an_answer_set))
        } else if self.app.selected().is_none() && self.has_no_answer_set() {
            let title = format!("Why there is no {}", words.answer_set);
            html! { <>{ui::heading(&title, Html::default())}<Conflict /></> }
        } else {
            html! { <Evidence /> }
        };
        flowing("Verdict", "", content)
    }

    fn view(self, view: View) -> Html {
        let about = views::about(view);
        let title = if view == View::Mapping { "Level mapping" } else { about.title };
        // These two keep what the room is to judge, and the style sheet hides the rest.
        let shows_part = matches!(view, View::TrySet | View::Mapping);

        let content = match self.withheld && !shows_part {
            true => question(title, &about.purpose(self.app.words())),
            false => html! {
                <div data-panel={view.name()} class={self.withheld.then_some("withheld")}>
                    {ui::heading(title, Html::default())}
                    {views::draw(view)}
                </div>
            },
        };
        let wide = (!self.lacks_text()).then_some("wide");
        flowing(label(Slide::View(view)), wide, content)
    }
}

/// What stands in the place of a verdict that is held back.
fn question(title: &str, text: &str) -> Html {
    html! {
        <>
            if !title.is_empty() { {ui::heading(title, Html::default())} }
            <p class="headline" data-testid="question">{text}</p>
        </>
    }
}
