# SPDX-License-Identifier: BSD-3-Clause
# The icon needs Qt's headers and the help page needs Qt's tools. The plugin works without both.

if (NOT PARAVIEW_QT_MAJOR_VERSION)
  set(PARAVIEW_QT_MAJOR_VERSION 5)
endif ()
set(qt "Qt${PARAVIEW_QT_MAJOR_VERSION}")
find_package(${qt} QUIET COMPONENTS Core OPTIONAL_COMPONENTS Help Tools)

# ParaView converts the XML with xmlpatterns or, if it knows how, with xsltproc.
file(STRINGS "${ParaView_DIR}/ParaViewClient.cmake" takes_xsltproc REGEX "xsltproc")
if (takes_xsltproc)
  find_program(BOUNDEDREMESH_XSLT xsltproc)
else ()
  find_program(BOUNDEDREMESH_XSLT NAMES xmlpatterns-qt5 xmlpatterns)
endif ()

set(resources)
if (PARAVIEW_USE_QT AND TARGET ${qt}::Core)
  set(resources BoundedRemesh.qrc)
else ()
  message(STATUS "Qt was not found: the plugin will have no icon")
endif ()

set(help ON)
if (NOT TARGET ${qt}::qhelpgenerator OR NOT BOUNDEDREMESH_XSLT)
  set(help OFF)
  message(STATUS "qhelpgenerator or an XSLT tool was not found: the plugin will have no help page")
endif ()

set(original "${BOUNDEDREMESH_PYTHON_PATH}/boundedremesh/BoundedRemesh.xml")
set(xml "${CMAKE_CURRENT_BINARY_DIR}/BoundedRemesh.xml")
add_custom_command(OUTPUT "${xml}" DEPENDS BoundedRemeshClients "${original}"
  COMMAND "${CMAKE_COMMAND}" -E copy "${original}" "${xml}" VERBATIM)

paraview_add_plugin(BoundedRemesh
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  MODULES BoundedRemesh::Filters
  SERVER_MANAGER_XML "${xml}"
  UI_RESOURCES ${resources}
  XML_DOCUMENTATION ${help})

# ParaView makes the help page from the XML, but does not know that it has to wait for it.
# Some versions make none with Qt 6.
add_custom_target(BoundedRemeshXml DEPENDS "${xml}")
add_dependencies(BoundedRemesh_server_manager BoundedRemeshXml)
if (TARGET BoundedRemesh_doc)
  add_dependencies(BoundedRemesh_doc BoundedRemeshXml)
endif ()
