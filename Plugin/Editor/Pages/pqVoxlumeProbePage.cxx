// Dual-domain interaction: the probe, the line and the focus points in the view.
#include "pqVoxlume3DWidget.h"
#include "pqVoxlumeClicks.h"
#include "pqVoxlumePages.h"
#include "pqVoxlumePlacement.h"

#include <QCheckBox>
#include <QLabel>
#include <QShortcut>

namespace {

class ProbePage : public QWidget {
public:
  ProbePage(pqVoxlumeModel *model, pqVoxlumePlot *plot);

protected:
  void showEvent(QShowEvent *) override { this->refresh(); }
  void hideEvent(QHideEvent *) override { this->refresh(); }

private:
  using Widget = std::unique_ptr<pqVoxlume3DWidget>;

  void addFocusControls(QBoxLayout *column);
  vtkBoundingBox bounds() const { return pqVoxlumeWorldBounds(this->Model->display()); }
  vtkSmartPointer<vtkTransform> worldFromData() const {
    return pqVoxlumeWorldFromData(this->Model->display());
  }
  void refresh();
  void refreshProbe(bool active);
  void refreshLine(bool active);
  void refreshFocus(bool active);
  void place(const QJsonObject &answer);
  void setFocusPoint(int index, const vtkVector3d &world);
  void keep();

  pqVoxlumeModel *Model;
  pqVoxlumePlot *Plot;
  QLabel *Values = new QLabel;
  QCheckBox *ShowLine = new QCheckBox(tr("Trace a line")),
            *DropPoints = new QCheckBox(tr("A click also drops a focus point"));
  Widget Probe, Line;
  std::vector<Widget> FocusPoints;
  QShortcut *KeepKey;
};

ProbePage::ProbePage(pqVoxlumeModel *model, pqVoxlumePlot *plot)
    : Model(model), Plot(plot), KeepKey(new QShortcut(Qt::Key_K, this)) {
  auto *column = new QVBoxLayout(this);
  this->Values->setObjectName("VoxlumeProbeValues");
  this->Values->setWordWrap(true);
  this->Values->setMinimumHeight(2 * this->fontMetrics().height());
  column->addWidget(this->Values);
  auto *pen = new pqVoxlumeForm(
      model, {"VoxlumeProbeFeature", "VoxlumeProbeSize", "VoxlumeProbeOpacity"}, this);
  pen->addChoice(
      {"VoxlumeProbeFeature", tr("Feature"), tr("Follows the probe and shows all similar voxels")},
      [] { return tr("none,blob,box,triangle,box peak,tent peak,Gaussian peak").split(','); },
      true);
  pen->addSlider({"VoxlumeProbeSize", tr("Size"), tr("As a fraction of the axis")}, 0.15, 0.5);
  pen->addSlider({"VoxlumeProbeOpacity", tr("Height"), tr("The feature's opacity")}, 0.8);
  column->addWidget(pen);
  QHBoxLayout *row = pqVoxlumeRow(column);
  pqVoxlumeButton(row, "VoxlumeKeep", tr("Keep (K)"),
                  tr("Make the probe's feature a part of the function"), [this] { this->keep(); });
  row->addWidget(this->ShowLine);
  this->ShowLine->setObjectName("VoxlumeShowLine");
  this->Values->setTextFormat(Qt::PlainText);
  this->ShowLine->setToolTip(tr("Draw the values along a line through the volume into the plot"));
  column->addWidget(pqVoxlumeCutControls(model));
  this->addFocusControls(column);
  column->addStretch();

  new pqVoxlumeClicks(model, this, [this](const QJsonObject &answer) { this->place(answer); });
  connect(this->KeepKey, &QShortcut::activated, this, &ProbePage::keep);
  connect(model, &pqVoxlumeModel::changed, this, &ProbePage::refresh);
  connect(model, &pqVoxlumeModel::volumeChanged, this, [this] {
    this->refreshLine(false);
    this->refreshProbe(false);
    this->FocusPoints.clear();
  });
  connect(this->ShowLine, &QCheckBox::toggled, this, &ProbePage::refresh);
}

void ProbePage::addFocusControls(QBoxLayout *column) {
  pqVoxlumeModel *model = this->Model;
  QHBoxLayout *row = pqVoxlumeRow(column);
  this->DropPoints->setObjectName("VoxlumeDropPoints");
  this->DropPoints->setToolTip(tr("Opacity fades with the distance from the nearest focus point"));
  row->addWidget(this->DropPoints, 1);
  pqVoxlumeButton(row, "VoxlumeClearFocus", tr("Clear focus"), tr("Remove all focus points"),
                  [model] {
                    QJsonObject document = model->document();
                    document.remove("focus");
                    model->setDocument(tr("Clear Focus"), document);
                  });
  auto *focus = new pqVoxlumeForm(
      model, [model] { return model->document()["focus"].toObject(); },
      [this, model](const QString &label, QJsonObject keys) {
        QJsonObject document = model->document();
        keys["radius"] = keys["radius"].toDouble(this->bounds().GetDiagonalLength() / 6);
        document["focus"] = keys;
        model->setDocument(label, document);
      },
      this);
  focus->addNumber({"radius", tr("Focus radius"), tr("In the data's lengths")});
  focus->addChoice({"shape", tr("Fade"), tr("How opacity falls towards the radius")},
                   VLM_FOCUS_SHAPE_WORDS, VLM_FOCUS_LINEAR);
  focus->addSlider({"outside", tr("Outside"), tr("The fraction of opacity left beyond the radius")},
                   0);
  focus->addChoice({"array", tr("Distance array"), tr("Stands in for the points")},
                   [model] { return QStringList{""} + model->arrays(); });
  column->addWidget(focus);
}

void ProbePage::refresh() {
  const bool active = this->isVisible() && this->Model->display();
  this->KeepKey->setEnabled(active);
  this->refreshProbe(active);
  this->refreshLine(active && this->ShowLine->isChecked());
  this->refreshFocus(active);
}

void ProbePage::refreshProbe(bool active) {
  const vtkVector3d position = this->Model->vector("VoxlumeProbePosition");
  if (pqVoxlume3DWidget::provide(this->Probe, active, this->Model, "HandleWidgetRepresentation",
                                 tr("Move Probe"), [this](pqVoxlume3DWidget *handle) {
                                   this->Model->setVector({}, "VoxlumeProbePosition",
                                                          handle->vector("WorldPositionInfo"));
                                 }))
    this->Probe->set("WorldPosition", position);
  const QJsonObject probe =
      active ? this->Model->ask("probe", {{"position", pqVoxlumeArray(position)}}) : QJsonObject();
  QStringList values;
  for (int axis = 0; probe.contains("values") && axis < VLM_AXES; ++axis)
    values << QString("%1 %2")
                  .arg(this->Model->axisName(axis))
                  .arg(probe["values"][axis].toDouble(), 0, 'g', 5);
  this->Values->setText(tr("Click the volume or the slice, or drag the probe.\n") +
                        values.join(", "));
  this->Plot->setProbe(probe);
  const QJsonArray shown = this->Model->value("VoxlumeProbeFeature") != 0
                               ? this->Model->ask("shown").value("function")["features"].toArray()
                               : QJsonArray();
  this->Plot->setTemporary(shown.size() > this->Model->document()["features"].toArray().size()
                               ? shown.last().toObject()
                               : QJsonObject());
}

void ProbePage::refreshLine(bool active) {
  const auto trace = [this](pqVoxlume3DWidget *line) {
    this->Plot->setLine(
        this->Model
            ->ask("line",
                  {{"from", pqVoxlumeArray(line->vector("Point1WorldPositionInfo"))},
                   {"to", pqVoxlumeArray(line->vector("Point2WorldPositionInfo"))}})["values"]
            .toArray());
  };
  const bool fresh = active && !this->Line;
  pqVoxlume3DWidget::provide(this->Line, active, this->Model, "LineSourceWidgetRepresentation",
                             tr("Move Line"), trace);
  if (!active)
    this->Plot->setLine({});
  if (!fresh)
    return;
  vtkVector3d from = this->Model->vector("VoxlumeProbePosition"), to = from;
  from[0] = this->bounds().GetMinPoint()[0];
  to[0] = this->bounds().GetMaxPoint()[0];
  this->Line->set("Point1WorldPosition", from);
  this->Line->set("Point2WorldPosition", to);
  trace(this->Line.get());
}

void ProbePage::refreshFocus(bool active) {
  const QJsonArray points =
      active ? this->Model->document()["focus"]["points"].toArray() : QJsonArray();
  this->FocusPoints.resize(points.size());
  for (int i = 0; i < points.size(); ++i)
    if (pqVoxlume3DWidget::provide(this->FocusPoints[i], true, this->Model,
                                   "HandleWidgetRepresentation", tr("Move Focus"),
                                   [this, i](pqVoxlume3DWidget *handle) {
                                     this->setFocusPoint(i, handle->vector("WorldPositionInfo"));
                                   }))
      this->FocusPoints[i]->set("WorldPosition",
                                vtkVector3d(this->worldFromData()->TransformDoublePoint(
                                    pqVoxlumeVector(points[i]).GetData())));
}

// An index past the last point adds one.
void ProbePage::setFocusPoint(int index, const vtkVector3d &world) {
  QJsonObject document = this->Model->document(), focus = document["focus"].toObject();
  QJsonArray points = focus["points"].toArray();
  points.removeAt(index);
  points.insert(
      std::min<int>(index, points.size()),
      pqVoxlumeArray(vtkVector3d(
          this->worldFromData()->GetLinearInverse()->TransformDoublePoint(world.GetData()))));
  focus["points"] = points;
  focus["radius"] = focus["radius"].toDouble(this->bounds().GetDiagonalLength() / 6);
  document["focus"] = focus;
  this->Model->setDocument(tr("Move Focus"), document);
}

void ProbePage::place(const QJsonObject &answer) {
  this->Model->beginGesture(tr("Place Probe"));
  this->Model->setVector({}, "VoxlumeProbePosition", pqVoxlumeVector(answer["position"]));
  if (this->Model->value("VoxlumeProbeFeature") == 0)
    this->Model->setValues({}, "VoxlumeProbeFeature", {1});
  if (this->DropPoints->isChecked())
    this->setFocusPoint(VLM_MAX_FOCUS_POINTS, pqVoxlumeVector(answer["position"]));
  this->Model->endGesture();
}

void ProbePage::keep() {
  if (this->Model->value("VoxlumeProbeFeature") == 0) {
    Q_EMIT this->Model->message(tr("There is nothing to keep. Click the volume first."));
    return;
  }
  const QJsonObject function = this->Model->ask("shown")["kept"].toObject();
  this->Model->beginGesture(tr("Keep Probe Feature"));
  this->Model->setDocument({}, function);
  this->Model->setValues({}, "VoxlumeProbeFeature", {0});
  this->Model->endGesture();
  this->Model->select(pqVoxlumeModel::Context,
                      std::max<int>(function["features"].toArray().size() - 1, 0));
}

} // namespace

QWidget *pqVoxlumeProbePage(pqVoxlumeModel *model, pqVoxlumePlot *plot) {
  return new ProbePage(model, plot);
}
