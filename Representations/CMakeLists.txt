file(GLOB shaders CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/Shaders/*")
set(embedded_shaders "${CMAKE_CURRENT_BINARY_DIR}/VoxlumeShaders.h")
add_custom_command(OUTPUT "${embedded_shaders}"
  COMMAND "${CMAKE_COMMAND}" "-DDIRECTORY=${PROJECT_SOURCE_DIR}/Shaders"
    "-DOUTPUT=${embedded_shaders}" -P "${PROJECT_SOURCE_DIR}/cmake/EmbedShaders.cmake"
  DEPENDS ${shaders} "${PROJECT_SOURCE_DIR}/cmake/EmbedShaders.cmake"
  COMMENT "Embedding shaders")

vtk_module_add_module(Voxlume::Representations
  CLASSES
    vtkSMVoxlumeRepresentationProxy
    vtkVoxlumeDocument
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
    VoxlumeRepresentationSettings.cxx
    VoxlumeScene.cxx
    VoxlumeShadows.cxx
    VoxlumeStage.cxx
    vtkVoxlumeMapper.cxx
  PRIVATE_HEADERS "${embedded_shaders}")
vtk_module_link(Voxlume::Representations PRIVATE voxlume_render_core)
vtk_module_compile_options(Voxlume::Representations PRIVATE ${voxlume_warnings})
