//! Layered layout, for layers that are given.
//!
//! `x` runs across a layer and `y` from one layer to the next. A long edge passes each layer as a
//! narrow item of its own, so no edge crosses a node.

use crate::pen::{Point, at};

const ITEM_GAP: f32 = 14.0;
const LAYER_GAP: f32 = 42.0;

pub struct Node {
    /// Layers are numbered from 0 with no gap.
    pub layer: usize,
    pub size: Point,
    /// Room to keep free on either side.
    pub margin: f32,
}

pub struct Layout {
    pub centres: Vec<Point>,
    /// For each edge, the ends of its stretches between layers: two points a stretch.
    pub routes: Vec<Vec<Point>>,
    /// The middle of each layer.
    pub layers: Vec<f32>,
    pub size: Point,
}

#[derive(Clone, Default)]
struct Item {
    layer: usize,
    breadth: f32,
    x: f32,
    /// The neighbours in the layer before, and in the next.
    links: [Vec<usize>; 2],
}

/// An edge within one layer gets an empty route.
pub fn arrange(nodes: &[Node], edges: &[(usize, usize)]) -> Layout {
    let item = |layer, breadth| Item { layer, breadth, ..Item::default() };
    let mut items: Vec<Item> =
        nodes.iter().map(|node| item(node.layer, node.size.x + 2.0 * node.margin)).collect();
    let mut chains = Vec::new();
    for &(from, to) in edges {
        let (mut chain, goal) = (vec![from], nodes[to].layer);
        let mut last = from;
        while items[last].layer != goal {
            let side = usize::from(items[last].layer < goal);
            let layer = items[last].layer + 2 * side - 1;
            let next = if layer == goal { to } else { items.len() };
            items.extend((layer != goal).then(|| item(layer, 0.0)));
            items[last].links[side].push(next);
            items[next].links[1 - side].push(last);
            chain.push(next);
            last = next;
        }
        chains.push(chain);
    }
    let count = nodes.iter().map(|node| node.layer + 1).max().unwrap_or(0);
    let width = spread(&mut items, count);

    let mut depths = vec![0f32; count];
    nodes.iter().for_each(|node| depths[node.layer] = depths[node.layer].max(node.size.y));
    let (mut layers, mut height) = (Vec::new(), -LAYER_GAP);
    for depth in &depths {
        layers.push(height + LAYER_GAP + depth / 2.0);
        height += LAYER_GAP + depth;
    }
    let centre = |index: usize| at(items[index].x, layers[items[index].layer]);
    // The edges on one side of a node share it in the order of their other ends, which also keeps
    // opposite edges apart. `rank` counts the edges so far between the same two items.
    let port = |index: usize, other: usize, rank: usize| {
        let side = usize::from(items[other].layer > items[index].layer);
        let links = &items[index].links[side];
        let size = nodes.get(index).map_or(at(0.0, depths[items[index].layer]), |node| node.size);
        let before = links.iter().filter(|&&link| items[link].x < items[other].x).count() + rank;
        let step = ((size.x - 12.0).max(0.0) / links.len() as f32).min(18.0);
        let offset = (before as f32 - (links.len() - 1) as f32 / 2.0) * step;
        centre(index) + at(offset, size.y * (side as f32 - 0.5))
    };
    let route = |(index, chain): (usize, &Vec<usize>)| {
        let opposite = |other: &Vec<usize>| other.iter().eq(chain.iter().rev());
        let rank = usize::from(chains[..index].iter().any(opposite));
        let ends = |pair: &[usize]| [port(pair[0], pair[1], rank), port(pair[1], pair[0], rank)];
        chain.windows(2).flat_map(ends).collect()
    };
    Layout {
        routes: chains.iter().enumerate().map(route).collect(),
        centres: (0..nodes.len()).map(centre).collect(),
        size: at(width, height.max(0.0)),
        layers,
    }
}

/// Orders each layer by the mean place of its items' neighbours, sweeping up and down, and
/// returns the width.
fn spread(items: &mut [Item], layers: usize) -> f32 {
    let mut rows: Vec<Vec<(u32, u32)>> = vec![Vec::new(); layers];
    items.iter().enumerate().for_each(|(index, item)| rows[item.layer].push((0, index as u32)));
    for sweep in 0..24 {
        // The first sweeps look one way and may reorder; the rest only straighten.
        let sides = if sweep < 7 { sweep % 2..sweep % 2 + 1 } else { 0..2 };
        for step in 0..layers {
            let row = &mut rows[if sweep % 2 == 0 { step } else { layers - 1 - step }];
            for &(_, index) in row.iter() {
                let links = items[index as usize].links[sides.clone()].iter().flatten();
                let (sum, count) =
                    links.fold((0.0, 0.0), |(s, n), &link| (s + items[link].x, n + 1.0));
                if count > 0.0 {
                    items[index as usize].x = sum / count;
                }
            }
            if sweep < 7 {
                row.iter_mut()
                    .for_each(|(key, index)| *key = (items[*index as usize].x + 1e6) as u32);
                row.sort_unstable();
            }
            separate(items, row);
        }
    }
    // A row without edges is centred under the rest.
    let is_linked = |item: &Item| item.links.iter().any(|side| !side.is_empty());
    let linked = items.iter().filter(|item| is_linked(item));
    let (low, high) =
        linked.fold((f32::MAX, f32::MIN), |(a, b), item| (a.min(item.x), b.max(item.x)));
    for row in &rows {
        if !row.iter().any(|&(_, index)| is_linked(&items[index as usize])) {
            row.iter().for_each(|&(_, index)| items[index as usize].x = (low + high) / 2.0);
            separate(items, row);
        }
    }
    let left = items.iter().fold(f32::MAX, |left, item| left.min(item.x - item.breadth / 2.0));
    items.iter_mut().for_each(|item| item.x -= left);
    items.iter().fold(0.0, |width, item| width.max(item.x + item.breadth / 2.0))
}

/// Moves the items of a row as little as it can so that none overlaps the next: items that press
/// on each other form a block, placed at their mean.
fn separate(items: &mut [Item], row: &[(u32, u32)]) {
    let mut offsets = Vec::new();
    let mut blocks: Vec<(f32, usize)> = Vec::new();
    let mut end = 0.0;
    for &(_, index) in row {
        let item = &items[index as usize];
        let offset = end + item.breadth / 2.0;
        end += item.breadth + ITEM_GAP;
        offsets.push(offset);
        let (mut sum, mut count) = (item.x - offset, 1);
        while let Some(&(last, size)) = blocks.last()
            && last / size as f32 > sum / count as f32
        {
            (sum, count) = (sum + last, count + size);
            blocks.pop();
        }
        blocks.push((sum, count));
    }
    let starts =
        blocks.iter().flat_map(|&(sum, count)| (0..count).map(move |_| sum / count as f32));
    for ((start, offset), &(_, index)) in starts.zip(offsets).zip(row) {
        items[index as usize].x = start + offset;
    }
}
