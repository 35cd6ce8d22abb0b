set(embedded_python "${CMAKE_CURRENT_BINARY_DIR}/VoxlumePythonSources.h")
voxlume_embed("${embedded_python}" python "${CMAKE_CURRENT_SOURCE_DIR}/voxlume/*.py")
set_property(SOURCE "${embedded_python}" PROPERTY SKIP_AUTOGEN ON)

if (VOXLUME_USE_QT)
  set(CMAKE_AUTOMOC ON)
  file(GLOB gui_sources CONFIGURE_DEPENDS Editor/*.cxx Editor/*.h)
  foreach (widget IN ITEMS Light Open Status)
    string(TOLOWER "voxlume_${widget}" type)
    paraview_plugin_add_property_widget(
      KIND WIDGET TYPE ${type} CLASS_NAME pqVoxlume${widget}Widget
      INTERFACES interfaces SOURCES sources)
    list(APPEND gui_interfaces ${interfaces})
    list(APPEND gui_sources ${sources})
  endforeach ()
  paraview_plugin_add_property_widget(
    KIND GROUP_WIDGET TYPE voxlume_stops CLASS_NAME pqVoxlumeStopsWidget
    INTERFACES interfaces SOURCES sources)
  list(APPEND gui_interfaces ${interfaces})
  list(APPEND gui_sources ${sources})
  paraview_plugin_add_dock_window(
    CLASS_NAME pqVoxlumeEditor DOCK_AREA Right INTERFACES interfaces SOURCES sources)
  list(APPEND gui_interfaces ${interfaces})
  list(APPEND gui_sources ${sources})
  paraview_plugin_add_action_group(
    CLASS_NAME pqVoxlumeActions GROUP_NAME "MenuBar/Tools" INTERFACES interfaces SOURCES sources)
  list(APPEND gui_interfaces ${interfaces})
  list(APPEND gui_sources ${sources})
endif ()

paraview_add_plugin(Voxlume
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT REQUIRED_ON_SERVER
  XML_DOCUMENTATION ${VOXLUME_USE_QT}
  MODULES Voxlume::Filters Voxlume::Representations
  MODULE_FILES
    "${PROJECT_SOURCE_DIR}/Filters/vtk.module"
    "${PROJECT_SOURCE_DIR}/Representations/vtk.module"
  SERVER_MANAGER_XML
    VoxlumeColorFilters.xml VoxlumeFilters.xml VoxlumeRepresentation.xml VoxlumeSkeletonFilters.xml
  UI_INTERFACES ${gui_interfaces}
  SOURCES VoxlumePython.cxx "${embedded_python}" ${gui_sources})
target_include_directories(Voxlume PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
if (VOXLUME_USE_QT)
  target_include_directories(Voxlume PRIVATE Editor)
  target_link_libraries(Voxlume PRIVATE ParaView::pqApplicationComponents voxlume_render_core)
endif ()
