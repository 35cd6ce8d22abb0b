set(embedded_python "${CMAKE_CURRENT_BINARY_DIR}/VoxlumePythonSources.h")
voxlume_embed("${embedded_python}" python "${CMAKE_CURRENT_SOURCE_DIR}/voxlume/*.py")
set_property(SOURCE "${embedded_python}" PROPERTY SKIP_AUTOGEN ON)

include("${PROJECT_SOURCE_DIR}/cmake/DisplayProxies.cmake")
voxlume_write_display_proxies(display extensions)
file(GLOB proxies CONFIGURE_DEPENDS Proxies/*.xml)
list(APPEND proxies "${display}")

if (VOXLUME_USE_QT)
  set(CMAKE_AUTOMOC ON)
  voxlume_sources_in(gui_sources gui_folders IN Editor Editor/* PATTERNS *.cxx *.h)
  foreach (widget IN ITEMS Light Open Status Summary)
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

# ParaView 5 with Qt 6 leaves out a plugin's help, although its own functions can still make it.
if (VOXLUME_USE_QT AND ParaView_VERSION VERSION_LESS 6 AND PARAVIEW_QT_MAJOR_VERSION EQUAL 6)
  find_program(qt_xmlpatterns_executable xmlpatterns HINTS /usr/lib/qt5/bin)
  if (qt_xmlpatterns_executable)
    set(own_help ON)
    paraview_plugin_add_auto_start(CLASS_NAME pqVoxlumeHelp INTERFACES interfaces SOURCES sources)
    list(APPEND gui_interfaces ${interfaces})
    list(APPEND gui_sources ${sources})
  else ()
    message(WARNING "Qt 5's xmlpatterns is missing, so the plugin will have no help pages")
  endif ()
endif ()

paraview_add_plugin(Voxlume
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT REQUIRED_ON_SERVER
  XML_DOCUMENTATION ${VOXLUME_USE_QT}
  MODULES Voxlume::Filters Voxlume::Representations
  MODULE_FILES
    "${PROJECT_SOURCE_DIR}/Filters/vtk.module"
    "${PROJECT_SOURCE_DIR}/Representations/vtk.module"
  SERVER_MANAGER_XML ${proxies} ${extensions}
  UI_INTERFACES ${gui_interfaces}
  SOURCES VoxlumePython.cxx "${embedded_python}" ${gui_sources})
target_include_directories(Voxlume PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
if (VOXLUME_USE_QT)
  target_include_directories(Voxlume PRIVATE ${gui_folders})
  target_link_libraries(Voxlume PRIVATE ParaView::pqApplicationComponents voxlume_render_core)
endif ()

if (own_help)
  set(help "${CMAKE_CURRENT_BINARY_DIR}/help")
  file(WRITE "${help}/index.html" "<h1>Voxlume</h1><p>${PROJECT_DESCRIPTION}.</p>")
  paraview_client_documentation(TARGET Voxlume_pages OUTPUT_DIR "${help}" XMLS ${proxies})
  paraview_client_generate_help(NAME Voxlume TARGET Voxlume_help OUTPUT_DIR "${help}"
    OUTPUT_PATH book DEPENDS Voxlume_pages PATTERNS "*.html" "*.css")
  qt6_add_resources(Voxlume help PREFIX /Voxlume BASE "${help}" FILES "${book}")
  add_dependencies(Voxlume Voxlume_help)
  find_package(Qt6 REQUIRED COMPONENTS Help)
  target_link_libraries(Voxlume PRIVATE Qt6::Help)
  target_include_directories(Voxlume PRIVATE Help)
endif ()
