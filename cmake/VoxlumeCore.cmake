# The C cores: no VTK, Qt or OpenGL, so they build and test without ParaView.
find_package(OpenMP REQUIRED COMPONENTS C)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Jansson REQUIRED IMPORTED_TARGET GLOBAL jansson>=2.10)

option(VOXLUME_SANITIZE "Build the cores and their tests with ASan and UBSan" OFF)
option(VOXLUME_WARNINGS_AS_ERRORS "Fail on any compiler warning" OFF)
set(voxlume_warnings -Wall -Wextra)
if (VOXLUME_WARNINGS_AS_ERRORS)
  list(APPEND voxlume_warnings -Werror)
endif ()

# Lists the files that match PATTERNS in the current folder's subfolders, or in those that IN names,
# and the folders in which their headers lie. Headers are included by their bare names, and
# scripts/check_layout.py checks which folder may include which.
function (voxlume_sources_in sources_variable folders_variable)
  cmake_parse_arguments(PARSE_ARGV 2 given "" "" "IN;PATTERNS")
  if (NOT given_IN)
    set(given_IN *)
  endif ()
  set(sources)
  set(folders)
  foreach (folder IN LISTS given_IN)
    list(TRANSFORM given_PATTERNS PREPEND "${folder}/" OUTPUT_VARIABLE patterns)
    file(GLOB found CONFIGURE_DEPENDS ${patterns})
    file(GLOB headers CONFIGURE_DEPENDS "${folder}/*.h")
    list(TRANSFORM headers REPLACE "/[^/]*$" "")
    list(APPEND sources ${found})
    list(APPEND folders ${headers})
  endforeach ()
  list(REMOVE_DUPLICATES folders)
  set(${sources_variable} ${sources} PARENT_SCOPE)
  set(${folders_variable} ${folders} PARENT_SCOPE)
endfunction ()

function (voxlume_add_core name)
  add_library(${name} STATIC ${ARGN})
  set_target_properties(${name} PROPERTIES
    C_STANDARD 11 C_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
  target_compile_definitions(${name} PRIVATE _DEFAULT_SOURCE)
  # Neither maths flag changes a result; both are needed for loops with sqrt or a choice in them
  # to vectorise.
  target_compile_options(${name} PRIVATE
    ${voxlume_warnings} -Wshadow -fno-math-errno -fno-trapping-math)
  target_link_libraries(${name} PRIVATE OpenMP::OpenMP_C PUBLIC m)
  if (VOXLUME_SANITIZE)
    set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
    target_compile_options(${name} PUBLIC ${sanitizers})
    target_link_options(${name} PUBLIC ${sanitizers})
  endif ()
endfunction ()
