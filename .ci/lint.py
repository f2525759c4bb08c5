# SPDX-License-Identifier: BSD-3-Clause
"""Checks the layers, and runs clang-format, clang-tidy, flake8 and mypy. `./run lint` starts it."""

import argparse
import ast
import json
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FOLDERS = (".ci", "Clients", "Data", "Filters", "Plugin", "Testing", "docs")
TYPED_FOLDERS = (".ci", "Clients", "Data", "Plugin", "Testing/Benchmarks", "Testing/Support",
                 "setup.py")

# A source may include from its own folder and from those before it. The C interface and the filter,
# in the last three, may of the core's folders use only the first.
LAYERS = [f"Filters/Core/{folder}".rstrip("/") for folder in (
    "include/boundedremesh", "Base", "Geometry", "Cleanup", "Preparation", "Reference", "Mesh",
    "Sizing", "Proof", "Editing/Patches", "Editing/Constraints", "Editing", "Placement",
    "Strategies/Common", "Strategies/Published", "Strategies/Bulk", "Strategies/Extended",
    "Strategies", "Transfer", "Distributed", "")]
LAYERS += ["Filters/C", "Filters/Conversion", "Filters"]

Flags = tuple[str, ...]


def project_files() -> list[Path]:
    return sorted(path for folder in FOLDERS for path in (ROOT / folder).rglob("*")
                  if path.suffix in (".cxx", ".h", ".py")) + [ROOT / "setup.py"]


def run(command: list[str], files: list[Path]) -> str:
    """Returns the tool's complaints about the files, or nothing."""
    if not files:
        return ""
    done = subprocess.run([*command, *map(str, files)], cwd=ROOT, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    return (done.stdout or f"{command[0]} failed\n") if done.returncode else ""


def check_licences(files: list[Path]) -> str:
    return "".join(f"{path}: does not start with the SPDX licence line\n" for path in files
                   if "SPDX-License-Identifier: BSD-3-Clause" not in path.read_text("utf-8")[:200])


def check_oldest_python(files: list[Path]) -> str:
    """What the wheel holds, and what builds it, must run on Python 3.9."""
    complaints = ""
    for path in files:
        if any(path.is_relative_to(ROOT / part) for part in ("Clients", "Plugin", "setup.py")):
            try:
                ast.parse(path.read_text("utf-8"), feature_version=(3, 9))
            except SyntaxError as error:
                complaints += f"{path}:{error.lineno}: {error.msg}\n"
    return complaints


def forbidden_includes(folder: str, text: str) -> list[str]:
    in_core = folder.startswith("Filters/Core")
    allowed = LAYERS[0 if in_core else -3:LAYERS.index(folder) + 1]
    root = Path("Filters/Core" if in_core else "Filters")
    own = [name for name in re.findall(r'#include "(.+)"', text)
           if str((root / name).parent) not in allowed]
    foreign = re.findall(r"#include <(vtk.+)>", text) if in_core or folder == LAYERS[-3] else []
    if folder == LAYERS[0]:
        foreign += re.findall(r"#include <((?!boundedremesh/).+[/.].+)>", text)
    return own + foreign


def check_layers(files: list[Path]) -> str:
    complaints = ""
    for path in (path for path in files if path.is_relative_to(ROOT / "Filters")):
        folder = str(path.parent.relative_to(ROOT))
        if folder not in LAYERS:
            complaints += f"{path}: its folder is no layer; add it to LAYERS and the code map\n"
            continue
        for name in forbidden_includes(folder, path.read_text("utf-8")):
            complaints += f"{path}: its layer may not include {name}\n"
    return complaints


def compiler_flags(build: Path) -> dict[Path, Flags]:
    flags = {}
    for entry in json.loads((build / "compile_commands.json").read_text("utf-8")):
        words = shlex.split(entry["command"])
        flags[Path(entry["file"]).resolve()] = tuple(words[1:words.index("-o")])
    return flags


def tidy_batch(sources: list[Path], flags: Flags) -> str:
    """Checks the sources as one file, since most of the time goes into the libraries' headers."""
    with tempfile.TemporaryDirectory() as folder:
        batch = Path(folder, "Batch.cxx")
        batch.write_text("".join(f'#include "{source}"\n' for source in sources), "utf-8")
        done = subprocess.run(
            ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}",
             f"--header-filter=^{re.escape(str(ROOT))}/({'|'.join(FOLDERS)})/", str(batch),
             "--", *flags, "-Wno-error"], text=True, capture_output=True)
    if not done.returncode:
        return ""
    # Names that are private to two sources can clash, which is no fault of either.
    if len(sources) > 1 and re.search(r"\[clang-diagnostic-(error|shadow)", done.stdout):
        half = len(sources) // 2
        return tidy_batch(sources[:half], flags) + tidy_batch(sources[half:], flags)
    return done.stdout or done.stderr


def tidy(sources: list[Path], build: Path, jobs: int) -> str:
    flags = compiler_flags(build)
    groups = defaultdict(list)
    complaints = ""
    for source in sources:
        if source in flags:
            groups[flags[source]].append(source)
        else:
            complaints += f"{source}: is in no target, so it cannot be checked\n"
    with ThreadPoolExecutor(jobs) as pool:
        results = [pool.submit(tidy_batch, group, shared)
                   for shared, group in sorted(groups.items(), key=lambda item: -len(item[1]))]
        return complaints + "".join(result.result() for result in results)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help="a configured build folder")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("files", type=Path, nargs="*", help="default: every source")
    arguments = parser.parse_args()

    files = [path.resolve() for path in arguments.files] or project_files()
    sources = [path for path in files if path.suffix == ".cxx"]
    headers = [path for path in files if path.suffix == ".h"]
    scripts = [path for path in files if path.suffix == ".py"]
    # mypy finds the project's own modules only among the files that it is given.
    typed = [path for path in project_files() if scripts and path.suffix == ".py"
             and any(path.is_relative_to(ROOT / folder) for folder in TYPED_FOLDERS)]
    mypy = [sys.executable, "-m", "mypy", f"--cache-dir={arguments.build / 'mypy'}"]
    checks: dict[str, Callable[[], str]] = {
        "licence lines": lambda: check_licences(files),
        "layers": lambda: check_layers(sources + headers),
        "clang-format": lambda: run(["clang-format", "--dry-run", "--Werror"], sources + headers),
        "flake8": lambda: run([sys.executable, "-m", "flake8"], scripts),
        "Python 3.9": lambda: check_oldest_python(scripts),
        "mypy": lambda: run(mypy, typed),
        "clang-tidy": lambda: tidy(sources, arguments.build, arguments.jobs),
    }
    failed = False
    for name, check in checks.items():
        complaints = check()
        print(f"{complaints}{name}: {'FAILED' if complaints else 'passed'}", flush=True)
        failed = failed or bool(complaints)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
