//! The frame of the page: the header, and the program beside its results.

use crate::program::Program;
use crate::results::{Answers, Completion, Uninstantiated};
use crate::ui::pane::{Extent, separator};
use fages_examples::EXAMPLES;
use wasm_bindgen::prelude::*;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

#[wasm_bindgen(raw_module = "glue/theme")]
extern "C" {
    #[wasm_bindgen(js_name = toggleTheme)]
    fn toggle_theme();
}

#[derive(Properties, PartialEq)]
pub struct HeaderProps {
    /// Called with the id of the example that was picked.
    pub onexample: Callback<String>,
    /// Further buttons.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Header(props: &HeaderProps) -> Html {
    let app = crate::state::use_app();
    let current = use_memo(app.input.clone(), |input| {
        // A drawing's tab adds a line break to the text.
        let shown = EXAMPLES.iter().find(|it| it.program().trim_end() == input.text.trim_end());
        shown.map(|example| example.id)
    });
    let menu = use_node_ref();
    // A `select` that the user has touched no longer follows its options' `selected`.
    use_effect_with((*current, app.opened, menu.clone()), |(current, _, menu)| {
        if let Some(menu) = menu.cast::<HtmlSelectElement>() {
            menu.set_value(current.unwrap_or_default());
        }
    });
    let group = |group: &'static [fages_examples::Example]| {
        let option = |example: &'static fages_examples::Example| {
            html! { <option value={example.id} title={example.description(app.words())}>{example.title(app.words())}</option> }
        };
        html! { <optgroup label={group[0].group}>{group.iter().map(option).collect::<Html>()}</optgroup> }
    };
    let pick = |event: Event| event.target_unchecked_into::<HtmlSelectElement>().value();
    html! {
        <header class="masthead">
            <h1>{"Fages"}</h1>
            <select ref={menu} aria-label="Examples" onchange={props.onexample.reform(pick)}>
                <option value="" disabled=true>{"Examples…"}</option>
                {EXAMPLES.chunk_by(|a, b| a.group == b.group).map(group).collect::<Html>()}
            </select>
            <div class="tools">{props.children.clone()}</div>
            <button type="button" class="theme" aria-label="Switch between light and dark"
                title="Light or dark" onclick={|_| toggle_theme()} />
        </header>
    }
}

#[derive(Properties, PartialEq)]
pub struct PlaygroundProps {
    /// Goes above the program: a lesson's prose, or an exercise's task.
    #[prop_or_default]
    pub above: Html,
    /// Stands in for the results, the completion among them.
    #[prop_or_default]
    pub instead: Option<Html>,
    #[prop_or_default]
    pub readonly: bool,
}

#[component]
pub fn Playground(props: &PlaygroundProps) -> Html {
    let is_modelling = crate::state::use_app().document.is_modelling();
    html! {
        <main class="playground">
            <div class={classes!("desk", is_modelling.then_some("modelling"))}>
                <div class="left">
                    {props.above.clone()}
                    <Program readonly={props.readonly} remarks={html! { <Uninstantiated /> }} />
                    if props.instead.is_none() && !is_modelling {
                        {separator("program", Extent::Height)}
                        <Completion foldable=true />
                    }
                </div>
                {separator("editor", Extent::Width)}
                <div class={classes!("right", props.instead.is_some().then_some("flowing"))}>
                    {props.instead.clone().unwrap_or_else(|| html! { <Answers /> })}
                </div>
            </div>
        </main>
    }
}
