//! The results of the paper, through the public API.

use fages_core::{ExplainedModel, Explanation, Grounding, Options, check, explain, solve};
use fages_tests::repository;

fn read(files: &[&str]) -> String {
    let file = |name: &&str| std::fs::read_to_string(repository(&format!("examples/{name}.lp")));
    files.iter().map(|name| file(name).unwrap()).collect()
}

fn options(models: usize, grounding: Grounding, steps: Option<u32>) -> Options {
    let mut options = Options::default();
    (options.models, options.grounding) = (Some(models), grounding);
    options.constants.extend(steps.map(|steps| ("steps".into(), steps.to_string())));
    options
}

fn all_models(program: &str, grounding: Grounding) -> Explanation {
    let explanation = explain(program, &options(0, grounding, None)).unwrap();
    assert!(explanation.exhausted);
    explanation
}

fn described(model: &ExplainedModel) -> String {
    let mut text = format!("{{{}}}", model.atoms.join(" "));
    text += if model.answer_set { " yes" } else { " no" };
    for (atom, level) in model.levels.iter().flat_map(|levels| &levels.0) {
        text += &format!(" {atom}={level}");
    }
    let evidence = [
        ("cycle", &model.cycle),
        ("derivation", &model.derivation),
        ("unfounded", &model.unfounded),
    ];
    for (name, atoms) in evidence {
        text.extend(atoms.iter().map(|atoms| format!(", {name} {}", atoms.join(" "))));
    }
    assert_eq!(model.tight_on, model.levels.is_some());
    text
}

fn verdicts(explanation: &Explanation) -> Vec<String> {
    explanation.models.iter().map(described).collect()
}

#[test]
fn the_propositional_programs() {
    let table: [(String, &[&str], &[&str]); 5] = [
        (read(&["self-loop"]), &["p ≡ p"], &["{} yes", "{p} no, cycle p, unfounded p"]),
        (
            read(&["tight-on-models"]),
            &["p ≡ ¬q ∨ (p ∧ r)", "q ≡ ¬p", "r ≡ ⊥"],
            &["{p} yes p=0", "{q} yes q=0"],
        ),
        (
            read(&["extra-model"]),
            &["p ≡ ¬q ∨ r", "q ≡ ¬p", "r ≡ r"],
            &["{p} yes p=0", "{q} yes q=0", "{p r} no, cycle r, unfounded r"],
        ),
        ("p. p :- p.".into(), &["p ≡ ⊤ ∨ p"], &["{p} yes, cycle p, derivation p"]),
        // Tightness on a set ignores the negative body.
        (
            "p. q. p :- p, not q.".into(),
            &["p ≡ ⊤ ∨ (p ∧ ¬q)", "q ≡ ⊤"],
            &["{p q} yes, cycle p, derivation p q"],
        ),
    ];
    for (program, completion, models) in table {
        for grounding in [Grounding::Pruned, Grounding::Herbrand] {
            let explanation = all_models(&program, grounding);
            assert_eq!(explanation.completion, completion);
            assert_eq!(verdicts(&explanation), models);
            assert!(!explanation.tight, "{program}");
        }
    }
}

#[test]
fn the_statements_about_all_models_do_not_depend_on_the_listed_ones() {
    let claims = |file| {
        let explanation = explain(&read(&[file]), &options(1, Grounding::Pruned, None)).unwrap();
        assert!(!explanation.exhausted && explanation.models[0].tight_on);
        let witness = explanation.model_not_answer_set.map(|atoms| atoms.join(" "));
        (explanation.tight_on_all_models, explanation.all_models_are_answer_sets, witness)
    };
    assert_eq!(claims("tight-on-models"), (Some(true), Some(true), None));
    assert_eq!(claims("extra-model"), (Some(false), Some(false), Some("p r".into())));
}

#[test]
fn corollary_3_settles_two_models_of_program_4() {
    assert_eq!(all_models(&read(&["extra-model"]), Grounding::Pruned).pos.join(" "), "r");
}

#[test]
fn the_json_has_the_published_shape() {
    let program = read(&["extra-model"]);
    let json = serde_json::to_value(all_models(&program, Grounding::Pruned)).unwrap();
    let models = serde_json::json!([
        {"atoms": ["p"], "answer_set": true, "tight_on": true, "levels": {"p": 0}},
        {"atoms": ["q"], "answer_set": true, "tight_on": true, "levels": {"q": 0}},
        {"atoms": ["p", "r"], "answer_set": false, "tight_on": false, "cycle": ["r"], "unfounded": ["r"]},
    ]);
    assert_eq!(json["models"], models);
    let solution = solve(&program, &options(0, Grounding::Pruned, None)).unwrap();
    assert_eq!(
        serde_json::to_string(&solution).unwrap(),
        r#"{"exhausted":true,"answer_sets":[["p"],["q"]],"costs":null}"#
    );
}

#[test]
fn the_hamiltonian_counterexample() {
    let program = read(&["hamiltonian"]);
    let atoms = "reachable(v0) reachable(v1) vertex(v0) vertex(v1) edge(v0,v0) edge(v1,v1) in(v0,v0) in(v1,v1)";
    for grounding in [Grounding::Pruned, Grounding::Herbrand] {
        let explanation = all_models(&program, grounding);
        let verdict = format!("{{{atoms}}} no, cycle reachable(v1), unfounded reachable(v1)");
        assert_eq!(verdicts(&explanation), [verdict]);
        assert!(!explanation.tight);
    }
    assert!(all_models(&program, Grounding::BottomUp).models.is_empty());
    let solution = solve(&program, &Options::default()).unwrap();
    assert!(solution.exhausted && solution.answer_sets.is_empty());
    let checked = check(&program, atoms, &Options::default()).unwrap();
    assert!(checked.consistent && checked.closed && checked.supported && !checked.set.answer_set);
}

#[test]
fn three_blocks_have_one_plan_in_three_steps_and_none_in_two() {
    let program = read(&["blocks-world", "three-blocks"]);
    let plans =
        |steps| solve(&program, &options(0, Grounding::Pruned, Some(steps))).unwrap().answer_sets;
    assert!(plans(2).is_empty());
    let plans: Vec<String> = plans(3).iter().map(|plan| plan.join(" ")).collect();
    assert_eq!(plans, ["moveop(a,b,2) moveop(a,table,0) moveop(b,c,1)"]);
}

#[test]
fn the_sample_facts_have_no_plan() {
    let facts = "time(0..steps). block(a). block(b). block(c). on(a,b,0). on(b,table,0).
                 goal(T) :- time(T), on(a,b,T), on(b,c,T).";
    for steps in 0..=6 {
        let options = options(0, Grounding::Pruned, Some(steps));
        let explanation = explain(&(read(&["blocks-world"]) + facts), &options).unwrap();
        assert!(explanation.exhausted && explanation.models.is_empty());
    }
}

#[test]
fn the_proposition_holds_for_three_blocks() {
    let program = read(&["blocks-world", "three-blocks"]);
    // With one model listed and the search not exhausted, it is the SAT calls that decide.
    let herbrand = explain(&program, &options(1, Grounding::Herbrand, Some(4))).unwrap();
    assert!(!herbrand.tight && !herbrand.exhausted);
    assert_eq!(herbrand.tight_on_all_models, Some(true));
    assert_eq!(herbrand.all_models_are_answer_sets, Some(true));

    let [herbrand, pruned] =
        [Grounding::Herbrand, Grounding::Pruned].map(|g| all_models(&program, g));
    assert!(!herbrand.tight && pruned.tight);
    assert_eq!((herbrand.models.len(), herbrand.tight_on_all_models), (1, Some(true)));
    assert_eq!(herbrand.models[0].atoms, pruned.models[0].atoms);
}

#[test]
fn large_c_has_no_plan_in_seven_steps() {
    let program = read(&["blocks-world", "large-c"]);
    let explanation = explain(&program, &options(1, Grounding::Pruned, Some(7))).unwrap();
    assert!(explanation.exhausted && explanation.models.is_empty());
}

#[test]
fn large_c_has_a_plan_in_eight_steps_with_a_level_mapping() {
    let program = read(&["blocks-world", "large-c"]);
    let explanation = explain(&program, &options(1, Grounding::Pruned, Some(8))).unwrap();
    let [model] = &explanation.models[..] else { panic!("one model was asked for") };
    assert!(model.answer_set && model.tight_on);
    let levels = &model.levels.as_ref().unwrap().0;
    assert_eq!(levels.len(), model.atoms.len());
    // The least mapping is nowhere above the paper's, which gives `goal` the level 4·8 + 4.
    let goal = levels.iter().find(|(atom, _)| &**atom == "goal").unwrap().1;
    assert!((8..=36).contains(&goal), "{goal}");
}
