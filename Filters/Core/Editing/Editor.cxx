// SPDX-License-Identifier: BSD-3-Clause
#include "Editing/Editor.h"

#include "Proof/Landmarks.h"

namespace boundedremesh
{

Editor::Editor(
  const Reference& reference, Mesh mesh, const Options& options, Workers& workers, Monitor& monitor)
  : Input(reference)
  , Wanted(options)
  , ThreadPool(workers)
  , ProgressMonitor(monitor)
  , State(std::move(mesh))
  , Transactions(workers.Size())
  , Times(State.Vertices.size(), 0)
{
  // A mesh that is still the input has the input's tree.
  bool isInput = State.Faces.size() == reference.Input.Triangles.size();
  const auto compare = [&]
  {
    for (int face = 0; isInput && face < Count(State.Faces); ++face)
    {
      isInput = State.HasFace(face) && State.CornersOf(face) == reference.Input.CornersOf(face);
    }
  };
  if (options.PreventSelfIntersections)
  {
    workers.Together({ compare, [&] { Tree = reference.Input.Tree; } });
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
    Transactions[worker] = std::make_unique<Transaction>(
      Input, State, Wanted.PreventSelfIntersections ? &Tree : nullptr, worker);
  }
  return *Transactions[worker];
}

bool Editor::IsAtPointLimit() const
{
  return Wanted.MaximumNumberOfPoints > 0 && State.VertexCount() >= Wanted.MaximumNumberOfPoints;
}

bool Editor::Commit(Change& change)
{
  const int growth = Count(change.Added) - change.VerticesRemoved;
  if (growth > 0 && Wanted.MaximumNumberOfPoints > 0 &&
    State.VertexCount() + growth >= Wanted.MaximumNumberOfPoints)
  {
    HasHitLimit = true;
    if (State.VertexCount() + growth > Wanted.MaximumNumberOfPoints)
    {
      return false;
    }
  }
  ++Commits;
  const int firstAdded = Count(State.Vertices);
  for (const Vertex& vertex : change.Added)
  {
    State.AddVertex(vertex);
    Times.push_back(Commits);
  }
  for (const auto& [index, vertex] : change.Updated)
  {
    State.Vertices[index] = vertex;
  }
  for (const int vertex : change.Footprint)
  {
    Times[vertex] = Commits;
  }
  State.RemoveVertices(change.VerticesRemoved);
  for (const int face : change.FacesRemoved)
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
    for (int& vertex : face.Vertices)
    {
      vertex = vertex < 0 ? firstAdded + Change::Provisional(vertex) : vertex;
    }
    if (index == None)
    {
      index = State.AddFace(face);
    }
    State.SetFace(index, face);
    std::swap(State.Covers[index], change.Covers[i]);
    if (!change.Marks.empty())
    {
      State.Marks[index] = change.Marks[i];
    }
    if (Wanted.PreventSelfIntersections)
    {
      Tree.Set(index, change.Boxes[i]);
    }
  }
  return true;
}

void Editor::Compact()
{
  const std::vector<int> indices = State.Compact(ThreadPool);
  for (int vertex = 0; vertex < Count(indices); ++vertex)
  {
    if (indices[vertex] != None)
    {
      Times[indices[vertex]] = Times[vertex];
    }
  }
  Times.resize(State.Vertices.size());
  BuildTree();
}

void Editor::Maintain()
{
  if (Tree.IsWorn())
  {
    BuildTree();
  }
}

void Editor::KeepLandmarks()
{
  State.Marks.resize(State.Faces.size());
  ThreadPool.ForSmall(Count(State.Faces),
    [this](int face)
    {
      if (State.HasFace(face))
      {
        State.Marks[face] =
          ChooseLandmarks(Input, State.Faces[face], State.CornersOf(face), State.Covers[face]);
      }
    });
}

void Editor::Restore(Mesh mesh)
{
  State = std::move(mesh);
  Times.assign(State.Vertices.size(), ++Commits);
  BuildTree();
}

void Editor::BuildTree()
{
  if (Wanted.PreventSelfIntersections)
  {
    Tree.Build(
      Input.Input.Bounds.center(), Count(State.Faces),
      [this](int face) { return State.HasFace(face) ? BoundsOf(State.CornersOf(face)) : Box(); },
      ThreadPool);
  }
}

} // namespace boundedremesh
