#include "VoxlumeCPUBackend.h"

namespace voxlume {

vlm_status CPUBackend::Draw(const DrawRequest &request, DepthLimits &limits, Texture &canvas,
                            vlm_job *job) {
  const vlm_frame &frame = request.Frame;
  const int width = frame.rays.width;
  this->Pixels.resize(static_cast<size_t>(width) * frame.rays.height);
  const vlm_raycast_options options = {this->InstructionSet, limits.InMemory(), request.LightMap,
                                       request.Projection};
  VLM_TRY(vlm_raycast(&request.Source.Get(), &frame, &options,
                      reinterpret_cast<uint8_t *>(this->Pixels.data()), job));
  const Rectangle filled = FilledPart(frame);
  canvas.Write(filled, &this->Pixels[static_cast<size_t>(filled[1]) * width + filled[0]], width);
  return VLM_OK;
}

} // namespace voxlume
