# SPDX-License-Identifier: BSD-3-Clause
# The core's tests run plain and under the address and undefined-behaviour sanitizers. Suites whose
# name starts with "Threads" run under the thread sanitizer as well, and those with "Slow" only
# plain.

file(GLOB sources CONFIGURE_DEPENDS *.cxx)

function (add_core_tests name core filter)
  add_executable(${name}Tests ${sources})
  target_include_directories(${name}Tests PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
  target_link_libraries(${name}Tests PRIVATE
    ${core} BoundedRemeshInternals BoundedRemeshTestSupport GTest::gtest_main)
  boundedremesh_enable_warnings(${name}Tests)
  # The headers of Eigen and GoogleTest take most of the time to compile.
  set_target_properties(${name}Tests PROPERTIES UNITY_BUILD ${BOUNDEDREMESH_UNITY_BUILD}
    UNITY_BUILD_BATCH_SIZE 0)
  add_test(NAME ${name} COMMAND ${name}Tests --gtest_filter=${filter})
  # GoogleTest passes when its filter matches nothing.
  set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION "Running 0 tests")
endfunction ()

add_core_tests(Core BoundedRemeshCore -VectorCode.*)
if (NOT BOUNDEDREMESH_SANITIZERS)
  return ()
endif ()

# The one long test of the threads is left to their own sanitizer.
add_core_tests(CoreAddress BoundedRemeshCoreAddress -VectorCode.*:Slow*:Threads.TheOutput*)
add_core_tests(CoreThread BoundedRemeshCoreThread Threads*)
set_tests_properties(CoreAddress PROPERTIES COST 300) # the longest start first
set_target_properties(CoreAddressTests CoreThreadTests PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

add_test(NAME CoreSameBits COMMAND "${CMAKE_COMMAND}" -DFIRST=$<TARGET_FILE:CoreTests>
  -DSECOND=$<TARGET_FILE:CoreAddressTests> -P "${CMAKE_CURRENT_SOURCE_DIR}/SameBits.cmake")
