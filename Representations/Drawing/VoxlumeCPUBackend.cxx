#include "VoxlumeCPUBackend.h"

namespace voxlume {

vlm_status CPUBackend::Draw(const DrawRequest &request, DepthLimits &limits, Texture &canvas,
                            vlm_job *job) {
  const int width = request.Frame().rays.width;
  this->Pixels.resize(static_cast<size_t>(width) * request.Frame().rays.height);
  const vlm_raycast_options options = {this->InstructionSet, limits.InMemory(),
                                       request.Projections};
  VLM_TRY(vlm_raycast(request.Mixed.Layers.data(), request.Mixed.Count(), &options,
                      reinterpret_cast<uint8_t *>(this->Pixels.data()), job));
  const Rectangle &filled = request.Filled;
  canvas.Write(filled, &this->Pixels[static_cast<size_t>(filled[1]) * width + filled[0]], width);
  return VLM_OK;
}

} // namespace voxlume
