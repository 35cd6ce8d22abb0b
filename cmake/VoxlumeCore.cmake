# The C cores: no VTK, Qt or OpenGL, so they build and test without ParaView.
if (NOT CMAKE_C_COMPILER_ID MATCHES "GNU|Clang|IntelLLVM")
  message(FATAL_ERROR "Voxlume's C needs the vector types of GCC or clang. On Windows, set "
    "CMAKE_C_COMPILER to clang-cl, which comes with Visual Studio.")
endif ()

option(VOXLUME_USE_OPENMP "Use OpenMP if the compiler has it, and else the system's threads" ON)
if (VOXLUME_USE_OPENMP)
  find_package(OpenMP COMPONENTS C)
endif ()
find_package(Threads REQUIRED)

option(VOXLUME_SANITIZE "Build the cores and their tests with ASan and UBSan" OFF)
option(VOXLUME_WARNINGS_AS_ERRORS "Fail on any compiler warning" OFF)
if (MSVC)
  set(voxlume_warnings /W3)
else ()
  set(voxlume_warnings -Wall -Wextra)
endif ()
if (VOXLUME_WARNINGS_AS_ERRORS)
  list(APPEND voxlume_warnings $<IF:$<BOOL:${MSVC}>,/WX,-Werror>)
endif ()

# Takes options as GCC spells them.
function (voxlume_core_options name)
  if (MSVC)
    list(TRANSFORM ARGN PREPEND /clang:)
  endif ()
  target_compile_options(${name} PRIVATE ${ARGN})
endfunction ()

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
  target_compile_definitions(${name} PRIVATE _DEFAULT_SOURCE _DARWIN_C_SOURCE)
  target_compile_options(${name} PRIVATE ${voxlume_warnings})
  # Neither maths flag changes a result; both are needed for loops with sqrt or a choice in them
  # to vectorise.
  voxlume_core_options(${name} -Wshadow -fno-math-errno -fno-trapping-math -fopenmp-simd)
  # clang warns of each loop that it may vectorise and does not, which costs only speed.
  if (CMAKE_C_COMPILER_ID MATCHES "Clang")
    voxlume_core_options(${name} -Wno-pass-failed)
  endif ()
  if (VOXLUME_USE_OPENMP AND OpenMP_C_FOUND)
    target_link_libraries(${name} PRIVATE OpenMP::OpenMP_C)
  endif ()
  target_link_libraries(${name} PRIVATE Threads::Threads PUBLIC $<$<BOOL:${UNIX}>:m>)
  if (MINGW)
    target_compile_definitions(${name} PUBLIC __USE_MINGW_ANSI_STDIO=1)
  endif ()
  # GCC for Windows does not align the stack for vectors of more than 16 bytes.
  if (MINGW AND CMAKE_C_COMPILER_ID STREQUAL "GNU")
    voxlume_core_options(${name} -Wa,-muse-unaligned-vector-move)
  endif ()
  if (VOXLUME_SANITIZE)
    set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
    target_compile_options(${name} PUBLIC ${sanitizers})
    target_link_options(${name} PUBLIC ${sanitizers})
  endif ()
endfunction ()
