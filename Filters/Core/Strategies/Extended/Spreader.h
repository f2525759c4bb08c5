// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Patches/Proposal.h"
#include "Strategies/Extended/Cells.h"
#include "Strategies/Extended/Springs.h"

namespace boundedremesh
{

/// Covers one large patch with faces of an even size, by plain passes over all its edges. Nothing
/// is proven here: the patch is checked once, as a whole, afterwards.
class alignas(128) Spreader
{
public:
  /// Works on the faces whose vertices are all among `members`, which are vertices of the mesh, and
  /// leaves a `Stage` at each vertex. False if there is nothing to work on.
  bool Run(Patch& patch, const std::vector<VertexId>& members,
    const std::vector<Exclusion>& exclusions, const EvenLength& aim);

  /// Adds a point where the proof of the last patch has failed. False if there is no room for one.
  bool Mend(const Proposal& refused);

private:
  bool Prepare(const std::vector<VertexId>& members, const std::vector<Exclusion>& exclusions);
  void MeasureSags(bool everywhere);
  void ShrinkWhereBent();
  void Even();
  bool MayRise(PatchVertexId vertex);
  void Rise();
  void Fit();
  void SplitUnprovable();
  void NoteStages();
  void ReadyForProof(PatchFaceId face);

  /// How the input lies to the faces at a vertex.
  struct Sag
  {
    double Worst = 0;        ///< the largest gap, over what is allowed
    Vec3 Sum = Vec3::Zero(); ///< of the ways from the middles of its edges to the input
    int Edges = 0;
  };

  Patch* Work = nullptr;
  Springs Nodes;
  Table<PatchVertexId, Sag> Sags;
  std::vector<PatchEdge> Unprovable; ///< edges whose gap the proof would probably refuse
};

} // namespace boundedremesh
