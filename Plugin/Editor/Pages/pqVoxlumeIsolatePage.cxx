// The Isolate page: a click shows one connected structure alone, adds to it, or takes one away.
#include "pqVoxlumeClicks.h"
#include "pqVoxlumeFilters.h"
#include "pqVoxlumePages.h"
#include "pqVoxlumePlacement.h"
#include "vlm_isolate.h"
#include "vlm_material_fit.h"

#include <pqActiveObjects.h>
#include <vtkSMProperty.h>

#include <QButtonGroup>
#include <QCheckBox>
#include <QLabel>
#include <QSlider>

#include <utility>

namespace {

const char *const RestName = "the rest";

class IsolatePage : public QWidget {
public:
  explicit IsolatePage(pqVoxlumeModel *model);

protected:
  void showEvent(QShowEvent *) override { this->refresh(); }

private:
  void addWidthSlider(QBoxLayout *column);
  bool hasIsolated() const { return this->Model->selectedFeature().contains("connected_to"); }
  void click(const QJsonObject &hit);
  void beginWidening();
  // `amount` runs from about -1 to 1.
  void widen(double amount);
  void showRest(bool shown);
  void makeMask();
  void refresh();

  pqVoxlumeModel *Model;
  QButtonGroup *Actions = new QButtonGroup(this);
  QLabel *Hint = new QLabel, *Size = new QLabel;
  QSlider *Width = new QSlider(Qt::Horizontal);
  QCheckBox *Rest = new QCheckBox(tr("Keep the rest faint"));
  QPushButton *Mask = nullptr;
  vtkTypeUInt32 DisplayId = 0;
  QJsonObject Grabbed, Measured; // the feature as a drag found it, and as it was last measured
  double Values[VLM_AXES] = {};  // of its material
};

IsolatePage::IsolatePage(pqVoxlumeModel *model) : Model(model) {
  auto *column = new QVBoxLayout(this);
  QHBoxLayout *row = pqVoxlumeRow(column);
  const QString names[] = {"VoxlumeShowOnly", "VoxlumeAddTo", "VoxlumeRemoveThis"},
                texts[] = {tr("Show only this"), tr("Add this"), tr("Remove this")},
                helps[] = {
                    tr("Click a structure, in the volume or on the slice, to see it alone."),
                    tr("Click to add to the structure. Drag sideways with Shift to widen it."),
                    tr("Click a structure, such as a CT's table, to take it away.")};
  for (const int action : {VLM_SHOW_ONLY, VLM_ADD_TO, VLM_REMOVE}) {
    QPushButton *button = pqVoxlumeButton(row, names[action], texts[action], helps[action],
                                          [this] { this->refresh(); });
    button->setCheckable(true);
    this->Actions->addButton(button, action);
  }
  this->Actions->button(VLM_SHOW_ONLY)->setChecked(true);
  this->Hint->setWordWrap(true);
  column->addWidget(this->Hint);
  column->addWidget(pqVoxlumeCutControls(model));
  this->addWidthSlider(column);
  row = pqVoxlumeRow(column);
  this->Rest->setObjectName("VoxlumeShowRest");
  this->Rest->setToolTip(
      tr("Show the other parts of the same material faintly, so that you can click them"));
  row->addWidget(this->Rest, 1);
  this->Mask = pqVoxlumeButton(row, "VoxlumeMakeMask", tr("Make mask"),
                               tr("Add a filter whose array Mask is 1 in the selected feature"),
                               [this] { this->makeMask(); });
  this->Size->setObjectName("VoxlumeSize");
  this->Size->setTextFormat(Qt::PlainText);
  this->Size->setTextInteractionFlags(Qt::TextSelectableByMouse);
  column->addWidget(this->Size);
  column->addStretch();

  auto *clicks =
      new pqVoxlumeClicks(model, this, [this](const QJsonObject &hit) { this->click(hit); });
  clicks->takeShiftDrags([this] { return this->hasIsolated(); }, [this] { this->beginWidening(); },
                         [this](int pixels) { this->widen(pixels / 200.0); });
  connect(this->Rest, &QCheckBox::clicked, this, &IsolatePage::showRest);
  connect(model, &pqVoxlumeModel::volumeChanged, this, [this] { this->Measured = {}; });
  connect(model, &pqVoxlumeModel::changed, this, &IsolatePage::refresh);
}

// It springs back, since it changes the ranges by a factor.
void IsolatePage::addWidthSlider(QBoxLayout *column) {
  QHBoxLayout *row = pqVoxlumeRow(column);
  this->Width->setObjectName("VoxlumeWidth");
  this->Width->setRange(-100, 100);
  this->Width->setToolTip(tr("Narrows or widens the range of values that the structure takes"));
  row->addWidget(new QLabel(tr("Narrower")));
  row->addWidget(this->Width, 1);
  row->addWidget(new QLabel(tr("Wider")));
  connect(this->Width, &QSlider::sliderPressed, this, &IsolatePage::beginWidening);
  connect(this->Width, &QSlider::sliderReleased, this, [this] {
    this->Width->setValue(0);
    this->Model->endGesture();
  });
  connect(this->Width, &QSlider::actionTriggered, this, [this] {
    const bool dragging = this->Width->isSliderDown();
    if (!dragging)
      this->beginWidening();
    this->widen(this->Width->sliderPosition() / 100.0);
    if (dragging)
      return;
    this->Width->setSliderPosition(0);
    this->Model->endGesture();
  });
}

void IsolatePage::click(const QJsonObject &hit) {
  const int action = this->Actions->checkedId();
  QJsonObject question = hit;
  question["action"] = QString(VLM_CLICK_ACTION_WORDS).split(' ').at(action);
  const QJsonObject answer = this->Model->ask("isolate", question);
  if (answer.contains("error")) {
    Q_EMIT this->Model->message(answer["error"].toString());
    return;
  }
  if (!pqVoxlumeTry(this->Model, this->Actions->checkedButton()->text(),
                    [&] { return this->Model->setDocument({}, answer["function"].toObject()); }))
    return;
  if (action == VLM_SHOW_ONLY)
    this->Actions->button(VLM_ADD_TO)->setChecked(true);
  this->Model->select(pqVoxlumeModel::Context, answer["feature"].toInt());
}

void IsolatePage::beginWidening() {
  this->Grabbed = this->Model->selectedFeature();
  const QJsonValue first = this->Grabbed.value("connected_to")[0];
  const vtkVector3d seed(pqVoxlumeWorldFromData(this->Model->display())
                             ->TransformDoublePoint(pqVoxlumeVector(first).GetData()));
  const QJsonObject probe = this->Model->ask("probe", {{"position", pqVoxlumeArray(seed)}});
  for (int axis = 0; axis < VLM_AXES; ++axis)
    this->Values[axis] = probe["values"][axis].toDouble();
  this->Model->beginGesture(tr("Widen Structure"));
}

void IsolatePage::widen(double amount) {
  double ranges[VLM_AXES][2];
  for (int axis = 0; axis < VLM_AXES; ++axis)
    for (int side = 0; side < 2; ++side)
      ranges[axis][side] =
          this->Grabbed.value("ranges")[axis][side].toDouble(side ? HUGE_VAL : -HUGE_VAL);
  vlm_widen_ranges(this->Values, std::exp2(amount), ranges);
  const auto end = [](double value) {
    return std::isfinite(value) ? QJsonValue(value) : QJsonValue();
  };
  QJsonArray list;
  for (const double *range : ranges)
    list.append(QJsonArray{end(range[0]), end(range[1])});
  QJsonObject feature = this->Grabbed;
  feature["ranges"] = list;
  this->Model->setSelectedFeature({}, feature);
}

void IsolatePage::showRest(bool shown) {
  QJsonObject rest = pqVoxlumeColored(this->Model->selectedFeature(), {190, 200, 220});
  rest.remove("connected_to");
  rest["name"] = RestName;
  // The background often has the values of a cavity, and lies in the volume's corners.
  const vtkBoundingBox bounds = pqVoxlumeWorldBounds(this->Model->display());
  const vtkSmartPointer<vtkTransform> worldFromData =
      pqVoxlumeWorldFromData(this->Model->display());
  QJsonArray corners;
  for (const double *corner : {bounds.GetMinPoint(), bounds.GetMaxPoint()})
    corners.append(pqVoxlumeArray(
        vtkVector3d(worldFromData->GetLinearInverse()->TransformDoublePoint(corner))));
  rest["apart_from"] = corners;
  rest["opacity"] = 0.02;
  QJsonArray features = this->Model->features();
  for (int i = features.size() - 1; i >= 0; --i)
    if (features.at(i)["name"] == RestName)
      features.removeAt(i);
  if (shown)
    features.append(rest);
  this->Model->setDocument(tr("Show the Rest"), this->Model->withFeatures(features));
}

void IsolatePage::makeMask() {
  vtkSMProxy *display = this->Model->display();
  QJsonObject function = this->Model->document(), feature = this->Model->selectedFeature();
  feature.remove("visible");
  function["features"] = QJsonArray{feature};
  function["voxlume"] = 1;
  pqOutputPort *input = pqActiveObjects::instance().activePort();
  BEGIN_UNDO_SET(tr("Make Mask"));
  const vtkSmartPointer<vtkSMSourceProxy> mask = pqVoxlumeNewFilter("FeatureMask", input);
  mask->GetProperty("ScalarArray")->Copy(display->GetProperty("ColorArrayName"));
  vtkSMPropertyHelper(mask, "Function").Set(pqVoxlumeText(function).constData());
  vtkSMPropertyHelper(mask, "Smoothing").Set(this->Model->value("VoxlumeSmoothing"));
  pqVoxlumeAddToPipeline(mask);
  pqActiveObjects::instance().setActivePort(input);
  END_UNDO_SET();
  Q_EMIT this->Model->message(
      tr("The pipeline now has a FeatureMask filter, whose array Mask is 1 in \"%1\".")
          .arg(feature["name"].toString()));
}

void IsolatePage::refresh() {
  if (!this->isVisible() || !this->Model->display() || this->Model->inGesture())
    return;
  const QJsonArray features = this->Model->features();
  // This page acts on what the view shows, so a hidden or faint feature must not stay selected.
  const auto isShown = [](const QJsonObject &feature) {
    return feature["visible"].toBool(true) && feature["name"] != RestName;
  };
  for (int i = features.size() - 1; i >= 0 && !isShown(this->Model->selectedFeature()); --i)
    if (isShown(features[i].toObject()))
      return this->Model->select(this->Model->function(), i);
  const auto any = [&](const std::function<bool(const QJsonObject &)> &test) {
    return std::any_of(features.begin(), features.end(), [&](const QJsonValue &each) {
      return each["visible"].toBool(true) && test(each.toObject());
    });
  };
  if (std::exchange(this->DisplayId, this->Model->display()->GetGlobalID()) !=
      this->Model->display()->GetGlobalID())
    this->Actions->button(VLM_SHOW_ONLY)->setChecked(true);
  if (this->Actions->checkedId() == VLM_ADD_TO &&
      !any([](const QJsonObject &each) { return each.contains("connected_to"); }))
    this->Actions->button(VLM_SHOW_ONLY)->setChecked(true);
  this->Hint->setText(this->Actions->checkedButton()->toolTip());
  this->Rest->setChecked(any([](const QJsonObject &each) { return each["name"] == RestName; }));
  this->Rest->setEnabled(this->hasIsolated() || this->Rest->isChecked());
  this->Width->setEnabled(this->hasIsolated());
  this->Mask->setEnabled(!features.isEmpty() && this->Model->function() == pqVoxlumeModel::Context);
  const QJsonObject feature = this->Model->selectedFeature();
  if (std::exchange(this->Measured, feature) == feature)
    return;
  const QJsonObject size = this->hasIsolated() && this->Mask->isEnabled()
                               ? this->Model->ask("size", {{"feature", this->Model->selected()}})
                               : QJsonObject();
  this->Size->setText(size.contains("voxels")
                          ? tr("%1: volume %2, in %3 voxels")
                                .arg(feature["name"].toString(),
                                     QString::number(size["volume"].toDouble(), 'g', 8),
                                     QString::number(size["voxels"].toDouble(), 'f', 0))
                          : "");
}

} // namespace

QWidget *pqVoxlumeIsolatePage(pqVoxlumeModel *model) {
  return new IsolatePage(model);
}
