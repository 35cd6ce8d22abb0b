#include "VoxlumeTrack.h"

#include <vtkNew.h>
#include <vtkSMParaViewPipelineController.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSmartPointer.h>

#include <functional>
#include <string>

namespace voxlume {
namespace {

const char *const Progress = "VoxlumeTraversalProgress";

vtkSMProxy *Registered(vtkSMSessionProxyManager *proxies, const char *group, const char *name,
                       const std::function<void(vtkSMProxy *)> &fill) {
  const auto proxy = vtkSmartPointer<vtkSMProxy>::Take(proxies->NewProxy(group, name));
  vtkNew<vtkSMParaViewPipelineController> controller;
  controller->InitializeProxy(proxy);
  fill(proxy);
  proxy->UpdateVTKObjects();
  proxies->RegisterProxy("animation", proxy);
  return proxy;
}

} // namespace

void ProvideTrack(vtkSMProxy *display, int frames) {
  vtkNew<vtkSMParaViewPipelineController> controller;
  vtkSMProxy *scene = controller->FindAnimationScene(display->GetSession());
  if (!scene)
    return;
  vtkSMPropertyHelper cues(scene, "Cues");
  for (unsigned i = 0; i < cues.GetNumberOfElements(); ++i) {
    vtkSMProxy *cue = cues.GetAsProxy(i);
    const char *property = cue->GetProperty("AnimatedPropertyName")
                               ? vtkSMPropertyHelper(cue, "AnimatedPropertyName").GetAsString()
                               : nullptr;
    if (property && property == std::string(Progress) &&
        vtkSMPropertyHelper(cue, "AnimatedProxy").GetAsProxy() == display)
      return;
  }
  vtkSMSessionProxyManager *proxies = display->GetSessionProxyManager();
  cues.Add(Registered(proxies, "animation", "KeyFrameAnimationCue", [&](vtkSMProxy *cue) {
    vtkSMPropertyHelper(cue, "AnimatedProxy").Set(display);
    vtkSMPropertyHelper(cue, "AnimatedPropertyName").Set(Progress);
    vtkSMPropertyHelper(cue, "AnimatedElement").Set(0);
    for (const double end : {0, 1})
      vtkSMPropertyHelper(cue, "KeyFrames")
          .Add(Registered(proxies, "animation_keyframes", "CompositeKeyFrame",
                          [end](vtkSMProxy *key) {
                            vtkSMPropertyHelper(key, "KeyTime").Set(end);
                            vtkSMPropertyHelper(key, "KeyValues").Set(end);
                          }));
  }));
  vtkSMPropertyHelper(scene, "NumberOfFrames").Set(frames);
  scene->UpdateVTKObjects();
}

} // namespace voxlume
