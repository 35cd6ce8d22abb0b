# Writes the XML of the display, so that a property is declared once and has one default.

# Sets a variable for each row of the table of settings, to its default as the XML writes it.
macro (voxlume_read_defaults table)
  file(READ "${table}" text)
  string(REGEX MATCHALL "  (SINGLE|TRIPLE)\\([^)]*\\)" rows "${text}")
  foreach (row IN LISTS rows)
    string(REGEX MATCH "\\(([A-Za-z0-9]+),[^,]+,[^,]+, *([^)]+)\\)" row "${row}")
    string(REPLACE "," "" ${CMAKE_MATCH_1} "${CMAKE_MATCH_2}")
  endforeach ()
endmacro ()

# The <PropertyGroup> elements that expose the properties in `definitions`.
function (voxlume_panel_groups result definitions)
  string(CONCAT group_end
    "<Hints><PropertyWidgetDecorator type=\"GenericDecorator\" mode=\"visibility\" "
    "property=\"Representation\" value=\"Voxlume\"/></Hints></PropertyGroup>\n")
  file(STRINGS "${definitions}" lines REGEX "<!-- Panel group: |Property name=\"Voxlume")
  set(groups)
  foreach (line IN LISTS lines)
    if (line MATCHES "Panel group: (.*) -->")
      if (groups)
        string(APPEND groups "${group_end}")
      endif ()
      string(APPEND groups "<PropertyGroup label=\"${CMAKE_MATCH_1}\">\n")
    elseif (line MATCHES "Property name=\"([A-Za-z0-9]+)\"")
      string(APPEND groups "<Property name=\"${CMAKE_MATCH_1}\"/>\n")
    endif ()
  endforeach ()
  set(${result} "${groups}${group_end}" PARENT_SCOPE)
endfunction ()

# `definition` gets the file that defines the representation, and `extensions` those that offer it in
# ParaView's display of each kind of grid.
function (voxlume_write_display_proxies definition extensions)
  set(table "${PROJECT_SOURCE_DIR}/Representations/Core/Frame/vlm_settings.h")
  set(proxies "${PROJECT_SOURCE_DIR}/Plugin/Proxies")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${table}")
  voxlume_read_defaults("${table}")
  # The table also declares the setters, but ParaView wraps a class again only if its own header
  # changes.
  file(GLOB wrappers "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/*/vtkVoxlumeRepresentationClient*.cxx")
  foreach (wrapper IN LISTS wrappers)
    if ("${table}" IS_NEWER_THAN "${wrapper}")
      file(REMOVE "${wrapper}")
    endif ()
  endforeach ()
  configure_file("${proxies}/VoxlumeRepresentation.xml.in" VoxlumeRepresentation.xml @ONLY)
  set(${definition} "${CMAKE_CURRENT_BINARY_DIR}/VoxlumeRepresentation.xml" PARENT_SCOPE)

  set(grids UniformGrid StructuredGrid UnstructuredGrid AMR)
  if (ParaView_VERSION VERSION_GREATER_EQUAL 6)
    list(APPEND grids RectilinearGrid)
  endif ()
  set(written)
  foreach (grid IN LISTS grids)
    set(display ${grid}Representation)
    voxlume_panel_groups(panel_groups "${proxies}/VoxlumeRepresentation.xml.in")
    # Images seldom need resampling.
    if (grid STREQUAL UniformGrid)
      string(REGEX REPLACE "(\"VoxlumeResample[A-Za-z]*\")" "\\1 panel_visibility=\"advanced\""
        panel_groups "${panel_groups}")
    endif ()
    configure_file("${proxies}/VoxlumeExtension.xml.in" Voxlume${display}.xml @ONLY)
    list(APPEND written "${CMAKE_CURRENT_BINARY_DIR}/Voxlume${display}.xml")
  endforeach ()
  set(${extensions} ${written} PARENT_SCOPE)
endfunction ()
