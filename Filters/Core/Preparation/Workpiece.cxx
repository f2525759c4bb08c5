// SPDX-License-Identifier: BSD-3-Clause
#include "Preparation/Workpiece.h"

#include "Base/Text.h"

namespace boundedremesh::preparation
{

void Workpiece::Move(int point, const Vec3& position)
{
  const Vec3 rounded = Round(position);
  States[point].Shift = States[point].ShiftAt(rounded, (rounded - Points[point]).norm());
  States[point].IsTouched = true;
  Points[point] = rounded;
}

// The length of a linear displacement is convex, so a blend of bounds is a bound.
PointState Workpiece::StateAt(const Triangle& points, const Vec3& weights) const
{
  PointState state = { Infinity, 0, Infinity, false, true, Vec3::Zero(), 0 };
  for (int i = 0; i < 3; ++i)
  {
    const PointState& corner = States[points[i]];
    state.Tolerance = std::min(state.Tolerance, corner.Tolerance);
    state.Shift += weights[i] * corner.Shift;
    state.Reach = std::min(state.Reach, corner.Reach);
    state.Spread += weights[i] * corner.Spread;
  }
  state.Home =
    Blend({ States[points[0]].Home, States[points[1]].Home, States[points[2]].Home }, weights);
  return state;
}

void Workpiece::Absorb(int point, const PointState& state, double distance)
{
  PointState& kept = States[point];
  kept.Tolerance = std::min(kept.Tolerance, state.Tolerance);
  kept.Shift = std::max(kept.Shift, state.ShiftAt(Points[point], distance));
  kept.Reach = std::min(kept.Reach, state.Reach);
  kept.IsFirm = kept.IsFirm || state.IsFirm;
  kept.IsTouched = true;
  const double apart = (state.Home - kept.Home).norm();
  if (kept.Spread < 0 || apart + kept.Spread <= state.Spread)
  {
    std::tie(kept.Home, kept.Spread) = std::tie(state.Home, state.Spread);
  }
  else if (const double growth = (apart + state.Spread - kept.Spread) / 2; growth > 0)
  {
    kept.Home += growth / apart * (state.Home - kept.Home);
    kept.Spread += growth;
  }
}

void Workpiece::Reverse(int face)
{
  std::swap(Triangles[face][1], Triangles[face][2]);
  Faces[face].Frame.col(1).swap(Faces[face].Frame.col(2));
  std::swap(Faces[face].Behind, Faces[face].Front);
}

void Workpiece::DropFaces(const std::function<bool(int)>& isDropped)
{
  std::vector<int> numbers(Points.size(), None);
  std::vector<Vec3> points;
  std::vector<PointState> states;
  int kept = 0;
  for (const int face : IdRange<int>{ Count(Triangles) })
  {
    if (isDropped(face))
    {
      continue;
    }
    for (int& point : Triangles[face])
    {
      if (numbers[point] == None)
      {
        numbers[point] = Count(points);
        points.push_back(Points[point]);
        states.push_back(States[point]);
      }
      point = numbers[point];
    }
    Triangles[kept] = Triangles[face];
    Faces[kept++] = Faces[face];
  }
  Triangles.resize(kept);
  Faces.resize(kept);
  Points = std::move(points);
  States = std::move(states);
}

std::string Workpiece::Describe(const Vec3& position) const
{
  return Text("(", position[0] / Scale, ", ", position[1] / Scale, ", ", position[2] / Scale, ")");
}

} // namespace boundedremesh::preparation
