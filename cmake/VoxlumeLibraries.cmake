# Jansson and Expat, as the targets voxlume_jansson and voxlume_expat. They come from the system, or
# are built from their sources and linked in, so that the plugin's folder needs nothing else.
set(VOXLUME_JANSSON_SOURCE "" CACHE PATH "Jansson's source folder, to link it statically")
set(VOXLUME_EXPAT_SOURCE "" CACHE PATH "The folder with Expat's CMakeLists.txt, to link it statically")

function (voxlume_find_library name)
  find_path(${name}_INCLUDE_DIR ${name}.h REQUIRED)
  find_library(${name}_LIBRARY ${name} REQUIRED)
  add_library(voxlume_${name} INTERFACE IMPORTED GLOBAL)
  target_include_directories(voxlume_${name} INTERFACE "${${name}_INCLUDE_DIR}")
  target_link_libraries(voxlume_${name} INTERFACE "${${name}_LIBRARY}")
endfunction ()

function (voxlume_build_library name source headers)
  # ParaView has copies of its own, with which these symbols must not mix.
  set(CMAKE_C_VISIBILITY_PRESET hidden)
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
  set(CMAKE_POLICY_DEFAULT_CMP0063 NEW)
  set(CMAKE_POLICY_DEFAULT_CMP0077 NEW)
  set(CMAKE_POLICY_VERSION_MINIMUM 3.5)
  foreach (option IN ITEMS JANSSON_BUILD_SHARED_LIBS JANSSON_BUILD_DOCS JANSSON_EXAMPLES
      JANSSON_INSTALL EXPAT_SHARED_LIBS EXPAT_BUILD_DOCS EXPAT_BUILD_EXAMPLES EXPAT_BUILD_TESTS
      EXPAT_BUILD_TOOLS EXPAT_ENABLE_INSTALL EXPAT_DTD)
    set(${option} OFF CACHE BOOL "" FORCE)
  endforeach ()
  set(JANSSON_WITHOUT_TESTS ON)
  add_subdirectory("${source}" ${name} EXCLUDE_FROM_ALL)
  add_library(voxlume_${name} INTERFACE IMPORTED GLOBAL)
  target_include_directories(voxlume_${name} INTERFACE "${headers}")
  target_link_libraries(voxlume_${name} INTERFACE ${name})
endfunction ()

if (VOXLUME_JANSSON_SOURCE)
  voxlume_build_library(jansson "${VOXLUME_JANSSON_SOURCE}" "${PROJECT_BINARY_DIR}/jansson/include")
else ()
  voxlume_find_library(jansson)
endif ()
if (VOXLUME_EXPAT_SOURCE)
  voxlume_build_library(expat "${VOXLUME_EXPAT_SOURCE}" "${VOXLUME_EXPAT_SOURCE}/lib")
else ()
  voxlume_find_library(expat)
endif ()
