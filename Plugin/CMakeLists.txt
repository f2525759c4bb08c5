# SPDX-License-Identifier: BSD-3-Clause
# The icon needs Qt's headers and the help page needs Qt's tools. The plugin works without both.

find_package(Qt5 QUIET COMPONENTS Core OPTIONAL_COMPONENTS Help)
find_program(qt_xmlpatterns_executable NAMES xmlpatterns-qt5 xmlpatterns)

set(resources)
if (PARAVIEW_USE_QT AND TARGET Qt5::Core)
  set(resources BoundedRemesh.qrc)
else ()
  message(STATUS "Qt was not found: the plugin will have no icon")
endif ()

set(help ON)
if (NOT TARGET Qt5::qhelpgenerator OR NOT qt_xmlpatterns_executable)
  set(help OFF)
  message(STATUS "qhelpgenerator or xmlpatterns was not found: the plugin will have no help page")
endif ()

set(package "${BOUNDEDREMESH_PYTHON_PATH}/boundedremesh")
set(template "${CMAKE_CURRENT_SOURCE_DIR}/BoundedRemesh.xml.in")
set(xml "${CMAKE_CURRENT_BINARY_DIR}/BoundedRemesh.xml")
add_custom_command(OUTPUT "${xml}"
  DEPENDS BoundedRemeshClients "${package}/options.json" "${template}" write_xml.py
  COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/write_xml.py"
    "${package}" "${template}" "${xml}" VERBATIM)

paraview_add_plugin(BoundedRemesh
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  MODULES BoundedRemesh::Filters
  SERVER_MANAGER_XML "${xml}"
  UI_RESOURCES ${resources}
  XML_DOCUMENTATION ${help})

# ParaView makes the help page from the XML, but does not know that it has to wait for it.
add_custom_target(BoundedRemeshXml DEPENDS "${xml}")
add_dependencies(BoundedRemesh_server_manager BoundedRemeshXml)
if (help)
  add_dependencies(BoundedRemesh_doc BoundedRemeshXml)
endif ()
