// SPDX-License-Identifier: BSD-3-Clause
#include "Editing/Diagnosis.h"

#include <locale>
#include <sstream>

namespace boundedremesh
{
namespace
{

struct Misses
{
  int Sharp = 0;         ///< faces under the angle
  int SharpAndFixed = 0; ///< those of them that are next to a fixed part
  int LongEdges = 0;
  int LongAndFixed = 0;
  int WorstFace = None;
};

bool IsNearFixedPart(const Mesh& mesh, int face)
{
  bool isNear = false;
  for (const int vertex : mesh.Faces[face].Vertices)
  {
    mesh.ForEachAround(vertex,
      [&](int other, int)
      {
        for (const int corner : mesh.Faces[other].Vertices)
        {
          isNear = isNear || mesh.Vertices[corner].Held.Fixed;
        }
      });
  }
  return isNear;
}

Misses CountMisses(const Reference& reference, const Mesh& mesh, double angle)
{
  Misses misses;
  const double target = std::sin(Radians(angle));
  double worst = target;
  for (int face = 0; face < mesh.FaceCount(); ++face)
  {
    const double sine = SmallestSine(mesh.CornersOf(face));
    if (sine < target)
    {
      ++misses.Sharp;
      misses.SharpAndFixed += static_cast<int>(IsNearFixedPart(mesh, face));
      misses.WorstFace = sine < worst ? face : misses.WorstFace;
      worst = std::min(worst, sine);
    }
  }
  for (const auto& [a, b] : reference.HasSizes() ? mesh.Edges() : std::vector<Edge>())
  {
    if (mesh.Length(a, b) > SizeBetween(mesh.Vertices[a], mesh.Vertices[b]))
    {
      ++misses.LongEdges;
      misses.LongAndFixed += static_cast<int>(IsNearFixedPart(mesh, mesh.FaceOn(a, b)));
    }
  }
  return misses;
}

void DescribeAngles(
  std::ostream& text, const Editor& editor, const Report& report, const Misses& misses)
{
  const Vec3 place =
    Centroid(editor.Current().CornersOf(misses.WorstFace)) / editor.Original().Scale;
  text << misses.Sharp << " of " << editor.Current().FaceCount()
       << " triangles have an angle under " << editor.Settings().MinimumAngle
       << " degrees; the smallest is " << report.AchievedMinimumAngle << ", near (" << place[0]
       << ", " << place[1] << ", " << place[2] << "). ";
}

void DescribeStall(std::ostream& text, const Options& options, const Misses& misses)
{
  if (misses.SharpAndFixed + misses.LongAndFixed > 0)
  {
    text << (misses.SharpAndFixed + misses.LongAndFixed == misses.Sharp + misses.LongEdges ? "All"
                                                                                           : "Some")
         << " of them are in or next to a fixed boundary or frozen cells, which come first. Free "
            "those parts, or lower MinimumAngle.";
    return;
  }
  text << "No move within the tolerance improves them. Lower MinimumAngle or raise MaximumError"
       << (options.Strategy == Strategy::Published ? ", or use the Extended strategy." : ".");
}

} // namespace

void Diagnose(Editor& editor, Report& report)
{
  const Options& options = editor.Settings();
  const Mesh& mesh = editor.Current();
  const Misses misses = CountMisses(editor.Original(), mesh, options.MinimumAngle);
  const bool isOverLimit =
    options.MaximumNumberOfPoints > 0 && mesh.VertexCount() > options.MaximumNumberOfPoints;
  const bool isMissed = misses.Sharp + misses.LongEdges > 0;

  std::ostringstream text;
  text.imbue(std::locale::classic());
  if (misses.Sharp > 0)
  {
    DescribeAngles(text, editor, report, misses);
  }
  if (misses.LongEdges > 0)
  {
    text << misses.LongEdges << " edges are longer than their limit. ";
  }
  report.Outcome = Status::AngleReached;
  if (editor.Progress().WasOutOfTime())
  {
    report.Outcome = Status::TimeLimitReached;
    text << "The run stopped at the time limit. Raise TimeLimit.";
  }
  else if (isOverLimit)
  {
    report.Outcome = Status::PointLimitReached;
    text << "The tolerance and any fixed parts come before the point limit of "
         << options.MaximumNumberOfPoints << ", and took " << mesh.VertexCount()
         << " points. Raise MaximumNumberOfPoints or MaximumError.";
  }
  else if (isMissed && editor.HasMetPointLimit())
  {
    report.Outcome = Status::PointLimitReached;
    text << "Refinement stopped at the limit of " << options.MaximumNumberOfPoints
         << " points. Raise MaximumNumberOfPoints or MaximumError.";
  }
  else if (isMissed)
  {
    report.Outcome = misses.Sharp > 0 ? Status::Stalled : Status::AngleReached;
    DescribeStall(text, options, misses);
  }
  report.Message = text.str();
}

} // namespace boundedremesh
