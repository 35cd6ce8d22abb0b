file(GLOB python_modules CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" voxlume/*.py)

paraview_add_plugin(Voxlume
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT REQUIRED_ON_SERVER
  XML_DOCUMENTATION ${VOXLUME_USE_QT}
  MODULES Voxlume::Filters Voxlume::Representations
  MODULE_FILES
    "${PROJECT_SOURCE_DIR}/Filters/vtk.module"
    "${PROJECT_SOURCE_DIR}/Representations/vtk.module"
  SERVER_MANAGER_XML VoxlumeFilters.xml VoxlumeRepresentation.xml
  PYTHON_MODULES ${python_modules})
