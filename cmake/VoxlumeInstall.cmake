# What `cmake --install` and CPack lay down. Shaders, presets, help and Python are in the libraries.

get_target_property(pvserver ParaView::pvserver LOCATION)
get_filename_component(paraview_prefix "${pvserver}/../.." ABSOLUTE)
if (CMAKE_INSTALL_PREFIX_INITIALIZED_TO_DEFAULT)
  set_property(CACHE CMAKE_INSTALL_PREFIX PROPERTY VALUE "${paraview_prefix}")
endif ()

# ParaView's own rules would also install static libraries that nothing needs.
set_property(DIRECTORY Plugin PROPERTY EXCLUDE_FROM_ALL TRUE)
set_property(TARGET Voxlume PROPERTY EXCLUDE_FROM_ALL FALSE)
install(TARGETS Voxlume Filters Representations
  LIBRARY DESTINATION lib/Voxlume RUNTIME DESTINATION lib/Voxlume)
install(FILES LICENSE DESTINATION share/doc/voxlume RENAME copyright)
install(FILES README.md DESTINATION share/doc/voxlume)
install(DIRECTORY docs DESTINATION share/doc/voxlume PATTERN __pycache__ EXCLUDE)

# ParaView looks for plugins unasked in two places beside its programs: this folder, and a
# paraview.conf, which belongs to ParaView itself.
if (UNIX)
  file(CREATE_LINK ../../lib/Voxlume "${CMAKE_BINARY_DIR}/Voxlume" SYMBOLIC)
  install(FILES "${CMAKE_BINARY_DIR}/Voxlume" DESTINATION bin/plugins)
endif ()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME voxlume)
set(CPACK_PACKAGE_CONTACT "The Voxlume project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_RELEASE "paraview${ParaView_VERSION_MAJOR}.${ParaView_VERSION_MINOR}")
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "A plugin for finding and showing structure in CT, MRI, simulation and photographic volumes.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# A plugin loads only in the release of ParaView that it was built against.
math(EXPR next_patch "${ParaView_VERSION_PATCH} + 1")
set(series "${ParaView_VERSION_MAJOR}.${ParaView_VERSION_MINOR}")
string(JOIN ", " CPACK_DEBIAN_PACKAGE_DEPENDS
  "paraview (>= ${series}.${ParaView_VERSION_PATCH})" "paraview (<< ${series}.${next_patch})"
  python3-paraview python3-pil)
include(CPack)
