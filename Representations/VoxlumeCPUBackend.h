// Renders with the C ray caster and uploads the picture.
#ifndef VoxlumeCPUBackend_h
#define VoxlumeCPUBackend_h

#include "VoxlumeBackend.h"
#include "vlm_light_map.h"

namespace voxlume {

class CPUBackend : public Backend {
public:
  ~CPUBackend() override { vlm_light_map_release(&this->LightMap); }
  vlm_status Load(vtkOpenGLRenderWindow *window, Scene &scene, vlm_job *job) override;
  int LightSide(const Scene &scene, const vlm_view &view) const override;
  vlm_status Draw(const DrawRequest &request, DepthLimits &limits, Texture &layer,
                  vlm_job *job) override;

  vlm_instruction_set InstructionSet = VLM_WIDEST;

private:
  vlm_status UpdateLightMap(const DrawRequest &request, vlm_job *job);

  std::vector<uint32_t> Pixels;
  vlm_light_map LightMap{};
  // What the map was filled from. A light fixed to the world needs no new one when the camera
  // moves.
  vlm_frame MappedLight{};
  int MappedVersion = -1;
};

} // namespace voxlume

#endif
