voxlume_sources_in(sources folders PATTERNS *.c)
voxlume_add_core(voxlume_filters_core ${sources})
target_include_directories(voxlume_filters_core PUBLIC ${folders})
