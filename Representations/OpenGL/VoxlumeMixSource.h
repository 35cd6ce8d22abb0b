// Writes the shader that mixes layers. Each layer gets its own copy of the parts that draw one, in
// which every global name and switch has a suffix.
#ifndef VoxlumeMixSource_h
#define VoxlumeMixSource_h

#include "VoxlumePrograms.h"

namespace voxlume {

struct MixedLayer {
  Defines Switches;
  int Rays; // the first layer that has the same rays and light
};

std::string MixSource(const std::vector<MixedLayer> &layers);

// For the names in MixLayer.glsl and its parts, and for those in MixRays.glsl and its parts.
std::string LayerSuffix(int layer);
std::string RaysSuffix(int rays);

} // namespace voxlume

#endif
