# SPDX-License-Identifier: BSD-3-Clause
# The same tests on one, two and three ranks, and on three under the sanitizers.

# VTK::mpi, which is imported at the top, refers to the MPI targets.
find_package(MPI QUIET GLOBAL COMPONENTS C)
if (MPI_FOUND)
  find_package(VTK QUIET OPTIONAL_COMPONENTS ParallelMPI)
endif ()
if (NOT MPIEXEC_EXECUTABLE OR NOT VTK_ParallelMPI_FOUND)
  add_missing_suite(Parallel "MPI, and a VTK that was built with it")
  return ()
endif ()

add_library(ParallelTestCases OBJECT TestRanks.cxx)
target_link_libraries(ParallelTestCases PUBLIC FilterTestHelpers VTK::ParallelMPI)
boundedremesh_enable_warnings(ParallelTestCases)

add_executable(ParallelTests)
target_link_libraries(ParallelTests PRIVATE ParallelTestCases BoundedRemesh::Filters)

# Open MPI refuses by default to run as root or on more ranks than cores, and never frees some memory.
set(environment
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
  PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
  OMPI_MCA_mpi_yield_when_idle=1 OMPI_MCA_btl=self,vader ASAN_OPTIONS=detect_leaks=0)

function (add_parallel_test name program ranks)
  add_test(NAME ${name}
    COMMAND "${MPIEXEC_EXECUTABLE}" ${MPIEXEC_NUMPROC_FLAG} ${ranks} $<TARGET_FILE:${program}> ${ARGN})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" PROCESSORS 2 TIMEOUT 600)
endfunction ()

foreach (ranks RANGE 1 3)
  add_parallel_test(Parallel${ranks} ParallelTests ${ranks})
endforeach ()
if (NOT BOUNDEDREMESH_SANITIZERS)
  return ()
endif ()

add_executable(ParallelAddressTests)
target_link_libraries(ParallelAddressTests PRIVATE ParallelTestCases FiltersAddress)
boundedremesh_use_address_compiler(ParallelAddressTests)
add_parallel_test(ParallelAddress ParallelAddressTests 3
  --gtest_filter=*Arrays*:*Texture*:*Blocks*:*Pieces*:*Trouble*:*Creases*)
