# SPDX-License-Identifier: BSD-3-Clause
"""Writes the baselines of test_images.py and the README's picture. `./run pictures` starts it."""

import math

from vtkmodules.vtkFiltersVerdict import vtkMeshQuality
from vtkmodules.vtkImagingCore import vtkImageShrink3D
from vtkmodules.vtkRenderingCore import vtkTextActor

from scenes import BASELINES, ROOT, SCENES, make_renderer, read_model, remeshed, render, write_image

# The README's picture is drawn this many times too large and averaged down, to smooth its edges.
OVERSAMPLING = 3


def smallest_angle(mesh):
    quality = vtkMeshQuality()
    quality.SetInputData(mesh)
    quality.SetTriangleQualityMeasureToMinAngle()
    quality.Update()
    return quality.GetOutput().GetCellData().GetArray("Quality").GetRange()[0]


def captioned(title, mesh, model):
    renderer = make_renderer(mesh, model, zoom=1.15)
    renderer.GetActiveCamera().SetWindowCenter(0, -0.14)
    renderer.GetActors().GetLastActor().GetProperty().SetLineWidth(0.8 * OVERSAMPLING)
    angle = math.floor(smallest_angle(mesh) * 100) / 100
    caption = vtkTextActor()
    caption.SetInput(f"{title}\n{mesh.GetNumberOfPoints()} points, smallest angle {angle:.2f}°")
    caption.GetPositionCoordinate().SetCoordinateSystemToNormalizedViewport()
    caption.SetPosition(0.5, 0.02)
    text = caption.GetTextProperty()
    text.SetJustificationToCentered()
    text.SetFontSize(21 * OVERSAMPLING)
    text.SetLineSpacing(1.25)
    text.SetColor(0.1, 0.1, 0.1)
    renderer.AddActor2D(caption)
    return renderer


def before_and_after():
    renderers = []
    for model, title in (("gear", "CAD export"), ("knot", "Marching cubes")):
        renderers.append(captioned(title, read_model(model), model))
        renderers.append(captioned("Remeshed", remeshed(model, {}), model))
    shrink = vtkImageShrink3D()
    shrink.SetInputData(render(renderers, 420 * OVERSAMPLING))
    shrink.SetShrinkFactors(OVERSAMPLING, OVERSAMPLING, 1)
    shrink.MeanOn()
    shrink.Update()
    return shrink.GetOutput()


if __name__ == "__main__":
    write_image(before_and_after(), ROOT / "docs" / "images" / "before-after.png")
    for name, (model, properties) in SCENES.items():
        image = render([make_renderer(remeshed(model, properties), model)])
        write_image(image, BASELINES / f"{name}.png")
