option(VOXLUME_USE_GDCM "Read DICOM, if GDCM is found" ON)
file(GLOB readers CONFIGURE_DEPENDS Readers/*.cxx)
if (VOXLUME_USE_GDCM)
  include("${PROJECT_SOURCE_DIR}/cmake/FindGDCMLibraries.cmake")
endif ()
if (NOT TARGET voxlume_gdcm)
  message(STATUS "Voxlume will not read DICOM, for lack of GDCM")
  list(FILTER readers EXCLUDE REGEX "VoxlumeDicom[A-Z]")
endif ()

vtk_module_add_module(Voxlume::Filters
  CLASSES
    vtkVoxlumeBoundaryAttributes
    vtkVoxlumeCurveSkeleton
    vtkVoxlumeDistanceField
    vtkVoxlumeImageFilter
    vtkVoxlumeJointHistogram
    vtkVoxlumeMultivariateGradient
    vtkVoxlumePhantom
    vtkVoxlumePhotographicOpacity
    vtkVoxlumeReader
    vtkVoxlumeSkeletonPose
    vtkVoxlumeSkeletonTraversal
  SOURCES
    VoxlumeAssembly.cxx VoxlumeBlocks.cxx VoxlumeBridge.cxx VoxlumeGeometry.cxx VoxlumeMeshBlock.cxx
    VoxlumePipeline.cxx VoxlumeRanks.cxx VoxlumeResampler.cxx ${readers})
vtk_module_include(Voxlume::Filters PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/Core>")
vtk_module_link(Voxlume::Filters PRIVATE voxlume_filters_core)
vtk_module_compile_options(Voxlume::Filters PRIVATE ${voxlume_warnings})
vtk_module_include(Voxlume::Filters PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
if (TARGET voxlume_gdcm)
  vtk_module_link(Voxlume::Filters PRIVATE "$<BUILD_INTERFACE:voxlume_gdcm>")
endif ()
