# SPDX-License-Identifier: BSD-3-Clause
"""Remeshes a mesh, prints its figures before and after, and saves the result and a picture."""

import argparse
import os
import subprocess
import sys
import tarfile
from pathlib import Path

ARCHIVE = Path("/usr/share/doc/libcgal-dev/data.tar.gz")
SAMPLE = "triceratops.off"


def unpack_sample(folder: Path) -> Path:
    if not ARCHIVE.exists():
        sys.exit(f"The sample mesh is in {ARCHIVE}, from Debian's libcgal-demo, which is missing. "
                 "Name a mesh of your own: ./run demo FILE")
    with tarfile.open(ARCHIVE) as archive:
        for member in archive:
            if member.name.endswith(f"/meshes/{SAMPLE}") and (data := archive.extractfile(member)):
                (folder / SAMPLE).write_bytes(data.read())
                return folder / SAMPLE
    sys.exit(f"{ARCHIVE} lacks {SAMPLE}. Name a mesh of your own: ./run demo FILE")


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="./run demo", description=__doc__, usage="%(prog)s [FILE] [options of bounded-remesh]",
        epilog=f"FILE is in any format of bounded-remesh. The default is CGAL's {SAMPLE}.")
    options = parser.parse_known_args()[1]
    build = Path(os.environ.get("BOUNDEDREMESH_BUILD_DIR", "build"))
    folder = build / "demo"
    folder.mkdir(parents=True, exist_ok=True)
    named = options and not options[0].startswith("-")
    source = Path(options.pop(0)) if named else unpack_sample(folder)
    stem = Path(source.stem).stem if source.suffix.lower() == ".gz" else source.stem
    result = folder / f"{stem}-remeshed.vtp"
    picture = folder / f"{stem}.png"

    print(f"Remeshing {source}\n", flush=True)
    status = subprocess.call(
        [build / "bin" / "bounded-remesh", source, result, "--picture", picture, *options])
    if status in (0, 3):  # 3 is a missed angle
        print(f"\nResult:  {result}\nPicture: {picture}")
    return status


if __name__ == "__main__":
    sys.exit(main())
