// SPDX-License-Identifier: BSD-3-Clause
#include "Transfer/Losses.h"

#include "Geometry/Shape.h"

namespace boundedremesh
{

namespace
{

/// Single whole numbers are taken for labels, and normals change with the faces.
bool IsQuantity(const ArrayView& array)
{
  return !HasType<std::string>(array.Data) && array.Role < ArrayRole::Labels &&
    (HoldsReals(array.Data) || array.Components > 1) && !HoldsNormals(array);
}

/// The points of one block, found on its output. Lengths are in tolerances.
class Comparison
{
public:
  Comparison(const Source& source, const Block& block, const OutputSurface& output,
    double tolerance, Workers& workers)
    : Input(*block.Data)
    , Origin(output.Points.data())
    , Scale(1 / tolerance)
    , Feet(block.PointCount())
  {
    for (std::size_t i = 0; i < output.Points.size(); i += 3)
    {
      Output.Points.emplace_back((Vec3(&output.Points[i]) - Origin) * Scale);
    }
    for (auto id = output.Triangles.begin(); id != output.Triangles.end(); id += 3)
    {
      Output.Triangles.push_back(AsIds<InputPointId>(std::array{ id[0], id[1], id[2] }));
    }
    Output.Connect(Incidence(Count(Output.Points), Output.Triangles), workers);

    // In the order of the faces, each point is near the one before.
    const std::vector<int> points = source.UsedPoints(block);
    constexpr int run = 1024;
    workers.For((Count(points) + run - 1) / run,
      [&](int chunk, int)
      {
        Foot foot = { InputTriangleId(0) };
        for (int i = chunk * run; i < std::min(Count(points), (chunk + 1) * run); ++i)
        {
          const Vec3 position = PositionOf(points[i]);
          foot = Output.FootOn(position, foot.TriangleId);
          foot = foot.SquaredDistance <= 1 ? foot : Output.Nearest(position, None, foot);
          Feet[points[i]] = { foot.SquaredDistance <= 1 ? foot.TriangleId : None,
            foot.Weights.cast<float>() };
        }
      });
  }

  template <typename Number>
  Loss Compare(const Number* before, const Number* after, std::ptrdiff_t stride) const
  {
    Loss loss;
    for (const int point : IdRange<int>{ Count(Feet) })
    {
      const auto value = static_cast<double>(before[point * stride]);
      const auto changeAt = [&](InputTriangleId face, const Vec3& weights)
      {
        double change = 0;
        for (int i = 0; i < 3; ++i)
        {
          change +=
            weights[i] * (static_cast<double>(after[Output.Triangles[face][i] * stride]) - value);
        }
        return std::abs(change);
      };
      if (Feet[point].first == None || !std::isfinite(value))
      {
        continue;
      }
      double change = changeAt(Feet[point].first, Feet[point].second.template cast<double>());
      if (change > loss.Change) // the face may be across a seam or a thin wall
      {
        Output.Tree.Search(PositionOf(point), 1,
          [&](int face)
          {
            const Foot foot = Output.FootOn(PositionOf(point), InputTriangleId(face));
            change = foot.SquaredDistance <= 1
              ? std::min(change, changeAt(foot.TriangleId, foot.Weights))
              : change;
            return change > loss.Change ? 1 : 0;
          });
      }
      loss.Include({ value, value, std::isfinite(change) ? change : 0 });
    }
    return loss;
  }

private:
  Vec3 PositionOf(int point) const { return (PointOf(Input, point) - Origin) * Scale; }

  const SurfaceView& Input;
  Vec3 Origin;
  double Scale;
  Shape Output;
  std::vector<std::pair<InputTriangleId, Eigen::Vector3f>> Feet; ///< per point, a face and weights
};

} // namespace

Losses MeasureLosses(const Source& source, const std::vector<OutputSurface>& outputs,
  const BoundedArrays& bounded, double tolerance, Workers& workers)
{
  Losses losses;
  for (int b = 0; b < Count(outputs); ++b)
  {
    std::optional<Comparison> comparison;
    const std::vector<ArrayView>& arrays = source.Blocks[b].Data->PointData;
    for (int a = 0; a < Count(arrays) && !outputs[b].Triangles.empty(); ++a)
    {
      const ArrayView& array = arrays[a];
      if (!IsQuantity(array) || bounded.Includes(array))
      {
        continue;
      }
      const Comparison& points = comparison
        ? *comparison
        : comparison.emplace(source, source.Blocks[b], outputs[b], tolerance, workers);
      const auto compare = [&](const auto& after)
      {
        using Number = std::decay_t<decltype(after[0])>;
        if constexpr (std::is_arithmetic_v<Number>)
        {
          for (int c = 0; c < array.Components; ++c)
          {
            losses[{ array.Name, c }].Include(points.Compare(
              std::get<Span<Number>>(array.Data).Data + c, after.data() + c, array.Components));
          }
        }
      };
      std::visit(compare, outputs[b].PointData[a].Data);
    }
  }
  return losses;
}

// A component that varies by a thousandth of what another does has only noise to lose.
std::vector<ArrayChange> ChangesOf(const Losses& losses)
{
  std::map<std::string, double> widest;
  for (const auto& [key, loss] : losses)
  {
    widest[key.first] = std::max(widest[key.first], loss.High - loss.Low);
  }
  std::vector<ArrayChange> changes;
  for (const auto& [key, loss] : losses)
  {
    if (changes.empty() || changes.back().Name != key.first)
    {
      changes.push_back({ key.first, 0 });
    }
    const double range = std::max(loss.High - loss.Low, widest[key.first] / 1000);
    changes.back().Share = std::max(changes.back().Share, range > 0 ? loss.Change / range : 0);
  }
  return changes;
}

} // namespace boundedremesh
