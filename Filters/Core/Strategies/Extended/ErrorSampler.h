// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Editing/Transaction.h"

namespace boundedremesh
{

/// Estimates, quickly and from samples, where a patch is far from the input. It steers placement;
/// the proof has the last word.
class ErrorSampler
{
public:
  /// Takes the landmarks of the faces that have changed so far. `slots[v]` is None for a vertex
  /// that will not move.
  void Begin(
    const Patch& patch, const std::vector<PatchFaceId>& faces, const std::vector<int>& slots);

  /// Adds the place where a proof failed to the samples.
  void Add(Verdict verdict, const Proposal& refused);

  /// Lists the gaps that are longer than `threshold`.
  const std::vector<Gap>& Measure(const Patch& patch, double threshold);

  /// Lists the gaps at three points of each face that integrate a squared distance exactly, as long
  /// as the distance is linear.
  const std::vector<Gap>& MeasureEvenly(const Patch& patch);

private:
  /// Eight points of the input, relative to the origin, and a ball around them.
  struct alignas(32) Cluster
  {
    Float8 Points[3];
    unsigned Used;
    int Sheet;
    Eigen::Vector3f Centre;
    float Radius;
  };

  /// The centres and radii of eight faces.
  struct alignas(32) Balls
  {
    Float8 Centres[3];
    Float8 Radii;
    Int8 Sheets;
  };

  /// A point of the patch, and where it was and how far from the input when last measured.
  struct Probe
  {
    PatchTriangle Vertices;
    Vec3 Weights;
    InputTriangleId Foot;
    Vec3 Last = Vec3::Zero();
    double Distance = Infinity;
  };

  void AddCluster(const Landmarks& marks, const Vec3& corner, int sheet);
  void LayOutFaces(const Patch& patch);
  void MeasureClusters(const Patch& patch, double threshold);
  void MeasureProbes(const Patch& patch, std::vector<Probe>& probes, double threshold);

  const std::vector<PatchFaceId>* Faces = nullptr;
  Vec3 Origin = Vec3::Zero();
  std::vector<Cluster> Clusters;
  std::vector<Probe> Probes;
  std::vector<Probe> EvenProbes;
  std::vector<BasicFrame<float>> Frames;
  std::vector<Balls> FaceBalls;
  std::vector<Gap> Gaps;
};

} // namespace boundedremesh
