//! Work that is cut short never reads as complete.

use crate::{fages, finish, start};
use serde_json::json;
use std::io::{BufRead, BufReader, Read};

/// 29 pigeons in 14 holes for two: it has no answer set, and no proof of that is short.
const HARD: &str =
    "{ in(P,1..14) } :- P = 1..29. placed(P) :- in(P,_). :- P = 1..29, not placed(P).
                    :- H = 1..14, 3 { in(P,H) }.";
const ENDLESS: &str = "{ p(1..60) }.";

#[test]
fn the_time_limit_leaves_the_answer_open() {
    let run = fages("solve --time-limit 0.5", HARD);
    assert_eq!(run.code, 65);
    assert!(run.out.contains("UNKNOWN\n") && run.out.contains("Models       : 0+"), "{}", run.out);
    assert!(run.err.contains("--time-limit"));

    let report = fages("solve --json --time-limit 0.5", HARD).json();
    assert_eq!(report, json!({"exhausted": false, "answer_sets": [], "costs": null}));
    assert_eq!(fages("solve --time-limit 600", "a :- not a.").code, 20);
}

/// Sends Ctrl-C once the output has a line that starts with `sign`, and returns the rest of it.
#[cfg(unix)]
fn interrupted(command: &str, program: &str, sign: &str) -> String {
    let mut child = start(&command.split(' ').collect::<Vec<_>>(), program.as_bytes());
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert!(lines.any(|line| line.starts_with(sign)));
    let kill = format!("kill -INT {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    let rest = lines.collect::<Vec<_>>().join("\n");
    assert_eq!(finish(child).code, 130);
    rest
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_a_hard_search_with_what_is_known() {
    assert!(interrupted("solve", HARD, "Solving").contains("UNKNOWN"));

    let rest = interrupted("explain", HARD, "Completion");
    assert!(rest.contains("Stopped before any model") && !rest.contains("undecided"), "{rest}");
    let rest = interrupted("explain", &format!("{HARD} r :- r."), "Completion");
    assert!(rest.contains("every model is an answer set: undecided"), "{rest}");

    let rest = interrupted("solve -n 0", ENDLESS, "Answer");
    assert!(rest.lines().any(|line| line.starts_with("Models") && line.ends_with('+')));

    let costs = HARD.replace(":- P = 1..29, not placed(P).", ":~ P = 1..29, not placed(P). [1,P]");
    let rest = interrupted("solve", &costs, "Answer");
    assert!(rest.contains("Optimum    : unknown") && !rest.contains("OPTIMUM FOUND"), "{rest}");
}

/// `timeout` sends the signal twice, to the process and to its group.
#[cfg(unix)]
#[test]
fn sigterm_leaves_whole_json_with_the_best_so_far() {
    let costs = HARD.replace(":- P = 1..29, not placed(P).", ":~ P = 1..29, not placed(P). [1,P]");
    let flags = ["-", "--outf=2", "--quiet=1,0", "--time-limit=20"];
    let mut child = start(&flags, costs.as_bytes());
    let mut out = BufReader::new(child.stdout.take().unwrap());
    // The first brace to close is that of the first answer's costs.
    let mut text = Vec::new();
    out.read_until(b'}', &mut text).unwrap();

    let kill = format!("kill -TERM {0}; kill -TERM {0}", child.id());
    std::process::Command::new("sh").args(["-c", &kill]).status().unwrap();
    out.read_to_end(&mut text).unwrap();
    assert_eq!(finish(child).code, 143);

    let report: serde_json::Value = serde_json::from_slice(&text).unwrap();
    let best = report["Call"][0]["Witnesses"].as_array().unwrap().last().unwrap();
    assert!(best["Value"].is_array() && best["Costs"] == report["Models"]["Costs"], "{report}");
    assert_eq!([&report["Result"], &report["INTERRUPTED"]], [&json!("SATISFIABLE"), &json!(1)]);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child = start(&["solve", "-n", "0"], ENDLESS.as_bytes());
    BufReader::new(child.stdout.take().unwrap()).lines().next();
    let run = finish(child);
    assert_eq!((run.code, run.err.as_str()), (141, ""));
}

#[test]
fn the_limit_on_displayed_models_is_named() {
    let run = fages("explain -n 0 --limit displayed_models=3", ENDLESS);
    assert!(
        run.out.contains("The completion has at least 4 models")
            && run.err.contains("`displayed_models`")
    );
    let report = fages("explain -n 0 --json --limit displayed_models=3", ENDLESS).json();
    assert_eq!(
        (&report["exhausted"], report["models"].as_array().unwrap().len()),
        (&json!(false), 3)
    );
    assert_eq!(report["diagnostics"][0]["limit"], "displayed_models");
}
