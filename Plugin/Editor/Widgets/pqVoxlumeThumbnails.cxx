#include "pqVoxlumeThumbnails.h"

#include <pqView.h>
#include <vtkCamera.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMRenderViewProxy.h>

#include <QApplication>
#include <QRegularExpression>

namespace {
constexpr int Side = 128, QuestionRole = Qt::UserRole;

QJsonArray CameraOf(vtkCamera *camera) {
  return {pqVoxlumeArray(vtkVector3d(camera->GetPosition())),
          pqVoxlumeArray(vtkVector3d(camera->GetFocalPoint())),
          pqVoxlumeArray(vtkVector3d(camera->GetViewUp())),
          camera->GetParallelScale(),
          camera->GetViewAngle(),
          camera->GetParallelProjection()};
}

// When the display's settings last changed, ignoring those that a thumbnail overrides.
double LastChangeOfSettings(vtkSMProxy *display) {
  static const QRegularExpression settings(
      "^Voxlume(?!TransferFunction|Classification|Probe|Shade$)");
  vtkMTimeType last = 0;
  const auto each = vtk::TakeSmartPointer(display->NewPropertyIterator());
  for (each->Begin(); !each->IsAtEnd(); each->Next())
    if (settings.match(each->GetKey()).hasMatch() && !each->GetProperty()->GetInformationOnly())
      last = std::max(last, each->GetProperty()->GetMTime());
  return static_cast<double>(last);
}

} // namespace

pqVoxlumeThumbnails::pqVoxlumeThumbnails(pqVoxlumeModel *model, QWidget *parent, int columns)
    : QListWidget(parent), Model(model), InARow(columns) {
  this->setObjectName("VoxlumeThumbnails");
  this->setViewMode(IconMode);
  this->setMovement(Static);
  this->setResizeMode(Adjust);
  this->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
  this->setMinimumHeight(130);
  this->setToolTip(tr("Click one to see it in the view"));
  this->Drawing.setInterval(5);
  connect(&this->Drawing, &QTimer::timeout, this, &pqVoxlumeThumbnails::drawNext);
  connect(model, &pqVoxlumeModel::volumeChanged, this, [this] { this->offer({}); });
  const auto choose = [this](QListWidgetItem *item) {
    Q_EMIT this->chosen(Candidate(this->Candidates[this->row(item)]));
  };
  connect(this, &QListWidget::itemClicked, this, choose);
  connect(this, &QListWidget::itemActivated, this, choose);
}

void pqVoxlumeThumbnails::resizeEvent(QResizeEvent *event) {
  const int cell = (this->viewport()->width() - 2) / this->InARow;
  this->setIconSize({cell - 6, cell - 6});
  this->setGridSize({cell, cell + this->fontMetrics().height()});
  QListWidget::resizeEvent(event);
}

void pqVoxlumeThumbnails::offer(const std::vector<Candidate> &candidates) {
  this->Candidates = candidates;
  const int count = static_cast<int>(candidates.size());
  while (this->count() > count)
    delete this->takeItem(this->count() - 1);
  QPixmap blank(Side, Side);
  blank.fill(Qt::black);
  while (this->count() < count)
    this->addItem(new QListWidgetItem(blank, {}));
  for (int i = 0; i < count; ++i)
    this->item(i)->setText(candidates[i].Label);
  this->Drawing.start();
}

QJsonObject pqVoxlumeThumbnails::questionFor(int index, double settings) const {
  const Candidate &candidate = this->Candidates[index];
  auto *view = vtkSMRenderViewProxy::SafeDownCast(this->Model->view()->getProxy());
  // The server ignores the last two keys; they tell when a picture is out of date.
  return {{"function", QString(pqVoxlumeText(candidate.Pictured.isEmpty() ? candidate.Document
                                                                          : candidate.Pictured))},
          {"side", qRound(Side * this->devicePixelRatioF())},
          {"shade", candidate.Shade},
          {"camera", CameraOf(view->GetActiveCamera())},
          {"settings", settings}};
}

QPixmap pqVoxlumeThumbnails::draw(const pqVoxlumeModel *model, const QJsonObject &question) {
  const QByteArray pixels =
      QByteArray::fromHex(model->ask("thumbnail", question)["picture"].toString().toLatin1());
  const int side = question["side"].toInt();
  QPixmap black(side, side);
  black.fill(Qt::black);
  if (pixels.size() != 4 * side * side)
    return black;
  // Alpha is ignored, because Qt's blending overflows where a highlight is brighter than its alpha.
  return QPixmap::fromImage(
      pqVoxlumeUpsideDown(QImage(reinterpret_cast<const uchar *>(pixels.constData()), side, side,
                                 QImage::Format_RGBX8888)
                              .convertToFormat(QImage::Format_RGB888)));
}

void pqVoxlumeThumbnails::drawNext() {
  if (QApplication::mouseButtons() != Qt::NoButton)
    return;
  const double settings = this->Model->display() ? LastChangeOfSettings(this->Model->display()) : 0;
  for (int i = 0; i < this->count() && this->isVisible() && this->Model->display(); ++i) {
    const QJsonObject question = this->questionFor(i, settings);
    if (this->item(i)->data(QuestionRole).toJsonObject() == question)
      continue;
    const QPixmap picture = draw(this->Model, question);
    QIcon icon(picture);
    icon.addPixmap(picture, QIcon::Selected);
    if (i < this->count()) {
      this->item(i)->setIcon(icon);
      this->item(i)->setData(QuestionRole, question);
    }
    return;
  }
  this->Drawing.stop();
}
