# SPDX-License-Identifier: BSD-3-Clause
"""What the benchmarks share: models, timed runs, memory, separate processes and tables."""

import argparse
import multiprocessing
import os
import re
import signal
import sys
import tarfile
import time
import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from boundedremesh.files import FORMATS, FileNote
from boundedremesh.settings import configure
from boundedremesh.vtk_meshes import remesh_polydata

BUILD = Path(os.environ.get("BOUNDEDREMESH_BUILD_DIR", "build")).resolve()
FOLDER = BUILD / "bench"
ARCHIVE = Path("/usr/share/doc/libcgal-dev/data.tar.gz")

sys.path.append(str(BUILD / "Testing" / "Support"))
import judge  # noqa: E402

__all__ = ["BUILD", "FOLDER", "Run", "Table", "corpus_files", "isolated", "judge", "models",
           "peak_memory", "remesh_timed", "reset_peak_memory", "words"]

warnings.simplefilter("ignore", FileNote)


def words(text: str) -> list[str]:
    return text.split(",")


def corpus_files() -> list[Path]:
    """The files in the `meshes` folder of libcgal-demo, unpacked."""
    if not ARCHIVE.exists():
        sys.exit(f"The meshes are in {ARCHIVE}, from Debian's libcgal-demo, which is missing.")
    folder = FOLDER / "corpus"
    if not folder.exists():
        draft = FOLDER / f"corpus-{os.getpid()}"
        draft.mkdir(parents=True)
        with tarfile.open(ARCHIVE) as archive:
            for member in archive:
                name = Path(member.name)
                if name.parent.name == "meshes" and (data := archive.extractfile(member)):
                    (draft / name.name).write_bytes(data.read())
        draft.rename(folder)
    return _mesh_files(folder)


def _mesh_files(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    return sorted(file for file in path.iterdir() if file.suffix.lower() in FORMATS)


def models(options: argparse.Namespace, default: Iterable[str] = ()) -> list[Path]:
    """The files that the command line names, or else `default` (or all) of the corpus."""
    files = [file for path in options.meshes for file in _mesh_files(path)]
    names = options.only or ([] if options.meshes else default)
    files = files if options.meshes else corpus_files()
    chosen = []
    for name in names:
        matches = [file for file in files if name in (file.name, file.stem)]
        if not matches:
            sys.exit(f"No model is named {name}.")
        chosen += matches
    return (chosen or files) or sys.exit("There is no mesh file there.")


@dataclass
class Run:
    output: Any
    report: dict[str, Any]
    seconds: float

    @property
    def status(self) -> str:
        return str(self.report["Status"])


def remesh_timed(mesh: Any, repeat: int = 1, **options: Any) -> Run:
    """The fastest of `repeat` runs."""
    runs = []
    for _ in range(repeat):
        settings = configure(options)
        start = time.perf_counter()
        output, outcome = remesh_polydata(mesh, settings)
        runs.append(Run(output, outcome.report, time.perf_counter() - start))
    return min(runs, key=lambda run: run.seconds)


def peak_memory() -> int:
    """The largest resident size of this process, in bytes."""
    return 1024 * int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0])


def reset_peak_memory() -> int:
    """Lowers the peak to the present resident size, and returns that."""
    Path("/proc/self/clear_refs").write_text("5")
    return peak_memory()


def isolated(function: Callable[..., Any], *arguments: Any, timeout: float,
             start: str = "spawn") -> Any:
    """Calls `function` in a new process. Raises ChildProcessError if that crashes or hangs."""
    context: Any = multiprocessing.get_context(start)
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_answer, args=(sender, function, arguments))
    process.start()
    sender.close()
    try:
        if not receiver.poll(timeout):
            raise ChildProcessError(f"still running after {timeout:g} s")
        answer = receiver.recv()
    except EOFError:
        process.join()
        raise ChildProcessError(f"crashed: {_ending(process.exitcode or 0)}") from None
    finally:
        process.kill()
        process.join()
    if isinstance(answer, Exception):
        raise answer
    return answer


def _answer(sender: Connection, function: Callable[..., Any], arguments: tuple[Any]) -> None:
    try:
        sender.send(function(*arguments))
    except Exception as error:
        sender.send(error)


def _ending(code: int) -> str:
    return signal.Signals(-code).name if code < 0 else f"exit status {code}"


class Table:
    """Markdown, printed row by row."""

    def __init__(self, *headings: str) -> None:
        self.lines: list[str] = []
        self.width = len(headings)
        self.add(*headings)
        self.add(*["---"] * self.width)

    def add(self, *cells: object) -> None:
        padded = [*map(str, cells), *[""] * (self.width - len(cells))]
        self.lines.append(f"| {' | '.join(padded)} |")
        print(self.lines[-1], flush=True)
