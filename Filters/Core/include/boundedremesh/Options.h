// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <string>
#include <variant>
#include <vector>

namespace boundedremesh
{

enum class Strategy
{
  Published,
  Extended
};
enum class Boundary
{
  Remesh,
  Fixed
};
enum class PartMode
{
  Separate,
  Conforming,
  Union
};
enum class Precision
{
  Single,
  Double,
  Default
};

/// The settings of a run, at their defaults. `OptionTable`, below, gives the range and the meaning
/// of each. The filter, the ParaView panel, Python and the command take all of that from here.
struct Options
{
  double MaximumError = 0.002;
  bool ErrorIsAbsolute = false;
  double MinimumAngle = 35;
  Boundary BoundaryMode = Boundary::Remesh;
  std::string RegionArrayName;
  std::string FrozenArrayName;
  bool PreventSelfIntersections = true;
  bool PreserveThinParts = true;
  std::string ErrorArrayName;
  std::vector<std::string> PreservedArrayNames;
  double MaximumArrayError = 0.02;
  bool PreserveTextureCoordinates = true;
  bool KeepEmbeddedCells = false;
  bool PointsOnSurface = false;
  std::int64_t TargetNumberOfPoints = 0;
  double TargetEdgeLength = 0;
  double MaximumEdgeLength = 0;
  std::string SizingArrayName;
  std::int64_t MaximumNumberOfPoints = 0;
  double TimeLimit = 0;
  int NumberOfThreads = 0;
  boundedremesh::Strategy Strategy = Strategy::Extended;
  bool InitialSimplification = true;
  bool FinalRelocation = true;
  double WeldTolerance = 1e-6;
  int SamplesPerFace = 10;
  double FeatureSimilarity = 0.15;
  double FeatureSensitivity = 0.5;
  double RelocationFactor = 0.9;
  int RelocationIterations = 2;
  double MinimumAngleImprovement = 0.1;
  bool GenerateQualityArrays = false;
  Precision OutputPointsPrecision = Precision::Default;
  boundedremesh::PartMode PartMode = PartMode::Separate;
  std::string PartArrayName;
  double ContactDistance = 0.5;
};

/// The values that an option may have.
struct OptionDomain
{
  double Low = 0;
  double High = std::numeric_limits<double>::infinity();
  std::vector<std::string> Choices = {}; ///< the names of an enumeration's values
  std::string ArrayOf = {}; ///< "point", "cell" or "point or cell", for an array's name
};

struct OptionDescription
{
  template <typename... Types>
  using MemberOf = std::variant<Types Options::*...>;

  std::string Name;
  MemberOf<double, int, std::int64_t, bool, std::string, std::vector<std::string>, Strategy,
    Boundary, Precision, PartMode>
    Member;
  std::string Group;
  bool IsAdvanced;
  OptionDomain Domain;
  std::string Help;

  /// The names of arrays that an option holds, each once; none if it is a number.
  std::vector<std::string> NamesIn(const Options& options) const;

  /// The value of an option that is a number. Setting saturates at the ends of its type.
  double NumberIn(const Options& options) const;
  void SetNumberIn(Options& options, double number) const;

  /// The value of any option, for people to read.
  std::string TextIn(const Options& options) const;
};

/// The parameters of the paper.
inline std::vector<OptionDescription> PublishedOptions()
{
  constexpr bool advanced = true;
  return {
    { "SamplesPerFace", &Options::SamplesPerFace, "Published Strategy", advanced, { 1, 1000 },
      "The average number of samples on a face (n_f in the paper)." },
    { "FeatureSimilarity", &Options::FeatureSimilarity, "Published Strategy", advanced, { 0, 1 },
      "The relative difference in feature intensity under which the two ends of an edge count as "
      "equally important (omega in the paper)." },
    { "FeatureSensitivity", &Options::FeatureSensitivity, "Published Strategy", advanced, { 0, 1 },
      "The share of a vertex's feature intensity that makes a neighbour important when vertices "
      "are classified as feature, crease or smooth (zeta in the paper)." },
    { "RelocationFactor", &Options::RelocationFactor, "Published Strategy", advanced, { 0, 1 },
      "The share of the way to its best position that a vertex moves in one iteration (lambda in "
      "the paper)." },
    { "RelocationIterations", &Options::RelocationIterations, "Published Strategy", advanced,
      { 1, 100 }, "The number of iterations with which a vertex is placed." },
    { "MinimumAngleImprovement", &Options::MinimumAngleImprovement, "Published Strategy", advanced,
      { 0, 60 },
      "The gain in degrees under which the final relocation leaves a vertex alone (delta theta in "
      "the paper)." },
  };
}

inline std::vector<OptionDescription> CommonOptions()
{
  constexpr bool basic = false;
  constexpr bool advanced = true;
  const auto oneOf = [](const std::vector<std::string>& names) {
    return OptionDomain{ 0, static_cast<double>(names.size() - 1), names };
  };
  const auto arrayOf = [](const char* kind) { return OptionDomain{ 0, 0, {}, kind }; };

  return {
    { "MaximumError", &Options::MaximumError, "Goal", basic, {},
      "The largest distance allowed between input and output, as a fraction of the bounding box's "
      "diagonal: 0.002 is 0.2%. A larger value gives fewer triangles." },
    { "ErrorIsAbsolute", &Options::ErrorIsAbsolute, "Goal", basic, {},
      "Read the maximum error as a length, which then is the same at every time step." },
    { "MinimumAngle", &Options::MinimumAngle, "Goal", basic, { 0, 60 },
      "The smallest angle wanted in any triangle, in degrees. Larger angles need more triangles, "
      "and few surfaces allow much more than 45." },

    { "TargetNumberOfPoints", &Options::TargetNumberOfPoints, "Goal", basic, {},
      "About this many points, evenly spread, or more if the maximum error or the angle needs "
      "them. 0 asks for as few as possible." },
    { "TargetEdgeLength", &Options::TargetEdgeLength, "Goal", advanced, {},
      "Edges of about this length, and shorter ones where the maximum error needs them. It stands "
      "in place of a target number of points. 0 sets none." },
    { "ErrorArrayName", &Options::ErrorArrayName, "Goal", advanced, arrayOf("point"),
      "A point array with the largest distance allowed at each point, as a length. It holds where "
      "it is smaller than the maximum error." },
    { "BoundaryMode", &Options::BoundaryMode, "Keep", basic, oneOf({ "Remesh", "Fixed" }),
      "Remesh treats open boundaries like the rest of the surface. Fixed keeps their points and "
      "edges bit for bit, so that neighbouring parts still fit." },
    { "RegionArrayName", &Options::RegionArrayName, "Keep", basic, arrayOf("cell"),
      "A cell array of labels, such as face or material ids. Edges follow the borders between "
      "labels, and each region stays within the maximum error of itself." },
    { "FrozenArrayName", &Options::FrozenArrayName, "Keep", advanced, arrayOf("cell"),
      "A cell array that is not zero on the cells that must stay as they are." },
    { "PreserveThinParts", &Options::PreserveThinParts, "Keep", basic, {},
      "Use less than the maximum error where a part or a gap is thin, so that it keeps its shape "
      "and volume. That takes more points. Published ignores it." },
    { "PreservedArrayNames", &Options::PreservedArrayNames, "Keep", basic, arrayOf("point"),
      "Point arrays whose values are kept too, to within the maximum array error." },
    { "MaximumArrayError", &Options::MaximumArrayError, "Keep", advanced, { 0, 1 },
      "The largest change allowed in a preserved array, as a fraction of the range of each "
      "component." },
    { "PreserveTextureCoordinates", &Options::PreserveTextureCoordinates, "Keep", advanced, {},
      "Keep the active texture coordinates to within 0.5% of their range. Published ignores it." },
    { "KeepEmbeddedCells", &Options::KeepEmbeddedCells, "Keep", advanced, {},
      "Make the vertex and line cells that lie on the surface's points into points and edges of "
      "the output." },
    { "PointsOnSurface", &Options::PointsOnSurface, "Keep", advanced, {},
      "Put every output point on the input. That takes about twice the points on curved "
      "surfaces." },
    { "PreventSelfIntersections", &Options::PreventSelfIntersections, "Keep", advanced, {},
      "Refuse changes that make the surface cross itself where the input does not." },

    { "PartMode", &Options::PartMode, "Parts", basic, oneOf({ "Separate", "Conforming", "Union" }),
      "What becomes of parts that touch or overlap. Separate leaves them as they are. Conforming "
      "gives them one shared interface, as a volume mesher needs. Union keeps only the outside of "
      "them all." },
    { "PartArrayName", &Options::PartArrayName, "Parts", basic, arrayOf("cell"),
      "A cell array with the number of each face's part, from 1. Without one, each block is a "
      "part, "
      "or else each closed shell." },
    { "ContactDistance", &Options::ContactDistance, "Parts", advanced, { 0, 0.9 },
      "The widest gap between parts that counts as touching, as a fraction of the maximum error." },

    { "MaximumEdgeLength", &Options::MaximumEdgeLength, "Limits", basic, {},
      "The longest edge allowed anywhere, as a length. 0 sets no limit." },
    { "SizingArrayName", &Options::SizingArrayName, "Limits", advanced, arrayOf("point or cell"),
      "A point or cell array with the longest edge allowed at each point or on each cell, as a "
      "length. A value of 0 sets no limit there. If the name is on both, the point array wins." },
    { "MaximumNumberOfPoints", &Options::MaximumNumberOfPoints, "Limits", advanced, {},
      "Refinement stops at this many points. The maximum error outranks it, so the output can have "
      "more. 0 sets no limit." },
    { "TimeLimit", &Options::TimeLimit, "Limits", basic, {},
      "The number of seconds after which the best mesh so far is returned. It is still within the "
      "maximum error. 0 sets no limit." },
    { "NumberOfThreads", &Options::NumberOfThreads, "Limits", advanced, {},
      "The largest number of threads to use in each process. The output does not depend on it. 0 "
      "uses every core." },

    { "Strategy", &Options::Strategy, "Method", advanced, oneOf({ "Published", "Extended" }),
      "Extended moves patches of vertices, and reaches larger angles with fewer points. Published "
      "is the algorithm of Hu et al., which places one vertex at a time." },
    { "InitialSimplification", &Options::InitialSimplification, "Method", advanced, {},
      "Remove points for the sake of having fewer, rather than only improve the angles at about "
      "the resolution of the input." },
    { "FinalRelocation", &Options::FinalRelocation, "Method", advanced, {},
      "End with a pass that moves points to lift the average angle." },
    { "WeldTolerance", &Options::WeldTolerance, "Method", advanced, { 0, 1 },
      "The widest crack between open edges that is closed, as a fraction of the diagonal. At 0 "
      "only equal points are welded." },

    { "GenerateQualityArrays", &Options::GenerateQualityArrays, "Output", basic, {},
      "Add the point arrays Error (the distance to the input) and FeatureIntensity, and the cell "
      "arrays MinimumAngle and SourceCellId." },
    { "OutputPointsPrecision", &Options::OutputPointsPrecision, "Output", advanced,
      oneOf({ "Single", "Double", "Default" }),
      "The type of the output's coordinates, for which the error and the angle then hold. By "
      "default it is the input's, or double where floats are too coarse; Single fails there." },
  };
}

/// Every option, in the order in which a panel shows them.
inline const std::vector<OptionDescription>& OptionTable()
{
  static const std::vector<OptionDescription> table = []
  {
    std::vector<OptionDescription> all = CommonOptions();
    const std::vector<OptionDescription> published = PublishedOptions();
    const auto isOutput = [](const OptionDescription& option) { return option.Group == "Output"; };
    all.insert(std::find_if(all.begin(), all.end(), isOutput), published.begin(), published.end());
    return all;
  }();
  return table;
}

/// Throws a `Refusal` if there is no option of that name.
const OptionDescription& FindOption(const std::string& name);

/// Throws a `Refusal` for the first option that is out of its range.
void CheckOptions(const Options& options);

} // namespace boundedremesh
