//! Random terms and atoms.

use super::Generator;

#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    /// Terms here must not grow.
    Head,
    /// A positive atom, which may bind these variables.
    Binding(&'static [&'static str]),
    Other,
}

impl Generator {
    pub(super) fn atom(&mut self, place: Place) -> String {
        let index = self.rng.usize(..self.predicates.len());
        let (name, arity) = self.predicates[index];
        let sign = if self.with("classical negation", 6) { "-" } else { "" };
        if arity == 0 {
            return format!("{sign}{name}");
        }
        if arity == 2 && !matches!(place, Place::Binding(_)) && self.with("pool", 5) {
            let [a, b, c, d] = [(); 4].map(|()| self.term(place));
            return format!("{sign}{name}({a},{b};{c},{d})");
        }
        let arguments = self.several(arity, arity, |this| this.argument(place));
        format!("{sign}{name}({})", arguments.join(","))
    }

    fn argument(&mut self, place: Place) -> String {
        let Place::Binding(names) = place else { return self.term(place) };
        if self.with("anonymous variable", 8) {
            return "_".into();
        }
        if self.chance(35) {
            return self.term(Place::Other);
        }
        let name = self.pick(names);
        if !self.bound.contains(&name) {
            self.bound.push(name);
        }
        if self.with("matching", 10) {
            let forms =
                ["V+1", "V-1", "1+V", "3-V", "2*V", "-V", "2*V-1", "f(V)", "(V,_)", "V*(-1)"];
            let form = self.pick(&forms);
            if form.contains(['+', '-']) {
                self.fences += &format!(", |{name}| < 5");
            }
            return form.replace('V', name);
        }
        name.into()
    }

    pub(super) fn simple(&mut self) -> String {
        if self.careless && self.chance(50) {
            return self.pick(&["X", "X", "X", "Y", "Y", "U", "_"]).into();
        }
        if !self.bound.is_empty() && self.chance(70) {
            self.features.insert("variable");
            return self.bound[self.rng.usize(..self.bound.len())].into();
        }
        // clingo drops what it sees to be undefined or empty before it looks for unsafe variables.
        if !self.careless && self.with("symbolic term", 6) {
            return self.pick(&["x", "f(1)", "(1,2)", "\"s\"", "#inf", "#sup", "-x", "-1"]).into();
        }
        self.pick(&["1", "1", "1", "2", "2", "k"]).into()
    }

    pub(super) fn term(&mut self, place: Place) -> String {
        let first = self.simple();
        if self.with("pool", 5) {
            return format!("({first};{})", self.simple());
        }
        if self.with("interval", 6) {
            return self.pick(&["1..2", "1..V", "V..2", "0..1", "V..V"]).replace('V', &first);
        }
        if !self.with("arithmetic", 10) {
            return first;
        }
        let bounded = ["(V+1)\\3", "3-V", "|V-W|", "V/2", "2/V", "V&W", "(V*W)\\3", "V^3", "-V"];
        let growing =
            ["V+1", "V-1", "V+W", "V*W", "V-W", "V**2", "~V", "V?W", "f(V)", "(V,W)", "0*V"];
        let form = if place == Place::Head || self.chance(40) {
            self.pick(&bounded)
        } else {
            self.pick(&growing)
        };
        let second = self.simple();
        form.replace('W', &second).replace('V', &first)
    }

    pub(super) fn expression(&mut self, depth: u32) -> String {
        if depth == 0 || self.chance(15) {
            let others =
                ["x", "-y", "\"a\\\"\\n\"", "\"\"", "#inf", "#sup", "()", "0x1f", "0b10", "0o7"];
            return if self.chance(15) {
                self.pick(&others).into()
            } else {
                self.rng.u8(..6).to_string()
            };
        }
        let forms = [
            "V+W",
            "V-W",
            "V*W",
            "V/W",
            "V\\W",
            "V**W",
            "V&W",
            "V?W",
            "V^W",
            "-V",
            "-V",
            "~V",
            "|V|",
            "(V)",
            "(V;W)",
            "((V)\\4..(W)\\5)",
            "f(V)",
            "f(V,W)",
            "(V,W)",
            "(V,)",
            "g(V;W)",
            "|V;W|",
        ];
        let (first, second) = (self.expression(depth - 1), self.expression(depth - 1));
        self.pick(&forms).replace('W', &second).replace('V', &first)
    }
}
