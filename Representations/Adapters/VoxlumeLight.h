// Loads the picture that the light projects, and makes the lights follow the view's.
#ifndef VoxlumeLight_h
#define VoxlumeLight_h

#include "vlm_job.h"
#include "vlm_view.h"

#include <string>
#include <vector>

class vtkLight;
class vtkRenderer;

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

// Copies the kind, position, cone and colour of one of the view's lights into `settings`.
void FollowLight(vtkLight *light, vlm_settings &settings);

// The same for the renderer's four brightest lights.
void FollowLights(vtkRenderer *renderer, vlm_view &view);

} // namespace voxlume

#endif
