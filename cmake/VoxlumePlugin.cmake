# Finds ParaView and builds the plugin into lib/Voxlume/Voxlume.so under the build directory.

# Debian renames the Python modules of ParaView 5.13 and 6.1, so CMake's check that they exist
# fails. The plugin links to none of them.
function (voxlume_skip_python_modules variable access targets)
  if (access STREQUAL "MODIFIED_ACCESS" AND targets MATCHES "Python$")
    list(FILTER targets EXCLUDE REGEX "Python$")
    set(${variable} "${targets}" PARENT_SCOPE)
  endif ()
endfunction ()
variable_watch(_cmake_import_check_targets voxlume_skip_python_modules)

find_package(ParaView REQUIRED)
if (ParaView_VERSION VERSION_LESS 5.11)
  message(FATAL_ERROR "Voxlume needs ParaView 5.11 or later; found ${ParaView_VERSION}")
endif ()
include(CMakeDependentOption)
include(cmake/Embed.cmake)
cmake_dependent_option(VOXLUME_USE_QT "Build the parts for ParaView's GUI" ON PARAVIEW_USE_QT OFF)

set(BUILD_SHARED_LIBS ON)
if (MSVC)
  add_compile_options(/utf-8)
endif ()
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/lib")
set(_paraview_plugin_default_Voxlume ON)
paraview_plugin_scan(
  PLUGIN_FILES "${PROJECT_SOURCE_DIR}/paraview.plugin"
  PROVIDES_PLUGINS plugins
  HIDE_PLUGINS_FROM_CACHE ON)
# ParaView builds the directory that holds the plugin's description; ours is built in Plugin/.
set_property(GLOBAL PROPERTY _paraview_plugin_Voxlume_file
  "${PROJECT_SOURCE_DIR}/Plugin/paraview.plugin")
paraview_plugin_build(
  PLUGINS ${plugins}
  LIBRARY_DESTINATION lib
  INSTALL_HEADERS OFF
  ADD_INSTALL_RPATHS ON)
