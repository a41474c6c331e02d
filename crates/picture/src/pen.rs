//! Points, path data and the width of labels: what every picture is drawn with.

use fages_report::picture::Shape;
use std::fmt::Write;
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Default)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

pub const fn at(x: f32, y: f32) -> Point {
    Point { x, y }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        at(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f32> for Point {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        at(self.x * factor, self.y * factor)
    }
}

impl Point {
    pub fn length(self) -> f32 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    /// The same direction with length 1; upwards if it has none.
    pub fn unit(self) -> Self {
        let length = self.length();
        if length < 1e-4 { at(0.0, -1.0) } else { self * (1.0 / length) }
    }

    /// Turned clockwise by a quarter.
    pub fn normal(self) -> Self {
        at(-self.y, self.x)
    }

    /// The direction `turns` of a full turn clockwise from the right.
    pub fn direction(turns: f32) -> Self {
        let (sine, cosine) = (f64::from(turns) * std::f64::consts::TAU).sin_cos();
        at(cosine as f32, sine as f32)
    }
}

/// Appends path data. Each of the `commands` takes as many of the `points` as it does in SVG.
pub fn trace(path: &mut String, commands: &str, points: &[Point]) {
    let mut points = points.iter();
    for command in commands.chars() {
        path.push(command);
        let count = match command {
            'C' => 3,
            'Q' => 2,
            'Z' => 0,
            _ => 1,
        };
        for value in points.by_ref().take(count).flat_map(|point| [point.x, point.y]) {
            let _ = write!(path, " {value:.1}");
        }
    }
}

/// Path data, as [`trace`] writes it.
pub fn path(commands: &str, points: &[Point]) -> String {
    let mut path = String::new();
    trace(&mut path, commands, points);
    path
}

/// A rectangle around the origin with round corners.
pub fn rounded(size: Point, radius: f32) -> String {
    let [w, h, r] = [size.x / 2.0 - radius, size.y / 2.0 - radius, radius].map(|n| n as i32);
    let arc = |x: i32, y: i32| format!("a{r} {r} 0 0 1 {x} {y}");
    let [a, b, c, d] = [arc(r, r), arc(-r, r), arc(-r, -r), arc(r, -r)];
    format!("M{} {}H{w}{a}V{h}{b}H{}{c}V{}{d}Z", -w, -h - r, -w, -h)
}

pub fn circle(radius: f32) -> String {
    rounded(at(radius, radius) * 2.0, radius)
}

/// An edge's line stops this far short of the tip of its arrow.
pub const ARROW: f32 = 9.0;

pub fn arrowhead(tip: Point, direction: Point) -> String {
    let (base, side) = (tip - direction * ARROW, direction.normal() * 3.8);
    path("MLLZ", &[tip, base + side, base - side])
}

/// A loop that leaves a node's outline beside `foot` and returns to it: its line and arrowhead.
pub fn self_loop(foot: Point, outwards: Point) -> (String, String) {
    let side = outwards.normal();
    let point = |out: f32, aside: f32| foot + outwards * out + side * aside;
    let (tip, last) = (point(0.0, 7.0), point(42.0, 30.0));
    let direction = (tip - last).unit();
    let curve = [point(-1.0, -7.0), point(42.0, -30.0), last, tip - direction * ARROW];
    (path("MC", &curve), arrowhead(tip, direction))
}

/// How far a loop reaches from its node.
pub const LOOP: f32 = 38.0;

/// A generous estimate for the page's serif faces.
pub fn text_width(text: &str) -> f32 {
    let width = |character: char| match character {
        'i' | 'j' | 'l' | 't' | 'f' | 'r' | '(' | ')' | ',' | '/' | ' ' | '.' | '-' => 5.8,
        'm' | 'w' | 'A'..='Z' => 12.5,
        '!'..='~' => 8.6,
        _ => 16.0,
    };
    text.chars().map(width).sum()
}

/// At most `length` characters, and none that XML forbids.
pub fn label(text: &str, length: usize) -> String {
    let cut = text.chars().nth(length).is_some();
    let allowed = |c: char| c >= ' ' && !matches!(c, '\u{fffe}' | '\u{ffff}');
    let kept = text.chars().take(length - usize::from(cut));
    kept.map(|c| if allowed(c) { c } else { '\u{fffd}' }).chain(cut.then_some('…')).collect()
}

/// A shape with an outline and a label, and nothing to select.
pub fn shape(class: &str, centre: Point, outline: String, text: &str) -> Shape {
    let (x, y) = ((centre.x + 0.5) as i32, (centre.y + 0.5) as i32);
    Shape { class: class.to_owned(), x, y, outline, text: text.to_owned(), ..Shape::default() }
}
