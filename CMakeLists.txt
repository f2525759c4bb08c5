# SPDX-License-Identifier: BSD-3-Clause
cmake_minimum_required(VERSION 3.25)

# C is enabled because VTK's search for MPI needs it.
project(BoundedRemesh
  VERSION 1.0.0
  DESCRIPTION "Surface remesher with a proven error bound, for VTK and ParaView"
  LANGUAGES C CXX)

option(BUILD_TESTING "Build the tests and the benchmarks" ON)
option(BOUNDEDREMESH_USE_VTK "Build the VTK filter and all that rests on it, not only the library" ON)
option(BOUNDEDREMESH_WHEEL "Without VTK, build the Python package as well as the library" OFF)
option(BOUNDEDREMESH_SANITIZERS "Run the C++ tests under the sanitizers as well" ON)
option(BOUNDEDREMESH_WARNINGS_AS_ERRORS "Fail on a compiler warning" OFF)
option(BOUNDEDREMESH_UNITY_BUILD "Compile each folder of the product as one file" OFF)
set(BOUNDEDREMESH_USE_PARAVIEW AUTO CACHE STRING
  "Build the plugin, and use ParaView's own VTK: ON, OFF, or AUTO to do so if ParaView is found")
set_property(CACHE BOUNDEDREMESH_USE_PARAVIEW PROPERTY STRINGS AUTO ON OFF)
set(BOUNDEDREMESH_PYTHON_DESTINATION "lib/python3/dist-packages" CACHE STRING
  "The folder that holds the Python package, relative to the prefix and to the build folder")

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/CMake")
include(BuildSettings)
include(CoreLibrary)
include(CInterface)

# Everything that is installed, and no test.
add_custom_target(product)
add_dependencies(product BoundedRemeshCore BoundedRemeshC)

if (BOUNDEDREMESH_USE_VTK)
  include(Dependencies)
  include(FilterModule)
  add_subdirectory(Clients)
  if (ParaView_FOUND)
    include(ParaViewPluginBuild)
  endif ()
  include(DebianPackage)
  add_dependencies(product BoundedRemeshClients vtkBoundedRemeshFiltersPython ${plugins})
elseif (BOUNDEDREMESH_WHEEL)
  find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
  add_subdirectory(Clients)
  add_dependencies(product BoundedRemeshClients)
endif ()
include(Installation)

if (BUILD_TESTING)
  enable_testing()
  add_subdirectory(Testing)
endif ()
