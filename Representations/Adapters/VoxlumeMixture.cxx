#include "VoxlumeMixture.h"

namespace voxlume {

vlm_status Mixture::Prepare(std::vector<Display> displays, const Mixture *agreed, vlm_job *job) {
  this->Displays = std::move(displays);
  this->Layers.clear();
  this->Sources.clear();
  this->Frames.clear();
  const vlm_frame withoutCut = {};
  for (size_t index = 0; index < this->Displays.size(); ++index) {
    const Display &display = this->Displays[index];
    for (const auto &layer : display.Source->Layers()) {
      if (!display.Source->IsDrawn(*layer))
        continue;
      const size_t place = this->Frames.size();
      this->Frames.emplace_back();
      vlm_frame *frame = &this->Frames.back();
      VLM_TRY(agreed ? vlm_frame_prepare_beside(
                           &layer->Get(), &display.View,
                           place < agreed->Frames.size() ? &agreed->Frames[place] : &withoutCut,
                           frame, job)
                     : vlm_frame_prepare(&layer->Get(), &display.View, frame, job));
      this->Layers.push_back({&layer->Get(), frame, nullptr, static_cast<int>(index), nullptr});
      this->Sources.push_back(layer.get());
    }
  }
  return VLM_OK;
}

} // namespace voxlume
