file(GLOB modules CONFIGURE_DEPENDS */test_*.py)
# Those of the GUI run inside it, and the plugin manager's is run by Install/trial.sh.
list(FILTER modules EXCLUDE REGEX "/GUI/|test_plugin_manager")
foreach (module IN LISTS modules)
  get_filename_component(name "${module}" NAME_WE)
  string(REPLACE "test_" "python." test "${name}")
  # An empty DISPLAY gives each module its own Xvfb, so that no window opens on the desktop.
  add_test(NAME ${test}
    COMMAND "${PROJECT_SOURCE_DIR}/scripts/run.sh" $<TARGET_FILE:ParaView::pvpython> --dr --
      "${CMAKE_CURRENT_SOURCE_DIR}/Support/run_pytest.py" "${module}")
  set_tests_properties(${test} PROPERTIES
    TIMEOUT 900
    ENVIRONMENT "DISPLAY=;VOXLUME_PLUGINS=${CMAKE_BINARY_DIR}/lib;PYTHONDONTWRITEBYTECODE=1"
    SKIP_RETURN_CODE 77)
endforeach ()
# The longest go first.
set_tests_properties(python.parallel python.remote_editor PROPERTIES COST 500)
