// Keeps the volume's voxels in textures: whole, or as an atlas of pages with a table of their
// places.
#ifndef VoxlumeGLVolume_h
#define VoxlumeGLVolume_h

#include "VoxlumePrograms.h"
#include "vlm_texels.h"
#include "vlm_video_plan.h"

namespace voxlume {

class GLVolume {
public:
  // Uploads what the plan wants and the textures lack. Returns false if OpenGL fails.
  bool Update(vtkOpenGLRenderWindow *window, const vlm_packed &packed, const vlm_video_plan &plan,
              vlm_job *job);
  // The next update starts afresh.
  void Forget() { this->Layout = {}; }

  bool IsPaged() const { return this->Paged; }
  // The uniforms of Volume.glsl that concern the voxels.
  void Bind(Uniforms &uniforms) const;

  // How often the textures were filled afresh.
  int Uploads() const { return this->Fills; }

private:
  using Triple = std::array<int64_t, 3>;
  bool Allocate(vtkOpenGLRenderWindow *window, const vlm_packed &packed, const Triple &size);
  vlm_texels Stage(const Triple &size);
  bool Write(const Triple &corner, const vlm_texels &texels);
  bool UploadWhole(vtkOpenGLRenderWindow *window, const vlm_packed &packed, vlm_job *job);
  bool StartAtlas(vtkOpenGLRenderWindow *window, const vlm_packed &packed,
                  const vlm_video_plan &plan);
  bool AddPages(const vlm_packed &packed, const std::vector<uint32_t> &pages, vlm_job *job);
  std::vector<uint32_t> MissingPages(const vlm_video_plan &plan) const;

  Texture Levels, Normals, Valid, Table;
  vlm_page_layout Layout{};
  bool Paged = false;
  Triple Slots{};
  int64_t SlotsTaken = 0;
  std::vector<std::array<uint8_t, 4>> Places; // for each page its slot, and 1 if it has one
  std::vector<uint32_t> Staging;
  int Fills = 0;
};

} // namespace voxlume

#endif
