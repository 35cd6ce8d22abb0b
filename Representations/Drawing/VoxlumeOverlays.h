// The pictures that the CPU draws beside the media, whichever back end draws those.
#ifndef VoxlumeOverlays_h
#define VoxlumeOverlays_h

#include "VoxlumeCompositor.h"
#include "VoxlumeSoftLight.h"

namespace voxlume {

// Puts the displays' slices before or behind the request for their media.
std::vector<Compositor::Request> WithSlices(const Compositor::Request &media, const Mixture &mixed,
                                            vlm_job *job);

// The display's shadows on opaque geometry. They go behind all else.
Compositor::Request ShadowsOnGeometry(const Compositor::Request &media, const Mixture &mixed,
                                      int display, const SoftLight &light, vlm_job *job);

} // namespace voxlume

#endif
