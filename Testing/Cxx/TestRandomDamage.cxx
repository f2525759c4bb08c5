// SPDX-License-Identifier: BSD-3-Clause
// Seeded property tests: shapes are damaged at random and remeshed under random controls.
// GTEST_RANDOM_SEED chooses other cases.
#include "Helpers.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace boundedremesh::support
{
namespace
{

class RandomCase : public testing::TestWithParam<unsigned>
{
protected:
  int Below(std::size_t limit) { return static_cast<int>(this->Random() % limit); }
  bool OneIn(std::size_t n) { return this->Below(n) == 0; }

  Mesh Shape()
  {
    const std::vector<Mesh> shapes = { Sphere(4), Torus(7), Cuboid(2), SliverCylinder(12, 1),
      WavySheetWithHoles(8), MoebiusStrip(16), Cone(8), ThinTube(0.03, 8), ThreeSheetsOnOneEdge(3),
      Welded(Joined(Cuboid(1), Translated(Cuboid(1), { 1, 1, 1 }))) };
    Mesh mesh = shapes[GetParam() % shapes.size()];
    if (this->OneIn(3))
    {
      mesh = Joined(mesh, Translated(Scaled(Sphere(1), 1e-3), { 1.5, 1.5, -0.5 }));
    }
    return Renumbered(Rotated(mesh, this->Random()), this->Random());
  }

  /// Splits a face at the middle of a side. A face without area closes the gap, or none does.
  void AddJunction(Mesh& mesh, bool filled)
  {
    const int f = this->Below(mesh.Faces.size());
    const auto [a, b, c] = mesh.Faces[f];
    const Point p = mesh.Points[a];
    const Point q = mesh.Points[b];
    const int m = static_cast<int>(mesh.Points.size());
    mesh.Points.push_back({ (p[0] + q[0]) / 2, (p[1] + q[1]) / 2, (p[2] + q[2]) / 2 });
    mesh.Faces[f] = { a, m, c };
    mesh.Faces.push_back({ m, b, c });
    if (filled)
    {
      mesh.Faces.push_back({ a, b, m });
    }
  }

  /// Damages `mesh` only in ways after which the repairs can restore its topology.
  Mesh Damaged(Mesh mesh)
  {
    const Figures figures = Measure(mesh);
    if (figures.NonManifoldEdges == 0 && this->OneIn(2))
    {
      this->AddJunction(mesh, this->OneIn(2) && figures.BoundaryEdges == 0);
    }
    for (int i = this->Below(4); i > 0; --i)
    {
      Face& face = mesh.Faces[this->Below(mesh.Faces.size())];
      std::swap(face[0], face[1]);
    }
    for (int i = this->Below(4); i > 0; --i)
    {
      const auto [a, b, c] = mesh.Faces[this->Below(mesh.Faces.size())];
      mesh.Faces.push_back({ b, a, this->OneIn(2) ? c : a });
    }
    mesh.Points.push_back({ 40, 0, 0 });
    const bool isPinched = GetParam() % 10 == 9; // a soup cannot tell a pinch from a touch
    this->Cracked = !isPinched && this->OneIn(3);
    mesh = this->Cracked || (!isPinched && this->OneIn(2)) ? Soup(mesh) : mesh;
    return this->Cracked ? Noisy(mesh, 1e-8, this->Random()) : mesh;
  }

  void ChooseControls(vtkPolyData* input, double scale)
  {
    const Point centre = ToMesh(input).Points[ToMesh(input).Faces[0][0]];
    AddCellArray(
      input, "Region", VTK_SHORT, [&](const Point& p) { return p[0] > centre[0] + 0.01 * scale; });
    AddCellArray(
      input, "Frozen", VTK_INT, [&](const Point& p) { return p[1] > centre[1] + 0.4 * scale; });
    AddPointArray(input, "Size", VTK_DOUBLE,
      [&](const Point& p) { return p[2] > centre[2] ? 0.4 * scale : 0; });
    this->Filter->SetStrategy(this->Below(2));
    this->Filter->SetMinimumAngle(20 + this->Below(16));
    this->Filter->SetBoundaryMode(this->OneIn(3) ? 1 : 0);
    this->Filter->SetRegionArrayName(this->OneIn(3) ? "Region" : nullptr);
    this->Filter->SetFrozenArrayName(this->OneIn(4) && !this->Cracked ? "Frozen" : nullptr);
    this->Filter->SetSizingArrayName(this->OneIn(4) ? "Size" : nullptr);
    this->Filter->SetMaximumEdgeLength(this->OneIn(4) ? 0.5 * scale : 0);
    this->Filter->SetMaximumNumberOfPoints(this->OneIn(5) ? 60 : 0);
    this->Filter->SetInitialSimplification(!this->OneIn(5));
    this->Filter->SetFinalRelocation(!this->OneIn(5));
    this->Filter->SetPreventSelfIntersections(!this->OneIn(5));
    this->Filter->SetGenerateQualityArrays(this->OneIn(2));
  }

  void ExpectControlsHold(vtkPolyData* input, vtkPolyData* output) const
  {
    for (int label = 0; label < 2 && this->Filter->GetRegionArrayName() != nullptr; ++label)
    {
      // The distance is infinite if the region has vanished.
      const Mesh before = Welded(Labelled(input, "Region", label));
      EXPECT_LE(Hausdorff(before, Labelled(output, "Region", label)).Upper,
        this->Filter->GetAbsoluteTolerance());
    }
    if (this->Filter->GetFrozenArrayName() != nullptr)
    {
      const std::vector<Point> kept = Welded(Labelled(output, "Frozen", 1)).Points;
      for (const Point& point : Welded(Labelled(input, "Frozen", 1)).Points)
      {
        EXPECT_NE(std::find(kept.begin(), kept.end(), point), kept.end());
      }
    }
    if (this->Filter->GetMaximumEdgeLength() > 0 && this->Filter.Warnings.empty())
    {
      EXPECT_LE(Measure(ToMesh(output)).LongestEdge, this->Filter->GetMaximumEdgeLength());
    }
  }

  std::mt19937 Random{ GetParam() + 1000 * GTEST_FLAG_GET(random_seed) };
  Remesher Filter;
  bool Cracked = false;
};

INSTANTIATE_TEST_SUITE_P(Seeds, RandomCase, testing::Range(0U, 30U));

TEST_P(RandomCase, KeepsThePromise)
{
  const Mesh shape = this->Shape();
  const double scale = this->OneIn(3) ? 1e-9 : 1;
  const Point offset = { this->OneIn(3) ? 5e6 * scale : 0, 0, 0 };
  const Mesh damaged = Translated(Scaled(this->Damaged(shape), scale), offset);
  const PolyData input = ToPolyData(damaged);
  this->ChooseControls(input, scale);
  const vtkMTimeType untouched = input->GetMTime();

  vtkPolyData* output = this->Filter.Run(input);
  const Mesh result = ToMesh(output);
  this->Filter.ExpectPromise(damaged, result);
  EXPECT_EQ(input->GetMTime(), untouched);
  EXPECT_EQ(output->GetNumberOfCells(), output->GetNumberOfPolys());
  this->ExpectControlsHold(input, output);
  const bool mayKeepCrack =
    this->Filter->GetFrozenArrayName() != nullptr; // frozen faces are not cut
  if (!mayKeepCrack)
  {
    ExpectSameTopology(shape, result);
  }

  this->Filter->SetNumberOfThreads(1);
  const Mesh again = ToMesh(this->Filter.Run(input));
  EXPECT_TRUE(again.Points == result.Points && again.Faces == result.Faces);
}

} // namespace
} // namespace boundedremesh::support
