// The slice, the clip plane and the crop box, with their handles in the view.
#include "pqVoxlume3DWidget.h"
#include "pqVoxlumePages.h"
#include "pqVoxlumePlacement.h"

#include <pqView.h>
#include <vtkCamera.h>
#include <vtkSMRenderViewProxy.h>

#include <QCheckBox>
#include <QWheelEvent>

namespace {

class CutControls : public QWidget {
public:
  explicit CutControls(pqVoxlumeModel *model);

protected:
  void showEvent(QShowEvent *) override { this->refresh(); }
  void hideEvent(QHideEvent *) override { this->refresh(); }
  bool eventFilter(QObject *watched, QEvent *event) override;

private:
  bool showsSlice() const {
    return this->Model->value("VoxlumeClip") != 0 && this->Model->value("VoxlumeSliceOpacity") > 0;
  }
  QCheckBox *addCheck(QGridLayout *grid, const QString &name, const QString &text,
                      const QString &help);
  void setClip(bool on);
  void refresh();
  void refreshPlane(bool active);
  void refreshBox(bool active);

  pqVoxlumeModel *Model;
  QCheckBox *Slice, *Clip, *Handle, *Crop;
  std::unique_ptr<pqVoxlume3DWidget> Plane, Box;
  QPointer<QWidget> Watched;
};

CutControls::CutControls(pqVoxlumeModel *model) : Model(model) {
  auto *grid = new QGridLayout(this);
  grid->setContentsMargins(0, 0, 0, 0);
  this->Slice = this->addCheck(grid, "VoxlumeSlice", tr("Slice"),
                               tr("Cut the volume open and show the data there. The wheel moves "
                                  "it; Ctrl and the wheel zoom"));
  this->Clip = this->addCheck(grid, "VoxlumeClip", tr("Clip plane"), tr("Cut the volume open"));
  this->Handle = this->addCheck(grid, "VoxlumeShowPlane", tr("Handle"),
                                tr("Show a handle that moves and turns the plane"));
  this->Crop = this->addCheck(grid, "VoxlumeCrop", tr("Crop box"),
                              tr("Show only what lies in a box that you drag"));
  auto *form = new pqVoxlumeForm(model, {"VoxlumeSliceOpacity"}, this);
  form->addSlider({"VoxlumeSliceOpacity", tr("Slice opacity"),
                   tr("Shows the data on the plane. A click then lands on it.")},
                  0);
  grid->addWidget(form, 1, 0, 1, 4);

  connect(this->Slice, &QCheckBox::clicked, this, [this](bool on) {
    this->Model->beginGesture(tr("Show Slice"));
    this->setClip(on);
    this->Model->setValues({}, "VoxlumeSliceOpacity", {on ? 1.0 : 0.0});
    this->Model->endGesture();
  });
  connect(this->Clip, &QCheckBox::clicked, this, &CutControls::setClip);
  connect(this->Handle, &QCheckBox::clicked, this, &CutControls::refresh);
  connect(this->Crop, &QCheckBox::clicked, this,
          [model](bool on) { model->setValues(tr("Crop"), "VoxlumeCrop", {on ? 1.0 : 0.0}); });
  connect(model, &pqVoxlumeModel::changed, this, &CutControls::refresh);
  connect(model, &pqVoxlumeModel::volumeChanged, this, [this] {
    this->refreshPlane(false);
    this->refreshBox(false);
  });
}

QCheckBox *CutControls::addCheck(QGridLayout *grid, const QString &name, const QString &text,
                                 const QString &help) {
  auto *check = new QCheckBox(text);
  check->setObjectName(name);
  check->setToolTip(help);
  grid->addWidget(check, 0, grid->count());
  return check;
}

// A plane that nobody has placed yet turns to the camera, since it may be edge-on.
void CutControls::setClip(bool on) {
  if (!this->Model->display())
    return;
  this->Model->beginGesture(tr("Clip"));
  if (on && this->Model->value("VoxlumeClip") == 0 &&
      this->Model->display()->GetProperty("VoxlumeClipNormal")->IsValueDefault()) {
    vtkCamera *camera =
        vtkSMRenderViewProxy::SafeDownCast(this->Model->view()->getProxy())->GetActiveCamera();
    this->Model->setVector({}, "VoxlumeClipNormal", vtkVector3d(camera->GetViewPlaneNormal()));
  }
  if (on && this->Model->value("VoxlumeSliceTint") == 0)
    this->Model->setValues({}, "VoxlumeSliceTint", {0.35});
  this->Model->setValues({}, "VoxlumeClip", {on ? 1.0 : 0.0});
  this->Model->endGesture();
}

bool CutControls::eventFilter(QObject *, QEvent *event) {
  const auto *wheel = dynamic_cast<QWheelEvent *>(event);
  if (!wheel || wheel->modifiers() != Qt::NoModifier || !this->showsSlice())
    return false;
  const vtkBoundingBox bounds = pqVoxlumeWorldBounds(this->Model->display());
  const vtkVector3d normal = this->Model->vector("VoxlumeClipNormal").Normalized(),
                    origin = this->Model->vector("VoxlumeClipOrigin");
  const double step = -bounds.GetDiagonalLength() / 200 * wheel->angleDelta().y() / 120;
  vtkVector3d next;
  for (int axis = 0; axis < 3; ++axis)
    next[axis] = vlm_clamp(origin[axis] + step * normal[axis], bounds.GetMinPoint()[axis],
                           bounds.GetMaxPoint()[axis]);
  this->Model->setVector(tr("Move Slice"), "VoxlumeClipOrigin", next);
  return true;
}

void CutControls::refresh() {
  const bool active = this->isVisible() && this->Model->display();
  if (this->Watched)
    this->Watched->removeEventFilter(this);
  this->Watched = active ? this->Model->viewWidget() : nullptr;
  if (this->Watched)
    this->Watched->installEventFilter(this);
  this->Slice->setChecked(this->showsSlice());
  this->Clip->setChecked(this->Model->value("VoxlumeClip") != 0);
  this->Crop->setChecked(this->Model->value("VoxlumeCrop") != 0);
  this->Handle->setEnabled(this->Clip->isChecked());
  this->refreshPlane(active && this->Handle->isChecked() && this->Clip->isChecked());
  this->refreshBox(active && this->Crop->isChecked());
}

void CutControls::refreshPlane(bool active) {
  pqVoxlumeModel *model = this->Model;
  if (!pqVoxlume3DWidget::provide(
          this->Plane, active, model, "ImplicitPlaneWidgetRepresentation", tr("Move Clip Plane"),
          [model](pqVoxlume3DWidget *plane) {
            model->setVector({}, "VoxlumeClipOrigin", plane->vector("OriginInfo"));
            model->setVector({}, "VoxlumeClipNormal", plane->vector("NormalInfo"));
          }))
    return;
  double box[6];
  pqVoxlumeWorldBounds(model->display()).GetBounds(box);
  this->Plane->set("PlaceFactor", 1);
  this->Plane->set("WidgetBounds", box, 6);
  this->Plane->set("DrawPlane", 0);
  this->Plane->set("Origin", model->vector("VoxlumeClipOrigin"));
  this->Plane->set("Normal", model->vector("VoxlumeClipNormal"));
}

// The widget is a unit cube, which is scaled, turned as the display is, and then moved.
void CutControls::refreshBox(bool active) {
  pqVoxlumeModel *model = this->Model;
  const auto dragged = [model](pqVoxlume3DWidget *box) {
    const vtkSmartPointer<vtkTransform> worldFromData = pqVoxlumeWorldFromData(model->display());
    const vtkVector3d corner(worldFromData->GetLinearInverse()->TransformDoublePoint(
        box->vector("PositionInfo").GetData())),
        scale = model->vector("Scale"), size = box->vector("ScaleInfo");
    std::vector<double> bounds(6);
    for (size_t axis = 0; axis < 3; ++axis) {
      bounds[2 * axis] = corner.GetData()[axis];
      bounds[2 * axis + 1] =
          bounds[2 * axis] + std::abs(size.GetData()[axis] / scale.GetData()[axis]);
    }
    model->setValues({}, "VoxlumeCropBounds", bounds);
  };
  if (!pqVoxlume3DWidget::provide(this->Box, active, model, "BoxWidgetRepresentation", tr("Crop"),
                                  dragged))
    return;
  const std::vector<double> bounds =
      vtkSMPropertyHelper(model->display(), "VoxlumeCropBounds").GetDoubleArray();
  const vtkVector3d scale = model->vector("Scale");
  const double unitCube[] = {0, 1, 0, 1, 0, 1};
  this->Box->set("PlaceFactor", 1);
  this->Box->set("PlaceWidget", unitCube, 6);
  this->Box->set("RotationEnabled", 0);
  this->Box->set("Rotation", model->vector("Orientation"));
  this->Box->set("Scale",
                 vtkVector3d(scale[0] * (bounds[1] - bounds[0]), scale[1] * (bounds[3] - bounds[2]),
                             scale[2] * (bounds[5] - bounds[4])));
  this->Box->set("Position",
                 vtkVector3d(pqVoxlumeWorldFromData(model->display())
                                 ->TransformDoublePoint(bounds[0], bounds[2], bounds[4])));
}

} // namespace

QWidget *pqVoxlumeCutControls(pqVoxlumeModel *model) {
  return new CutControls(model);
}
