"""Runs programs with clingo and with fages, and prints each one's processor time and result.

Standard input is a JSON list of {text, models}; the output is a list of {clingo, fages}.
clingo is the one from PyPI, in a fork of this process, so Python's start is not in its time. fages is
timed as a whole process, and only where clingo has settled the program in time.

usage: settle.py FAGES CLINGO_SECONDS FAGES_SECONDS
"""

import json
import os
import re
import signal
import sys
import tempfile
from collections.abc import Callable

import clingo

SOLVER_EXITS = (10, 20, 30)


def run(solve: Callable[[], None], seconds: float) -> dict:
    """`result` is None if the time ran out."""
    reading, writing = os.pipe()
    child = os.fork()
    if child == 0:
        os.dup2(writing, 1)
        os.dup2(writing, 2)
        signal.setitimer(signal.ITIMER_PROF, seconds)
        solve()

    os.close(writing)
    with os.fdopen(reading) as pipe:
        output = pipe.read()
    _, status, used = os.wait4(child, 0)

    code = os.waitstatus_to_exitcode(status)
    if code not in (*SOLVER_EXITS, -signal.SIGPROF):
        sys.exit(f"a solver ended with {code}:\n{output}")
    result = summary(output) if code in SOLVER_EXITS else None
    return {"seconds": used.ru_utime + used.ru_stime, "result": result}


def summary(output: str) -> dict:
    costs = re.search(r"^Optimization : (.*)", output, re.MULTILINE)
    models = re.search(r"^Models +: (\d+)", output, re.MULTILINE)
    return {"costs": costs and costs[1], "models": None if costs else int(models[1])}


def settle(program: dict, fages: str, clingo_seconds: float, fages_seconds: float) -> dict:
    with tempfile.NamedTemporaryFile("w", suffix=".lp") as file:
        file.write(program["text"])
        file.flush()

        # Left to themselves, both stop at the first answer set, or at a proved optimum.
        arguments = [file.name, "-q", "--warn=none", *(["0"] if program["models"] == 0 else [])]
        theirs = run(lambda: os._exit(clingo.clingo_main(clingo.Application(), arguments)), clingo_seconds)
        if theirs["result"] is None:
            return {"clingo": theirs, "fages": None}
        return {"clingo": theirs, "fages": run(lambda: os.execv(fages, [fages, *arguments]), fages_seconds)}


def main(fages: str, clingo_seconds: str, fages_seconds: str) -> None:
    programs = json.load(sys.stdin)
    json.dump([settle(each, fages, float(clingo_seconds), float(fages_seconds)) for each in programs], sys.stdout)


main(*sys.argv[1:])
