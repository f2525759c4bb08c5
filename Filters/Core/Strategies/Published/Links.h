// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Editor.h"
#include "Strategies/Published/Pairs.h"
#include "Strategies/Published/Sampling.h"

namespace boundedremesh
{

/// The stratified samples of the input, each stored with the face of the output that it links to.
class Links
{
public:
  /// Samples the input anew, and links each sample to the face that covers it in the proof. Stops
  /// early if the run must.
  void Rebuild(Editor& editor, Sampler& sampler);

  /// Adds the samples that link to a face.
  void Gather(FaceId face, InputPairs& pairs) const;

  /// The local update scheme: after a commit, links the samples of the faces that changed or went,
  /// and of the faces around those, to the nearest among them.
  void Update(const Mesh& mesh, const Change& change);

private:
  struct Bundle
  {
    Vec3 Origin = Vec3::Zero();
    std::vector<InputSample> Samples;
  };

  std::vector<Bundle> Bundles; ///< per face
  std::vector<FaceId> Region;
  InputPairs Scratch;
};

} // namespace boundedremesh
