file(GLOB sources CONFIGURE_DEPENDS *.c)
voxlume_add_core(voxlume_render_core ${sources})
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
