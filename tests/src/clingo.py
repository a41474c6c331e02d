"""Answers one JSON question a line with real clingo. See clingo.rs."""

import json
import signal
import sys

import clingo

assert clingo.version()[:2] == (5, 8), f"clingo 5.8 is needed, not {clingo.__version__}"


def answer(question):
    messages = []
    try:
        control = clingo.Control(
            ["--opt-mode=optN", *question["flags"]],
            logger=lambda _, message: messages.append(message),
            message_limit=1000,
        )
        control.add("base", [], question["program"])
        control.ground([("base", [])])
    except RuntimeError as error:
        return {"Err": "\n".join([*messages, str(error)])}

    sets, costs, seen = [], [], set()

    def found(model):
        if model.cost and not model.optimality_proven:
            return True
        # Recursive conditions can make clingo list one answer set twice, by atoms of its own.
        atoms = frozenset(model.symbols(atoms=True))
        if atoms in seen:
            return True
        seen.add(atoms)
        sets.append(sorted({str(symbol) for symbol in model.symbols(shown=True)}))
        costs[:] = model.cost
        return len(sets) != question["most"]

    control.configuration.solve.models = "0"
    control.solve(on_model=found)
    return {"Ok": {"sets": sorted(sets), "costs": costs}}


for line in sys.stdin:
    question = json.loads(line)
    # Grounding cannot be interrupted, so the process ends once it has used its processor time.
    signal.setitimer(signal.ITIMER_PROF, question["seconds"])
    print(json.dumps(answer(question)), flush=True)
