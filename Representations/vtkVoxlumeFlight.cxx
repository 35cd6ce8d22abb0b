#include "vtkVoxlumeFlight.h"

#include "VoxlumeTrack.h"

#include <vtkObjectFactory.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSession.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSmartPointer.h>

vtkStandardNewMacro(vtkVoxlumeFlight);

void vtkVoxlumeFlight::Plan(int source, int port, int view) {
  vtkSMSession *session = vtkSMProxyManager::GetProxyManager()->GetActiveSession();
  auto *path = vtkSMSourceProxy::SafeDownCast(session->GetRemoteObject(source));
  auto *viewer = vtkSMProxy::SafeDownCast(session->GetRemoteObject(view));
  this->Error = "a flight needs a source of polylines and a render view";
  if (!path || !viewer || !viewer->GetProperty("CameraViewAngle"))
    return;
  this->Error = "a flight needs 2 frames or more, and a view angle between 0 and 180 degrees";
  if (this->Frames < 2 || !(this->ViewAngle > 0 && this->ViewAngle < 180))
    return;
  const auto frames = vtkSmartPointer<vtkSMSourceProxy>::Take(vtkSMSourceProxy::SafeDownCast(
      session->GetSessionProxyManager()->NewProxy("filters", "PathFrames")));
  vtkSMPropertyHelper(frames, "Input").Set(path, port);
  vtkSMPropertyHelper(frames, "Smoothing").Set(this->Smoothing);
  vtkSMPropertyHelper(frames, "Quiet").Set(1);
  frames->UpdateVTKObjects();
  frames->UpdatePipeline(vtkSMPropertyHelper(viewer, "ViewTime").GetAsDouble());
  frames->UpdatePropertyInformation();
  this->Error = vtkSMPropertyHelper(frames, "Error").GetAsString();
  const std::vector<double> cameras = vtkSMPropertyHelper(frames, "Cameras").GetDoubleArray();
  if (this->Error.empty() &&
      (cameras.empty() ||
       !voxlume::ReplaceCameraTrack(viewer, cameras, this->ViewAngle, this->Frames)))
    this->Error = "there is no path, or no animation scene";
}
