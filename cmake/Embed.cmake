# Files as C++ strings, so that the installed plugin needs nothing beside it.

# Writes `header`, with one string in voxlume::`space` for each file that matches `pattern`, and
# `all`, which lists them with their names.
function (voxlume_embed header space pattern)
  file(GLOB files CONFIGURE_DEPENDS "${pattern}")
  # In the command, so that it runs again when a file has gone.
  string(MD5 listing "${files}")
  add_custom_command(OUTPUT "${header}"
    COMMAND "${CMAKE_COMMAND}" "-DHEADER=${header}" "-DSPACE=${space}" "-DPATTERN=${pattern}"
      "-DLISTING=${listing}" -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
    DEPENDS ${files} "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
    COMMENT "Embedding ${space}"
    VERBATIM)
endfunction ()

if (CMAKE_SCRIPT_MODE_FILE)
  file(GLOB files "${PATTERN}")
  foreach (file IN LISTS files)
    get_filename_component(name "${file}" NAME_WE)
    string(REPLACE "_" "" symbol "${name}")
    file(READ "${file}" text)
    string(APPEND strings "const char *const ${symbol} = R\"embedded(${text})embedded\";\n")
    string(APPEND all "{\"${name}\", ${symbol}},")
  endforeach ()
  file(WRITE "${HEADER}" "#pragma once\nnamespace voxlume {\nnamespace ${SPACE} {\n${strings}"
    "const struct { const char *name, *text; } all[] = {${all}};\n}\n}\n")
endif ()
