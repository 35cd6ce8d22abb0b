set(embedded_shaders "${CMAKE_CURRENT_BINARY_DIR}/VoxlumeShaders.h")
voxlume_embed("${embedded_shaders}" glsl "${PROJECT_SOURCE_DIR}/Shaders/*/*")
voxlume_sources_in(sources folders IN Adapters Client Drawing OpenGL PATTERNS *.cxx)
list(APPEND sources VoxlumeRepresentationSettings.cxx VoxlumeStatus.cxx VoxlumeViewProps.cxx
  vtkVoxlumeMapper.cxx)

vtk_module_add_module(Voxlume::Representations
  CLASSES
    vtkSMVoxlumeRepresentationProxy
    vtkVoxlumeDiagnosis
    vtkVoxlumeDocument
    vtkVoxlumeFeatureMask
    vtkVoxlumeFlight
    vtkVoxlumeOpener
    vtkVoxlumeQuestion
    vtkVoxlumeRepresentation
  SOURCES ${sources}
  PRIVATE_HEADERS "${embedded_shaders}")
get_target_property(core_folders voxlume_render_core INCLUDE_DIRECTORIES)
foreach (folder IN LISTS folders core_folders)
  vtk_module_include(Voxlume::Representations PUBLIC "$<BUILD_INTERFACE:${folder}>")
endforeach ()
vtk_module_definitions(Voxlume::Representations PRIVATE VOXLUME_VERSION="${PROJECT_VERSION}")
vtk_module_link(Voxlume::Representations PRIVATE voxlume_render_core)
vtk_module_compile_options(Voxlume::Representations PRIVATE ${voxlume_warnings})
