// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Support/Judge.h"
#include "Support/Shapes.h"
#include "vtkBoundedRemeshFilter.h"

#include <vtkCellData.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

#include <gtest/gtest.h>

#include <functional>
#include <string>

namespace boundedremesh::support
{

using PolyData = vtkSmartPointer<vtkPolyData>;

PolyData ToPolyData(const Mesh& mesh, int pointType = VTK_DOUBLE);

/// The polygons of `data`, which must be triangles.
Mesh ToMesh(vtkPolyData* data);

/// Gives each face points of its own.
Mesh Soup(const Mesh& mesh);

/// The faces of `data` that have `label` in the cell array `name`.
Mesh Labelled(vtkPolyData* data, const char* name, int label);

/// The edges that have one face, each as its two ends in order.
std::vector<std::array<Point, 2>> BoundaryOf(const Mesh& mesh);

/// Adds an array of one component, with a function of each point.
vtkDataArray* AddPointArray(
  vtkPolyData* data, const char* name, int type, const std::function<double(const Point&)>& value);

/// Adds an array of one component, with a function of each triangle's middle.
vtkDataArray* AddCellArray(
  vtkPolyData* data, const char* name, int type, const std::function<double(const Point&)>& value);

double Field(vtkDataObject* data, const char* name);

/// The filter, at a tolerance that keeps tests quick, with its warnings and errors caught.
class Remesher
{
public:
  Remesher();
  Remesher(const Remesher&) = delete;
  Remesher& operator=(const Remesher&) = delete;
  ~Remesher() = default;

  vtkBoundedRemeshFilter* operator->() const { return this->Filter; }

  /// Returns the output if it is polydata.
  vtkPolyData* Run(vtkDataObject* input);

  /// Runs on `mesh`, expects the promise to hold, and returns the output.
  Mesh RunChecked(const Mesh& mesh);

  /// Expects the bound, the reported figures, and a warning exactly if there is a message.
  void ExpectPromise(const Mesh& input, const Mesh& output) const;

  /// Expects an empty output and one error that contains `cause`.
  void ExpectRefusal(vtkDataObject* input, const std::string& cause);

  std::vector<std::string> Warnings;
  std::vector<std::string> Errors;

private:
  void Catch(vtkObject* sender, unsigned long event, void* text);

  vtkNew<vtkBoundedRemeshFilter> Filter;
};

void ExpectSameTopology(const Mesh& input, const Mesh& output);

} // namespace boundedremesh::support
