#include "pqVoxlumePoseHandle.h"

#include "pqVoxlumeBones.h"
#include "pqVoxlumeFilters.h"
#include "pqVoxlumePlacement.h"
#include "pqVoxlumeServerCall.h"

#include <pqActiveObjects.h>
#include <pqView.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMViewProxy.h>

#include <cstring>

namespace {

constexpr size_t NumbersInRotation = 7;
constexpr double PreviewVoxels = 1.5e5;

void CopyLook(vtkSMProxy *from, vtkSMPVRepresentationProxy *to) {
  const vtkSMPropertyHelper colorBy(from, "ColorArrayName");
  to->SetScalarColoring(colorBy.GetInputArrayNameToProcess(), colorBy.GetInputArrayAssociation());
  const pqVoxlumeGesture gesture({}, to);
  const QStringList placement = {"Position", "Translation", "Orientation", "Scale", "Origin"};
  const auto each = vtkSmartPointer<vtkSMPropertyIterator>::Take(from->NewPropertyIterator());
  for (each->Begin(); !each->IsAtEnd(); each->Next()) {
    const QString name = each->GetKey();
    vtkSMProperty *property = each->GetProperty();
    if ((name.startsWith("Voxlume") || placement.contains(name)) &&
        name != "VoxlumeTraversalFrames" && property->IsA("vtkSMVectorProperty") &&
        !property->GetInformationOnly())
      to->GetProperty(each->GetKey())->Copy(property);
  }
  vtkSMPropertyHelper(to, "Representation").Set("Voxlume");
  to->UpdateVTKObjects();
}

// Returns the display of the new filter.
vtkSMProxy *AddPose(const pqVoxlumeModel *model, vtkSMSourceProxy *walk) {
  vtkSMViewProxy *view = model->view()->getViewProxy();
  pqServerManagerModel *items = pqApplicationCore::instance()->getServerManagerModel();
  vtkSMProxy *before = model->display();
  BEGIN_UNDO_SET(QObject::tr("Pose"));
  const vtkSmartPointer<vtkSMSourceProxy> pose = pqVoxlumeNewFilter(
      "SkeletonPose", items->findItem<pqPipelineSource *>(walk)->getOutputPort(0),
      pqVoxlumeSkeletonOf(walk));
  vtkSMPropertyHelper(pose, "Root").Set(pqVoxlumeGet(walk, "GetWalkStart", 3).data(), 3);
  pqVoxlumeAddToPipeline(pose);
  vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  auto *display = vtkSMPVRepresentationProxy::SafeDownCast(controller->Show(pose, 0, view));
  if (display) {
    CopyLook(before, display);
    controller->Hide(walk, 0, view);
  }
  END_UNDO_SET();
  view->Update();
  pqActiveObjects::instance().setActiveSource(items->findItem<pqPipelineSource *>(pose));
  return display;
}

vtkVector3d Transformed(vtkLinearTransform *transform, vlm_vec3 point) {
  return vtkVector3d(transform->TransformDoublePoint(point.x, point.y, point.z));
}

} // namespace

pqVoxlumePoseHandle::pqVoxlumePoseHandle(pqVoxlumeModel *model) : Model(model) {
  this->Following.setSingleShot(true);
  connect(&this->Following, &QTimer::timeout, this, &pqVoxlumePoseHandle::follow);
  // Undo, or an edit in the Properties panel, moves the limb away from the handle.
  connect(model, &pqVoxlumeModel::changed, this, [this] {
    if (this->Handle && !this->Gesture &&
        (!this->Pose || this->Model->display() != this->Display ||
         vtkSMPropertyHelper(this->Pose, "Rotations").GetDoubleArray() != this->Known))
      this->release();
  });
}

void pqVoxlumePoseHandle::release() {
  this->Handle.reset();
}

bool pqVoxlumePoseHandle::takeGrip(const vtkVector3d &point) {
  const char *error = "";
  pqVoxlumeCall(this->Pose, "GripJoint", point.GetData()).GetArgument(0, 0, &error);
  if (error && *error) {
    Q_EMIT this->Model->message(error);
    return false;
  }
  std::memcpy(&this->Grip, pqVoxlumeGet(this->Pose, "GetGrip", 18).data(), sizeof this->Grip);
  this->Known = vtkSMPropertyHelper(this->Pose, "Rotations").GetDoubleArray();
  return true;
}

void pqVoxlumePoseHandle::grip(const vtkVector3d &point) {
  this->release();
  this->View = this->Model->view();
  this->Display = this->Model->display();
  if (vtkSMSourceProxy *walk = pqVoxlumeShownWalk(this->Model))
    this->Display = AddPose(this->Model, walk);
  if (!this->Display)
    return;
  this->Pose =
      vtkSMSourceProxy::SafeDownCast(vtkSMPropertyHelper(this->Display, "Input").GetAsProxy());
  if (!this->takeGrip(point))
    return;
  this->Handle.reset(new pqVoxlume3DWidget("HandleWidgetRepresentation", this->View));
  // It lies inside the limb, and must reach out of it.
  this->Handle->makeConspicuous(90);
  connect(this->Handle.get(), &pqVoxlume3DWidget::dragStarted, this,
          &pqVoxlumePoseHandle::beginDrag);
  connect(this->Handle.get(), &pqVoxlume3DWidget::dragged, this,
          [this] { this->Following.start(); });
  connect(this->Handle.get(), &pqVoxlume3DWidget::dragEnded, this, &pqVoxlumePoseHandle::endDrag);
  this->place();
  Q_EMIT this->Model->message(
      tr("Drag the handle to turn the limb about the point that you clicked."));
}

void pqVoxlumePoseHandle::place() {
  this->Handle->set("WorldPosition",
                    Transformed(pqVoxlumeWorldFromData(this->Display), this->Grip.handle));
  this->View->render();
}

void pqVoxlumePoseHandle::beginDrag() {
  if (!this->Pose)
    return;
  this->Gesture.reset(new pqVoxlumeGesture(tr("Pose"), this->Pose));
  this->Before = {this->Grip.joint, {0, 0, 1}, 0};
  this->Others.clear();
  for (size_t i = 0; i + NumbersInRotation <= this->Known.size(); i += NumbersInRotation) {
    const double *numbers = &this->Known[i];
    if (this->Before.degrees == 0 && vlm_distance(vlm_vec_from(numbers), this->Grip.joint) == 0)
      this->Before = {this->Grip.joint, vlm_vec_from(numbers + 3), numbers[6]};
    else
      this->Others.insert(this->Others.end(), numbers, numbers + NumbersInRotation);
  }
  vtkSMPropertyHelper coarseness(this->Pose, "Coarseness");
  this->Coarseness = coarseness.GetAsInt();
  const auto voxels = static_cast<double>(this->Pose->GetDataInformation()->GetNumberOfPoints());
  coarseness.Set(this->Coarseness * static_cast<int>(std::ceil(std::cbrt(voxels / PreviewVoxels))));
}

void pqVoxlumePoseHandle::follow() {
  if (!this->Gesture || !this->Pose || !this->Display || !this->View || !this->Handle)
    return;
  const vtkVector3d to =
      Transformed(pqVoxlumeWorldFromData(this->Display)->GetLinearInverse(),
                  vlm_vec_from(this->Handle->vector("WorldPositionInfo").GetData()));
  const vlm_rotation turn = vlm_drag_grip(&this->Grip, this->Before, vlm_vec_from(to.GetData()));
  this->Known = this->Others;
  this->Known.insert(this->Known.end(), {turn.joint.x, turn.joint.y, turn.joint.z, turn.axis.x,
                                         turn.axis.y, turn.axis.z, turn.degrees});
  vtkSMPropertyHelper(this->Pose, "Rotations")
      .Set(this->Known.data(), static_cast<unsigned>(this->Known.size()));
  pqVoxlumeApply(this->Pose);
  this->View->getViewProxy()->Update();
  this->View->getViewProxy()->InteractiveRender();
}

void pqVoxlumePoseHandle::endDrag() {
  if (this->Following.isActive())
    this->follow();
  this->Following.stop();
  if (this->Gesture && this->Pose) {
    vtkSMPropertyHelper(this->Pose, "Coarseness").Set(this->Coarseness);
    pqVoxlumeApply(this->Pose);
  }
  this->Gesture.reset();
  const vlm_vec3 pivot = this->Grip.pivot;
  if (this->Handle && this->Pose && this->Display && this->View &&
      this->takeGrip({pivot.x, pivot.y, pivot.z}))
    this->place();
}
