option(VOXLUME_USE_GDCM "Read DICOM, if GDCM is found" ON)
voxlume_sources_in(sources folders IN Adapters Readers PATTERNS *.cxx)
if (VOXLUME_USE_GDCM)
  include("${PROJECT_SOURCE_DIR}/cmake/FindGDCMLibraries.cmake")
endif ()
if (NOT TARGET voxlume_gdcm)
  message(STATUS "Voxlume will not read DICOM, for lack of GDCM")
  list(FILTER sources EXCLUDE REGEX "VoxlumeDicom[A-Z]")
endif ()

vtk_module_add_module(Voxlume::Filters
  CLASSES
    vtkVoxlumeBoundaryAttributes
    vtkVoxlumeCurveSkeleton
    vtkVoxlumeDistanceField
    vtkVoxlumeImageFilter
    vtkVoxlumeJointHistogram
    vtkVoxlumeMultivariateGradient
    vtkVoxlumePathFrames
    vtkVoxlumePhantom
    vtkVoxlumePhotographicOpacity
    vtkVoxlumeReader
    vtkVoxlumeSkeletonPose
    vtkVoxlumeSkeletonSummary
    vtkVoxlumeSkeletonTraversal
    vtkVoxlumeStraightenedVolume
    vtkVoxlumeSWCReader
    vtkVoxlumeSWCWriter
    vtkVoxlumeVesselness
    vtkVoxlumeWarpFilter
  SOURCES ${sources})
get_target_property(core_folders voxlume_filters_core INCLUDE_DIRECTORIES)
foreach (folder IN LISTS folders core_folders)
  vtk_module_include(Voxlume::Filters PUBLIC "$<BUILD_INTERFACE:${folder}>")
endforeach ()
vtk_module_link(Voxlume::Filters PRIVATE voxlume_filters_core)
vtk_module_compile_options(Voxlume::Filters PRIVATE ${voxlume_warnings})
if (TARGET voxlume_gdcm)
  vtk_module_link(Voxlume::Filters PRIVATE "$<BUILD_INTERFACE:voxlume_gdcm>")
endif ()
