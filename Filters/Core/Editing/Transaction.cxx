// SPDX-License-Identifier: BSD-3-Clause
#include "Editing/Transaction.h"

#include "Proof/Landmarks.h"

namespace boundedremesh
{

Transaction::Transaction(
  const Reference& reference, const Mesh& mesh, const BoxTree* tree, int worker)
  : Scratch(reference, mesh)
  , Input(reference)
  , Base(mesh)
  , Tree(tree)
  , Owner(worker)
  , InputToOutput(reference.Input, reference.Tolerance.Global())
  , OutputToInput(reference.Input)
{
  if (tree != nullptr)
  {
    Crossings.emplace(mesh, *tree);
  }
}

Verdict Transaction::Check(const Demand& demand, Change& change)
{
  Violated.FaceId = None;
  Faces.List(Scratch);
  if (Faces.New.empty() ||
    (demand.Accepts && !demand.Accepts(MeasureAngles(Scratch, Faces, demand.TargetSine))))
  {
    return Verdict::Angles;
  }
  if (!demand.FacesMayTurn && !KeepsFacing(Scratch, Faces))
  {
    return Verdict::Fold;
  }
  UpdateFeet();
  if (!demand.SizesYield && !KeepsSizes(Scratch, Faces))
  {
    return Verdict::Sizes;
  }
  if (!demand.CreasesYield && !KeepsCreases(Scratch, Faces))
  {
    return Verdict::Crease;
  }
  Faces.Describe(Scratch);
  if (!AddsNoFolds(Scratch, Faces, demand.CrossingsMayGrow))
  {
    Blame(Faces.FoldedFace);
    return Verdict::Fold;
  }
  if (!ProveInputCovered(change))
  {
    return Verdict::InputTooFar;
  }
  if (!ProveFacesNear())
  {
    return Verdict::OutputTooFar;
  }
  Record(change);
  if (Crossings && !Crossings->Admits(change, Faces.Old, demand.CrossingsMayGrow))
  {
    Blame(Faces.New[Crossings->Culprit()]);
    return Verdict::Crossing;
  }
  for (int i = 0; i < Count(change.Faces) && !Base.Marks.empty(); ++i)
  {
    change.Marks.push_back(
      ChooseLandmarks(Input, change.Faces[i].second, change.Shapes[i], change.Covers[i]));
  }
  return Verdict::Accepted;
}

void Transaction::Blame(int face)
{
  Violated = { Centroid(Scratch.CornersOf(face)), face };
}

void Transaction::UpdateFeet()
{
  for (int index = 0; index < Count(Scratch.Vertices); ++index)
  {
    PatchVertex& vertex = Scratch.Vertices[index];
    if (vertex.IsMoved && Scratch.HasVertex(index))
    {
      const Foot foot = Input.Input.Walk(vertex.Position, vertex.Foot);
      vertex.Foot = foot.TriangleId;
      vertex.Size = Input.SizeAt(foot.TriangleId, foot.Weights);
    }
  }
}

bool Transaction::ProveInputCovered(Change& change)
{
  Replaced.clear();
  for (int index = 0; index < Count(Scratch.Faces); ++index)
  {
    const PatchFace& face = Scratch.Faces[index];
    if (face.IsChanged && face.Id != None)
    {
      int heir = index;
      while (Scratch.Faces[heir].Heir != None)
      {
        heir = Scratch.Faces[heir].Heir;
      }
      Replaced.push_back({ &Base.Covers[face.Id], face.Sheet, Faces.Places[heir] });
    }
  }
  if (InputToOutput.Prove(Replaced, Faces.Shapes, change.Covers))
  {
    return true;
  }
  const Witness& witness = InputToOutput.Failure();
  Violated = { witness.Position, witness.Nearest == None ? None : Faces.New[witness.Nearest] };
  return false;
}

bool Transaction::ProveFacesNear()
{
  for (int i = 0; i < Count(Faces.New); ++i)
  {
    const NewFace& shape = Faces.Shapes[i];
    const Vec3 middle = Centroid(shape.Points);
    int& foot = Scratch.Faces[Faces.New[i]].Foot;
    const Foot found = Input.Input.Walk(middle, foot);
    foot = found.SquaredDistance <= Square(Input.Tolerance.Global())
      ? found.TriangleId
      : Input.Input.Nearest(middle, shape.Sheet, found).TriangleId;
    if (!OutputToInput.Prove(shape.Points, shape.Walls, foot, shape.Sheet, Input.Tolerance.Global(),
          Input.Tolerance.Global() / 256))
    {
      Violated = { OutputToInput.Failure().Position, Faces.New[i] };
      return false;
    }
  }
  return true;
}

void Transaction::Record(Change& change)
{
  change.Updated.clear();
  change.Added.clear();
  change.Footprint.clear();
  change.Faces.clear();
  change.FacesRemoved.clear();
  change.Marks.clear();
  change.Shapes.clear();
  change.Boxes.clear();
  change.Bounds = {};
  change.VerticesRemoved = 0;

  Indices.assign(Scratch.Vertices.size(), None);
  const auto indexOf = [&](int local)
  {
    const PatchVertex& vertex = Scratch.Vertices[local];
    if (Indices[local] == None && vertex.Id == None)
    {
      Indices[local] = Change::Provisional(Count(change.Added));
      change.Added.push_back(vertex);
    }
    else if (Indices[local] == None)
    {
      Indices[local] = vertex.Id;
      change.Footprint.push_back(vertex.Id);
      if (vertex.IsOpen)
      {
        change.Updated.emplace_back(vertex.Id, vertex);
      }
    }
    return Indices[local];
  };
  for (int i = 0; i < Count(Faces.New); ++i)
  {
    const PatchFace& source = Scratch.Faces[Faces.New[i]];
    Face& face = change.Faces.emplace_back(source.Id, source).second;
    const Corners& corners = change.Shapes.emplace_back(Faces.Shapes[i].Points);
    for (int side = 0; side < 3; ++side)
    {
      face.Vertices[side] = indexOf(face.Vertices[side]);
      if (face.Segments[side] != None)
      {
        const Vec3 middle = (corners[side] + corners[Next(side)]) / 2;
        face.Segments[side] = Input.OnCurve(middle, face.Segments[side]).SegmentId;
      }
    }
    if (Tree != nullptr)
    {
      change.Bounds.Extend(change.Boxes.emplace_back(Tree->Round(BoundsOf(corners))));
    }
  }
  for (int local = 0; local < Count(Scratch.Vertices); ++local)
  {
    const PatchVertex& vertex = Scratch.Vertices[local];
    if (vertex.Id != None && vertex.IsOpen && !Scratch.HasVertex(local))
    {
      change.Footprint.push_back(vertex.Id);
      ++change.VerticesRemoved;
    }
  }
  for (int local = 0; local < Count(Scratch.Faces); ++local)
  {
    if (Scratch.Faces[local].Id != None && !Scratch.HasFace(local))
    {
      change.FacesRemoved.push_back(Scratch.Faces[local].Id);
    }
  }
}

} // namespace boundedremesh
