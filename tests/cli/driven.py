"""Drives the program named by the argument with clyngor, and prints what came of it as JSON."""

import json
import sys

import clyngor


def solve(program, **options):
    return clyngor.solve(inline=program, clingo_bin_path=sys.argv[1], use_clingo_module=False, **options)


def listed(answers):
    return sorted(sorted(answer) for answer in answers.atoms_as_string)


def failure(program, **options):
    try:
        list(solve(program, **options))
    except (clyngor.ASPSyntaxError, clyngor.ASPWarning, SystemError) as error:
        return [type(error).__name__, getattr(error, "lineno", None)]


COSTS = "1 { a; b; c }. #minimize { 1,a : a; 1,b : b; 2,c : c }."
counted = solve("{ a; b }.")
list(counted)
none = solve("a :- not a.")
list(none)
_, last_costs, is_optimal = list(solve(COSTS).with_optimality)[-1]

print(json.dumps({
    "all": listed(solve('{ p(1,"a b") }. q.')),
    "two": len(list(solve("{ a; b }.", nb_model=2))),
    "constants": listed(solve("p(1..n).", constants={"n": 2}, time_limit=60, force_tempfile=True)),
    "models": counted.statistics["Models"],
    "none": none.is_unsatisfiable,
    "optimum": [last_costs, is_optimal],
    "optimal": sorted(
        sorted(name for name, _ in model)
        for model in clyngor.opt_models_from_clyngor_answers(solve(COSTS, options="--opt-mode=optN"))
    ),
    "syntax": failure("a.\nb :- a c."),
    "unsafe": failure("p(X) :- not q(X).", stats=False),
    "warning": failure("a :- b.", error_on_warning=True),
}))
