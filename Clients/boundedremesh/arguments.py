# SPDX-License-Identifier: BSD-3-Clause
"""The command line of bounded-remesh."""

import argparse
import math
from pathlib import Path
from typing import Any

from . import __version__
from .execution import CHOICES, configure, property_name, vtkBoundedRemeshFilter

_DESCRIPTION = """\
Remesh a surface with few, well-shaped triangles. The result is proven to lie
within --error of the input, and the input within --error of the result.
Formats go by extension: .vtp, .vtk, .stl, .ply, .obj and .off."""

_EPILOG = """\
examples:
  bounded-remesh scan.ply scan.vtp --error 0.1% --angle 40 --picture scan.png
  bounded-remesh part.stl coarse.stl --error 0.05 --boundary fixed

exit status:
  0  the angle was reached
  1  failure: OUT is as it was
  2  wrong usage
  3  the angle was missed: OUT is written, and is within --error"""

# The flag, the filter's property in snake case, the value's name (None for a switch) and the help.
_CONTROLS: dict[str, list[tuple[str, str, str | None, str]]] = {
    "goals": [
        ("--angle", "minimum_angle", "DEGREES", "the smallest angle wanted, from 0 to 60"),
        ("--max-points", "maximum_number_of_points", "N", "stop refining at this many points"),
        ("--max-edge-length", "maximum_edge_length", "LENGTH", "the longest edge allowed"),
        ("--sizing-array", "sizing_array_name", "NAME", "point array of longest edges allowed"),
    ],
    "what to keep": [
        ("--boundary", "boundary_mode", "", "fixed keeps boundary points and edges as they are"),
        ("--region-array", "region_array_name", "NAME", "cell array of labels; borders are kept"),
        ("--frozen-array", "frozen_array_name", "NAME", "cell array; non-zero cells are kept"),
        ("--weld-tolerance", "weld_tolerance", "FRACTION",
         "the widest crack to close, as a fraction of the diagonal"),
        ("--allow-self-intersections", "prevent_self_intersections", None,
         "do not check for new crossings"),
    ],
    "how to run": [
        ("--strategy", "strategy", "", "published is the algorithm of Hu et al."),
        ("--no-initial-simplification", "initial_simplification", None,
         "remove no points for the sake of having fewer"),
        ("--no-final-relocation", "final_relocation", None,
         "skip the pass that lifts the average angle"),
        ("--time-limit", "time_limit", "SECONDS", "then write the best mesh so far"),
        ("--threads", "number_of_threads", "N", "use at most this many cores"),
    ],
    "parameters of --strategy published": [
        ("--samples-per-face", "samples_per_face", "N", "the paper's n_f"),
        ("--feature-similarity", "feature_similarity", "OMEGA", "the paper's omega"),
        ("--feature-sensitivity", "feature_sensitivity", "ZETA", "the paper's zeta"),
        ("--relocation-factor", "relocation_factor", "LAMBDA", "the paper's lambda"),
        ("--relocation-iterations", "relocation_iterations", "N", "iterations per placement"),
        ("--min-angle-improvement", "minimum_angle_improvement", "DEGREES",
         "the paper's delta theta"),
    ],
    "output": [
        ("--precision", "output_points_precision", "",
         "type of the coordinates; STL and PLY are always single"),
        ("--quality-arrays", "generate_quality_arrays", None,
         "add the arrays Error, FeatureIntensity, MinimumAngle and SourceCellId"),
    ],
}


def parse(arguments: list[str] | None) -> tuple[argparse.Namespace, vtkBoundedRemeshFilter]:
    """The arguments, and a filter set up by them."""
    parsed = parser().parse_args(arguments)
    controls = [control for group in _CONTROLS.values() for control in group]
    options = {keyword: getattr(parsed, keyword) for _, keyword, _, _ in controls}
    options["maximum_error"], options["error_is_absolute"] = parsed.error
    try:
        return parsed, configure(options)
    except ValueError as error:
        keyword, complaint = str(error).split(" ", 1)
        flag = next(control[0] for control in controls if control[1] == keyword)
        parser().error(f"{flag} {complaint}")


def parser() -> argparse.ArgumentParser:
    result = argparse.ArgumentParser(
        prog="bounded-remesh", usage="%(prog)s IN OUT [--error 0.2%%] [--angle 35] [options]",
        description=_DESCRIPTION, epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter)
    result.add_argument("input", metavar="IN", type=Path, help="the surface to read")
    result.add_argument("output", metavar="OUT", type=Path, help="the file to write or replace")
    result.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    groups = {title: result.add_argument_group(title) for title in _CONTROLS}
    groups["goals"].add_argument(
        "--error", type=_tolerance, default="0.2%", metavar="DISTANCE",
        help="the largest distance allowed: a percentage of the bounding box's diagonal, or, "
             "without %%, a length (default: 0.2%%)")
    defaults = vtkBoundedRemeshFilter()
    for title, controls in _CONTROLS.items():
        for flag, keyword, value_name, meaning in controls:
            default = getattr(defaults, f"Get{property_name(keyword)}")()
            groups[title].add_argument(
                flag, dest=keyword, **_declaration(keyword, value_name, meaning, default))
    output = groups["output"]
    output.add_argument("--picture", type=Path, metavar="FILE",
                        help="draw both meshes, the error and the angles (.png, .jpg, .pdf, .svg)")
    output.add_argument("--json", action="store_true", help="print the summary as JSON")
    output.add_argument("-q", "--quiet", action="store_true",
                        help="print no summary and no progress")
    return result


def _declaration(keyword: str, value_name: str | None, meaning: str,
                 default: Any) -> dict[str, Any]:
    if value_name is None:
        return {"action": "store_false" if default else "store_true", "help": meaning}
    if keyword in CHOICES:
        default = next(word for word, value in CHOICES[keyword].items() if value == default)
        values = {"choices": list(CHOICES[keyword]), "type": str.lower}
    else:
        parsers = {float: number, int: int, type(None): str}
        values = {"metavar": value_name, "type": parsers[type(default)]}
    shown = f"{default:g}" if isinstance(default, float) else default
    return {**values, "default": default,
            "help": f"{meaning} (default: {shown})" if default else meaning}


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
