//! Every bundled example runs cleanly, and has the results that its entry in the index states.

use super::{example, models};
use fages_examples::EXAMPLES;
use fages_explain::verdict;
use fages_syntax::Severity;
use fages_tests::{clingo::Clingo, repository};

#[test]
fn each_has_its_stated_results() {
    let mut clingo = Clingo::start();
    for entry in EXAMPLES {
        let (id, loaded) = (entry.id, example(entry.id));
        let warnings = loaded.diagnostics.iter().filter(|each| each.severity != Severity::Note);
        // Program (2) is about an atom that is always false.
        assert!(warnings.count() == 0 || id == "tight-on-models", "{id}: {:?}", loaded.diagnostics);
        let found = models(&loaded, entry.models.map_or(1, |count| usize::from(count) + 1));
        let judged = found.iter().map(|x| verdict(&loaded.program, x, &loaded.settings).unwrap());
        let answer_sets = judged.filter(|verdict| verdict.is_answer_set()).count();
        let stated = [entry.models, entry.answer_sets].map(|count| usize::from(count.unwrap_or(1)));
        assert_eq!([found.len(), answer_sets], stated, "{id}");
        if entry.answer_sets.is_some() && entry.constants.is_empty() && !loaded.program.has_costs()
        {
            assert_eq!(clingo.solve(&entry.program()).unwrap().sets.len(), answer_sets, "{id}");
        }
        for (mapping, x) in
            entry.mapping.iter().flat_map(|mapping| found.iter().map(move |x| (mapping, x)))
        {
            let checked = fages_mapping::check(&loaded, x, mapping);
            assert!(checked.passes, "{id}: {}", checked.message);
        }
    }
}

#[test]
fn released_routes_stay_and_are_unique() {
    let released = "extra-model self-loop tight-on-models founded-loop hamiltonian two-triangles \
        joined-triangles three-blocks three-blocks-herbrand large-a large-b large-c blocks-17 \
        blocks-19 queens sudoku colouring vertex-cover";
    for id in released.split_whitespace().chain(EXAMPLES.iter().map(|entry| entry.id)) {
        assert_eq!(EXAMPLES.iter().filter(|entry| entry.id == id).count(), 1, "{id}");
    }
    assert_eq!(EXAMPLES[0].id, "extra-model");
}

#[test]
fn every_program_is_in_the_index() {
    let index = std::fs::read_to_string(repository("examples/index.toml")).unwrap();
    for file in std::fs::read_dir(repository("examples")).unwrap() {
        let name = file.unwrap().file_name().into_string().unwrap();
        assert!(!name.ends_with(".lp") || index.contains(&format!("\"{name}\"")), "{name}");
    }
}
