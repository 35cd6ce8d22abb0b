#include "VoxlumeGLVolume.h"

#include <algorithm>
#include <cmath>

namespace voxlume {

bool GLVolume::Update(vtkOpenGLRenderWindow *window, const vlm_packed &packed,
                      const vlm_video_plan &plan, vlm_job *job) {
  const bool suffices = (plan.layout.contents & ~this->Layout.contents) == 0 &&
                        plan.paged == this->Paged &&
                        (!plan.paged || plan.layout.margin == this->Layout.margin);
  if (suffices && !plan.paged)
    return true;
  std::vector<uint32_t> missing;
  if (suffices)
    missing = this->MissingPages(plan);
  const int64_t room = this->Slots[0] * this->Slots[1] * this->Slots[2] - this->SlotsTaken;
  bool done = true;
  if (!suffices || static_cast<int64_t>(missing.size()) > room) {
    ++this->Fills;
    this->Layout = plan.layout;
    this->Paged = plan.paged;
    missing.assign(plan.pages, plan.pages + (plan.paged ? plan.page_count : 0));
    done = plan.paged ? this->StartAtlas(window, packed, plan)
                      : this->UploadWhole(window, packed, job);
  }
  done = done && (missing.empty() || this->AddPages(packed, missing, job));
  std::vector<uint32_t>().swap(this->Staging);
  return done;
}

bool GLVolume::Allocate(vtkOpenGLRenderWindow *window, const vlm_packed &packed,
                        const Triple &size) {
  const unsigned contents = this->Layout.contents;
  for (Texture *texture : {&this->Levels, &this->Normals, &this->Valid, &this->Table})
    texture->Release();
  const auto allocate = [&](Texture &texture, const Format &format, Filter filter) {
    return texture.Allocate(window, format, filter, size[0], size[1], size[2]);
  };
  return allocate(this->Levels, contents & VLM_SECOND_AXIS ? RG16 : R16, Filter::Linear) &&
         (!(contents & (VLM_THIRD_AXIS | VLM_NORMALS)) ||
          allocate(this->Normals, RGBA8, Filter::Linear)) &&
         (!packed.has_gaps || allocate(this->Valid, R8, Filter::Nearest));
}

vlm_texels GLVolume::Stage(const Triple &size) {
  const int64_t count = size[0] * size[1] * size[2];
  this->Staging.resize(2 * count + vlm_divide_up(count, 4));
  uint32_t *memory = this->Staging.data();
  return {{size[0], size[1], size[2]},
          this->Layout.contents & VLM_SECOND_AXIS ? 2 : 1,
          reinterpret_cast<uint16_t *>(memory),
          this->Normals.Exists() ? memory + count : nullptr,
          this->Valid.Exists() ? reinterpret_cast<uint8_t *>(memory + 2 * count) : nullptr};
}

bool GLVolume::Write(const Triple &corner, const vlm_texels &texels) {
  const Triple size = {texels.size[0], texels.size[1], texels.size[2]};
  return this->Levels.WriteBox(corner, size, texels.levels) &&
         (!texels.normals || this->Normals.WriteBox(corner, size, texels.normals)) &&
         (!texels.valid || this->Valid.WriteBox(corner, size, texels.valid));
}

bool GLVolume::UploadWhole(vtkOpenGLRenderWindow *window, const vlm_packed &packed, vlm_job *job) {
  constexpr int64_t SlicesAtOnce = 16;
  const int64_t *size = packed.size;
  if (!this->Allocate(window, packed, {size[0], size[1], size[2]}))
    return false;
  for (int64_t z = 0; z < size[2]; z += SlicesAtOnce) {
    const vlm_texels texels = this->Stage({size[0], size[1], std::min(SlicesAtOnce, size[2] - z)});
    if (vlm_pack_slices(&packed, this->Layout.contents, z, &texels, job) != VLM_OK ||
        !this->Write({0, 0, z}, texels))
      return false;
  }
  return true;
}

// The atlas has room to spare, so that an edit seldom has to fill it again.
bool GLVolume::StartAtlas(vtkOpenGLRenderWindow *window, const vlm_packed &packed,
                          const vlm_video_plan &plan) {
  const int64_t all = vlm_page_count(&this->Layout), side = this->Layout.side;
  const int64_t wanted = std::max<int64_t>(
      std::min({plan.page_count + plan.page_count / 3 + 64, all, plan.most_pages}), 1);
  const int64_t most = vlm_most_slots(&this->Layout, Longest3DSide());
  const int64_t across = vlm_clampi(static_cast<int64_t>(std::ceil(std::cbrt(wanted))), 1, most);
  const int64_t layers = vlm_divide_up(wanted, across * across);
  this->Slots = {across, vlm_divide_up(wanted, across * layers), layers};
  this->SlotsTaken = 0;
  this->Places.assign(all, {});
  return this->Allocate(window, packed,
                        {this->Slots[0] * side, this->Slots[1] * side, this->Slots[2] * side}) &&
         this->Table.HoldVolume(window, RGBA8UI, Filter::Nearest, this->Layout.size,
                                this->Places.data());
}

std::vector<uint32_t> GLVolume::MissingPages(const vlm_video_plan &plan) const {
  std::vector<uint32_t> missing;
  for (int64_t i = 0; i < plan.page_count; ++i)
    if (this->Places[plan.pages[i]][3] == 0)
      missing.push_back(plan.pages[i]);
  return missing;
}

bool GLVolume::AddPages(const vlm_packed &packed, const std::vector<uint32_t> &pages,
                        vlm_job *job) {
  const int64_t side = this->Layout.side, total = static_cast<int64_t>(pages.size());
  for (int64_t done = 0; done < total;) {
    const int64_t row = this->SlotsTaken / this->Slots[0];
    const Triple slot = {this->SlotsTaken % this->Slots[0], row % this->Slots[1],
                         row / this->Slots[1]};
    const int64_t count = std::min(this->Slots[0] - slot[0], total - done);
    const vlm_texels texels = this->Stage({count * side, side, side});
    if (vlm_pack_row_of_pages(&packed, &this->Layout, &pages[done], &texels, job) != VLM_OK ||
        !this->Write({slot[0] * side, slot[1] * side, slot[2] * side}, texels))
      return false;
    for (int64_t i = 0; i < count; ++i)
      this->Places[pages[done + i]] = {static_cast<uint8_t>(slot[0] + i),
                                       static_cast<uint8_t>(slot[1]), static_cast<uint8_t>(slot[2]),
                                       1};
    done += count;
    this->SlotsTaken += count;
  }
  return this->Table.WriteAll(this->Places.data());
}

void GLVolume::Bind(Uniforms &uniforms) const {
  uniforms.Set("levelVolume", this->Levels.Get());
  uniforms.Set("normalVolume", this->Normals.Get());
  uniforms.Set("validVolume", this->Valid.Get());
  uniforms.Set("pageTable", this->Table.Get());
  uniforms.Set("pageLayout",
               {static_cast<float>(this->Layout.side), static_cast<float>(this->Layout.margin)});
  const Triple &texels = this->Levels.Sides();
  uniforms.Set("perTexel", {1 / static_cast<float>(texels[0]), 1 / static_cast<float>(texels[1]),
                            1 / static_cast<float>(texels[2])});
}

} // namespace voxlume
