//! The reducts of a statement's instances. Those with a body or condition that is false in X are
//! left out, since it is false in every subset too.

use super::formula::{self, Formula};
use super::syntax::{guards, unpooled, variables};
use super::values::{Binding, Value, product, tuples, values};
use fages_syntax::ast::*;
use std::collections::BTreeMap;

pub struct Instances<'a> {
    pub x: &'a [Value],
    pub universe: Vec<Value>,
}

fn signed(sign: Sign, formula: Formula) -> Formula {
    match sign {
        Sign::Positive => formula,
        _ => Formula::constant(formula.holds_in_x() == (sign == Sign::NotNot)),
    }
}

fn atoms(atom: &Atom, binding: &Binding) -> Vec<Value> {
    let all = atom.arguments.iter().flat_map(|arguments| tuples(arguments, binding));
    all.map(|arguments| Value::function(atom.negated, &atom.name, arguments)).collect()
}

impl Instances<'_> {
    pub fn rule(&self, statement: &Statement, constants: &Binding) -> Vec<Formula> {
        let body = statement.body();
        let literals: Vec<_> = body.iter().filter_map(BodyItem::literal).collect();
        let (mut global, mut aggregates) = (variables(literals.clone()), Vec::new());
        match &statement.kind {
            StatementKind::Rule { head: Head::Literal(literal), .. } => {
                global.extend(variables([literal]))
            }
            StatementKind::Rule { head: Head::Aggregate(aggregate), .. } => {
                aggregates.push(aggregate)
            }
            StatementKind::Rule { head: Head::Disjunction(all), .. } => {
                global.extend(variables(
                    all.iter().filter(|it| it.condition.is_empty()).map(|it| &it.literal),
                ));
            }
            StatementKind::Rule { .. } | StatementKind::External { value: Some(_), .. } => {}
            _ => return Vec::new(),
        }
        aggregates.extend(body.iter().filter_map(|item| match item {
            BodyItem::Aggregate(_, aggregate) => Some(aggregate),
            _ => None,
        }));
        aggregates
            .into_iter()
            .flat_map(|it| guards(it))
            .for_each(|it| it.1.add_variables(&mut global));
        let instance = |binding: Binding| {
            let body = Formula::All(body.iter().map(|it| self.body_item(it, &binding)).collect());
            body.holds_in_x().then(|| body.implies(self.head(statement, &binding)))
        };
        self.bindings(&global, &literals, constants).into_iter().filter_map(instance).collect()
    }

    /// Each way to extend `outer` to `names` under which `required` holds in X.
    fn bindings(&self, names: &[&str], required: &[&Literal], outer: &Binding) -> Vec<Binding> {
        let is_free = |name: &&str| *name != "_" && !outer.contains_key(*name);
        let (open, ready): (Vec<&Literal>, Vec<_>) =
            required.iter().partition(|it| variables([**it]).iter().any(is_free));
        if !ready.iter().all(|it| Formula::Any(self.literal(it, outer)).holds_in_x()) {
            return Vec::new();
        }
        let positive = open.iter().copied().filter(|it| it.positive_atom().is_some());
        let Some(name) = variables(positive).into_iter().chain(names.iter().copied()).find(is_free)
        else {
            return vec![outer.clone()];
        };
        let mut binding = outer.clone();
        let extend = |value: &Value| {
            binding.insert(name.into(), value.clone());
            self.bindings(names, &open, &binding)
        };
        self.universe.iter().flat_map(extend).collect()
    }

    fn atom(&self, pattern: &Value) -> Formula {
        let mut found: Vec<_> = (0..self.x.len())
            .filter(|&at| pattern.covers(&self.x[at]))
            .map(Formula::Atom)
            .collect();
        if found.len() == 1 { found.remove(0) } else { Formula::Any(found) }
    }

    /// A formula for each value of the literal. A body needs one of them, and a head gives all.
    fn literal(&self, literal: &Literal, binding: &Binding) -> Vec<Formula> {
        let formulas = match &literal.kind {
            LiteralKind::Atom(atom) => {
                atoms(atom, binding).iter().map(|it| self.atom(it)).collect()
            }
            LiteralKind::Boolean(value) => vec![Formula::constant(*value)],
            LiteralKind::Comparison { first, guards } => {
                let terms = [first].into_iter().chain(guards.iter().map(|guard| &guard.term));
                // A chain with an undefined term has no value, unless another of its links fails.
                let holds = |row: Vec<Option<Value>>| {
                    let link = |(it, guard): (&[Option<Value>], &Guard)| {
                        Some(guard.relation.holds(it[0].as_ref()?.cmp(it[1].as_ref()?)))
                    };
                    let links: Vec<_> = row.windows(2).zip(guards).map(link).collect();
                    let fails = links.contains(&Some(false));
                    (fails || !links.contains(&None)).then(|| Formula::constant(!fails))
                };
                let choices = |term| match values(term, binding) {
                    none if none.is_empty() => vec![None],
                    all => all.into_iter().map(Some).collect(),
                };
                product(terms.map(choices)).into_iter().filter_map(holds).collect()
            }
        };
        formulas.into_iter().map(|formula| signed(literal.sign, formula)).collect()
    }

    /// The bindings of an element's local variables, each with its condition.
    fn local(
        &self,
        own: Vec<&str>,
        condition: &[Literal],
        outer: &Binding,
    ) -> Vec<(Binding, Formula)> {
        let with_condition = |binding: Binding| {
            let all = condition.iter().map(|it| Formula::Any(self.literal(it, &binding)));
            let condition = Formula::All(all.collect());
            (binding, condition)
        };
        let (names, required) = ([variables(condition), own].concat(), Vec::from_iter(condition));
        self.bindings(&names, &required, outer).into_iter().map(with_condition).collect()
    }

    /// `condition → literal` for each value of the literal's variables, with the conditions that
    /// give this value joined by ∨, and the literal's own values by `join`.
    fn conditional(
        &self,
        item: &Conditional,
        outer: &Binding,
        join: fn(Vec<Formula>) -> Formula,
    ) -> Vec<Formula> {
        let (own, mut groups) = (variables([&item.literal]), BTreeMap::new());
        for (mut binding, condition) in self.local(own.clone(), &item.condition, outer) {
            binding.retain(|name, _| outer.contains_key(name) || own.contains(&name.as_str()));
            groups.entry(binding).or_insert_with(Vec::new).push(condition);
        }
        let instance = |(binding, conditions)| {
            Formula::Any(conditions).implies(join(self.literal(&item.literal, &binding)))
        };
        groups.into_iter().map(instance).collect()
    }

    fn body_item(&self, item: &BodyItem, binding: &Binding) -> Formula {
        match item {
            BodyItem::Literal(literal) => Formula::Any(self.literal(literal, binding)),
            BodyItem::Conditional(item) => {
                Formula::All(self.conditional(item, binding, Formula::Any))
            }
            BodyItem::Aggregate(sign, aggregate) => {
                let all = self.aggregate(aggregate, binding).into_iter();
                Formula::Any(all.map(|formula| signed(*sign, formula)).collect())
            }
        }
    }

    fn element_instances(&self, element: &Element, outer: &Binding) -> Vec<(Binding, Formula)> {
        let mut own = variables(&element.literal);
        element.tuple.iter().for_each(|term| term.add_variables(&mut own));
        self.local(own, &element.condition, outer)
    }

    /// A formula for each value of the bounds.
    fn aggregate(&self, aggregate: &Aggregate, outer: &Binding) -> Vec<Formula> {
        let mut elements = Vec::new();
        for (place, element) in aggregate.elements.iter().enumerate() {
            for (binding, condition) in self.element_instances(element, outer) {
                let mut add = |tuple, literal| {
                    elements.push((tuple, Formula::All(vec![condition.clone(), literal])))
                };
                match (&element.literal, aggregate.function) {
                    (Some(literal), None) => {
                        self.counted(literal, place, &binding)
                            .into_iter()
                            .for_each(|it| add(it.0, it.1));
                    }
                    (literal, _) => {
                        let literal =
                            literal.iter().map(|it| Formula::Any(self.literal(it, &binding)));
                        let literal = Formula::All(literal.collect());
                        tuples(&element.tuple, &binding)
                            .into_iter()
                            .for_each(|it| add(it, literal.clone()));
                    }
                }
            }
        }
        let function = aggregate.function.unwrap_or(AggregateFunction::Count);
        let bounds =
            |(relation, term)| values(term, outer).into_iter().map(|it| (relation, it)).collect();
        let with = |guards| {
            Formula::Aggregate(formula::Aggregate { function, guards, elements: elements.clone() })
        };
        product(guards(aggregate).map(bounds))
            .into_iter()
            .map(|guards| with(guards).reduced())
            .collect()
    }

    /// What bare braces count: each signed atom once, and a comparison once for each member of its
    /// pools and each value of that member's variables and intervals.
    fn counted(
        &self,
        literal: &Literal,
        place: usize,
        binding: &Binding,
    ) -> Vec<(Vec<Value>, Formula)> {
        match &literal.kind {
            LiteralKind::Atom(atom) => {
                let mut all = atoms(atom, binding);
                if literal.sign == Sign::Positive {
                    all = self
                        .x
                        .iter()
                        .filter(|it| all.iter().any(|own| own.covers(it)))
                        .cloned()
                        .collect();
                }
                let sign = Value::Number(literal.sign as i64);
                let with = |it: Value| {
                    (vec![it.clone(), sign.clone()], signed(literal.sign, self.atom(&it)))
                };
                all.into_iter().map(with).collect()
            }
            _ => {
                let mut counted = Vec::new();
                for (member, literal) in (0..).zip(unpooled(literal)) {
                    for (value, formula) in (0..).zip(self.literal(&literal, binding)) {
                        let mut tuple = [place as i64, member, value].map(Value::Number).to_vec();
                        tuple.extend(variables([&literal]).iter().map(|&it| binding[it].clone()));
                        counted.push((tuple, formula));
                    }
                }
                counted
            }
        }
    }

    /// `a ∨ ¬a` for each value of `atom`.
    fn choice(&self, atom: &Atom, binding: &Binding) -> Formula {
        let all = atoms(atom, binding).into_iter().map(|it| self.atom(&it));
        Formula::All(all.filter(Formula::holds_in_x).collect())
    }

    fn head(&self, statement: &Statement, binding: &Binding) -> Formula {
        match &statement.kind {
            StatementKind::External { atom, value: Some(value), .. } => match value.as_name() {
                Some("true") => {
                    Formula::All(atoms(atom, binding).iter().map(|it| self.atom(it)).collect())
                }
                Some("free") => self.choice(atom, binding),
                _ => Formula::constant(true),
            },
            StatementKind::Rule { head: Head::Literal(literal), .. } => {
                Formula::All(self.literal(literal, binding))
            }
            StatementKind::Rule { head: Head::Disjunction(all), .. } => Formula::Any(
                all.iter().flat_map(|it| self.conditional(it, binding, Formula::All)).collect(),
            ),
            StatementKind::Rule { head: Head::Aggregate(aggregate), .. } => {
                let bounds = self.aggregate(aggregate, binding);
                let mut parts = vec![Formula::constant(bounds.iter().all(Formula::holds_in_x))];
                for element in aggregate.elements.iter().filter(|_| !bounds.is_empty()) {
                    let Some(atom) = element.literal.as_ref().and_then(Literal::positive_atom)
                    else {
                        continue;
                    };
                    for (binding, condition) in self.element_instances(element, binding) {
                        let has_weight =
                            |tuple: &Vec<Value>| match (aggregate.function, tuple.first()) {
                                (None | Some(AggregateFunction::Count), _) => true,
                                (_, None) => guards(aggregate).next().is_none(),
                                (Some(AggregateFunction::Min | AggregateFunction::Max), _) => true,
                                (_, Some(weight)) => matches!(weight, Value::Number(_)),
                            };
                        if tuples(&element.tuple, &binding).iter().any(has_weight) {
                            parts.push(condition.implies(self.choice(atom, &binding)));
                        }
                    }
                }
                Formula::All(parts)
            }
            _ => Formula::constant(false),
        }
    }
}
