// SPDX-License-Identifier: BSD-3-Clause
#include "Strategies/Published/Minimizer.h"

#include <utility>

namespace boundedremesh
{
namespace
{

/// The share of all the weight that a sample gets when it is added where the proof failed.
constexpr double WitnessShare = 0.5;

/// A link longer than this many tolerances may be the end of a walk that got stuck.
constexpr double SuspectLink = 2;

} // namespace

Minimizer::Minimizer(
  const Options& paper, const Links& links, Sampler& sampler, Intensities& intensities)
  : Paper(paper)
  , Linked(links)
  , Patterns(sampler)
  , Features(intensities)
{
}

double Minimizer::Begin(Patch& patch, const Proposal& proposal, PatchVertexId vertex)
{
  Local = &patch;
  Changed = &proposal;
  Center = vertex;
  Scale = 1;
  IsSampled = false;
  FromOutput.clear();
  FromInput.Reset(patch.Position(vertex));
  for (const FaceId face : proposal.Old)
  {
    Linked.Gather(face, FromInput);
  }
  return LinkInput();
}

double Minimizer::Iterate()
{
  if (!std::exchange(IsSampled, true))
  {
    SampleOutput();
  }
  Pull pull;
  FromInput.Weigh(Scale, pull);
  WeighOutput(pull);
  Scale = pull.Denominator > 1e-20 ? 1 / pull.Denominator : 1;
  Local->Move(Center, Local->Position(Center) + Paper.RelocationFactor * pull.Step());
  return LinkInput();
}

double Minimizer::LinkInput()
{
  FromInput.ClearFaces();
  for (const PatchFaceId face : Changed->New)
  {
    FromInput.AddFace(Local->CornersOf(face), CornerOf((*Local)[face].Vertices, Center));
  }
  return FromInput.Link();
}

// Only samples that follow the vertex have a say in equation 13: those inside its faces, on its
// edges and on itself.
void Minimizer::SampleOutput()
{
  const Patch& patch = *Local;
  double ringArea = 0;
  double ringIntensity = 0;
  const auto intensityAt = [&](PatchVertexId vertex) { return Features.At(patch[vertex].Id); };
  patch.ForEachAround(Center,
    [&](PatchFaceId face, int corner)
    {
      ringArea += AreaNormal(patch.CornersOf(face)).norm() / 2;
      ringIntensity += intensityAt(patch[face].Vertices[Next(corner)]);
    });
  const double own =
    patch[Center].Id == None ? ringIntensity / patch.Valence(Center) : intensityAt(Center);
  bool isFirst = true;
  patch.ForEachAround(Center,
    [&](PatchFaceId index, int corner)
    {
      const PatchFace& face = patch[index];
      const Corners corners = patch.CornersOf(index);
      const double area = AreaNormal(corners).norm() / 2;
      Strata strata{};
      strata.Corners[corner] = std::exchange(isFirst, false);
      strata.Sides[corner] = true;
      strata.Sides[Previous(corner)] = face.Segments[Previous(corner)] != None;
      Vec3 intensities;
      for (int i = 0; i < 3; ++i)
      {
        intensities[i] = i == corner ? own : intensityAt(face.Vertices[i]);
      }
      InputTriangleId foot = face.Foot;
      Patterns.Sample(corners,
        SmoothedCount(Paper.SamplesPerFace, area, patch.Valence(Center) - 1, ringArea - area),
        strata,
        [&](const Vec3& weights, double cell)
        {
          FromOutput.push_back(
            { Blend(corners, weights) - weights[corner] * corners[corner], weights[corner],
              cell * (intensities.dot(weights) + 1), 1, std::exchange(foot, None), face.Sheet });
        });
    });
}

void Minimizer::WeighOutput(Pull& pull)
{
  const Reference& reference = Local->Original();
  InputTriangleId last = None;
  for (OutputSample& sample : FromOutput)
  {
    const Vec3 point = sample.Rest + sample.Alpha * Local->Position(Center);
    Foot foot = reference.Input.Walk(point, sample.Foot == None ? last : sample.Foot);
    if (foot.SquaredDistance > Square(SuspectLink * reference.Tolerance.Global()))
    {
      foot = reference.Input.Nearest(point, sample.Sheet, foot);
    }
    last = sample.Foot = foot.TriangleId;
    sample.Weight =
      LawsonWeight(sample.Weight * Scale, std::sqrt(foot.SquaredDistance), sample.Worth);
    pull.Add(sample.Weight, sample.Alpha, foot.Position - point);
  }
}

void Minimizer::AddInputSample(const Vec3& position)
{
  const InputSample sample = { Eigen::Vector3f::Zero(), 1 };
  FromInput.AddSamples(&sample, 1, position, static_cast<float>(WitnessShare / Scale));
  LinkInput();
}

void Minimizer::AddOutputSample(const Vec3& position, PatchFaceId face)
{
  const PatchFace& holder = (*Local)[face];
  const int corner = CornerOf(holder.Vertices, Center);
  if (corner != None)
  {
    const double alpha = ClosestWeights(position, Local->CornersOf(face))[corner];
    FromOutput.push_back({ position - alpha * Local->Position(Center), alpha, 1,
      WitnessShare / Scale, holder.Foot, holder.Sheet });
  }
}

} // namespace boundedremesh
