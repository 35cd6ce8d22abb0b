// The OpenGL loader, which differs between the ParaView versions that Voxlume builds against.
#ifndef VoxlumeCompat_h
#define VoxlumeCompat_h

#if __has_include(<vtk_glad.h>)
#include <vtk_glad.h>
#else
#include <vtk_glew.h>
#endif

#endif
