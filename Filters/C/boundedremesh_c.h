// SPDX-License-Identifier: BSD-3-Clause
// The remesher for C, and so for any language. Named arrays go in and come out. New options and
// results are new names, which change nothing here.
#ifndef boundedremesh_c_h
#define boundedremesh_c_h

#include <stddef.h> // NOLINT(modernize-deprecated-headers)
#include <stdint.h> // NOLINT(modernize-deprecated-headers)

/// Rises when a type or a function in this file changes.
#define BOUNDEDREMESH_C_VERSION 1

#if defined(_WIN32) && defined(BoundedRemeshC_EXPORTS)
#define BOUNDEDREMESH_C_VISIBLE __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define BOUNDEDREMESH_C_VISIBLE __attribute__((visibility("default")))
#else
#define BOUNDEDREMESH_C_VISIBLE
#endif

#ifdef __cplusplus
#define BOUNDEDREMESH_C_API extern "C" BOUNDEDREMESH_C_VISIBLE
#else
#define BOUNDEDREMESH_C_API BOUNDEDREMESH_C_VISIBLE
#endif

enum BrSection
{
  /// In: an option of `OptionTable`, as one double, one text, or the texts of a list.
  BrOption,

  /// In and out: "Points"; the indices "Vertices", "Lines", "Polygons" and "Strips", each with its
  /// offsets under a name like "Lines.Offsets". Without offsets, cells have as many points as the
  /// indices have components, or three for one component. In only: a block's "Label", one text, and
  /// its "Key", one BrUInt64. Out only: "CellOrigins".
  BrMesh,

  /// In and out, in the same order.
  BrPointData,
  BrCellData,

  /// Out: what `GenerateQualityArrays` asks for, and the "BoundaryLabels" of `PartMode`.
  BrPointQuality,
  BrCellQuality,

  /// Out, one value each: "Status", "AchievedError" and the filter's other field arrays.
  BrField,

  /// Out, one value each: the texts "StatusMessage", "RefusedProperty", "Summary", "Remark" and
  /// "Readiness", the double "AbsoluteTolerance", and the BrUInt8 "SinglePrecision", "IsReady" and
  /// "Aborted".
  BrReport
};

enum BrType
{
  BrDouble,
  BrFloat,
  BrInt8,
  BrUInt8,
  BrInt16,
  BrUInt16,
  BrInt32,
  BrUInt32,
  BrInt64,
  BrUInt64,
  BrTexts ///< each value is a BrText
};

/// As `ArrayRole` in Values.h.
enum BrRole
{
  BrPlain,
  BrNormals,
  BrTextureCoordinates,
  BrLabels,
  BrGlobalIds,
  BrHidden
};

struct BrText
{
  const char* Data;
  size_t Size;
};

struct BrArray
{
  const char* Name;
  const void* Data;
  size_t Size; ///< the number of values, which is `Components` for each point or cell
  int32_t Type;
  int32_t Components;
  int32_t Section;
  int32_t Block; ///< blocks count from 0, and begin in order
  int32_t Role;
};

/// As `Context` in Remesh.h. Zero in any member means none. Functions are called on the calling
/// thread, with `User` first.
struct BrHost
{
  void* User;

  /// Returns 0 to abort the run.
  int (*Progress)(void* user, double fraction);

  /// Writes up to `count` - 2 triangles of indices into `corners`, and returns their number.
  int (*CutPolygon)(void* user, const double* corners, int count, int* triangles);

  /// With more than one rank, all three functions are needed. They return 0 if they fail. In `all`,
  /// the bytes of a rank go from `offsets[rank]` to `offsets[rank + 1]`.
  int32_t Rank;
  int32_t RankCount;
  int (*AllGather)(void* user, const char* own, const int64_t* offsets, char* all);
  int (*Send)(void* user, int to, const char* bytes, size_t size);
  int (*Receive)(void* user, int from, char* bytes, size_t size);

  /// Fails the run on all ranks with this text, or if it is empty, for a lack of memory.
  const char* InputError;
};

struct BrResult;

/// The BOUNDEDREMESH_C_VERSION of the library. Call nothing else unless it is the header's.
BOUNDEDREMESH_C_API int BrVersion(void);

/// Remeshes. A refusal is a result with the status "Failed" and no mesh; null means that memory did
/// not suffice even for that. `host` may be null. Several threads may call this at once.
BOUNDEDREMESH_C_API struct BrResult* BrRemesh(
  const struct BrArray* arrays, size_t count, const struct BrHost* host);

/// The arrays of a result, which live until `BrFree`.
BOUNDEDREMESH_C_API const struct BrArray* BrArraysOf(const struct BrResult* result, size_t* count);

BOUNDEDREMESH_C_API void BrFree(struct BrResult* result);

#endif
