// The light's picture, and a light of the view to follow.
#ifndef VoxlumeLight_h
#define VoxlumeLight_h

#include "vlm_job.h"
#include "vlm_view.h"

#include <string>
#include <vector>

class vtkLight;

namespace voxlume {

class LightPicture {
public:
  // Reads the file only when its name or time has changed. On failure there is no picture.
  vlm_status Load(const std::string &path, vlm_job *job);
  vlm_picture Get() const {
    return {this->Bytes.empty() ? nullptr : this->Bytes.data(), this->Width, this->Height};
  }

private:
  std::string Path;
  long Time = 0;
  std::vector<uint8_t> Bytes;
  int Width = 0, Height = 0;
};

// Takes over the kind, place, cone and colour of one of the view's lights.
void FollowLight(vtkLight *light, vlm_settings &settings);

} // namespace voxlume

#endif
