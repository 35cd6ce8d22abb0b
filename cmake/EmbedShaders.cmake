# Run with -P: writes OUTPUT, a C++ header with one string for each file in DIRECTORY.
file(GLOB shaders "${DIRECTORY}/*")
set(header "#pragma once\nnamespace voxlume {\nnamespace glsl {\n")
foreach (shader IN LISTS shaders)
  get_filename_component(name "${shader}" NAME_WE)
  file(READ "${shader}" source)
  string(APPEND header "const char *const ${name} = R\"glsl(${source})glsl\";\n")
endforeach ()
file(WRITE "${OUTPUT}" "${header}}\n}\n")
