// Renders with the C ray caster and uploads the picture.
#ifndef VoxlumeCPUBackend_h
#define VoxlumeCPUBackend_h

#include "VoxlumeBackend.h"

namespace voxlume {

class CPUBackend : public Backend {
public:
  vlm_status Draw(const DrawRequest &request, DepthLimits &limits, Texture &canvas,
                  vlm_job *job) override;

  vlm_instruction_set InstructionSet = VLM_WIDEST;

private:
  std::vector<uint32_t> Pixels;
};

} // namespace voxlume

#endif
