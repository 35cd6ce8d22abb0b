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

vtkSMProxy *ReplaceCameraTrack(vtkSMProxy *view, const std::vector<double> &cameras,
                               double viewAngle, int frames) {
  vtkNew<vtkSMParaViewPipelineController> controller;
  vtkSMProxy *scene = controller->FindAnimationScene(view->GetSession());
  if (!scene)
    return nullptr;
  vtkSMSessionProxyManager *proxies = view->GetSessionProxyManager();
  vtkSMPropertyHelper cues(scene, "Cues");
  vtkSMProxy *track = nullptr;
  for (unsigned i = 0; i < cues.GetNumberOfElements(); ++i)
    if (cues.GetAsProxy(i)->GetXMLName() == std::string("CameraAnimationCue") &&
        vtkSMPropertyHelper(cues.GetAsProxy(i), "AnimatedProxy").GetAsProxy() == view)
      track = cues.GetAsProxy(i);
  if (!track) {
    track = Registered(proxies, "animation", "CameraAnimationCue", [view](vtkSMProxy *cue) {
      vtkSMPropertyHelper(cue, "AnimatedProxy").Set(view);
    });
    cues.Add(track);
  }
  vtkSMPropertyHelper keys(track, "KeyFrames");
  for (unsigned i = 0; i < keys.GetNumberOfElements(); ++i)
    proxies->UnRegisterProxy(keys.GetAsProxy(i));
  const auto place = [&](vtkSMProxy *proxy, const std::string &prefix, size_t key) {
    vtkSMPropertyHelper(proxy, (prefix + "Position").c_str()).Set(&cameras[9 * key], 3);
    vtkSMPropertyHelper(proxy, (prefix + "FocalPoint").c_str()).Set(&cameras[9 * key + 3], 3);
    vtkSMPropertyHelper(proxy, (prefix + "ViewUp").c_str()).Set(&cameras[9 * key + 6], 3);
    vtkSMPropertyHelper(proxy, (prefix + "ViewAngle").c_str()).Set(viewAngle);
  };
  std::vector<vtkSMProxy *> made(cameras.size() / 9);
  for (size_t i = 0; i < made.size(); ++i)
    made[i] = Registered(proxies, "animation_keyframes", "CameraKeyFrame", [&](vtkSMProxy *key) {
      vtkSMPropertyHelper(key, "KeyTime")
          .Set(static_cast<double>(i) / static_cast<double>(made.size() - 1));
      place(key, "", i);
    });
  keys.Set(made.data(), static_cast<unsigned>(made.size()));
  vtkSMPropertyHelper(track, "Mode").Set("Interpolate Camera");
  vtkSMPropertyHelper(track, "Enabled").Set(1);
  vtkSMPropertyHelper(view, "CameraParallelProjection").Set(0);
  place(view, "Camera", 0);
  vtkSMPropertyHelper(scene, "NumberOfFrames").Set(frames);
  for (vtkSMProxy *changed : {track, view, scene})
    changed->UpdateVTKObjects();
  return track;
}

} // namespace voxlume
