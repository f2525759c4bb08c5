# SPDX-License-Identifier: BSD-3-Clause
# The remesher proper, which knows nothing of VTK.

file(GLOB_RECURSE BOUNDEDREMESH_CORE_SOURCES CONFIGURE_DEPENDS
  "${PROJECT_SOURCE_DIR}/Filters/Core/*.cxx")

# Adds a static library of those sources.
function (boundedremesh_add_core_library target)
  add_library(${target} STATIC ${ARGN} ${BOUNDEDREMESH_CORE_SOURCES})
  target_include_directories(${target} PUBLIC "${PROJECT_SOURCE_DIR}/Filters/Core")
  target_link_libraries(${target} PUBLIC Eigen3::Eigen PRIVATE TBB::tbb)
  # Results must not depend on the processor, so no operation is fused or reordered. Both settings
  # are public because callers compile the core's inline functions too.
  target_compile_definitions(${target} PUBLIC EIGEN_DONT_VECTORIZE)
  target_compile_options(${target}
    PUBLIC -ffp-contract=off
    PRIVATE -fno-math-errno -fno-trapping-math)
  # Functions that return eight-lane vectors are always inlined, so their calling convention is moot.
  target_compile_options(${target} PUBLIC -Wno-psabi)
  set_target_properties(${target} PROPERTIES
    CXX_VISIBILITY_PRESET hidden
    VISIBILITY_INLINES_HIDDEN ON)
  boundedremesh_enable_warnings(${target})
endfunction ()

# Adds a copy of the core under `-fsanitize=<sanitizers>`, with assertions on. Whatever links to it
# is built the same way.
function (boundedremesh_add_sanitized_core_library target sanitizers)
  boundedremesh_add_core_library(${target} EXCLUDE_FROM_ALL)
  boundedremesh_unite_folders(${target} ${BOUNDEDREMESH_CORE_SOURCES})
  target_compile_options(${target} PUBLIC
    -fsanitize=${sanitizers} -fno-sanitize-recover=all -fno-omit-frame-pointer -O1 -g1 -UNDEBUG)
  # Eigen's own assertions compare sizes known at compile time, at a great cost under a sanitizer.
  target_compile_definitions(${target} PUBLIC EIGEN_NO_DEBUG _GLIBCXX_ASSERTIONS)
  target_link_options(${target} PUBLIC -fsanitize=${sanitizers})
  set_target_properties(${target} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  if (sanitizers STREQUAL "thread")
    # The sanitizer cannot see how the TBB library synchronizes. The one file that uses TBB is left
    # uninstrumented, and declares its forks and joins instead.
    set(is_this_target "$<STREQUAL:$<TARGET_PROPERTY:NAME>,${target}>")
    set_property(SOURCE "${PROJECT_SOURCE_DIR}/Filters/Core/Base/Workers.cxx" APPEND PROPERTY
      COMPILE_OPTIONS "$<${is_this_target}:-fno-sanitize=thread>"
      "$<${is_this_target}:-DBOUNDEDREMESH_ANNOTATE_THREADS>")
  endif ()
endfunction ()

boundedremesh_add_core_library(BoundedRemeshCore)
if (BOUNDEDREMESH_UNITY_BUILD)
  boundedremesh_unite_folders(BoundedRemeshCore ${BOUNDEDREMESH_CORE_SOURCES})
endif ()
