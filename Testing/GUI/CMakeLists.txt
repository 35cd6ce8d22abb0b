file(GLOB modules CONFIGURE_DEPENDS test_*.py)
foreach (module IN LISTS modules)
  get_filename_component(name "${module}" NAME_WE)
  string(REPLACE "test_" "gui." test "${name}")
  add_test(NAME ${test}
    COMMAND "${PROJECT_SOURCE_DIR}/scripts/run.sh" paraview --dr
      "--script=${CMAKE_CURRENT_SOURCE_DIR}/run_in_gui.py")
  # An empty DISPLAY gives each its own Xvfb, whose pointer nobody else moves. They run one at a time,
  # beside the other tests.
  set_tests_properties(${test} PROPERTIES
    TIMEOUT 900
    COST 1000
    RESOURCE_LOCK gui
    SKIP_RETURN_CODE 77
    ENVIRONMENT "DISPLAY=;VOXLUME_PLUGINS=${CMAKE_BINARY_DIR}/lib;PYTHONDONTWRITEBYTECODE=1;VOXLUME_GUI_TESTS=${CMAKE_CURRENT_SOURCE_DIR};VOXLUME_GUI_OPTIONS='${module}'")
endforeach ()
