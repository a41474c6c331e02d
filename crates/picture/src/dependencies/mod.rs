//! The positive dependency graph, of a program or on a set of atoms.
//!
//! It is layered by the least level mapping where there is one, and has the cycle marked where
//! there is none. A large one is collapsed to predicates, or cut to the neighbourhood of an atom.

mod draw;
mod layers;
mod relation;

use crate::evidence::Evidence;
use crate::words;
use fages_explain::{Loaded, Truth};
use fages_ground::{Atom, AtomSet, Components, Lists, RuleId};
use fages_mapping::Predicates;
use fages_report::picture::{Choices, Picture};
use relation::Relation;

/// The most nodes and edges that are drawn unasked, and at all.
const SMALL: (usize, usize) = (30, 70);
const LARGE: (usize, usize) = (100, 400);
/// Facts are left out, unless asked for, among more atoms than this.
const WITH_FACTS: usize = 10;
/// How many atoms a neighbourhood shows on each side, and of the cycle.
const NEIGHBOURS: usize = 9;

/// An atom, or the atoms of a predicate.
struct Node {
    /// Of a predicate's atoms, the one that is most worth a look.
    atom: Atom,
    name: String,
    note: String,
    level: Option<u32>,
    layer: usize,
    on_cycle: bool,
    unfounded: bool,
}

struct Edge {
    from: usize,
    to: usize,
    rules: Vec<RuleId>,
    on_cycle: bool,
}

struct Graph {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
}

struct Builder<'a> {
    relation: Relation<'a>,
    evidence: Evidence,
}

pub fn picture(
    loaded: &Loaded,
    set: Option<&AtomSet>,
    choices: &Choices,
    selected: Option<Atom>,
) -> Picture {
    let program = &*loaded.program;
    let builder = Builder {
        relation: Relation { program, set: set.map(|x| Truth::new(program, x)) },
        evidence: Evidence::of(loaded, set),
    };
    let mut picture = Picture { kind: "dependencies".to_owned(), ..Picture::default() };
    let scopes = ["what fits", "atoms", "predicates", "neighbourhood"];
    let role = if set.is_some() { "model-scope" } else { "scope" };
    let scope = words::choose(&mut picture, choices, (role, "Show"), &scopes, 0);
    let mut atoms: Vec<Atom> = builder.relation.atoms().collect();
    let facts = builder.relation.plain_facts();
    let crowded = atoms.len() > WITH_FACTS.max(facts.len());
    let hidden = !facts.is_empty()
        && words::choose(
            &mut picture,
            choices,
            ("facts", "Facts"),
            &["shown", "hidden"],
            crowded.into(),
        ) == 1;
    let visible = |atom: &Atom| !(hidden && facts.contains(*atom));
    atoms.retain(visible);
    let Some(telling) = builder.most_telling(&atoms) else {
        picture.note = "There is no atom to draw.".to_owned();
        return picture;
    };

    let selected = selected.filter(|&atom| builder.relation.has(atom));
    let mut graph = (scope < 2).then(|| builder.of_atoms(&atoms, [SMALL, LARGE][scope])).flatten();
    if graph.is_none() && scope != 3 && (scope != 0 || selected.is_none()) {
        graph = builder.of_predicates(&atoms);
        picture.note = format!(
            "{}, collapsed to predicates. A loop between predicates need not be one between atoms.{}",
            words::count(atoms.len(), "atom", "atoms"),
            if scope == 0 { " Select a predicate to look at one of its atoms." } else { "" }
        );
    }
    let graph = graph.unwrap_or_else(|| {
        let centre = selected.unwrap_or(telling);
        let (graph, omitted) = builder.around(centre, &visible);
        picture.kind = "neighbourhood".to_owned();
        picture.note = format!("The neighbourhood of `{}`", words::atom(program, centre));
        if omitted > 0 {
            picture.note += &format!(", with {} left out", words::count(omitted, "atom", "atoms"));
        }
        picture.note += ". Select another atom to move there.";
        graph
    });
    let collapsed = graph.nodes.iter().any(|node| !node.note.is_empty());
    let mut figure = draw::draw(loaded, &graph, scope == 0 || !collapsed, &mut picture);
    figure.caption = builder.caption(collapsed);
    picture.figures.push(figure);
    picture
}

impl Builder<'_> {
    fn caption(&self, collapsed: bool) -> String {
        let (program, cycle) = (self.relation.program, &self.evidence.cycle);
        let subject = match self.relation.set {
            Some(_) => "on this model".to_owned(),
            None => format!("under {} grounding", program.grounding().name()),
        };
        if !cycle.is_empty() {
            let atoms = words::atoms(program, cycle);
            return format!(
                "Not tight {subject}: no level mapping survives the cycle through {atoms}."
            );
        }
        let reason = if collapsed {
            "no atom depends on itself"
        } else {
            "every arrow leads to a lower level"
        };
        format!("Tight {subject}: {reason}.")
    }

    /// The first atom of the cycle that is among `atoms`, or else one of the highest level.
    fn most_telling(&self, atoms: &[Atom]) -> Option<Atom> {
        let rank = |atom: &Atom| (self.evidence.on_cycle(*atom), self.evidence.level(*atom));
        atoms.iter().rev().copied().max_by_key(rank)
    }

    fn node(&self, atom: Atom) -> Node {
        Node {
            atom,
            name: words::atom(self.relation.program, atom),
            note: String::new(),
            level: self.evidence.level(atom),
            layer: 0,
            on_cycle: self.evidence.on_cycle(atom),
            unfounded: self.evidence.unfounded.contains(atom),
        }
    }

    fn of_atoms(&self, atoms: &[Atom], (nodes, edges): (usize, usize)) -> Option<Graph> {
        (atoms.len() <= nodes)
            .then(|| self.induced(atoms))
            .filter(|graph| graph.edges.len() <= edges)
    }

    fn induced(&self, atoms: &[Atom]) -> Graph {
        let program = self.relation.program;
        let mut terms: Vec<_> = atoms.iter().map(|&atom| program.term(atom)).collect();
        program.terms().sort(&mut terms);
        let mut groups = vec![None; program.atom_count()];
        let mut nodes = Vec::new();
        for atom in terms.into_iter().filter_map(|term| program.atom_of(term)) {
            groups[atom.index()] = Some(nodes.len() as u32);
            nodes.push(self.node(atom));
        }
        self.connect(nodes, &groups, &|_| 0)
    }

    fn of_predicates(&self, atoms: &[Atom]) -> Option<Graph> {
        let program = self.relation.program;
        let predicates = Predicates::new(program, &mut atoms.iter().copied());
        if predicates.list.len() > LARGE.0 {
            return None;
        }
        let (mut nodes, mut lowest) = (Vec::new(), Vec::new());
        for predicate in &predicates.list {
            let levels = predicate.atoms.iter().filter_map(|&atom| self.evidence.level(atom));
            let note = match (levels.clone().min(), levels.clone().max()) {
                (Some(low), Some(high)) if low < high => format!("λ = {low} to {high}"),
                (Some(level), _) => format!("λ = {level}"),
                _ => words::count(predicate.atoms.len(), "atom", "atoms"),
            };
            lowest.push(levels.min().unwrap_or(0));
            nodes.push(Node {
                name: crate::pen::label(&predicate.signature, 80),
                note,
                level: None,
                unfounded: predicate
                    .atoms
                    .iter()
                    .any(|&atom| self.evidence.unfounded.contains(atom)),
                ..self.node(self.most_telling(&predicate.atoms)?)
            });
        }
        let graph = self.connect(nodes, &predicates.of, &|node| lowest[node]);
        (graph.edges.len() <= LARGE.1).then_some(graph)
    }

    /// The graph on `centre`, the cycle if it is on it, and its neighbours; and how many of
    /// those found no room.
    fn around(&self, centre: Atom, visible: &dyn Fn(&Atom) -> bool) -> (Graph, usize) {
        let cycle = &self.evidence.cycle;
        let mut atoms = vec![centre];
        if let Some(start) = cycle.iter().position(|&atom| atom == centre) {
            atoms.extend(cycle[start + 1..].iter().chain(&cycle[..start]).take(NEIGHBOURS));
        }
        let mut omitted = AtomSet::empty(self.relation.program);
        for side in self.relation.neighbours(centre) {
            let full = atoms.len() + NEIGHBOURS;
            for atom in side.into_iter().filter(visible) {
                if atoms.len() == full {
                    omitted.insert(atom);
                } else if !atoms.contains(&atom) {
                    atoms.push(atom);
                }
            }
        }
        atoms.iter().for_each(|&atom| omitted.remove(atom));
        (self.induced(&atoms), omitted.len())
    }

    /// Adds the edges and the layers. Of the nodes on a loop, that of least `rank` lies lowest.
    fn connect(
        &self,
        mut nodes: Vec<Node>,
        groups: &relation::Groups,
        rank: &dyn Fn(usize) -> u32,
    ) -> Graph {
        let (count, cycle) = (nodes.len(), &self.evidence.cycle);
        let mut on_cycle = vec![false; count * count];
        for (index, atom) in cycle.iter().enumerate() {
            let next = cycle[(index + 1) % cycle.len()];
            if let (Some(from), Some(to)) = (groups[atom.index()], groups[next.index()]) {
                on_cycle[from as usize * count + to as usize] = true;
            }
        }
        let mut edges = Vec::new();
        for (at, rules) in self.relation.between(groups, count).into_iter().enumerate() {
            if !rules.is_empty() {
                edges.push(Edge {
                    from: at / count,
                    to: at % count,
                    rules,
                    on_cycle: on_cycle[at],
                });
            }
        }
        let heights: Option<Vec<u32>> = nodes.iter().map(|node| node.level).collect();
        let heights = heights.unwrap_or_else(|| stack(count, &edges, rank));
        let mut used = heights.clone();
        used.sort_unstable();
        used.dedup();
        for (node, height) in nodes.iter_mut().zip(heights) {
            node.layer = used.partition_point(|&lower| lower < height);
        }
        Graph { nodes, edges }
    }
}

/// Heights for a graph with loops, such that the ends of an edge differ and only edges on a loop
/// lead upwards. Each node is put just above its neighbours that are placed already.
fn stack(count: usize, edges: &[Edge], rank: &dyn Fn(usize) -> u32) -> Vec<u32> {
    let proper = edges.iter().filter(|edge| edge.from != edge.to);
    let pairs: Vec<_> = proper.map(|edge| (edge.from as u32, edge.to as u32)).collect();
    let needs = Lists::new(count, &pairs);
    let components = Components::new(&needs);
    // 0 until the node is placed.
    let mut heights = vec![0; count];
    let urgency = |node: usize, heights: &[u32]| {
        let waits = needs[node].iter().any(|&other| heights[other as usize] == 0);
        (components.of[node], waits, rank(node))
    };
    while let Some(node) =
        (0..count).filter(|&node| heights[node] == 0).min_by_key(|&node| urgency(node, &heights))
    {
        let touching = pairs.iter().filter(|pair| pair.0 == node as u32 || pair.1 == node as u32);
        let below = touching.map(|pair| heights[pair.0 as usize] + heights[pair.1 as usize]).max();
        heights[node] = below.unwrap_or(0) + 1;
    }
    heights
}
