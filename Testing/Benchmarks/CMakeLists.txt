# SPDX-License-Identifier: BSD-3-Clause

# What bench.py needs besides the product.
add_custom_target(benchmarks)
add_dependencies(benchmarks BoundedRemeshJudge)

# CGAL is header-only. Its CMake package is not used, since it changes the flags of the caller.
find_path(BOUNDEDREMESH_CGAL_INCLUDE_DIR CGAL/Surface_mesh.h)
find_library(BOUNDEDREMESH_GMP_LIBRARY gmp)
find_library(BOUNDEDREMESH_MPFR_LIBRARY mpfr)
if (BOUNDEDREMESH_CGAL_INCLUDE_DIR AND BOUNDEDREMESH_GMP_LIBRARY AND BOUNDEDREMESH_MPFR_LIBRARY)
  add_executable(CgalPeer EXCLUDE_FROM_ALL CgalPeer.cxx)
  target_include_directories(CgalPeer SYSTEM PRIVATE "${BOUNDEDREMESH_CGAL_INCLUDE_DIR}")
  target_link_libraries(CgalPeer PRIVATE
    "${BOUNDEDREMESH_MPFR_LIBRARY}" "${BOUNDEDREMESH_GMP_LIBRARY}")
  target_compile_definitions(CgalPeer PRIVATE NDEBUG)
  target_compile_options(CgalPeer PRIVATE -O3 -frounding-math)
  set_target_properties(CgalPeer PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY "$<1:${CMAKE_CURRENT_BINARY_DIR}>")
  add_dependencies(benchmarks CgalPeer)
endif ()

add_test(NAME Benchmarks.Corpus
  COMMAND "${Python3_EXECUTABLE}" "${CMAKE_CURRENT_SOURCE_DIR}/bench.py" corpus --quick)
add_test(NAME Benchmarks.Campaign
  COMMAND "${Python3_EXECUTABLE}" "${CMAKE_CURRENT_SOURCE_DIR}/bench.py" campaign --cases 50 --jobs 1)
add_test(NAME Benchmarks.Assemblies
  COMMAND "${Python3_EXECUTABLE}" "${CMAKE_CURRENT_SOURCE_DIR}/bench.py" assemblies --cases 16 --jobs 1)
set_tests_properties(Benchmarks.Corpus Benchmarks.Campaign Benchmarks.Assemblies PROPERTIES
  ENVIRONMENT_MODIFICATION
    "${BOUNDEDREMESH_TEST_ENVIRONMENT};BOUNDEDREMESH_BUILD_DIR=set:${CMAKE_BINARY_DIR}"
  TIMEOUT 600)
