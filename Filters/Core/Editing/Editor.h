// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Base/Monitor.h"
#include "Editing/Transaction.h"

#include <memory>
#include <optional>

namespace boundedremesh
{

/// Owns the mesh and writes checked changes into it. The mesh keeps every guarantee after each
/// commit, so a run can stop anywhere.
class Editor
{
public:
  Editor(const Reference& reference, Mesh mesh, const Options& options, Workers& workers,
    Monitor& monitor);

  const Reference& Original() const { return Input; }
  const Mesh& Current() const { return State; }
  const SizeField& Sizes() const { return Lengths; }
  SizeField& Sizes() { return Lengths; }
  const Options& Settings() const { return Wanted; }
  Workers& Threads() { return ThreadPool; }
  Monitor& Progress() { return ProgressMonitor; }

  Surroundings Around() const
  {
    return { Input, State, Lengths, Wanted.PreventSelfIntersections ? &Tree : nullptr };
  }
  Transaction& TransactionOf(int worker);

  /// Throws a `Refusal` if rounding the input to floats has made it cross itself.
  void CheckRounding();

  /// Writes a change, unless it would add vertices beyond the limit on their number. It refuses one
  /// that has not passed its checks on the mesh as it is now.
  bool Commit(Change& change) { return Commit(change, Commits); }

  /// Lets the mesh grow to so many times the limit on vertices, on its way to fewer.
  void AllowExcess(int factor)
  {
    Ceiling = factor *
      std::min<std::int64_t>(Wanted.MaximumNumberOfPoints, std::numeric_limits<int>::max());
  }

  /// If the mesh is over the limit on vertices, goes back to the last one that was not, if any.
  void UndoExcess();

  /// Whether so many vertices would fit under the limit on them.
  bool HasRoomFor(int vertices) const { return Ceiling == 0 || vertices <= Ceiling; }

  /// Whether there is no room for another vertex.
  bool IsAtPointLimit() const { return Ceiling > 0 && State.VertexCount() >= Ceiling; }

  /// Whether the limit on vertices is reached, or has been in the way at some time.
  bool HasMetPointLimit() const { return HasHitLimit || IsAtPointLimit() || Lengths.HasYielded(); }

  /// The number of commits so far.
  std::int64_t Time() const { return Commits; }

  /// The time of the last commit that changed a face at this vertex; zero if none did.
  std::int64_t TimeOf(VertexId vertex) const { return Times[vertex]; }

  /// A number that changes whenever the face with this index does.
  std::uint32_t VersionOf(FaceId face) const { return Versions[face]; }

  Concessions& ConcessionsAt(VertexId vertex) { return State.ConcessionsAt(vertex); }

  /// Lets every face take a step more of δ than before, where less is preferred. False when there
  /// is no more to give.
  bool RelaxTolerance();

  /// Closes the gaps in the mesh's arrays. All indices change.
  void Compact();

  /// The same, but only if there are many.
  void Tidy();

  /// Closes them for good: no move may follow.
  void Finish();

  /// After that, frees the pieces of the input that the faces cover.
  void DropProofs();

  void Reserve(int vertices) { State.Reserve(vertices); }

  /// Rebuilds the search tree if it needs it. Call it now and then while committing.
  void Maintain();

  /// Goes back to an earlier copy of the mesh.
  void Restore(Mesh mesh);

private:
  friend class Sweeper;

  /// The caller answers for all that was written since the time `checkedAt`.
  bool Commit(Change& change, std::int64_t checkedAt);

  void BuildTree();

  const Reference& Input;
  const Options& Wanted;
  Workers& ThreadPool;
  Monitor& ProgressMonitor;
  Mesh State;
  std::optional<Mesh> LastWithinLimit;
  SizeField Lengths;
  BoxTree Tree;
  std::vector<std::unique_ptr<Transaction>> Transactions;
  Table<VertexId, std::int64_t> Times;
  Table<FaceId, std::uint32_t> Versions;
  std::int64_t Commits = 0;
  std::int64_t Ceiling = 0; ///< on the number of vertices; zero for none
  bool HasHitLimit = false;
};

} // namespace boundedremesh
