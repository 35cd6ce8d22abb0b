add_subdirectory(Core)
if (VOXLUME_BUILD_PLUGIN)
  add_subdirectory(Python)
endif ()
