# SPDX-License-Identifier: BSD-3-Clause

if (NOT ParaView_FOUND)
  if (BOUNDEDREMESH_USE_PARAVIEW)
    add_missing_suite(ParaView "ParaView; BOUNDEDREMESH_USE_PARAVIEW=OFF does without the plugin")
  endif ()
  return ()
endif ()

foreach (program IN ITEMS paraview pvbatch pvpython pvserver)
  find_program(BOUNDEDREMESH_${program} ${program} HINTS "${ParaView_PREFIX_PATH}/bin" REQUIRED)
endforeach ()
find_program(BOUNDEDREMESH_mpiexec NAMES mpiexec mpirun REQUIRED)

set(here "${CMAKE_CURRENT_SOURCE_DIR}")
set(environment
  "PYTHONPATH=path_list_prepend:${here}"
  "PYTHONPATH=path_list_prepend:${here}/../Images"
  "PYTHONPATH=path_list_prepend:${PROJECT_BINARY_DIR}/Testing/Support"
  ${BOUNDEDREMESH_TEST_ENVIRONMENT}
  # Open MPI otherwise refuses to run as root, or with more ranks than cores.
  "OMPI_ALLOW_RUN_AS_ROOT=set:1"
  "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=set:1"
  "OMPI_MCA_rmaps_base_oversubscribe=set:1"
  "PRTE_MCA_rmaps_default_mapping_policy=set::oversubscribe")
set(compiled "PV_PLUGIN_PATH=set:${BOUNDEDREMESH_PLUGIN_PATH}")
set(python "PV_PLUGIN_PATH=set:${BOUNDEDREMESH_PYTHON_PATH}/boundedremesh/plugin")

# Adds the test for the compiled plugin, and for the Python plugin.
function (add_paraview_test name)
  add_test(NAME ParaView.${name} COMMAND ${ARGN})
  add_test(NAME PythonPlugin.${name} COMMAND ${ARGN})
  set_tests_properties(ParaView.${name} PROPERTIES
    ENVIRONMENT_MODIFICATION "${environment};${compiled}" TIMEOUT 300)
  set_tests_properties(PythonPlugin.${name} PROPERTIES
    ENVIRONMENT_MODIFICATION "${environment};${python}" TIMEOUT 300)
endfunction ()

# --dr keeps the user's own settings and plugins out.
add_paraview_test(Python
  ${BOUNDEDREMESH_VIRTUAL_DISPLAY} "${BOUNDEDREMESH_pvpython}" --dr "${here}/test_plugin.py")
add_paraview_test(Batch "${BOUNDEDREMESH_pvbatch}" --dr "${here}/test_batch.py" 1)
add_paraview_test(BatchRanks
  "${BOUNDEDREMESH_mpiexec}" -n 2 "${BOUNDEDREMESH_pvbatch}" --dr "${here}/test_batch.py" 2)
add_paraview_test(ClientServer "${here}/isolated.sh"
  "${BOUNDEDREMESH_pvpython}" --dr "${here}/test_client_server.py" "${BOUNDEDREMESH_pvserver}")
set(gui ${BOUNDEDREMESH_VIRTUAL_DISPLAY}
  "${Python3_EXECUTABLE}" "${here}/gui.py" "${BOUNDEDREMESH_paraview}")
add_paraview_test(GUI ${gui} test)

foreach (plugin IN ITEMS ParaView PythonPlugin)
  set_tests_properties(${plugin}.ClientServer PROPERTIES SKIP_RETURN_CODE 77)
  set_tests_properties(${plugin}.Python ${plugin}.GUI PROPERTIES RESOURCE_LOCK xvfb)
endforeach ()

add_test(NAME PythonPlugin.Exchange
  COMMAND "${Python3_EXECUTABLE}" "${here}/test_exchange.py" "${BOUNDEDREMESH_pvbatch}"
    "${BOUNDEDREMESH_PLUGIN_PATH}/BoundedRemesh.so"
    "${BOUNDEDREMESH_PYTHON_PATH}/boundedremesh/plugin/BoundedRemesh.py")
set_tests_properties(PythonPlugin.Exchange PROPERTIES
  ENVIRONMENT_MODIFICATION "${environment};PV_PLUGIN_PATH=unset:" TIMEOUT 300)

list(APPEND environment "${compiled}")
list(TRANSFORM environment PREPEND "--modify;")
add_custom_target(gui_pictures
  COMMAND "${CMAKE_COMMAND}" -E env ${environment} ${gui} pictures
  USES_TERMINAL VERBATIM)
add_dependencies(gui_pictures product)
add_dependencies(pictures gui_pictures)
