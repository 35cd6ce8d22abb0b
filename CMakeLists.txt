cmake_minimum_required(VERSION 3.18)
project(Voxlume VERSION 0.2.0 LANGUAGES C
  DESCRIPTION "Multidimensional transfer functions and fast volume rendering for ParaView")

option(VOXLUME_BUILD_PLUGIN "Build the ParaView plugin; off builds the C cores alone" ON)
option(VOXLUME_BUILD_TESTS "Build the tests" OFF)
if (NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif ()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
include(GNUInstallDirs)

include(cmake/VoxlumeLibraries.cmake)
include(cmake/VoxlumeCore.cmake)
add_subdirectory(Filters/Core)
add_subdirectory(Representations/Core)

if (VOXLUME_BUILD_PLUGIN)
  enable_language(CXX)
  include(cmake/VoxlumePlugin.cmake)
  include(cmake/VoxlumeInstall.cmake)
endif ()

if (VOXLUME_BUILD_TESTS)
  enable_testing()
  add_subdirectory(Testing)
endif ()
