# SPDX-License-Identifier: BSD-3-Clause
# Copies of the core under the sanitizers, for the tests.

# GCC guards each of Eigen's temporaries against use after its scope, which makes the core several
# times slower. Clang guards those that are left once it has optimized, so it stands in if it can.
if (CMAKE_CXX_COMPILER_ID STREQUAL GNU AND UNIX AND NOT CMAKE_CROSSCOMPILING)
  find_program(BOUNDEDREMESH_CLANG clang++ DOC "Builds the tests under the address sanitizer")
endif ()
if (BOUNDEDREMESH_CLANG)
  set(probe "${CMAKE_CURRENT_BINARY_DIR}/SanitizerProbe")
  file(WRITE "${probe}.cxx" "#include <new>\nint main() {}\n")
  execute_process(
    COMMAND "${BOUNDEDREMESH_CLANG}" -fsanitize=address,undefined "${probe}.cxx" -o "${probe}"
    RESULT_VARIABLE fails OUTPUT_QUIET ERROR_QUIET)
  if (NOT fails)
    set(BOUNDEDREMESH_ADDRESS_LAUNCHER
      "${CMAKE_CURRENT_LIST_DIR}/instead.sh" "${BOUNDEDREMESH_CLANG}")
  endif ()
endif ()

# For each target that is, or links to, the core under the address sanitizer.
function (boundedremesh_use_address_compiler)
  if (BOUNDEDREMESH_ADDRESS_LAUNCHER)
    set_target_properties(${ARGN} PROPERTIES
      CXX_COMPILER_LAUNCHER "${BOUNDEDREMESH_ADDRESS_LAUNCHER}"
      CXX_LINKER_LAUNCHER "${BOUNDEDREMESH_ADDRESS_LAUNCHER}")
  endif ()
endfunction ()

# Adds a copy of the core under `-fsanitize=<sanitizers>`, with assertions on. Whatever links to it
# is built the same way.
function (boundedremesh_add_sanitized_core_library target sanitizers)
  boundedremesh_add_core_library(${target} EXCLUDE_FROM_ALL)
  # As one file, so that Eigen's templates are compiled once. Names that are private to a source
  # must therefore be unique within the core.
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_compile_options(${target} PUBLIC
    -fsanitize=${sanitizers} -fno-sanitize-recover=all -fno-omit-frame-pointer -O1 -g1 -UNDEBUG)
  # These four test every pointer in Eigen's expressions, at a great cost in compile and run time.
  # The address sanitizer still stops an access through a null or stray pointer.
  target_compile_options(${target} PUBLIC -fno-sanitize=null,alignment,object-size,pointer-overflow)
  # Eigen's own assertions compare sizes known at compile time, at a great cost under a sanitizer.
  target_compile_definitions(${target} PUBLIC EIGEN_NO_DEBUG _GLIBCXX_ASSERTIONS)
  target_link_options(${target} PUBLIC -fsanitize=${sanitizers})
  set_target_properties(${target} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endfunction ()

boundedremesh_add_sanitized_core_library(BoundedRemeshCoreAddress address,undefined)
boundedremesh_use_address_compiler(BoundedRemeshCoreAddress)
boundedremesh_add_sanitized_core_library(BoundedRemeshCoreThread thread)
