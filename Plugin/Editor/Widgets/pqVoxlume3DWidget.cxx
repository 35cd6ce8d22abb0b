#include "pqVoxlume3DWidget.h"

#include "pqVoxlumeGesture.h"

#include <pqCoreUtilities.h>
#include <pqServer.h>
#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkCommand.h>
#include <vtkNew.h>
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
