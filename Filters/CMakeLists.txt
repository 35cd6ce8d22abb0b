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
    vtkVoxlumeSkeletonPose
    vtkVoxlumeSkeletonTraversal
  SOURCES
    VoxlumeAssembly.cxx VoxlumeBlocks.cxx VoxlumeBridge.cxx VoxlumeGeometry.cxx VoxlumeMeshBlock.cxx
    VoxlumePipeline.cxx VoxlumeRanks.cxx VoxlumeResampler.cxx)
vtk_module_include(Voxlume::Filters PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/Core>")
vtk_module_link(Voxlume::Filters PRIVATE voxlume_filters_core)
vtk_module_compile_options(Voxlume::Filters PRIVATE ${voxlume_warnings})
