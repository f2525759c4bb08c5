// SPDX-License-Identifier: BSD-3-Clause
#include "Editing/Editor.h"

namespace boundedremesh
{

Editor::Editor(
  const Reference& reference, Mesh mesh, const Options& options, Workers& workers, Monitor& monitor)
  : Input(reference)
  , Wanted(options)
  , ThreadPool(workers)
  , ProgressMonitor(monitor)
  , State(std::move(mesh))
  , Lengths(reference, State, options, workers)
  , Transactions(workers.Size())
  , Times(State.VertexTable().size(), 0)
  , Versions(State.FaceTable().size(), 0)
{
  AllowExcess(1);
  // A mesh that is still the input has the input's tree.
  bool isInput = State.FaceTable().size() == reference.Input.Triangles.size();
  const auto compare = [&]
  {
    for (int i = 0; isInput && i < Count(State.FaceTable()); ++i)
    {
      Pace(i);
      isInput = State.HasFace(FaceId(i)) &&
        State.CornersOf(FaceId(i)) == reference.Input.CornersOf(InputTriangleId(i));
    }
  };
  if (options.PreventSelfIntersections)
  {
    workers.Together({ compare, [&] { Tree = reference.Input.Tree.Copy(); } });
  }
  if (!isInput)
  {
    BuildTree();
  }
}

Transaction& Editor::TransactionOf(int worker)
{
  if (!Transactions[worker])
  {
    Transactions[worker] = std::make_unique<Transaction>(Around(), Commits, worker);
  }
  return *Transactions[worker];
}

void Editor::CheckRounding()
{
  if (!Wanted.PreventSelfIntersections || Input.InputIsFloat || !Input.SinglePrecision)
  {
    return;
  }
  CrossingConstraint crossings(Around());
  for (const FaceId face : State.FaceIds())
  {
    if (!crossings.Admits(face))
    {
      throw Refusal(
        Text("In single precision the surface would cross itself near ", Around().PlaceOf(face),
          ". Set OutputPointsPrecision to double, or turn PreventSelfIntersections off."),
        "OutputPointsPrecision");
    }
  }
}

void Editor::UndoExcess()
{
  if (LastWithinLimit && State.VertexCount() > Wanted.MaximumNumberOfPoints)
  {
    Restore(*std::exchange(LastWithinLimit, std::nullopt));
  }
}

bool Editor::RelaxTolerance()
{
  bool hasRelaxed = false;
  for (const VertexId id : State.VertexIds())
  {
    if (const Vertex& vertex = State[id];
        State.HasVertex(id) && ToleranceAt(Input, vertex) < Input.Tolerance.LargestOn(vertex.Foot))
    {
      hasRelaxed = true;
      State.ConcessionsAt(id).Slack *= 2;
    }
  }
  return hasRelaxed;
}

bool Editor::Commit(Change& change, std::int64_t checkedAt)
{
  if (std::exchange(change.CheckedAt, None) != checkedAt)
  {
    return false;
  }
  const int count = State.VertexCount() + Count(change.Added) - change.VerticesRemoved;
  if (Ceiling > 0 && count > State.VertexCount())
  {
    HasHitLimit = HasHitLimit || count >= Ceiling;
    if (count > Ceiling)
    {
      return false;
    }
    const std::int64_t limit = Wanted.MaximumNumberOfPoints;
    if (Wanted.TimeLimit > 0 && count > limit && State.VertexCount() <= limit)
    {
      LastWithinLimit = State;
    }
  }
  ++Commits;
  const int firstAdded = Count(State.VertexTable());
  for (const Vertex& vertex : change.Added)
  {
    State.AddVertex(vertex);
    Times.push_back(Commits);
  }
  for (const auto& [index, vertex] : change.Updated)
  {
    State.SetVertex(index, vertex);
  }
  for (const VertexId vertex : change.Touched)
  {
    Times[vertex] = Commits;
  }
  State.RemoveVertices(change.VerticesRemoved);
  for (const FaceId face : change.FacesRemoved)
  {
    State.RemoveFace(face);
    if (Wanted.PreventSelfIntersections)
    {
      Tree.Remove(face);
    }
  }
  for (int i = 0; i < Count(change.Faces); ++i)
  {
    auto& [index, face] = change.Faces[i];
    for (VertexId& vertex : face.Vertices)
    {
      vertex = vertex < 0 ? VertexId(firstAdded + Change::Provisional(vertex)) : vertex;
    }
    if (index == None)
    {
      index = State.AddFace(face);
    }
    State.SetFace(index, face);
    std::swap(State.Covers[index], change.Covers[i]);
    Versions.resize(State.FaceTable().size());
    Versions[index] = static_cast<std::uint32_t>(Commits);
    if (Wanted.PreventSelfIntersections)
    {
      Tree.Set(index, change.Boxes[i]);
    }
  }
  return true;
}

void Editor::Compact()
{
  Finish();
  BuildTree();
}

void Editor::Tidy()
{
  if (Count(State.FaceTable()) - State.FaceCount() > State.FaceCount() / 8)
  {
    Compact();
  }
}

void Editor::Finish()
{
  Tree = {};
  ++Commits; // a change that was checked before has the wrong ids
  const std::vector<VertexId> indices = State.Compact(ThreadPool);
  for (const VertexId vertex : Times.Ids())
  {
    if (indices[vertex] != None)
    {
      Times[indices[vertex]] = Times[vertex];
    }
  }
  Times.resize(State.VertexTable().size());
  Versions = std::vector(State.FaceTable().size(), static_cast<std::uint32_t>(Commits));
}

void Editor::DropProofs()
{
  ThreadPool.ForSmall(State.Covers.Ids(), [this](FaceId face) { State.Covers[face] = {}; });
  State.Covers = {};
  State.Covers.shrink_to_fit();
}

void Editor::Maintain()
{
  if (Tree.IsWorn())
  {
    BuildTree();
  }
}

void Editor::Restore(Mesh mesh)
{
  State = std::move(mesh);
  Times.assign(State.VertexTable().size(), ++Commits);
  Versions.assign(State.FaceTable().size(), static_cast<std::uint32_t>(Commits));
  BuildTree();
}

void Editor::BuildTree()
{
  if (Wanted.PreventSelfIntersections)
  {
    Tree.Build(
      Input.Input.Bounds.center(), Count(State.FaceTable()),
      [this](int face)
      { return State.HasFace(FaceId(face)) ? BoundsOf(State.CornersOf(FaceId(face))) : Box(); },
      ThreadPool);
  }
}

} // namespace boundedremesh
