#include "VoxlumeSelection.h"

#include "VoxlumeGLState.h"
#include "VoxlumeShaders.h"
#include "vlm_hits.h"

#include <vtkHardwareSelector.h>
#include <vtkImageData.h>

#include <algorithm>

namespace voxlume {
namespace {

constexpr int BitsInPass = 24;
constexpr int64_t PassMask = (1 << BitsInPass) - 1, NoCell = PassMask << BitsInPass | PassMask;

// Faint matter is picked only where nothing else is, so it goes just before the far plane.
constexpr float FaintOpacity = 3.0F / 255, FaintDepth = 0.999999F;

int64_t CellAt(vtkImageData *image, vlm_vec3 position) {
  if (!image || image->GetNumberOfCells() == 0)
    return NoCell;
  double index[3];
  image->TransformPhysicalPointToContinuousIndex(position.x, position.y, position.z, index);
  const int *extent = image->GetExtent();
  int cell[3];
  for (int axis = 0; axis < 3; ++axis)
    cell[axis] = static_cast<int>(vlm_clamp(std::floor(index[axis]), extent[2 * axis],
                                            std::max(extent[2 * axis + 1] - 1, extent[2 * axis])));
  return image->ComputeCellId(cell);
}

} // namespace

vlm_status Selection::Prepare(vtkOpenGLRenderWindow *window, const Mixture &mixed,
                              vtkDataObject *data, vlm_job *job) {
  const vlm_view &view = mixed.Displays.front().View;
  std::vector<vlm_hit> hits(static_cast<size_t>(view.width) * view.height);
  auto *image = vtkImageData::SafeDownCast(data);
  this->LastCell = 0;
  std::vector<std::array<float, 4>> texels(hits.size(), {0, 0, 1, 0});
  for (const vlm_layer &layer : mixed.Layers) {
    std::fill(hits.begin(), hits.end(), vlm_hit{});
    VLM_TRY(vlm_find_hits(layer.scene, layer.frame, hits.data(), job));
    for (size_t i = 0; i < hits.size(); ++i) {
      if (hits[i].opacity < FaintOpacity)
        continue;
      const vlm_vec3 position = vlm_vec_from_floats(hits[i].position);
      const int64_t cell = CellAt(image, vlm_transform_point(&view.data_from_index, position));
      this->LastCell = std::max<vtkIdType>(this->LastCell, cell);
      const float depth = hits[i].opacity < VLM_SOLID_HIT
                              ? FaintDepth
                              : vlm_clampf(vlm_buffer_depth(layer.frame, position), 0, FaintDepth);
      if (depth < texels[i][2])
        texels[i] = {static_cast<float>(cell & PassMask), static_cast<float>(cell >> BitsInPass),
                     depth, 0};
    }
  }
  if (!this->Hits.Allocate(window, RGBA32F, Filter::Nearest, view.width, view.height))
    return FailGPU(job, "the memory for picking");
  this->Hits.WriteAll(texels.data());
  return VLM_OK;
}

vlm_status Selection::Draw(vtkOpenGLRenderWindow *window, const Rectangle &viewport,
                           vtkHardwareSelector *selector, vlm_job *job) {
  if (!this->Hits.Exists())
    return VLM_OK;
  vtkOpenGLQuadHelper *quad = nullptr;
  VLM_TRY(this->Shaders.Ready(window, FragmentSource({}, glsl::Select), "picking", quad, job));
  selector->BeginRenderProp();
  selector->UpdateMaximumCellId(this->LastCell);
  const int pass = selector->GetCurrentPass();
  float color[3] = {};
  if (pass == vtkHardwareSelector::ACTOR_PASS || pass == vtkHardwareSelector::PROCESS_PASS)
    selector->GetPropColorValue(color);

  vtkOpenGLState *state = window->GetState();
  const ScopedState saved(state);
  state->vtkglViewport(viewport[0], viewport[1], viewport[2], viewport[3]);
  state->vtkglDisable(GL_BLEND);
  state->vtkglEnable(GL_DEPTH_TEST);
  state->vtkglDepthFunc(GL_LEQUAL);
  state->vtkglDepthMask(GL_TRUE);
  Uniforms uniforms(quad->Program);
  uniforms.Set("hits", this->Hits.Get());
  uniforms.Set("viewportOrigin",
               {static_cast<float>(viewport[0]), static_cast<float>(viewport[1])});
  uniforms.Set("passColor", color, 3);
  uniforms.Set("pickBits", {pass == vtkHardwareSelector::CELL_ID_LOW24 ? 1.0F : 0.0F,
                            pass == vtkHardwareSelector::CELL_ID_HIGH24 ? 1.0F : 0.0F});
  quad->Render();
  selector->EndRenderProp();
  return VLM_OK;
}

} // namespace voxlume
