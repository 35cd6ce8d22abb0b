// PNG pictures, through VTK's libpng. vtkPNGReader can crash on a truncated file.
#ifndef VoxlumePng_h
#define VoxlumePng_h

#include "VoxlumePicture.h"

namespace voxlume {

// Returns the picture's format. If that equals `expected`, which may be null, it also fills
// `pixels`.
PictureFormat ReadPng(const std::string &path, const PictureFormat *expected, void *pixels);

} // namespace voxlume

#endif
