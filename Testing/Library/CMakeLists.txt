# SPDX-License-Identifier: BSD-3-Clause
# The core's tests run plain and under the address and undefined-behaviour sanitizers. Suites whose
# name starts with "Threads" run under the thread sanitizer as well.

# A source that includes only the public interface is compiled once, for all three. One that looks
# inside has the core's inline code in it, and is compiled like each core that it runs with.
file(GLOB sources CONFIGURE_DEPENDS *.cxx)
foreach (source IN LISTS sources)
  file(STRINGS "${source}" includes REGEX "^#include \"")
  list(FILTER includes EXCLUDE REGEX "\"(Fixtures.h|Support/.*)\"")
  file(STRINGS "${source}" threaded REGEX "^TEST.*\\(Threads")
  if (NOT includes)
    list(APPEND outside_sources "${source}")
  elseif (threaded)
    list(APPEND threaded_sources "${source}")
  else ()
    list(APPEND inside_sources "${source}")
  endif ()
endforeach ()

function (set_up_core_tests target)
  target_include_directories(${target} PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
  target_link_libraries(${target} PRIVATE ${ARGN} BoundedRemeshTestSupport GTest::gtest_main)
  boundedremesh_enable_warnings(${target})
  # The headers of Eigen and GoogleTest take most of the time to compile, and the tests' own code
  # little of the time to run.
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${BOUNDEDREMESH_UNITY_BUILD}
    UNITY_BUILD_BATCH_SIZE 0)
  target_compile_options(${target} PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-O1>)
endfunction ()

add_library(CoreTestCases OBJECT ${outside_sources})
set_up_core_tests(CoreTestCases BoundedRemeshCore)

# Adds a program, whose tests are dealt out to SHARDS entries of CTest.
function (add_core_tests name core)
  cmake_parse_arguments(PARSE_ARGV 2 the "" "FILTER;SHARDS;COST" "SOURCES;ENVIRONMENT")
  add_executable(${name}Tests ${the_SOURCES} $<TARGET_OBJECTS:CoreTestCases>)
  set_up_core_tests(${name}Tests ${core} BoundedRemeshInternals)
  foreach (shard RANGE 1 ${the_SHARDS})
    math(EXPR index "${shard} - 1")
    add_test(NAME ${name}.${shard} COMMAND ${name}Tests --gtest_filter=${the_FILTER})
    # GoogleTest passes when its filter matches nothing.
    set_tests_properties(${name}.${shard} PROPERTIES
      FAIL_REGULAR_EXPRESSION "Running 0 tests"
      COST ${the_COST}
      ENVIRONMENT "GTEST_TOTAL_SHARDS=${the_SHARDS};GTEST_SHARD_INDEX=${index};${the_ENVIRONMENT}")
  endforeach ()
endfunction ()

add_core_tests(Core BoundedRemeshCore
  SOURCES ${inside_sources} ${threaded_sources} FILTER -VectorCode.* SHARDS 2 COST 40)
if (NOT BOUNDEDREMESH_SANITIZERS)
  return ()
endif ()

# The one long test of the threads is left to their own sanitizer.
add_core_tests(CoreAddress BoundedRemeshCoreAddress
  SOURCES ${inside_sources} ${threaded_sources} FILTER -VectorCode.*:Threads.TheOutput*
  SHARDS 4 COST 100 ENVIRONMENT BOUNDEDREMESH_SANITIZED=1)
boundedremesh_use_address_compiler(CoreAddressTests)
add_core_tests(CoreThread BoundedRemeshCoreThread
  SOURCES ${threaded_sources} FILTER Threads* SHARDS 1 COST 60 ENVIRONMENT BOUNDEDREMESH_SANITIZED=1)
set_target_properties(CoreAddressTests CoreThreadTests PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

add_test(NAME CoreSameBits COMMAND "${CMAKE_COMMAND}" -DFIRST=$<TARGET_FILE:CoreTests>
  -DSECOND=$<TARGET_FILE:CoreThreadTests> -P "${CMAKE_CURRENT_SOURCE_DIR}/SameBits.cmake")
