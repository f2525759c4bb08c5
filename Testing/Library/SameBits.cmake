# SPDX-License-Identifier: BSD-3-Clause
# Fails unless the test programs FIRST and SECOND print the same bits.

# The second also gets the C library's functions for a processor without FMA.
set(SECOND "${CMAKE_COMMAND}" -E env GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX2,-FMA "${SECOND}")
foreach (program IN ITEMS FIRST SECOND)
  execute_process(COMMAND ${${program}} --gtest_filter=VectorCode.* OUTPUT_VARIABLE printed
    COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCHALL "bits [0-9]+" ${program}_bits "${printed}")
endforeach ()
if (NOT FIRST_bits OR NOT FIRST_bits STREQUAL SECOND_bits)
  message(FATAL_ERROR "AVX2 gave '${FIRST_bits}', and the plain code '${SECOND_bits}'.")
endif ()
