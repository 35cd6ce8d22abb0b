set(embedded_shaders "${CMAKE_CURRENT_BINARY_DIR}/VoxlumeShaders.h")
voxlume_embed("${embedded_shaders}" glsl "${PROJECT_SOURCE_DIR}/Shaders/*")

vtk_module_add_module(Voxlume::Representations
  CLASSES
    vtkSMVoxlumeRepresentationProxy
    vtkVoxlumeDocument
    vtkVoxlumeOpener
    vtkVoxlumeQuestion
    vtkVoxlumeRepresentation
  SOURCES
    VoxlumeBackendChoice.cxx
    VoxlumeBlockers.cxx
    VoxlumeCPUBackend.cxx
    VoxlumeColorMap.cxx
    VoxlumeCompositor.cxx
    VoxlumeDepthLimits.cxx
    VoxlumeGL.cxx
    VoxlumeGLBackend.cxx
    VoxlumeGLScene.cxx
    VoxlumeGLUniforms.cxx
    VoxlumeHalfAngle.cxx
    VoxlumeLight.cxx
    VoxlumePresets.cxx
    VoxlumeRankOrder.cxx
    VoxlumeRepresentationSettings.cxx
    VoxlumeScene.cxx
    VoxlumeShadows.cxx
    VoxlumeStage.cxx
    VoxlumeStockReaders.cxx
    vtkVoxlumeMapper.cxx
  PRIVATE_HEADERS "${embedded_shaders}")
vtk_module_link(Voxlume::Representations PRIVATE voxlume_render_core)
vtk_module_compile_options(Voxlume::Representations PRIVATE ${voxlume_warnings})
