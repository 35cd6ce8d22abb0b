add_test(NAME gui
  COMMAND "${PROJECT_SOURCE_DIR}/scripts/run.sh" paraview --dr
    "--script=${CMAKE_CURRENT_SOURCE_DIR}/run_in_gui.py")
# An empty DISPLAY gives it its own Xvfb, whose pointer nobody else moves.
set_tests_properties(gui PROPERTIES
  TIMEOUT 900
  COST 1000
  SKIP_RETURN_CODE 77
  ENVIRONMENT "DISPLAY=;VOXLUME_PLUGINS=${CMAKE_BINARY_DIR}/lib;PYTHONDONTWRITEBYTECODE=1;VOXLUME_GUI_TESTS=${CMAKE_CURRENT_SOURCE_DIR}")
