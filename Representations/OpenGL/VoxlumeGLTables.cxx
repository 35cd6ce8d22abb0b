#include "VoxlumeGLTables.h"

namespace voxlume {
namespace {

int64_t StoredEntries(const vlm_table &table) {
  return vlm_table_entries(&table) * (table.materials ? 2 : 1);
}

} // namespace

bool GLTables::Update(vtkOpenGLRenderWindow *window, const std::vector<const Layer *> &layers) {
  std::vector<std::pair<int64_t, int>> wanted;
  int tables = 0;
  this->Scenes.clear();
  for (const Layer *layer : layers) {
    wanted.emplace_back(layer->Id(), layer->Version().Function);
    this->Scenes.push_back(&layer->Get());
    tables += layer->Get().baked.table_count;
  }
  if (wanted == this->Resident)
    return true;
  this->Resident.clear();
  if (!this->ThirdFactors.Allocate(window, R32F, Filter::Nearest, VLM_THIRD_LEVELS, tables))
    return false;
  std::vector<uint32_t> sums;
  int row = 0;
  for (const vlm_scene *scene : this->Scenes)
    for (int i = 0; i < scene->baked.table_count; ++i) {
      const vlm_table &table = scene->baked.tables[i];
      sums.insert(sums.end(), table.sums[0], table.sums[0] + 4 * StoredEntries(table));
      if (!this->ThirdFactors.Write({0, row++, VLM_THIRD_LEVELS, 1}, table.third_factor))
        return false;
    }
  // The shaders number the entries in floats.
  const auto entries = static_cast<int64_t>(sums.size() / 4);
  if (entries > 1 << 24 ||
      !this->Sums.HoldList(window, RGBA32UI, sums.data(), entries, sizeof(uint32_t[4])))
    return false;
  this->Resident = wanted;
  return true;
}

void GLTables::Bind(const vlm_scene &scene, Uniforms &uniforms) const {
  int firstTable = 0;
  float first = 0;
  for (size_t earlier = 0; this->Scenes[earlier] != &scene; ++earlier)
    for (int i = 0; i < this->Scenes[earlier]->baked.table_count; ++i, ++firstTable)
      first += static_cast<float>(StoredEntries(this->Scenes[earlier]->baked.tables[i]));
  uniforms.Set("tableSums", this->Sums.Get());
  uniforms.Set("thirdFactor", this->ThirdFactors.Get());
  uniforms.Set("firstTable", firstTable);

  constexpr int Tables = 1 + VLM_MAX_TRAVERSALS;
  float scale[Tables][4], offset[Tables][4], size[Tables][4], toMaterials[Tables];
  for (int i = 0; i < scene.baked.table_count; ++i) {
    const vlm_table &table = scene.baked.tables[i];
    for (int axis = 0; axis < VLM_AXES; ++axis) {
      scale[i][axis] = table.axes[axis].scale * VLM_TOP_LEVEL;
      offset[i][axis] = table.axes[axis].offset;
      size[i][axis] = static_cast<float>(table.axes[axis].size);
    }
    const auto entries = static_cast<float>(vlm_table_entries(&table));
    scale[i][3] = table.extinction_per_count;
    offset[i][3] = first;
    size[i][3] = table.classes > 1 ? entries / static_cast<float>(table.classes) : 0;
    toMaterials[i] = entries;
    first += static_cast<float>(StoredEntries(table));
  }
  uniforms.Set("tableScale", scale[0], 4, scene.baked.table_count);
  uniforms.Set("tableOffset", offset[0], 4, scene.baked.table_count);
  uniforms.Set("toMaterials", toMaterials, 1, scene.baked.table_count);
  uniforms.Set("tableSize", size[0], 4, scene.baked.table_count);
}

} // namespace voxlume
