// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Placement/Landmarks.h"
#include "Placement/Penalties.h"

#include <optional>

namespace boundedremesh
{

/// Estimates, quickly and from samples, where a patch is far from the input. It steers placement;
/// the proof has the last word.
class ErrorSampler
{
public:
  explicit ErrorSampler(const Editor& editor)
    : Marks(editor)
  {
  }

  /// Takes the landmarks of the faces that have changed so far. `slots[v]` is None for a vertex
  /// that will not move.
  void Begin(
    const Patch& patch, const std::vector<PatchFaceId>& faces, const std::vector<int>& slots);

  /// Adds the place where a proof failed to the samples.
  void Add(const Patch& patch, const Violation& violation);

  /// Per vertex with a slot, how far the input curves away from the edges there: the largest gap in
  /// the middle of one that would remain if its ends lay on the input.
  void MeasureSags(const Patch& patch, const std::vector<int>& slots, std::vector<double>& sags);

  /// Lists the gaps that are longer than the share `threshold` of their tolerance.
  const std::vector<Gap>& Measure(const Patch& patch, double threshold);

  /// Lists the gaps at three points of each face that integrate a squared distance exactly, as long
  /// as the distance is linear.
  const std::vector<Gap>& MeasureEvenly(const Patch& patch);

private:
  /// Eight points of the input, relative to the origin, and a ball around them.
  struct alignas(32) Cluster
  {
    Float8 Points[3];
    Float8 Tolerances;
    Int8 Winners; ///< the nearest faces, when last measured
    float Reach;  ///< the largest tolerance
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
    double Tolerance = 0;
  };

  /// Whether a face lies in a flat face of the input, away from its walls. Anchors and creases keep
  /// it there, so it needs no samples.
  template <typename VertexKey>
  bool StaysFlush(const Patch& patch, const BasicFace<VertexKey>& face) const;

  void AddCluster(const Landmarks& marks, const Vec3& corner, int sheet);
  void LayOutFaces(const Patch& patch);
  void MeasureClusters(const Patch& patch, double threshold);
  static Vec3 MeasureProbe(const Patch& patch, Probe& probe, const Vec3& point);
  void MeasureProbes(const Patch& patch, std::vector<Probe>& probes, double threshold);

  LandmarkCache Marks;
  const std::vector<PatchFaceId>* Faces = nullptr;
  Vec3 Origin = Vec3::Zero();
  bool IsHeld = true; ///< no feature has given way in the patch
  std::vector<Cluster> Clusters;
  std::vector<Probe> Probes;
  std::vector<Probe> EvenProbes;
  std::vector<BasicFrame<float>> Frames;
  std::vector<Balls> FaceBalls;
  std::vector<Gap> Gaps;
  Table<PatchVertexId, std::optional<Vec3>> Offsets;
};

} // namespace boundedremesh
