// PNG pictures, through VTK's libpng. vtkPNGReader can crash on a truncated file.
#ifndef VoxlumePng_h
#define VoxlumePng_h

#include "VoxlumePicture.h"

namespace voxlume {

// Returns the format, and fills `pixels` too if that is the `expected` one, which may be null.
PictureFormat ReadPng(const std::string &path, const PictureFormat *expected, void *pixels);

} // namespace voxlume

#endif
