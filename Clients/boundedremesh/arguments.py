# SPDX-License-Identifier: BSD-3-Clause
"""The command line of bounded-remesh."""

from __future__ import annotations

import argparse
import math
import os
from pathlib import Path
from typing import Any

from . import __version__
from .options import OPTIONS, Option
from .settings import OptionError, Settings, configure

_DESCRIPTION = """\
Remesh a surface with few, well-shaped triangles. The result is proven to lie
within --error of the input, and the input within --error of the result.
Formats go by extension: .vtp, .vtu, .vtk, .stl, .stlb, .ply, .obj, .off,
.msh, .mesh, .inp, .bdf, .nas, .gii and FreeSurfer's lh.* and rh.*, each with
or without .gz. OUT may also be what a volume mesher runs: .geo for Gmsh, or
.smesh for TetGen."""

_EPILOG = """\
examples:
  bounded-remesh scan.ply scan.vtp --error 0.1% --angle 40 --picture scan.png
  bounded-remesh part.stl coarse.stl --error 0.05 --boundary fixed

exit status:
  0  the angle was reached
  1  failure: OUT is as it was
  2  wrong usage
  3  the angle was missed: OUT is written, and is within --error
  4  OUT is written, but the summary could not be printed"""

# Any other option's flag is its keyword, with "no-" before a switch that is on by default.
_SHORT_FLAGS = {
    "minimum_angle": "angle", "maximum_number_of_points": "max-points",
    "maximum_edge_length": "max-edge-length", "sizing_array_name": "sizing-array",
    "boundary_mode": "boundary", "region_array_name": "region-array",
    "frozen_array_name": "frozen-array", "prevent_self_intersections": "allow-self-intersections",
    "number_of_threads": "threads", "minimum_angle_improvement": "min-angle-improvement",
    "output_points_precision": "precision", "generate_quality_arrays": "quality-arrays",
    "target_number_of_points": "target-points", "error_array_name": "error-array",
    "part_array_name": "part-array",
    "preserved_array_names": "preserve", "maximum_array_error": "max-array-error",
}

# --error sets both of these.
_CONTROLS = {keyword: option for keyword, option in OPTIONS.items()
             if keyword not in ("maximum_error", "error_is_absolute")}


class _PrintPlugin(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, namespace: argparse.Namespace,
                 values: Any, option_string: str | None = None) -> None:
        print(Path(__file__).resolve().with_name("plugin") / "BoundedRemesh.py")
        parser.exit()


def flag_of(option: Option) -> str:
    spelled = ("no-" if option.value is True else "") + option.keyword.replace("_", "-")
    return "--" + _SHORT_FLAGS.get(option.keyword, spelled)


def parse(arguments: list[str] | None) -> tuple[argparse.Namespace, Settings]:
    """The arguments, and the settings among them."""
    parsed = parser().parse_args(arguments)
    options = {keyword: getattr(parsed, keyword) for keyword in _CONTROLS}
    options["maximum_error"], options["error_is_absolute"] = parsed.error
    try:
        return parsed, configure(options)
    except OptionError as error:
        parser().error(f"{flag_of(OPTIONS[error.option])} {error.complaint}")


def parser() -> argparse.ArgumentParser:
    result = argparse.ArgumentParser(
        prog="bounded-remesh", usage="%(prog)s IN OUT [--error 0.2%%] [--angle 35] [options]",
        description=_DESCRIPTION, epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter)
    result.add_argument("input", metavar="IN", type=Path, help="the surface to read")
    result.add_argument("output", metavar="OUT", type=Path, help="the file to write or replace")
    result.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    result.add_argument("--paraview-plugin", action=_PrintPlugin, nargs=0,
                        help="print the path of the plugin to load in ParaView, and exit")
    groups = {title: result.add_argument_group(title.lower())
              for title in dict.fromkeys(option.group for option in OPTIONS.values())}
    groups["Goal"].add_argument(
        "--error", type=_tolerance, default=f"{100 * OPTIONS['maximum_error'].default:g}%",
        metavar="DISTANCE",
        help="The largest distance allowed: a percentage of the bounding box's diagonal, or, "
             "without %%, a length. (default: %(default)s)")
    for keyword, option in _CONTROLS.items():
        groups[option.group].add_argument(flag_of(option), dest=keyword, **_declaration(option))
    groups[OPTIONS["region_array_name"].group].add_argument(
        "--no-part-regions", dest="part_regions", action="store_false",
        help="Do not keep the borders between the file's solids, groups, objects, materials and "
             "labels.")
    output = groups["Output"]
    output.add_argument("--picture", type=Path, metavar="FILE",
                        help="Draw both meshes, the error and the angles: .png, .jpg, .pdf, .svg.")
    output.add_argument("--json", action="store_true", help="Print the summary as JSON.")
    output.add_argument("-q", "--quiet", action="store_true",
                        help="Print no summary and no progress.")
    return result


def _declaration(option: Option) -> dict[str, Any]:
    meaning = option.help.replace("%", "%%")
    if option.value is True:
        return {"action": "store_false", "help": f'Turn off this default: "{meaning}"'}
    if option.value is False:
        return {"action": "store_true", "help": meaning}
    if option.kind == "list":
        return {"action": "extend", "nargs": "+", "metavar": "NAME", "type": _array_name,
                "help": meaning}
    values: dict[str, Any] = {"choices": option.words, "type": str.lower}
    if not option.choices:
        name, kind = {"float": ("NUMBER", number), "int": ("N", int),
                      "str": ("NAME", _array_name)}[option.kind]
        values = {"metavar": name, "type": kind}
    shown = f"{option.value:g}" if option.kind == "float" else option.value
    return {**values, "default": option.value,
            "help": f"{meaning} (default: {shown})" if option.value else meaning}


def _array_name(word: str) -> str:
    """Bytes that the locale does not know are read as they are in a file."""
    if word.isprintable():
        return word
    try:
        return os.fsencode(word).decode()
    except UnicodeDecodeError:
        return os.fsencode(word).decode("latin-1")


def number(word: str) -> float:
    """Takes a decimal comma too, except in "1,000", which may be one or a thousand."""
    whole, comma, fraction = word.strip().partition(",")
    if comma and len(fraction) == 3 and whole.strip("+-0"):
        raise argparse.ArgumentTypeError(
            f"{word!r} is ambiguous; write {whole}{fraction} or {whole}.{fraction}")
    try:
        return float(word.replace(",", "."))
    except ValueError:
        raise argparse.ArgumentTypeError(f"{word!r} is not a number") from None


def _tolerance(word: str) -> tuple[float, bool]:
    """MaximumError and ErrorIsAbsolute."""
    relative = word.strip().endswith("%")
    value = number(word.strip().removesuffix("%"))
    if not 0 < value < math.inf:
        raise argparse.ArgumentTypeError(f"{word!r} is not a positive distance")
    return (value / 100, False) if relative else (value, True)
