// The soft light of one display, kept from frame to frame.
#ifndef VoxlumeSoftLight_h
#define VoxlumeSoftLight_h

#include "VoxlumeMixture.h"
#include "vlm_depth_limits.h"

namespace voxlume {

class SoftLight {
public:
  // All ranks call it together. If `hurried`, new matter is taken coarsely.
  vlm_status Update(const Mixture &mixed, int display, bool hurried, bool hasGeometry,
                    vlm_job *job);
  // The pointers stay valid until the next update.
  void Lend(Mixture &mixed, int display) const;

  bool DarkensGeometry() const { return this->Darkens; }
  // See vlm_received_shadows.h.
  vlm_status DrawOnGeometry(const Mixture &mixed, int display, const vlm_depth_limits *limits,
                            uint8_t *rgba, vlm_job *job) const;

private:
  Owned<vlm_soft_light, vlm_soft_light_release> Near, Wide;
  std::vector<double> Inputs; // all that the matter depends on
  bool Darkens = false;
};

} // namespace voxlume

#endif
