file(GLOB sources CONFIGURE_DEPENDS *.c)
voxlume_add_core(voxlume_filters_core ${sources})
