#include "VoxlumeBlockers.h"

#include <vtkCamera.h>
#include <vtkCompositeDataSet.h>
#include <vtkInformation.h>
#include <vtkLightCollection.h>
#include <vtkMapper.h>
#include <vtkMatrix4x4.h>
#include <vtkOpenGLRenderer.h>
#include <vtkPVLODActor.h>
#include <vtkPolyData.h>

namespace voxlume {

std::vector<vtkActor *> Blockers::Find(vtkRenderer *renderer) {
  std::vector<vtkActor *> actors;
  vtkCollectionSimpleIterator iterator;
  renderer->GetViewProps()->InitTraversal(iterator);
  while (vtkProp *prop = renderer->GetViewProps()->GetNextProp(iterator)) {
    auto *actor = vtkPVLODActor::SafeDownCast(prop);
    if (!actor || !actor->GetVisibility() || !actor->GetMapper() || !actor->HasOpaqueGeometry())
      continue;
    vtkIdType faces = 0;
    for (vtkPolyData *surface : vtkCompositeDataSet::GetDataSets<vtkPolyData>(
             actor->GetMapper()->GetInputDataObject(0, 0)))
      faces += surface->GetNumberOfPolys() + surface->GetNumberOfStrips();
    if (faces > 0)
      actors.push_back(actor);
  }
  return actors;
}

vtkTextureObject *Blockers::Draw(vtkRenderer *renderer, const std::vector<vtkActor *> &actors,
                                 const vlm_view &fromLight) {
  auto *window = vtkOpenGLRenderWindow::SafeDownCast(renderer->GetRenderWindow());
  if (!this->Depth.Allocate(window, Depth32F, Filter::Nearest, fromLight.width, fromLight.height))
    return nullptr;
  vtkOpenGLState *state = window->GetState();
  const ScopedState saved(state);
  state->PushFramebufferBindings();
  AttachDepthAlone(window, this->Framebuffer, this->Depth);
  state->vtkglDisable(GL_SCISSOR_TEST);
  state->vtkglEnable(GL_DEPTH_TEST);
  state->vtkglDepthFunc(GL_LEQUAL);
  state->vtkglDepthMask(GL_TRUE);
  state->vtkglViewport(0, 0, fromLight.width, fromLight.height);
  state->vtkglClearDepth(1);
  state->vtkglClear(GL_DEPTH_BUFFER_BIT);

  // A new camera looks down -z from (0, 0, 1). Moving it to the origin makes its own transform the
  // identity, so that only the light's applies.
  vtkNew<vtkCamera> camera;
  vtkNew<vtkMatrix4x4> projection;
  projection->DeepCopy(fromLight.clip_from_view.m[0]);
  camera->SetFocalPoint(0, 0, -1);
  camera->SetPosition(0, 0, 0);
  camera->SetModelTransformMatrix(fromLight.view_from_world.m[0]);
  camera->SetParallelProjection(renderer->GetActiveCamera()->GetParallelProjection());
  camera->SetExplicitProjectionTransformMatrix(projection);
  camera->UseExplicitProjectionTransformMatrixOn();
  const vtkSmartPointer<vtkCamera> eye = renderer->GetActiveCamera();
  // In a parallel run, the renderer has not yet set up the lights that the shaders need.
  auto *lit = vtkOpenGLRenderer::SafeDownCast(renderer);
  lit->UpdateLights();
  renderer->SetActiveCamera(camera);
  for (vtkActor *actor : actors) {
    // The keys name the current render pass, such as depth peeling, which must not affect this
    // draw.
    const vtkSmartPointer<vtkInformation> keys = actor->GetPropertyKeys();
    actor->SetPropertyKeys(nullptr);
    actor->RenderOpaqueGeometry(renderer);
    actor->SetPropertyKeys(keys);
  }
  renderer->SetActiveCamera(eye);
  // The light's camera is newer than the eye's, so without this the shaders would keep the lights
  // as that camera saw them.
  lit->GetLights()->Modified();
  lit->UpdateLights();
  state->PopFramebufferBindings();
  return this->Depth.Get();
}

} // namespace voxlume
