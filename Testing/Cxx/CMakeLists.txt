# SPDX-License-Identifier: BSD-3-Clause
# The filter's tests are compiled once. They run against the module, and against a copy of its
# sources under the address and undefined-behaviour sanitizers.

add_library(FilterTestHelpers STATIC Helpers.cxx)
target_include_directories(FilterTestHelpers PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}"
  $<TARGET_PROPERTY:BoundedRemesh::Filters,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(FilterTestHelpers PUBLIC
  BoundedRemeshTestSupport GTest::gtest VTK::CommonExecutionModel VTK::FiltersCore
  VTK::FiltersSources VTK::ParallelCore)
boundedremesh_enable_warnings(FilterTestHelpers)

add_library(FilterTestCases OBJECT
  TestArrays.cxx TestControls.cxx TestInput.cxx TestPipeline.cxx TestRandomDamage.cxx)
target_link_libraries(FilterTestCases PUBLIC FilterTestHelpers GTest::gtest_main)
boundedremesh_enable_warnings(FilterTestCases)
set_target_properties(FilterTestCases PROPERTIES UNITY_BUILD ${BOUNDEDREMESH_UNITY_BUILD})

add_executable(FilterTests)
target_link_libraries(FilterTests PRIVATE FilterTestCases BoundedRemesh::Filters)
add_test(NAME Filter COMMAND FilterTests)
if (NOT BOUNDEDREMESH_SANITIZERS)
  return ()
endif ()

file(GLOB_RECURSE module_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/Filters/*.cxx")
list(FILTER module_sources EXCLUDE REGEX "/Filters/(Core|C)/")
add_library(FiltersAddress OBJECT ${module_sources})
target_include_directories(FiltersAddress PRIVATE
  $<TARGET_PROPERTY:BoundedRemesh::Filters,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(FiltersAddress PUBLIC
  BoundedRemeshCoreAddress VTK::CommonExecutionModel VTK::ParallelCore)
set_target_properties(FiltersAddress PROPERTIES EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD ON
  UNITY_BUILD_BATCH_SIZE 0)

add_executable(FilterAddressTests)
target_link_libraries(FilterAddressTests PRIVATE FilterTestCases FiltersAddress)
boundedremesh_use_address_compiler(FiltersAddress FilterAddressTests)
add_test(NAME FilterAddress COMMAND FilterAddressTests)
