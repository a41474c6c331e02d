//! Where a graph's vertices go.
//!
//! A small graph lies on a circle in the order of its vertices, so no edge crosses a vertex and
//! nothing moves when an edge comes or goes. A larger one starts there and is then relaxed until
//! distances on the page follow distances in the graph.

use crate::pen::{Point, at};

const ON_A_CIRCLE: usize = 12;

/// Centres about the origin, for neighbours that are `spacing` apart.
pub fn place(names: &[&str], edges: &[(u32, u32)], spacing: f32) -> Vec<Point> {
    let count = names.len();
    // `v10` goes after `v9`, though it sorts before `v2`.
    let numbered =
        |name: &&str| name.starts_with(char::is_lowercase) && name.ends_with(char::is_numeric);
    let by_length = usize::from(names.iter().all(numbered));
    let key = |index: usize| (by_length * names[index].len(), index);
    let slot = |index| (0..count).filter(|&other| key(other) < key(index)).count();
    let chord = (Point::direction(1.0 / count.max(2) as f32) - at(1.0, 0.0)).length();
    // From the bottom, clockwise: the first half of the vertices is on the left.
    let on_circle = |index| Point::direction(0.25 + (slot(index) as f32 + 0.5) / count as f32);
    let mut points: Vec<Point> =
        (0..count).map(|index| on_circle(index) * (spacing / chord)).collect();
    if count > ON_A_CIRCLE && edges.len() < count * count / 4 {
        relax(&mut points, &distances(count, edges), spacing * 0.9);
        separate(&mut points, spacing * 0.62);
    }
    points
}

/// The number of edges between each two vertices, whatever their direction. Parts that are not
/// connected count as a little further apart than any that are.
fn distances(count: usize, edges: &[(u32, u32)]) -> Vec<f32> {
    let far = count as f32;
    let mut distance = vec![far; count * count];
    for &(from, to) in edges {
        distance[from as usize * count + to as usize] = 1.0;
        distance[to as usize * count + from as usize] = 1.0;
    }
    for via in 0..count {
        distance[via * count + via] = 0.0;
        for pair in 0..count * count {
            let detour =
                distance[pair / count * count + via] + distance[via * count + pair % count];
            distance[pair] = distance[pair].min(detour);
        }
    }
    let longest = distance.iter().filter(|&&each| each < far).fold(1.0, |a: f32, &b| a.max(b));
    distance.iter().map(|each| each.min(longest + 1.0)).collect()
}

/// Stress minimisation: each pair in turn moves towards its distance, by ever smaller steps.
fn relax(points: &mut [Point], distances: &[f32], unit: f32) {
    let count = points.len();
    let mut step = distances.iter().fold(1.0, |a: f32, &b| a.max(b * b));
    let mut pair = 0;
    while step > 0.02 {
        for _ in 0..distances.len() {
            // A prime stride visits every pair, in an order that favours no vertex.
            pair = (pair + 7919) % distances.len();
            let (a, b, distance) = (pair / count, pair % count, distances[pair]);
            if a != b {
                let apart = points[a] - points[b];
                let share = (step / (distance * distance)).min(1.0) / 2.0;
                let shift = apart.unit() * ((apart.length() - distance * unit) * share);
                (points[a], points[b]) = (points[a] - shift, points[b] + shift);
            }
        }
        step *= 0.85;
    }
}

/// Pushes apart the vertices that are closer than `least`.
fn separate(points: &mut [Point], least: f32) {
    for _ in 0..60 {
        for (a, b) in (0..points.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let apart = points[a] - points[b];
            let shift = apart.unit() * ((least - apart.length()).max(0.0) * 0.6);
            (points[a], points[b]) = (points[a] + shift, points[b] - shift);
        }
    }
}
