# SPDX-License-Identifier: BSD-3-Clause
# The remesher proper, which knows nothing of VTK.

# Asked for 3.4, Eigen 5 would call itself incompatible.
find_package(Eigen3 REQUIRED NO_MODULE)
if (Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Eigen ${Eigen3_VERSION} is too old. Install Eigen 3.4 or later.")
endif ()
find_package(Threads REQUIRED)

file(GLOB_RECURSE BOUNDEDREMESH_CORE_SOURCES CONFIGURE_DEPENDS
  "${PROJECT_SOURCE_DIR}/Filters/Core/*.cxx")

# What it takes to compile the core's own headers, as the core and its tests do.
add_library(BoundedRemeshInternals INTERFACE)
target_include_directories(BoundedRemeshInternals INTERFACE "${PROJECT_SOURCE_DIR}/Filters/Core")
target_link_libraries(BoundedRemeshInternals INTERFACE Eigen3::Eigen)
# Results must not depend on the processor, so no operation is fused or reordered. Functions that
# return eight-lane vectors are always inlined, so their calling convention is moot.
target_compile_definitions(BoundedRemeshInternals INTERFACE EIGEN_DONT_VECTORIZE)
target_compile_options(BoundedRemeshInternals INTERFACE
  "$<IF:$<BOOL:${MSVC}>,/fp:precise;/bigobj;/utf-8,-ffp-contract=off;-Wno-psabi>")

# Adds a static library of those sources.
function (boundedremesh_add_core_library target)
  add_library(${target} STATIC ${ARGN} ${BOUNDEDREMESH_CORE_SOURCES})
  target_include_directories(${target} PUBLIC
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/Filters/Core/include>"
    "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
  target_compile_features(${target} PUBLIC cxx_std_17)
  target_link_libraries(${target} PRIVATE Threads::Threads)
  # Not linked, since the export of a static library would then name it, and Eigen with it.
  foreach (kind IN ITEMS INCLUDE_DIRECTORIES COMPILE_DEFINITIONS COMPILE_OPTIONS)
    set_property(TARGET ${target} APPEND PROPERTY
      ${kind} "$<TARGET_PROPERTY:BoundedRemeshInternals,INTERFACE_${kind}>")
  endforeach ()
  target_include_directories(${target} SYSTEM PRIVATE
    "$<TARGET_PROPERTY:Eigen3::Eigen,INTERFACE_INCLUDE_DIRECTORIES>")
  if (NOT MSVC)
    target_compile_options(${target} PRIVATE -fno-math-errno -fno-trapping-math)
  endif ()
  set_target_properties(${target} PROPERTIES
    CXX_VISIBILITY_PRESET hidden
    VISIBILITY_INLINES_HIDDEN ON)
  boundedremesh_enable_warnings(${target})
endfunction ()

boundedremesh_add_core_library(BoundedRemeshCore)
if (BOUNDEDREMESH_UNITY_BUILD)
  boundedremesh_unite_folders(BoundedRemeshCore ${BOUNDEDREMESH_CORE_SOURCES})
  target_precompile_headers(BoundedRemeshCore PRIVATE <Eigen/Core> <Eigen/Geometry>)
endif ()

add_library(BoundedRemesh::Core ALIAS BoundedRemeshCore)
set_target_properties(BoundedRemeshCore PROPERTIES EXPORT_NAME Core OUTPUT_NAME boundedremesh)
install(TARGETS BoundedRemeshCore EXPORT BoundedRemeshCore)
install(DIRECTORY Filters/Core/include/ TYPE INCLUDE)
install(EXPORT BoundedRemeshCore NAMESPACE BoundedRemesh::
  DESTINATION "${BOUNDEDREMESH_CMAKE_DESTINATION}")
export(EXPORT BoundedRemeshCore NAMESPACE BoundedRemesh::
  FILE "${BOUNDEDREMESH_CMAKE_DESTINATION}/BoundedRemeshCore.cmake")
