# SPDX-License-Identifier: BSD-3-Clause
"""write_xml.py PACKAGE TEMPLATE OUTPUT: completes the plugin's XML with the library's options."""

from __future__ import annotations

import runpy
import sys
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

# Traces spell a choice by its label.
LABELS = {"Default": "Same as input"}


def add_domain(element: Element, option: Any) -> None:
    if option.kind == "bool":
        SubElement(element, "BooleanDomain", name="bool")
    elif option.choices:
        domain = SubElement(element, "EnumerationDomain", name="enum")
        for value, choice in enumerate(option.choices):
            SubElement(domain, "Entry", value=str(value), text=LABELS.get(choice, choice))
    elif option.array_of:
        is_list = option.kind == "list"
        kind = option.array_of.replace(" ", "_")
        domain = SubElement(element, "ArrayListDomain", {} if is_list else {"none_string": ""},
                            name="array_list",
                            input_domain_name=f"{'all_' * is_list}{kind}_arrays")
        needs = SubElement(domain, "RequiredProperties")
        SubElement(needs, "Property", name="Input", function="Input")
    else:
        ends = {"min": option.low, "max": option.high}
        SubElement(element, "DoubleRangeDomain" if option.kind == "float" else "IntRangeDomain",
                   {end: f"{value:g}" for end, value in ends.items() if value is not None},
                   name="range")


def describe(option: Any) -> Element:
    kind = {"float": "Double", "str": "String", "list": "String"}.get(option.kind, "Int")
    element = Element(
        f"{kind}VectorProperty", name=option.name, command=f"Set{option.name}",
        number_of_elements="1", default_values="" if kind == "String" else str(option.default),
        panel_visibility="advanced" if option.advanced else "default")
    if option.kind == "list":
        del element.attrib["default_values"]
        element.attrib.update(command=option.adder, clean_command=f"Clear{option.name}",
                              number_of_elements="0", repeat_command="1",
                              number_of_elements_per_command="1")
        # ParaView would otherwise start with the first array chosen.
        SubElement(SubElement(element, "Hints"), "NoDefault")
    add_domain(element, option)
    SubElement(element, "Documentation").text = option.help
    if option.group == "Published Strategy":
        SubElement(SubElement(element, "Hints"), "PropertyWidgetDecorator",
                   type="GenericDecorator", mode="visibility", property="Strategy", value="0")
    return element


def main(package: Path, template: Path, output: Path) -> None:
    # Importing the package would load NumPy, which the build's interpreter need not see.
    options = runpy.run_path(str(package / "options.py"))["OPTIONS"].values()
    groups = {option.group: Element("PropertyGroup", label=option.group) for option in options}
    for option in options:
        SubElement(groups[option.group], "Property", name=option.name)
    elements = [*map(describe, options), *groups.values()]
    text = "\n".join(tostring(element, "unicode") for element in elements)
    output.write_text(template.read_text("utf-8").replace("<!-- options -->", text), "utf-8")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
