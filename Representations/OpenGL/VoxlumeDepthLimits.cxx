#include "VoxlumeDepthLimits.h"

namespace voxlume {

vtkTextureObject *DepthLimits::OnGPU() {
  if (!this->Source)
    this->Source = this->Make();
  return this->Source;
}

const vlm_depth_limits *DepthLimits::InMemory() {
  if (this->Unlimited || !this->OnGPU())
    return nullptr;
  const int channels = this->StartChannel < 0 ? 1 : 4;
  if (!this->View.end) {
    this->Memory.resize(static_cast<size_t>(channels) * this->Width * this->Height);
    Download(this->Source, channels == 1 ? GL_DEPTH_COMPONENT : GL_RGBA, this->Memory.data());
  }
  this->View = {this->Width, this->Height, channels,
                this->StartChannel < 0 ? nullptr : &this->Memory[this->StartChannel],
                &this->Memory[this->EndChannel]};
  return &this->View;
}

} // namespace voxlume
