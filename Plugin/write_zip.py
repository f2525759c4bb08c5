# SPDX-License-Identifier: BSD-3-Clause
"""write_zip.py WHEEL: repacks a wheel, beside it, as a plugin for those who have no pip."""

from __future__ import annotations

import sys
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo


def place_of(name: str) -> str | None:
    """The file to load lies at the top, in a folder of its own name, where ParaView looks."""
    if name == "boundedremesh/plugin/BoundedRemesh.py" or name.endswith("/LICENSE"):
        return f"BoundedRemesh/{Path(name).name}"
    return f"BoundedRemesh/{name}" if name.startswith("boundedremesh/") else None


def main(wheel: Path) -> None:
    _, version, _, _, platform = wheel.stem.split("-")
    output = wheel.with_name(f"BoundedRemesh-{version}-paraview-{platform}.zip")
    with ZipFile(wheel) as source, ZipFile(output, "w") as target:
        for entry in source.infolist():
            if place := place_of(entry.filename):
                copy = ZipInfo(place, entry.date_time)
                copy.external_attr = entry.external_attr
                target.writestr(copy, source.read(entry), ZIP_DEFLATED)
    print(f"Wheel:  {wheel}\nPlugin: {output}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
