// SPDX-License-Identifier: BSD-3-Clause
/**
 * @class vtkBoundedRemeshFilter
 * @brief remesh a surface with well-shaped triangles, within a proven distance of the input
 *
 * vtkBoundedRemeshFilter replaces a surface by few triangles whose angles are all at least
 * MinimumAngle. No point of the output is farther than MaximumError from the input, and no point
 * of the input is farther than that from the output. The bound is proven, not sampled, for the
 * input as it was given and for the coordinates as they are output. Topology is kept, and corners
 * and creases are found without tagging. The method extends Hu, Yan, Bommes, Alliez and Benes,
 * "Error-Bounded and Feature Preserving Surface Remeshing with Minimal Angle Improvement".
 *
 * The input needs no cleaning. Polygons and strips are triangulated, triangle soup and hairline
 * cracks are welded along open edges, repeated and collapsed faces are dropped, and faces are
 * turned to agree with their neighbours. The field arrays "WeldedPoints", "ClosedJunctions",
 * "RepeatedFaces", "CollapsedFaces" and "TurnedFaces" count these repairs. Vertex and line cells
 * pass through.
 *
 * Point arrays of floats and doubles are interpolated at the corresponding place on the input.
 * Integer, id and string arrays are picked from the nearest corner, and cell arrays come from the
 * source cell. Normals stay unit length, texture seams stay seams and global ids are renumbered.
 *
 * A multiblock or partitioned input gives an output of the same structure, which
 * GetOutputDataObject(0) returns. Its blocks share one tolerance, and those that met still meet.
 * The same holds for the pieces of a surface that is spread over the ranks of a parallel run.
 *
 * With PartMode, parts that touch or overlap become one surface without crossings, which a volume
 * mesher accepts. Faces that are buried in other parts are then removed, and counted in the field
 * array "BuriedFaces". The bound holds for all others.
 *
 * When requests conflict the order is: the error bound, topology and no new crossings; fixed and
 * frozen parts; MaximumNumberOfPoints; edge lengths; MinimumAngle; features and thin parts; few
 * points. Whatever gives way is named in one warning. Bad input gives one error and an empty
 * output. Either way, GetStatus(), GetAchievedError() and GetAchievedMinimumAngle() tell the
 * outcome, as do the field arrays "Status", "AchievedError", "AchievedMinimumAngle", "AreaChange"
 * and "VolumeChange".
 *
 * @warning
 * MinimumAngle is a goal, not a promise: a tip sharper than it, a fixed part or a goal much above
 * 45 degrees can end as Stalled. The error bound holds whatever the status.
 *
 * @sa
 * vtkDecimatePro vtkQuadricDecimation vtkDataSetSurfaceFilter
 */

#ifndef vtkBoundedRemeshFilter_h
#define vtkBoundedRemeshFilter_h

#include "vtkBoundedRemeshFiltersModule.h" // For export macro

#include <vtkPolyDataAlgorithm.h>

#include <limits>      // For std::numeric_limits
#include <memory>      // For std::unique_ptr
#include <type_traits> // For std::is_integral

class vtkMultiProcessController;

// The accessors of a property. Its value, default and range are those of the library's option of
// the same name.
#define vtkRemeshNumberMacro(name, type)                                                           \
  virtual void Set##name(type value)                                                               \
  {                                                                                                \
    this->SetNumber(#name, static_cast<double>(value), false);                                     \
  }                                                                                                \
  virtual type Get##name()                                                                         \
  {                                                                                                \
    return Saturated<type>(this->GetNumber(#name));                                                \
  }
#define vtkRemeshClampedMacro(name, type)                                                          \
  virtual void Set##name(type value)                                                               \
  {                                                                                                \
    this->SetNumber(#name, static_cast<double>(value), true);                                      \
  }                                                                                                \
  virtual type Get##name()                                                                         \
  {                                                                                                \
    return Saturated<type>(this->GetNumber(#name));                                                \
  }                                                                                                \
  virtual type Get##name##MinValue()                                                               \
  {                                                                                                \
    return Saturated<type>(RangeEnd(#name, false));                                                \
  }                                                                                                \
  virtual type Get##name##MaxValue()                                                               \
  {                                                                                                \
    return Saturated<type>(RangeEnd(#name, true));                                                 \
  }
#define vtkRemeshSwitchMacro(name)                                                                 \
  vtkRemeshNumberMacro(name, bool);                                                                \
  vtkBooleanMacro(name, bool)
#define vtkRemeshNameMacro(name)                                                                   \
  virtual void Set##name(const char* value)                                                        \
  {                                                                                                \
    this->SetText(#name, value);                                                                   \
  }                                                                                                \
  virtual char* Get##name()                                                                        \
  {                                                                                                \
    return this->GetText(#name);                                                                   \
  }

class VTKBOUNDEDREMESHFILTERS_EXPORT vtkBoundedRemeshFilter : public vtkPolyDataAlgorithm
{
public:
  static vtkBoundedRemeshFilter* New();
  vtkTypeMacro(vtkBoundedRemeshFilter, vtkPolyDataAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  vtkBoundedRemeshFilter(const vtkBoundedRemeshFilter&) = delete;
  void operator=(const vtkBoundedRemeshFilter&) = delete;

  enum Strategies
  {
    Published = 0,
    Extended = 1
  };

  enum BoundaryModes
  {
    Remesh = 0,
    Fixed = 1
  };

  enum PartModes
  {
    Separate = 0,
    Conforming = 1,
    Union = 2
  };

  enum Statuses
  {
    AngleReached = 0,
    PointLimitReached = 1,
    TimeLimitReached = 2,
    Stalled = 3,
    Failed = 4
  };

  ///@{
  /**
   * The largest distance allowed between input and output, as a fraction of the diagonal of the
   * surface's bounding box, or as a length if ErrorIsAbsolute is on. It must be positive. The
   * default is 0.002.
   */
  vtkRemeshNumberMacro(MaximumError, double);
  ///@}

  ///@{
  /**
   * Whether MaximumError is a length. The default is off.
   */
  vtkRemeshSwitchMacro(ErrorIsAbsolute);
  ///@}

  ///@{
  /**
   * The smallest angle wanted in any triangle, in degrees from 0 to 60. The default is 35.
   */
  vtkRemeshClampedMacro(MinimumAngle, double);
  ///@}

  ///@{
  /**
   * Refinement stops at this many points. MaximumError outranks it, so the output can have more.
   * The default, 0, sets no limit.
   */
  vtkRemeshClampedMacro(MaximumNumberOfPoints, vtkIdType);
  ///@}

  ///@{
  /**
   * Published is the algorithm of Hu et al., which places one vertex at a time. Extended, the
   * default, moves patches of vertices and reaches larger angles with fewer points.
   */
  vtkRemeshClampedMacro(Strategy, int);
  void SetStrategyToPublished() { this->SetStrategy(Published); }
  void SetStrategyToExtended() { this->SetStrategy(Extended); }
  ///@}

  ///@{
  /**
   * Whether points are removed for the sake of having fewer, at the start and later. Turn it off to
   * improve the angles at about the input's resolution. The default is on.
   */
  vtkRemeshSwitchMacro(InitialSimplification);
  ///@}

  ///@{
  /**
   * Whether a last pass moves points to lift the average angle. The default is on.
   */
  vtkRemeshSwitchMacro(FinalRelocation);
  ///@}

  ///@{
  /**
   * The paper's n_f: the average number of samples on a face. Published only. The default is 10.
   */
  vtkRemeshClampedMacro(SamplesPerFace, int);
  ///@}

  ///@{
  /**
   * The paper's omega: the relative difference in feature intensity under which the two ends of an
   * edge count as equally important. Published only. The default is 0.15.
   */
  vtkRemeshClampedMacro(FeatureSimilarity, double);
  ///@}

  ///@{
  /**
   * The paper's zeta: the share of a vertex's feature intensity that makes a neighbour important
   * when vertices are classified as feature, crease or smooth. Published only. The default is 0.5.
   */
  vtkRemeshClampedMacro(FeatureSensitivity, double);
  ///@}

  ///@{
  /**
   * The paper's lambda: the share of the way to its best position that a vertex moves in one
   * iteration. Published only. The default is 0.9.
   */
  vtkRemeshClampedMacro(RelocationFactor, double);
  ///@}

  ///@{
  /**
   * The number of iterations with which a vertex is placed. Published only. The default is 2.
   */
  vtkRemeshClampedMacro(RelocationIterations, int);
  ///@}

  ///@{
  /**
   * The paper's delta theta: the gain in degrees under which the final relocation leaves a vertex
   * alone. Published only. The default is 0.1.
   */
  vtkRemeshClampedMacro(MinimumAngleImprovement, double);
  ///@}

  ///@{
  /**
   * The type of the output's coordinates, from vtkAlgorithm::DesiredOutputPrecision. The error and
   * the angle hold for the rounded coordinates. DEFAULT_PRECISION, the default, follows the input,
   * but gives doubles where floats are too coarse for MaximumError. SINGLE_PRECISION fails there.
   */
  vtkRemeshClampedMacro(OutputPointsPrecision, int);
  ///@}

  ///@{
  /**
   * Whether to refuse changes that make the surface cross itself where the input does not. The
   * default is on.
   */
  vtkRemeshSwitchMacro(PreventSelfIntersections);
  ///@}

  ///@{
  /**
   * Whether Extended uses less than MaximumError where a part or a gap is thin, so that it keeps
   * its shape and volume, down to a thickness of a tenth of MaximumError. That takes more points.
   * The default is on.
   */
  vtkRemeshSwitchMacro(PreserveThinParts);
  ///@}

  ///@{
  /**
   * The widest crack that is closed, as a fraction of the diagonal, up to a quarter of the error
   * allowed. Only open edges are welded, so sheets that touch stay apart, and welding counts toward
   * the error. At 0 only equal points are welded. The default is 1e-6.
   */
  vtkRemeshClampedMacro(WeldTolerance, double);
  ///@}

  ///@{
  /**
   * Remesh, the default, remeshes boundaries within MaximumError. Fixed keeps their points and
   * edges bit for bit, so that neighbouring parts still fit.
   */
  vtkRemeshClampedMacro(BoundaryMode, int);
  void SetBoundaryModeToRemesh() { this->SetBoundaryMode(Remesh); }
  void SetBoundaryModeToFixed() { this->SetBoundaryMode(Fixed); }
  ///@}

  ///@{
  /**
   * What becomes of parts that touch or overlap. Separate, the default, leaves them as they are.
   * Conforming gives them one shared interface, and the smaller part keeps an overlap. Union keeps
   * only the outside of them all. Both add the cell array BoundaryLabels, with the part behind each
   * face and the part in front of it, or 0 for none.
   */
  vtkRemeshClampedMacro(PartMode, int);
  void SetPartModeToSeparate() { this->SetPartMode(Separate); }
  void SetPartModeToConforming() { this->SetPartMode(Conforming); }
  void SetPartModeToUnion() { this->SetPartMode(Union); }
  ///@}

  ///@{
  /**
   * The name of a cell array with the number of each face's part, from 1. The default is none, and
   * then each block is a part, or else each closed shell with its cavities.
   */
  vtkRemeshNameMacro(PartArrayName);
  ///@}

  ///@{
  /**
   * The widest gap between parts that counts as touching, as a fraction of MaximumError. The
   * default is 0.5.
   */
  vtkRemeshClampedMacro(ContactDistance, double);
  ///@}

  ///@{
  /**
   * The name of a cell array of labels, with one component. Borders between labels are followed by
   * edges, and each region stays within MaximumError of itself. The default is none.
   */
  vtkRemeshNameMacro(RegionArrayName);
  ///@}

  ///@{
  /**
   * The name of a numeric cell array with one component. Cells where it is not zero are only
   * triangulated. The default is none.
   */
  vtkRemeshNameMacro(FrozenArrayName);
  ///@}

  ///@{
  /**
   * The longest edge allowed anywhere, as a length. The default, 0, sets no limit.
   */
  vtkRemeshClampedMacro(MaximumEdgeLength, double);
  ///@}

  ///@{
  /**
   * The name of a numeric point or cell array with one component that gives the longest edge
   * allowed at each point or on each cell, as a length. A value of 0 sets no limit there. If the
   * name is on both, the point array wins. The default is none.
   */
  vtkRemeshNameMacro(SizingArrayName);
  ///@}

  ///@{
  /**
   * The name of a numeric point array with one component that gives the largest distance allowed at
   * each point, as a positive length. It holds where it is smaller than MaximumError, and is proven
   * likewise. The default is none.
   */
  vtkRemeshNameMacro(ErrorArrayName);
  ///@}

  ///@{
  /**
   * Point arrays of floats or doubles whose error is bounded too. Every point of either surface has
   * a point of the other within MaximumError whose values differ by at most MaximumArrayError. The
   * default is none.
   */
  void AddPreservedArrayName(const char* name);
  void ClearPreservedArrayNames();
  int GetNumberOfPreservedArrayNames() const;
  const char* GetPreservedArrayName(int index) const;
  ///@}

  ///@{
  /**
   * That bound, as a fraction of the range of each component. The default is 0.02.
   */
  vtkRemeshClampedMacro(MaximumArrayError, double);
  ///@}

  ///@{
  /**
   * Whether Extended bounds the active texture coordinates so, to 0.005 of their range. The default
   * is on.
   */
  vtkRemeshSwitchMacro(PreserveTextureCoordinates);
  ///@}

  ///@{
  /**
   * Whether vertex and line cells on the points of the surface become points and chains of edges of
   * the output. The default is off, and they pass through on points of their own.
   */
  vtkRemeshSwitchMacro(KeepEmbeddedCells);
  ///@}

  ///@{
  /**
   * Whether every output point lies on the input. The default is off, which takes fewer points.
   */
  vtkRemeshSwitchMacro(PointsOnSurface);
  ///@}

  ///@{
  /**
   * About this many points, evenly spread where the tolerance allows. It needs Extended, and
   * excludes TargetEdgeLength. The default, 0, asks for as few points as possible.
   */
  vtkRemeshClampedMacro(TargetNumberOfPoints, vtkIdType);
  ///@}

  ///@{
  /**
   * Edges of about this length, in place of a target number of points. The default, 0, sets none.
   */
  vtkRemeshClampedMacro(TargetEdgeLength, double);
  ///@}

  ///@{
  /**
   * The number of seconds after which the best mesh so far is returned. The default, 0, sets no
   * limit.
   */
  vtkRemeshClampedMacro(TimeLimit, double);
  ///@}

  ///@{
  /**
   * The largest number of threads to use. The output does not depend on it. The default, 0, uses
   * every core.
   */
  vtkRemeshClampedMacro(NumberOfThreads, int);
  ///@}

  ///@{
  /**
   * Whether to add the point arrays "Error" (the distance to the input) and "FeatureIntensity", and
   * the cell arrays "MinimumAngle" and "SourceCellId". The default is off.
   */
  vtkRemeshSwitchMacro(GenerateQualityArrays);
  ///@}

  ///@{
  /**
   * The ranks over which the surface is spread, all of which must update the filter. Without one,
   * the default, the global controller is used if the pipeline asks for one piece per rank of it,
   * as ParaView does. Otherwise the input counts as the whole surface.
   */
  void SetController(vtkMultiProcessController* controller);
  vtkGetObjectMacro(Controller, vtkMultiProcessController);
  ///@}

  /**
   * A proven upper bound on the two-sided distance between the last input and output, as a length.
   */
  virtual double GetAchievedError();

  /**
   * The smallest angle of any triangle of the last output, in degrees.
   */
  virtual double GetAchievedMinimumAngle();

  ///@{
  /**
   * The last output's area and volume over the input's, less one. The second is NaN unless the
   * surface is closed.
   */
  double GetAreaChange() const;
  double GetVolumeChange() const;
  ///@}

  ///@{
  /**
   * What a volume mesher asks of the last output: its edges with one face and with more than two,
   * its connected components, and its pairs of faces that cross. The field data has them too, and
   * the summary says whether the output is ready for one.
   */
  vtkIdType GetOpenEdges() const;
  vtkIdType GetNonManifoldEdges() const;
  vtkIdType GetComponents() const;
  vtkIdType GetCrossingPairs() const;
  ///@}

  /**
   * MaximumError as a length, for the last input.
   */
  virtual double GetAbsoluteTolerance();

  ///@{
  /**
   * How the last run ended: one of Statuses, or its name. It is Failed before the first run and
   * after an abort.
   */
  virtual int GetStatus();
  const char* GetStatusAsString() const;
  ///@}

  /**
   * The text of the last run's warning or error. It is empty if every request was met.
   */
  const char* GetStatusMessage() const;

  /**
   * The name of the property that the last run could not honour, if that is why it failed. It is
   * empty otherwise.
   */
  const char* GetRefusedProperty() const;

  /**
   * What became of thin parts in the last run, if that is worth a word. It is no warning.
   */
  const char* GetRemark() const;

  /**
   * The last run's figures, and the remark, in words. It is empty before the first run.
   */
  const char* GetSummary() const;

  vtkTypeBool ProcessRequest(vtkInformation* request, vtkInformationVector** inputVector,
    vtkInformationVector* outputVector) override;

protected:
  vtkBoundedRemeshFilter();
  ~vtkBoundedRemeshFilter() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputVector,
    vtkInformationVector* outputVector) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputVector,
    vtkInformationVector* outputVector) override;

private:
  template <typename Type>
  static Type Saturated(double value)
  {
    constexpr Type largest = std::numeric_limits<Type>::max();
    return std::is_integral<Type>::value && value >= static_cast<double>(largest)
      ? largest
      : static_cast<Type>(value);
  }

  static double RangeEnd(const char* option, bool isHigh);
  double GetNumber(const char* option) const;
  void SetNumber(const char* option, double value, bool clamps);
  char* GetText(const char* option);
  void SetText(const char* option, const char* value);

  struct Internals;
  std::unique_ptr<Internals> State;
  vtkMultiProcessController* Controller = nullptr;
};

#endif
