voxlume_sources_in(sources folders PATTERNS *.c)
voxlume_add_core(voxlume_render_core ${sources})
target_include_directories(voxlume_render_core PUBLIC ${folders})
target_link_libraries(voxlume_render_core PUBLIC voxlume_filters_core voxlume_jansson PRIVATE voxlume_expat)

# One kernel source, compiled for each instruction set.
if (VOXLUME_FUZZ)
  # Tracing each comparison would make the baking of tables too slow to search through.
  target_compile_options(voxlume_render_core PRIVATE -fno-sanitize-coverage=trace-cmp)
endif ()

function (voxlume_add_kernel name)
  voxlume_add_core(voxlume_kernel_${name} CPU/Kernel/vlm_kernel.c)
  target_include_directories(voxlume_kernel_${name} PRIVATE ${folders})
  target_compile_definitions(voxlume_kernel_${name} PRIVATE VLM_KERNEL=vlm_kernel_${name})
  voxlume_core_options(voxlume_kernel_${name} -ffp-contract=fast ${ARGN})
  target_link_libraries(voxlume_kernel_${name} PRIVATE voxlume_filters_core voxlume_jansson)
  target_link_libraries(voxlume_render_core PRIVATE voxlume_kernel_${name})
endfunction ()

voxlume_add_kernel(baseline)
if (CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  # The fuzzers draw with the baseline kernel. Instrumenting the others would take many minutes.
  if (VOXLUME_FUZZ)
    set(plain -fno-sanitize=all)
  endif ()
  voxlume_add_kernel(avx2 -mavx2 -mfma ${plain})
  voxlume_add_kernel(avx512 -mavx512bw -mavx512dq -mavx512vl -mfma ${plain})
endif ()
