//! Connects the clicker to the keys, the buttons and the fitted slide.

use super::clicker::{Click, Clicker};
use super::fit::Fitter;
use super::place::{PAGE, Place, SLIDE};
use crate::browser::Listener;
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[wasm_bindgen(raw_module = "glue/presenting/keys")]
extern "C" {
    #[wasm_bindgen(js_name = watchSlideKeys)]
    fn watch_slide_keys(on_step: &Listener) -> js_sys::Function;
}

/// What the keys and buttons act on. Each part is there from the first render on.
#[derive(Clone, Default)]
pub struct Remote {
    clicker: Rc<RefCell<Option<Clicker>>>,
    fitter: Rc<RefCell<Option<Fitter>>>,
    onleave: Rc<RefCell<Callback<()>>>,
}

impl Remote {
    /// A callback that acts on the talk as it stands when it is called.
    pub fn callback<T: 'static>(&self, act: fn(&mut Clicker, T, &Fitter)) -> Callback<T> {
        let this = self.clone();
        Callback::from(move |value| {
            if let Some(clicker) = &mut *this.clicker.borrow_mut()
                && let Some(fitter) = &*this.fitter.borrow()
            {
                act(clicker, value, fitter);
            }
        })
    }

    /// Ends the talk, so that the next starts at its beginning.
    pub fn leave(&self) -> Callback<()> {
        let forget = self.callback(|clicker, (), _| {
            clicker.go(Place { time: clicker.place.time, ..Place::default() });
            clicker.app.dispatch.choose(SLIDE, String::new());
        });
        let onleave = self.onleave.clone();
        Callback::from(move |()| {
            forget.emit(());
            let onleave = onleave.borrow().clone();
            onleave.emit(());
        })
    }

    /// Starts to fit the slides in `root` and to hear the keys. Returns the function that stops.
    fn start(&self, root: &NodeRef) -> impl FnOnce() + use<> {
        let turn = self.callback(|clicker, page, _| clicker.app.dispatch.choose(PAGE, page));
        let on_page = Listener::new(move |page: JsValue| {
            turn.emit(page.as_f64().unwrap_or_default() as u32);
        });
        self.fitter.replace(root.get().map(|root| Fitter::new(&root, &on_page)));

        let click = self.callback(Clicker::click);
        let leave = self.leave();
        let on_key =
            Listener::new(move |step: JsValue| match step.as_f64().unwrap_or_default() as i32 {
                0 => leave.emit(()),
                1.. => click.emit(Click::On),
                _ => click.emit(Click::Back),
            });
        let stop_keys = watch_slide_keys(&on_key);

        let fitter = self.fitter.clone();
        move || {
            let _ = stop_keys.call0(&JsValue::NULL);
            if let Some(fitter) = fitter.take() {
                fitter.stop();
            }
            drop((on_page, on_key));
        }
    }
}

/// Hands the talk as it is drawn to the keys and buttons, and turns to its page.
#[hook]
pub fn use_remote(root: &NodeRef, clicker: Clicker, onleave: &Callback<()>) -> Remote {
    let remote = (*use_memo((), |()| Remote::default())).clone();
    let (at, opened, page) = (clicker.talk.at, clicker.app.opened, clicker.place.page);
    let returning_to = remote.clicker.take().and_then(|before| before.returning_to);
    remote.clicker.replace(Some(Clicker { returning_to, ..clicker }));
    remote.onleave.replace(onleave.clone());

    let (starting, root) = (remote.clone(), root.clone());
    use_effect_with((), move |()| starting.start(&root));

    let arrive = remote.callback(|clicker, (), _| {
        if clicker.returning_to == Some(clicker.talk.at) {
            clicker.go(Place::END);
        }
    });
    use_effect_with((at, opened), move |_| arrive.emit(()));

    let show = remote.callback(|_, page, fitter| fitter.show(page));
    use_effect_with((page, at), move |_| show.emit(page));
    remote
}
