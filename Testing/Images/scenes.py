# SPDX-License-Identifier: BSD-3-Clause
"""The meshes that have a baseline image, and how they are drawn and compared."""

from pathlib import Path

import vtkmodules.vtkRenderingFreeType  # noqa: F401 (draws the captions)
import vtkmodules.vtkRenderingOpenGL2  # noqa: F401 (provides the render window)
from vtkmodules.vtkIOImage import vtkPNGWriter
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader
from vtkmodules.vtkRenderingCore import (
    vtkActor, vtkPolyDataMapper, vtkRenderer, vtkRenderWindow, vtkWindowToImageFilter)

from boundedremesh import vtkBoundedRemeshFilter

ROOT = Path(__file__).resolve().parents[2]
BASELINES = ROOT / "Data" / "Baseline"

# Per baseline, the model and the properties that differ from their defaults.
SCENES = {
    "Gear": ("gear", {}),
    "GearRegions": ("gear", {"RegionArrayName": "Face", "MaximumEdgeLength": 0.15}),
    "Knot": ("knot", {"MinimumAngle": 40}),
    "KnotPublished": ("knot", {"Strategy": vtkBoundedRemeshFilter.Published, "MinimumAngle": 30,
                               "MaximumError": 0.005}),
}


def read_model(name):
    reader = vtkXMLPolyDataReader()
    reader.SetFileName(str(ROOT / "Data" / f"{name}.vtp"))
    reader.Update()
    return reader.GetOutput()


def remeshed(model, properties):
    remesher = vtkBoundedRemeshFilter()
    remesher.SetInputData(read_model(model))
    for name, value in properties.items():
        getattr(remesher, f"Set{name}")(value)
    remesher.Update()
    assert remesher.GetStatusAsString() == "AngleReached", remesher.GetStatusMessage()
    return remesher.GetOutput()


def make_renderer(mesh, model, zoom=1.3):
    """Shows a mesh with its edges. The camera depends on the model alone, not on the mesh."""
    mapper = vtkPolyDataMapper()
    mapper.SetInputData(mesh)
    mapper.ScalarVisibilityOff()
    actor = vtkActor()
    actor.SetMapper(mapper)
    look = actor.GetProperty()
    look.SetColor(0.78, 0.87, 0.96)
    look.SetAmbient(0.35)
    look.SetDiffuse(0.7)
    look.SetEdgeColor(0.05, 0.16, 0.3)
    look.EdgeVisibilityOn()

    renderer = vtkRenderer()
    renderer.AddActor(actor)
    renderer.SetBackground(1, 1, 1)
    renderer.GetActiveCamera().SetPosition(0.2, -0.55, 1)
    renderer.ResetCamera(read_model(model).GetBounds())
    renderer.GetActiveCamera().Zoom(zoom)
    return renderer


def render(renderers, size=400):
    """Draws the renderers side by side, each in a square."""
    window = vtkRenderWindow()
    window.SetMultiSamples(0)
    window.SetOffScreenRendering(True)
    window.SetSize(size * len(renderers), size)
    for index, renderer in enumerate(renderers):
        renderer.SetViewport(index / len(renderers), 0, (index + 1) / len(renderers), 1)
        window.AddRenderer(renderer)
    window.Render()
    capture = vtkWindowToImageFilter()
    capture.SetInput(window)
    capture.ReadFrontBufferOff()
    capture.Update()
    window.Finalize()
    return capture.GetOutput()


def write_image(image, path):
    writer = vtkPNGWriter()
    writer.SetFileName(str(path))
    writer.SetInputData(image)
    writer.Write()
