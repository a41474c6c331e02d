//! Pictures of programs and models: the dependency graph, graphs, towers, grids and drawings.
//!
//! All but a drawing is laid out here, and the page only draws the paths. Reading the program takes time
//! in proportion to its size; layout works on a bounded number of nodes.

mod dependencies;
pub mod drawing;
mod evidence;
mod facts;
mod fit;
mod graph;
mod grid;
mod pen;
mod towers;
mod words;
mod world;

pub use dependencies::of_loop;

use fages_ground::{Atom, AtomSet};
use fages_load::Loaded;
use fages_mapping::Predicate;
use fages_report::Grounding;
use fages_report::picture::{
    Choices, ContrastQuery, DependenciesQuery, EditQuery, Edited, Picture,
};
use fit::PLAINLY_MEANT;
use world::World;

struct Kind {
    name: &'static str,
    /// How well a predicate suits this kind, if at all.
    score: fn(&World, &Predicate) -> Option<u32>,
    draw: fn(&World, &mut Picture) -> Option<()>,
}

const KINDS: [Kind; 3] = [
    Kind { name: "graph", score: graph::score, draw: graph::draw },
    Kind { name: "towers", score: towers::score, draw: towers::draw },
    Kind { name: "grid", score: grid::score, draw: grid::draw },
];

/// The positive dependency graph on `set`, or without one of the program.
pub fn dependencies(
    loaded: &Loaded,
    set: Option<&AtomSet>,
    DependenciesQuery(choices, selected): &DependenciesQuery,
) -> Picture {
    let selected = selected.map(Atom).filter(|atom| atom.index() < loaded.program.atom_count());
    dependencies::picture(loaded, set, choices, selected)
}

/// `set`, or without one the facts, as a graph, towers or a grid.
pub fn picture(loaded: &Loaded, set: Option<&AtomSet>, choices: &Choices) -> Option<Picture> {
    of_model(&world(loaded, set, None, choices))
}

/// `set` and the query's set as two figures of one graph. `None` if the picture is no graph.
pub fn contrast(
    loaded: &Loaded,
    set: &AtomSet,
    ContrastQuery(choices, atoms): &ContrastQuery,
) -> Option<Picture> {
    let program = &*loaded.program;
    let atoms = atoms.iter().copied().map(Atom).filter(|atom| atom.index() < program.atom_count());
    let rival = AtomSet::of(program, atoms);

    let picture = of_model(&world(loaded, Some(set), Some(&rival), choices))?;
    (picture.kind == "graph" && picture.figures.len() == 2).then_some(picture)
}

/// The program's text after a change to its graph.
pub fn edit(loaded: &Loaded, EditQuery(choices, edit): &EditQuery) -> Edited {
    // Bottom-up grounding merges equal facts, and an edit must find each of them.
    let merged = loaded.program.grounding() == Grounding::BottomUp;
    let whole =
        merged.then(|| loaded.reground(Grounding::Pruned, loaded.settings.limits)).flatten();
    match graph::edit(&world(whole.as_ref().unwrap_or(loaded), None, None, choices), edit) {
        Ok((text, message)) => Edited { text: Some(text), message },
        Err(message) => Edited { text: None, message },
    }
}

fn world<'a>(
    loaded: &'a Loaded,
    model: Option<&'a AtomSet>,
    rival: Option<&'a AtomSet>,
    choices: &'a Choices,
) -> World<'a> {
    let mut world = World::new(loaded, model, rival, choices);
    graph::allow_edges(&mut world);
    world.edges = graph::relation::edges(&world);
    world
}

fn of_model(world: &World) -> Option<Picture> {
    let best =
        |kind: &Kind| world.predicates.iter().filter_map(|each| (kind.score)(world, each)).max();
    let kinds: Vec<_> = KINDS.iter().filter_map(|kind| Some((kind, best(kind)?))).collect();
    let guess = (0..kinds.len()).rev().max_by_key(|&index| kinds[index].1)?;
    let names: Vec<&str> = kinds.iter().map(|(kind, _)| kind.name).collect();
    let mut picture = Picture { suggested: kinds[guess].1 >= PLAINLY_MEANT, ..Picture::default() };
    let (kind, _) =
        kinds[words::choose(&mut picture, world.choices, ("kind", "Draw as"), &names, guess)];
    picture.kind = kind.name.to_owned();
    let drawn = (kind.draw)(world, &mut picture).is_some();
    // Once the user has picked something, they are to see what comes of it.
    picture.suggested &= drawn || !world.choices.is_empty();
    Some(picture)
}
