// SPDX-License-Identifier: BSD-3-Clause
#include "Distributed/Redistribution.h"

#include "Transfer/Arrays.h"

#include <unordered_map>

namespace boundedremesh
{
namespace
{

struct CornerRecord
{
  Key Vertex;
  Vec3 Position;
  double Intensity;
  Key TriangleId;
  Vec3 Weights;
};

struct FaceRecord
{
  int SourceTriangle;
  std::array<CornerRecord, 3> Corners;
};

Messages PackFaces(const Subdomain& subdomain, const Remeshed& mesh)
{
  Messages outgoing;
  for (int face = 0; face < Count(mesh.Triangles); ++face)
  {
    const Key source = subdomain.Triangles[mesh.SourceTriangles[face]].Id;
    FaceRecord record = { IndexOf(source), {} };
    for (int i = 0; i < 3; ++i)
    {
      const int point = mesh.Triangles[face][i];
      const Location& place = mesh.SourceCorners[face][i];
      record.Corners[i] = { subdomain.Vertices[point].Id, mesh.Points[point],
        subdomain.Vertices[point].Intensity, subdomain.Triangles[place.TriangleId].Id,
        place.Weights };
    }
    outgoing[RankOf(source)].Put(record);
  }
  return outgoing;
}

/// Puts the input triangle under each layer of a clean triangle.
void Lend(const Source& source, const Provenance& provenance, int triangle, Message& message)
{
  int layers = 1;
  while (provenance.FindTwin(triangle, layers) != nullptr)
  {
    ++layers;
  }
  message.Put(layers);
  for (int layer = 0; layer < layers; ++layer)
  {
    const Origin& origin = provenance.OriginOf(triangle, layer);
    const Sample sample = source.SampleAt({ origin.TriangleId });
    const auto [a, b, c] = sample.Points;
    message.Put(sample.Origin);
    message.Put(provenance.Frames[origin.Frame]);
    for (const int point : sample.Points)
    {
      message.PutBytes(PointOf(*sample.Data, point).data(), 3 * sizeof(double));
    }
    message.PutArrays(PickArrays(sample.Data->PointData, { a, b, c }));
  }
}

} // namespace

OwnFaces::OwnFaces(const Subdomain& subdomain, const Remeshed& mesh, const Source& source,
  const Provenance& provenance, const RankGroup& ranks)
{
  std::vector<Key> keys;
  std::unordered_map<Key, int> points;
  std::map<Key, int> wanted;
  const auto pointOf = [&](const CornerRecord& corner)
  {
    const auto [entry, isNew] = points.try_emplace(corner.Vertex, Count(keys));
    if (isNew)
    {
      keys.push_back(corner.Vertex);
      Faces.Points.push_back(corner.Position);
      Faces.FeatureIntensity.push_back(corner.Intensity);
    }
    return entry->second;
  };
  const auto placeOf = [&](const CornerRecord& corner) -> Location
  {
    const int next = Count(provenance.Origins) + Count(wanted);
    const bool isOwn = RankOf(corner.TriangleId) == ranks.Rank();
    return { isOwn ? IndexOf(corner.TriangleId)
                   : wanted.try_emplace(corner.TriangleId, next).first->second,
      corner.Weights };
  };
  for (auto& [rank, message] : ranks.Exchange(PackFaces(subdomain, mesh)))
  {
    for (const FaceRecord& record : message.TakeRest<FaceRecord>())
    {
      const auto& [a, b, c] = record.Corners;
      Faces.Triangles.push_back({ pointOf(a), pointOf(b), pointOf(c) });
      Faces.SourceTriangles.push_back(record.SourceTriangle);
      Faces.SourceCorners.push_back({ placeOf(a), placeOf(b), placeOf(c) });
    }
  }
  Numbers = NumberKeys(keys, ranks).Numbers;
  Borrow(wanted, source, provenance, ranks);
}

void OwnFaces::Borrow(const std::map<Key, int>& wanted, const Source& source,
  const Provenance& provenance, const RankGroup& ranks)
{
  Messages requests;
  for (const auto& [key, triangle] : wanted)
  {
    requests[RankOf(key)].Put(IndexOf(key));
  }
  Messages replies;
  for (auto& [rank, message] : ranks.Exchange(std::move(requests)))
  {
    while (!message.AtEnd())
    {
      Lend(source, provenance, message.Take<int>(), replies[rank]);
    }
  }
  replies = ranks.Exchange(std::move(replies));
  for (const auto& [key, triangle] : wanted)
  {
    Message& reply = replies[RankOf(key)];
    for (int layers = reply.Take<int>(); layers > 0; --layers)
    {
      Loan& loan = Loans[triangle].emplace_back();
      loan = { reply.Take<PointOrigin>(), reply.Take<Eigen::Matrix3d>(),
        reply.Take<std::array<double, 9>>(), reply.TakeArrays(), {} };
      loan.Data.Points = View(loan.Points.data(), loan.Points.size());
      std::transform(
        loan.Arrays.begin(), loan.Arrays.end(), std::back_inserter(loan.Data.PointData), ViewOf);
    }
  }
}

Sample OwnFaces::Borrowed(const Location& place, int layer) const
{
  const std::deque<Loan>& layers = Loans.at(place.TriangleId);
  const Loan& loan = layers[layer < Count(layers) ? layer : 0];
  PointOrigin origin = loan.From;
  Vec3::Map(origin.Weights.data()) = loan.Frame * place.Weights;
  return { &loan.Data, { 0, 1, 2 }, origin };
}

} // namespace boundedremesh
