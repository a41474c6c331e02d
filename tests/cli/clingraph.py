"""Runs clingraph's command for each [arguments, input] on standard input, and prints its outputs."""

import contextlib
import io
import json
import sys

import clingraph


def run(arguments, text):
    sys.argv, sys.stdin = ["clingraph", "--out=dot", "-log=error", *arguments], io.StringIO(text)
    with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.suppress(SystemExit):
        clingraph.main()
    return out.getvalue()


print(json.dumps([run(*case) for case in json.load(sys.stdin)]))
