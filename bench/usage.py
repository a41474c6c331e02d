"""Prints the time and peak memory of one command as JSON. Standard input goes to the command.

`library` is clingo from PyPI, run in this process. Python's start is not in its time, and `idle` is
the memory held before the run. Any other command reads as no smaller than this script, about 8 MB.
"""

import json
import os
import resource
import sys
import time

SOLVER_EXITS = (0, 10, 20, 30)
RSS_UNIT = 1 if sys.platform == "darwin" else 1024


def run_clingo(options: list[str]) -> tuple[float, int, int]:
    import clingo

    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    start = time.perf_counter()
    clingo.clingo_main(clingo.Application(), ["--warn=none", *options])
    return time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, before


def run_command(command: list[str]) -> tuple[float, int, int]:
    start = time.perf_counter()
    _, status, used = os.wait4(os.posix_spawnp(command[0], command, os.environ), 0)
    if os.waitstatus_to_exitcode(status) not in SOLVER_EXITS:
        sys.exit(f"{' '.join(command)} failed")
    return time.perf_counter() - start, used.ru_maxrss, 0


def main(command: list[str]) -> None:
    # A process inherits its parent's peak across exec, but a fork starts from what it holds now.
    if child := os.fork():
        sys.exit(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
    with os.fdopen(os.dup(1), "w") as report:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        seconds, memory, idle = run_clingo(command[1:]) if command[0] == "library" else run_command(command)
        json.dump({"ms": seconds * 1000, "bytes": memory * RSS_UNIT, "idle": idle * RSS_UNIT}, report)


main(sys.argv[1:])
