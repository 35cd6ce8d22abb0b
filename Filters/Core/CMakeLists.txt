voxlume_sources_in(sources folders PATTERNS *.c)
voxlume_add_core(voxlume_filters_core ${sources})
target_include_directories(voxlume_filters_core PUBLIC ${folders})
# Fused multiply-adds speed up the inner loops of these. Standard C leaves them out.
set_source_files_properties(Derivatives/vlm_hessian.c Distance/vlm_nearest.c PROPERTIES
  COMPILE_OPTIONS "$<$<BOOL:${MSVC}>:/clang:>-ffp-contract=fast")
