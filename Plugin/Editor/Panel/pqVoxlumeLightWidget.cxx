#include "pqVoxlumeLightWidget.h"

#include "pqVoxlumeCompat.h"
#include "pqVoxlumePlacement.h"

#include <pqView.h>
#include <vtkCamera.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>

#include <QCheckBox>
#include <QComboBox>
#include <QHBoxLayout>

namespace {
enum { Directional, Point, Spot };
} // namespace

pqVoxlumeLightWidget::pqVoxlumeLightWidget(vtkSMProxy *proxy, vtkSMProperty *, QWidget *parent)
    : pqPropertyWidget(proxy, parent), Source(new QComboBox(this)),
      Drag(new QCheckBox(tr("Drag in view"), this)) {
  this->setShowLabel(false);
  this->Source->setObjectName("VoxlumeLightSource");
  this->Source->setToolTip(
      tr("Follow a light added in the Light Inspector, or use the settings below"));
  this->Drag->setObjectName("VoxlumeDragLight");
  this->Drag->setToolTip(tr("Show a handle that moves the light"));
  auto *layout = new QHBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(this->Source, 1);
  layout->addWidget(this->Drag);

  connect(this->Source, QOverload<int>::of(&QComboBox::activated), this,
          &pqVoxlumeLightWidget::followViewLight);
  connect(this->Drag, &QCheckBox::toggled, this, &pqVoxlumeLightWidget::showHandle);
  connect(this, &pqPropertyWidget::viewChanged, this, [this](pqView *view) {
    this->Drag->setChecked(false);
    if (view)
      connect(view, SIGNAL(beginRender()), this, SLOT(refresh()), Qt::UniqueConnection);
    this->refresh();
  });
}

void pqVoxlumeLightWidget::hideEvent(QHideEvent *event) {
  this->Drag->setChecked(false);
  pqPropertyWidget::hideEvent(event);
}

void pqVoxlumeLightWidget::refresh() {
  if (!this->view() || !this->proxy())
    return;
  this->listViewLights();
  if (this->Handle && !this->Handle->isDragging())
    this->placeHandle();
}

void pqVoxlumeLightWidget::listViewLights() {
  const vtkSMPropertyHelper lights(this->view()->getProxy(), "AdditionalLights", true);
  const int count = static_cast<int>(lights.GetNumberOfElements());
  if (this->Source->count() != count + 1) {
    this->Source->clear();
    this->Source->addItem(tr("Own light"));
    for (int i = 0; i < count; ++i)
      this->Source->addItem(tr("Light %1 of the view").arg(i));
  }
  int chosen = 0;
  for (int i = 0; i < count; ++i)
    chosen =
        lights.GetAsProxy(i) == vtkSMPropertyHelper(this->proxy(), "VoxlumeViewLight").GetAsProxy()
            ? i + 1
            : chosen;
  this->Source->setCurrentIndex(chosen);
  this->Drag->setEnabled(chosen == 0);
}

void pqVoxlumeLightWidget::followViewLight(int index) {
  const pqVoxlumeGesture gesture(tr("Choose Light"), this->proxy());
  vtkSMProxy *light =
      index > 0
          ? vtkSMPropertyHelper(this->view()->getProxy(), "AdditionalLights").GetAsProxy(index - 1)
          : nullptr;
  vtkSMPropertyHelper(this->proxy(), "VoxlumeViewLight").Set(light);
  this->proxy()->UpdateVTKObjects();
  this->Drag->setChecked(false);
  this->view()->render();
}

void pqVoxlumeLightWidget::showHandle(bool shown) {
  this->Handle.reset(shown && this->view()
                         ? new pqVoxlume3DWidget("LightWidgetRepresentation", this->view())
                         : nullptr);
  if (!this->Handle)
    return;
  connect(this->Handle.get(), &pqVoxlume3DWidget::dragStarted,
          [this] { this->Gesture.reset(new pqVoxlumeGesture(tr("Move Light"), this->proxy())); });
  connect(this->Handle.get(), &pqVoxlume3DWidget::dragged, this,
          &pqVoxlumeLightWidget::applyHandle);
  connect(this->Handle.get(), &pqVoxlume3DWidget::dragEnded, [this] { this->Gesture.reset(); });
  this->placeHandle();
}

vtkCamera *pqVoxlumeLightWidget::lightFrame() const {
  auto *view = vtkSMRenderViewProxy::SafeDownCast(this->view()->getProxy());
  return view && vtkSMPropertyHelper(this->proxy(), "VoxlumeLightFollowsCamera").GetAsInt()
             ? view->GetActiveCamera()
             : nullptr;
}

void pqVoxlumeLightWidget::placeHandle() {
  vtkSMProxy *display = this->proxy();
  vtkVector3d direction, position, centre;
  vtkSMPropertyHelper(display, "VoxlumeLightDirection").Get(direction.GetData(), 3);
  vtkSMPropertyHelper(display, "VoxlumeLightPosition").Get(position.GetData(), 3);
  if (vtkCamera *camera = this->lightFrame()) {
    vtkLinearTransform *toWorld = camera->GetViewTransformObject()->GetLinearInverse();
    toWorld->TransformVector(direction.GetData(), direction.GetData());
    toWorld->TransformPoint(position.GetData(), position.GetData());
  }
  const vtkBoundingBox bounds = pqVoxlumeWorldBounds(display);
  bounds.GetCenter(centre.GetData());

  // A directional or automatically placed light gets a handle near the volume, where it is in
  // sight.
  const int kind = vtkSMPropertyHelper(display, "VoxlumeLightKind").GetAsInt();
  const bool placed = kind != Directional &&
                      vtkSMPropertyHelper(display, "VoxlumeLightAutomaticPosition").GetAsInt() == 0;
  const double reach = placed ? (centre - position).Norm() : 0.4 * bounds.GetDiagonalLength();
  if (!placed)
    position = centre - direction.Normalized() * reach;
  this->Handle->set("WorldPosition", position);
  this->Handle->set("FocalPoint", position + direction.Normalized() * reach);
  this->Handle->set("Positional", kind == Spot ? 1 : 0);
  this->Handle->set("ConeAngle",
                    vtkSMPropertyHelper(display, "VoxlumeLightConeAngle").GetAsDouble());
}

void pqVoxlumeLightWidget::applyHandle() {
  vtkSMProxy *display = this->proxy();
  vtkVector3d position = this->Handle->vector("WorldPositionInfo");
  vtkVector3d direction = (this->Handle->vector("FocalPointInfo") - position).Normalized();
  if (vtkCamera *camera = this->lightFrame()) {
    camera->GetViewTransformObject()->TransformVector(direction.GetData(), direction.GetData());
    camera->GetViewTransformObject()->TransformPoint(position.GetData(), position.GetData());
  }
  vtkSMPropertyHelper(display, "VoxlumeLightDirection").Set(direction.GetData(), 3);
  if (vtkSMPropertyHelper(display, "VoxlumeLightAutomaticPosition").GetAsInt() == 0)
    vtkSMPropertyHelper(display, "VoxlumeLightPosition").Set(position.GetData(), 3);
  vtkSMPropertyHelper(display, "VoxlumeLightConeAngle").Set(this->Handle->number("ConeAngleInfo"));
  display->UpdateVTKObjects();
}
