# SPDX-License-Identifier: BSD-3-Clause
"""The benchmarks. Each prints a Markdown table; without a name, `speed` runs."""

import argparse
import sys
from pathlib import Path

import assemblies
import cad
import campaign
import coarse
import conforming
import corpus
import fine
import growth
import quality
import scale
import speed
import threads
from boundedremesh import RemeshError
from boundedremesh.files import FileError
from harness import words

BENCHMARKS = {module.__name__: module
              for module in (speed, coarse, fine, cad, growth, threads, scale, quality, corpus,
                             campaign, assemblies, conforming)}


def declare_models(choice: argparse.ArgumentParser) -> None:
    choice.add_argument("meshes", type=Path, nargs="*", metavar="FILE_OR_FOLDER",
                        help="default: models from Debian's libcgal-demo")
    choice.add_argument("--only", type=words, metavar="MODEL,...", help="only these models")
    choice.add_argument("--percent", "--error", dest="error", type=float, default=0.2,
                        metavar="PERCENT",
                        help="the tolerance, of the diagonal (default: %(default)s)")


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
    choices = parser.add_subparsers(dest="benchmark")
    for name, module in BENCHMARKS.items():
        choice = choices.add_parser(name, help=module.__doc__, description=module.__doc__)
        if module not in (assemblies, campaign, growth):
            declare_models(choice)
        module.declare(choice)
    named = arguments and arguments[0] in (*BENCHMARKS, "-h", "--help")
    options = parser.parse_args(arguments if named else ["speed", *arguments])
    try:
        return int(BENCHMARKS[options.benchmark].main(options))
    except (ChildProcessError, FileError, RemeshError, ValueError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
