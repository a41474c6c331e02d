//! The classic problems of a first course, in tests/course.

use super::{SOLVERS, answer_sets, grounded};
use fages_report::Grounding;
use fages_tests::clingo::Clingo;
use fages_tests::{programs_under, repository};

#[test]
fn course_problems_have_clingos_answer_sets_and_costs() {
    let mut clingo = Clingo::start();
    let paths = programs_under(&repository("tests/course"));
    assert!(paths.len() >= 8);
    for path in paths {
        let text = std::fs::read_to_string(&path).unwrap();
        let wanted = clingo.solve(&text).unwrap();
        assert!(!wanted.sets.is_empty(), "{path:?} has no answer set");
        for grounding in [Grounding::Pruned, Grounding::BottomUp] {
            let program = grounded(&text, grounding).unwrap();
            assert_eq!(program.grounding(), grounding, "{path:?}");
            for solver in SOLVERS {
                let ours = answer_sets(&program, solver, 0);
                assert_eq!(ours, wanted, "{path:?}, {grounding:?}, {solver:?}");
            }
            let reread = clingo.solve(&program.to_string()).unwrap();
            assert_eq!(reread, wanted, "{path:?}, {grounding:?}, read by clingo");
        }
    }
}
