#include "pqVoxlume3DWidget.h"

#include "pqVoxlumeModel.h"

#include <pqCoreUtilities.h>
#include <pqServer.h>
#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkCommand.h>
#include <vtkNew.h>
#include <vtkPointHandleRepresentation3D.h>
#include <vtkProperty.h>
#include <vtkSMNewWidgetRepresentationProxy.h>
#include <vtkSMParaViewPipelineController.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMSessionProxyManager.h>

pqVoxlume3DWidget::pqVoxlume3DWidget(const char *kind, pqView *view, QObject *parent)
    : QObject(parent), View(view) {
  SCOPED_UNDO_EXCLUDE();
  this->Widget.TakeReference(view->getServer()->proxyManager()->NewProxy("representations", kind));
  vtkNew<vtkSMParaViewPipelineController> controller;
  controller->InitializeProxy(this->Widget);
  this->Widget->UpdateVTKObjects();
  this->Widget->PrototypeOn();
  vtkSMPropertyHelper(view->getProxy(), "HiddenRepresentations").Add(this->Widget);
  view->getProxy()->UpdateVTKObjects();
  this->set("Visibility", 1);
  this->set("Enabled", 1);

  connect(this, &pqVoxlume3DWidget::dragStarted, [this] { this->Dragging = true; });
  connect(this, &pqVoxlume3DWidget::dragEnded, [this] { this->Dragging = false; });
  pqCoreUtilities::connect(this->Widget, vtkCommand::StartInteractionEvent, this,
                           SIGNAL(dragStarted()));
  pqCoreUtilities::connect(this->Widget, vtkCommand::InteractionEvent, this, SIGNAL(dragged()));
  pqCoreUtilities::connect(this->Widget, vtkCommand::EndInteractionEvent, this,
                           SIGNAL(dragEnded()));
  view->render();
}

pqVoxlume3DWidget::~pqVoxlume3DWidget() {
  if (this->Dragging)
    Q_EMIT this->dragEnded();
  if (!this->View)
    return;
  SCOPED_UNDO_EXCLUDE();
  this->set("Enabled", 0);
  vtkSMPropertyHelper(this->View->getProxy(), "HiddenRepresentations").Remove(this->Widget);
  this->View->getProxy()->UpdateVTKObjects();
  this->View->render();
}

void pqVoxlume3DWidget::set(const char *property, const double *values, int count) {
  SCOPED_UNDO_EXCLUDE();
  pqVoxlumeSet(this->Widget, property, values, count);
  this->Widget->UpdateVTKObjects();
}

void pqVoxlume3DWidget::set(const char *property, const vtkVector3d &value) {
  this->set(property, value.GetData(), 3);
}

void pqVoxlume3DWidget::set(const char *property, double value) {
  this->set(property, &value, 1);
}

void pqVoxlume3DWidget::makeConspicuous(double pixels) {
  auto *proxy = vtkSMNewWidgetRepresentationProxy::SafeDownCast(this->Widget);
  if (auto *handle = vtkPointHandleRepresentation3D::SafeDownCast(
          proxy->GetRepresentationProxy()->GetClientSideObject())) {
    handle->GetProperty()->SetColor(1, 0.1, 0.55);
    handle->GetProperty()->SetAmbientColor(1, 0.1, 0.55);
    handle->GetProperty()->SetLineWidth(3);
    if (pixels > 0)
      handle->SetHandleSize(pixels);
  }
}

bool pqVoxlume3DWidget::provide(std::unique_ptr<pqVoxlume3DWidget> &widget, bool wanted,
                                pqVoxlumeModel *model, const char *kind, const QString &gesture,
                                const std::function<void(pqVoxlume3DWidget *)> &dragged) {
  if (!wanted)
    widget.reset();
  if (wanted && !widget) {
    widget.reset(new pqVoxlume3DWidget(kind, model->view()));
    pqVoxlume3DWidget *made = widget.get();
    made->makeConspicuous();
    connect(made, &pqVoxlume3DWidget::dragStarted, model, [=] { model->beginGesture(gesture); });
    connect(made, &pqVoxlume3DWidget::dragged, made, [=] { dragged(made); });
    connect(made, &pqVoxlume3DWidget::dragEnded, model, &pqVoxlumeModel::endGesture);
  }
  return wanted && !widget->isDragging();
}

vtkVector3d pqVoxlume3DWidget::vector(const char *infoProperty) const {
  this->Widget->UpdatePropertyInformation();
  vtkVector3d value;
  vtkSMPropertyHelper(this->Widget, infoProperty).Get(value.GetData(), 3);
  return value;
}

double pqVoxlume3DWidget::number(const char *infoProperty) const {
  this->Widget->UpdatePropertyInformation();
  return vtkSMPropertyHelper(this->Widget, infoProperty).GetAsDouble();
}
