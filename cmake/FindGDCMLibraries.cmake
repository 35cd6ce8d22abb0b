# Makes the target voxlume_gdcm if GDCM is there. Debian's own CMake files for GDCM name programs
# and bindings that need not be installed, so this looks for the libraries alone.
find_path(GDCM_INCLUDE_DIR gdcmReader.h PATH_SUFFIXES gdcm-3.3 gdcm-3.2 gdcm-3.1 gdcm-3.0)
set(gdcm_libraries)
foreach (part IN ITEMS MSFF DSED Common)
  find_library(GDCM_${part}_LIBRARY gdcm${part})
  list(APPEND gdcm_libraries "${GDCM_${part}_LIBRARY}")
endforeach ()
if (GDCM_INCLUDE_DIR AND NOT gdcm_libraries MATCHES NOTFOUND)
  add_library(voxlume_gdcm INTERFACE IMPORTED GLOBAL)
  set_target_properties(voxlume_gdcm PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${GDCM_INCLUDE_DIR}"
    INTERFACE_LINK_LIBRARIES "${gdcm_libraries}"
    INTERFACE_COMPILE_DEFINITIONS VOXLUME_HAS_GDCM)
endif ()
