voxlume_add_core(voxlume_render_core
  vlm_bricks.c
  vlm_default_function.c
  vlm_document.c
  vlm_feature.c
  vlm_feature_json.c
  vlm_frame.c
  vlm_json.c
  vlm_light.c
  vlm_light_map.c
  vlm_matrix.c
  vlm_occupancy.c
  vlm_order.c
  vlm_pacer.c
  vlm_pack.c
  vlm_ray_bounds.c
  vlm_raycast.c
  vlm_scene.c
  vlm_slices.c
  vlm_survey.c
  vlm_table.c
  vlm_table_layout.c
  vlm_text_file.c
  vlm_visibility.c)
target_link_libraries(voxlume_render_core PUBLIC voxlume_filters_core PkgConfig::Jansson)

# One kernel source, compiled for each instruction set.
function (voxlume_add_kernel name)
  voxlume_add_core(voxlume_kernel_${name} Kernel/vlm_kernel.c)
  target_compile_definitions(voxlume_kernel_${name} PRIVATE VLM_KERNEL=vlm_kernel_${name})
  target_compile_options(voxlume_kernel_${name} PRIVATE -ffp-contract=fast ${ARGN})
  target_link_libraries(voxlume_kernel_${name} PRIVATE voxlume_filters_core)
  target_link_libraries(voxlume_render_core PRIVATE voxlume_kernel_${name})
endfunction ()

voxlume_add_kernel(baseline)
if (CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  voxlume_add_kernel(avx2 -mavx2 -mfma)
  voxlume_add_kernel(avx512 -mavx512bw -mavx512dq -mavx512vl -mfma)
endif ()
