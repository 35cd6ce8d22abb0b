#include "VoxlumeGLScene.h"

#include "vlm_labels.h"

#include <algorithm>
#include <cmath>

namespace voxlume {
namespace {

// How many volumes of `size` to lay side by side along each axis, so that `count` of them fit in
// one texture with the fewest places left over. All are 0 if they cannot.
std::array<int64_t, 3> TilesFor(const int64_t size[3], int count) {
  const int64_t limit = Longest3DSide();
  std::array<int64_t, 3> best = {};
  int64_t fewest = INT64_MAX;
  for (int64_t x = 1; x <= count && x * size[0] <= limit; ++x)
    for (int64_t y = 1; y <= count && y * size[1] <= limit; ++y) {
      const int64_t z = vlm_divide_up(count, x * y);
      if (z * size[2] <= limit && x * y * z < fewest) {
        best = {x, y, z};
        fewest = x * y * z;
      }
    }
  return best;
}

} // namespace

vlm_status GLScene::Update(vtkOpenGLRenderWindow *window, const Layer &layer,
                           const vlm_video_plan &plan, vlm_job *job) {
  const Versions &now = layer.Version();
  const vlm_packed &packed = layer.Get().packed;
  const bool newVolume = this->Resident.Volume != now.Volume,
             newAuxArrays = this->Resident.AuxArrays != now.AuxArrays;
  if (newVolume)
    this->Voxels.Forget();
  if (!this->Voxels.Update(window, packed, plan, job) ||
      (newVolume &&
       !this->Colors.HoldVolume(window, RGBA8, Filter::Linear, packed.size, packed.colors)) ||
      ((newVolume || newAuxArrays) && !this->UploadAuxArrays(window, layer.Get())) ||
      (this->Resident.Function != now.Function && !this->UploadLabels(window, layer.Get())) ||
      (this->Resident.Animation != now.Animation && !this->UploadAnimation(window, layer.Get())))
    return vlm_fail(job, VLM_NO_MEMORY,
                    "the upload failed, so the volume probably does not fit in video memory");
  this->ArrayUploads += newAuxArrays && !newVolume ? 1 : 0;
  this->Resident = now;
  return VLM_OK;
}

bool GLScene::UploadAuxArrays(vtkOpenGLRenderWindow *window, const vlm_scene &scene) {
  const int64_t *size = scene.packed.size;
  int count = 0;
  while (count < VLM_MAX_AUX_ARRAYS && scene.aux_arrays[count].levels)
    ++count;
  this->AuxArrays.Release();
  this->LabelShapes.Release();
  this->ResidentShapes = nullptr;
  if (count == 0)
    return true;
  // They share a texture, because a shader may read as few as 16.
  const std::array<int64_t, 3> tiles = TilesFor(size, count);
  if (tiles[0] == 0 || !this->AuxArrays.Allocate(window, R16, Filter::Linear, tiles[0] * size[0],
                                                 tiles[1] * size[1], tiles[2] * size[2]))
    return false;
  for (int i = 0; i < count; ++i) {
    const std::array<int64_t, 3> corner = {i % tiles[0] * size[0],
                                           i / tiles[0] % tiles[1] * size[1],
                                           i / (tiles[0] * tiles[1]) * size[2]};
    if (!this->AuxArrays.WriteBox(corner, {size[0], size[1], size[2]}, scene.aux_arrays[i].levels))
      return false;
    std::copy(corner.begin(), corner.end(), this->AuxCorners[i]);
  }
  return true;
}

bool GLScene::UploadLabels(vtkOpenGLRenderWindow *window, const vlm_scene &scene) {
  const vlm_baked &baked = scene.baked;
  const int array = scene.effects.palette_array;
  const vlm_label_shape *shapes = array < 0 ? nullptr : scene.on_demand->label_shapes[array];
  if (shapes != this->ResidentShapes &&
      !this->LabelShapes.HoldVolume(window, RGBA8, Filter::Nearest, scene.packed.size, shapes))
    return false;
  this->ResidentShapes = shapes;
  return (!baked.label_palette ||
          this->LabelPalette.HoldList(window, RGBA8, baked.label_palette, VLM_ID_LEVELS, 4)) &&
         (!baked.label_classes || this->IdTables.HoldList(window, R16UI, baked.label_classes,
                                                          2 * VLM_ID_LEVELS, sizeof(uint16_t)));
}

bool GLScene::UploadAnimation(vtkOpenGLRenderWindow *window, const vlm_scene &scene) {
  const bool seeksExtremes = scene.blend_mode == VLM_MAXIMUM || scene.blend_mode == VLM_MINIMUM;
  return this->BrickRanges.HoldVolume(window, RG16, Filter::Nearest, scene.packed.brick_size,
                                      seeksExtremes ? scene.on_demand->bricks.ranges[0]
                                                    : nullptr) &&
         this->Distances.HoldVolume(window, R8UI, Filter::Nearest, scene.packed.brick_size,
                                    scene.occupancy.distance) &&
         this->Active.HoldVolume(window, R16UI, Filter::Nearest, scene.packed.brick_size,
                                 scene.active);
}

vlm_status GLScene::UploadCutAway(vtkOpenGLRenderWindow *window, const vlm_cut_away &cut,
                                  vlm_job *job) {
  if (cut.depths && !(this->Cut.Allocate(window, R32F, Filter::Linear, cut.size[0], cut.size[1]) &&
                      this->Cut.WriteAll(cut.depths)))
    return FailGPU(job, "the memory for the cut-away");
  return VLM_OK;
}

Defines GLScene::Switches(const vlm_scene &scene, const vlm_frame &frame) const {
  bool factored = false, thirdAxis = false;
  for (int i = 0; i < scene.baked.table_count; ++i) {
    factored |= scene.baked.tables[i].factored;
    thirdAxis |= scene.baked.tables[i].axes[2].size > 1;
  }
  Defines switches = {{"HAS_GAPS", scene.packed.has_gaps},
                      {"PAGED", this->Voxels.IsPaged()},
                      {"NEAREST", frame.interpolation == VLM_NEAREST},
                      {"CUBIC", frame.interpolation == VLM_CUBIC},
                      {"MAXIMUM", scene.blend_mode == VLM_MAXIMUM},
                      {"MINIMUM", scene.blend_mode == VLM_MINIMUM},
                      {"AVERAGE", scene.blend_mode == VLM_AVERAGE},
                      {"SKIPS_ZEROS", scene.baked.skips_zeros},
                      {"CLEAR_CONTEXT", vlm_table_is_clear(&scene.baked.tables[0])},
                      {"FIND_PEAKS", std::isfinite(frame.least_turn)},
                      {"FACTORED", factored},
                      {"THIRD_AXIS", thirdAxis || factored},
                      {"VERY_FLAT", frame.very_flat},
                      {"CLIPS_BONES", frame.clips_bones},
                      {"MATERIALS", scene.baked.tables[0].materials != nullptr},
                      {"DATA_COLOR", scene.packed.colors != nullptr}};
  const vlm_shader_inputs onlySwitches = {&switches,
                                          [](void *into, const char *name, int value) {
                                            (*static_cast<Defines *>(into))[name] = value;
                                          },
                                          [](void *, const char *, int) {},
                                          [](void *, const char *, const float *, int, int) {}};
  vlm_describe_effects(&scene.effects, scene.aux_arrays, &onlySwitches);
  return switches;
}

void GLScene::Bind(const vlm_scene &scene, const vlm_frame &frame, Uniforms &uniforms) const {
  this->Voxels.Bind(uniforms);
  const float *steep = scene.baked.tables[0].steep;
  uniforms.Set("turnLimits", {frame.least_turn / VLM_TOP_LEVEL, steep[0] / VLM_TOP_LEVEL,
                              steep[1] / VLM_TOP_LEVEL});
  uniforms.Set("brickRanges", this->BrickRanges.Get());
  uniforms.Set("distanceMap", this->Distances.Get());
  this->Tables.Bind(scene, uniforms);
  const int64_t *voxels = scene.packed.size;
  uniforms.Set("volumeSize", {static_cast<float>(voxels[0]), static_cast<float>(voxels[1]),
                              static_cast<float>(voxels[2])});

  this->BindEffects(scene, frame, uniforms);
}

void GLScene::BindEffects(const vlm_scene &scene, const vlm_frame &frame,
                          Uniforms &uniforms) const {
  uniforms.Set("auxVolume", this->AuxArrays.Get());
  uniforms.Set("auxCorners", this->AuxCorners[0], 3, VLM_MAX_AUX_ARRAYS);
  uniforms.Set("idTables", this->IdTables.Get());
  uniforms.Set("labelShapes", this->LabelShapes.Get());
  uniforms.Set("labelPalette", this->LabelPalette.Get());
  uniforms.Set("activeWindows", this->Active.Get());
  uniforms.Set("colorVolume", this->Colors.Get());
  uniforms.Set("cutDepths", this->Cut.Get());
  uniforms.Set("cutProject", frame.cut.project[0], 4, 4);
  uniforms.Set("bonePlane", frame.first_clip_plane, 4);
  const vlm_shader_inputs onlyUniforms = {
      &uniforms, [](void *, const char *, int) {},
      [](void *into, const char *name, int value) {
        static_cast<Uniforms *>(into)->Set(name, value);
      },
      [](void *into, const char *name, const float *values, int width, int count) {
        static_cast<Uniforms *>(into)->Set(name, values, width, count);
      }};
  vlm_describe_effects(&scene.effects, scene.aux_arrays, &onlyUniforms);
}

} // namespace voxlume
