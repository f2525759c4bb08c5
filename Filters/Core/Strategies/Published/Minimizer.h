// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Strategies/Published/Classification.h"
#include "Strategies/Published/Links.h"

namespace boundedremesh
{

/// The paper's nonlinear minimisation of the Hausdorff distance over the position of one vertex.
class Minimizer
{
public:
  Minimizer(const Options& paper, const Links& links, Sampler& sampler, Intensities& intensities);

  /// Starts on a vertex of an edited patch, whose changed faces are listed in `proposal`. Both must
  /// outlast the minimisation. Returns the longest link from the input.
  double Begin(Patch& patch, const Proposal& proposal, PatchVertexId vertex);

  /// One iteration: updates the weights, moves the vertex by lambda toward the optimum and links
  /// the input anew. Returns the longest link from the input.
  double Iterate();

  /// Add a heavy sample where the proof failed: on the input, or on a face of the patch.
  void AddInputSample(const Vec3& position);
  void AddOutputSample(const Vec3& position, PatchFaceId face);

private:
  /// A sample on a face at the vertex, linked to a triangle of the input.
  struct OutputSample
  {
    Vec3 Rest;    ///< the sample is at this plus `Alpha` times the vertex
    double Alpha; ///< the vertex's weight in the sample
    double Worth;
    double Weight;
    InputTriangleId Foot; ///< None until linked; the search then starts from the sample before
    int Sheet;
  };

  double LinkInput();
  void SampleOutput();
  void WeighOutput(Pull& pull);

  const Options& Paper;
  const Links& Linked;
  Sampler& Patterns;
  Intensities& Features;

  Patch* Local = nullptr;
  const Proposal* Changed = nullptr;
  PatchVertexId Center = None;
  double Scale = 1; ///< keeps the weights in range, and does not change the optimum
  bool IsSampled = false;
  InputPairs FromInput;
  std::vector<OutputSample> FromOutput;
};

} // namespace boundedremesh
