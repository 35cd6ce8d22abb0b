#include "pqVoxlumeClicks.h"

#include <pqView.h>
#include <vtkRenderer.h>
#include <vtkSMRenderViewProxy.h>

#include <QMouseEvent>

pqVoxlumeClicks::pqVoxlumeClicks(pqVoxlumeModel *model, QWidget *page,
                                 std::function<void(const QJsonObject &)> picked)
    : QObject(page), Model(model), Page(page), Picked(std::move(picked)) {
  this->Picking.setSingleShot(true);
  connect(&this->Picking, &QTimer::timeout, this, &pqVoxlumeClicks::pick);
  connect(model, &pqVoxlumeModel::changed, this, &pqVoxlumeClicks::watchView);
}

void pqVoxlumeClicks::watchView() {
  if (this->Watched)
    this->Watched->removeEventFilter(this);
  this->Watched = this->Model->viewWidget();
  if (this->Watched)
    this->Watched->installEventFilter(this);
}

void pqVoxlumeClicks::takeShiftDrags(std::function<bool()> wanted, std::function<void()> begun,
                                     std::function<void(int)> moved) {
  this->WantsDrags = std::move(wanted);
  this->DragBegun = std::move(begun);
  this->Dragged = std::move(moved);
}

bool pqVoxlumeClicks::followShiftDrag(const QMouseEvent *mouse) {
  if (!this->Dragging && mouse->type() == QEvent::MouseButtonPress &&
      mouse->button() == Qt::LeftButton && mouse->modifiers() == Qt::ShiftModifier &&
      this->Page->isVisible() && this->WantsDrags && this->WantsDrags()) {
    this->Dragging = true;
    this->Pressed = mouse->pos();
    this->DragBegun();
  }
  if (!this->Dragging)
    return false;
  if (mouse->type() == QEvent::MouseMove)
    this->Dragged(mouse->pos().x() - this->Pressed.x());
  if (mouse->type() == QEvent::MouseButtonRelease && mouse->button() == Qt::LeftButton) {
    this->Dragging = false;
    this->Model->endGesture();
  }
  return true;
}

// A press that moves belongs to the camera, so only a still click picks. The pick is deferred until
// the view has finished with the event.
bool pqVoxlumeClicks::eventFilter(QObject *, QEvent *event) {
  const auto *mouse = dynamic_cast<QMouseEvent *>(event);
  if (mouse && this->followShiftDrag(mouse))
    return true;
  if (!mouse || mouse->button() != Qt::LeftButton || !this->Page->isVisible())
    return false;
  if (event->type() == QEvent::MouseButtonPress)
    this->Pressed = mouse->pos();
  if (event->type() == QEvent::MouseButtonRelease &&
      (mouse->pos() - this->Pressed).manhattanLength() < 3)
    this->Picking.start();
  return false;
}

void pqVoxlumeClicks::pick() {
  auto *view = this->Model->display() && this->Watched
                   ? vtkSMRenderViewProxy::SafeDownCast(this->Model->view()->getProxy())
                   : nullptr;
  if (!view)
    return;
  vtkRenderer *renderer = view->GetRenderer();
  const auto at = [&](double depth) {
    renderer->SetViewPoint(2 * (this->Pressed.x() + 0.5) / this->Watched->width() - 1,
                           1 - 2 * (this->Pressed.y() + 0.5) / this->Watched->height(), depth);
    renderer->ViewToWorld();
    return pqVoxlumeArray(vtkVector3d(renderer->GetWorldPoint()));
  };
  const QJsonObject answer =
      this->Model->ask("pick", {{"from", at(0)},
                                {"to", at(1)},
                                {"layer", QJsonValue()},
                                {"plane", this->Model->value("VoxlumeSliceOpacity") > 0}});
  Q_EMIT this->Model->message(answer.contains("position") ? QString()
                                                          : tr("Nothing is visible there."));
  if (answer.contains("position"))
    this->Picked(answer);
}
