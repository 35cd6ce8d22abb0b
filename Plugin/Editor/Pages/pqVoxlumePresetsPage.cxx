// The presets as thumbnails of the user's data, with a slider that shifts them.
#include "pqVoxlumePages.h"
#include "pqVoxlumeThumbnails.h"

#include <QDir>
#include <QLabel>
#include <QSlider>

namespace {

// The slider's steps to either side. They cover a quarter of the value axis.
constexpr int Reach = 250;

class PresetsPage : public QWidget {
public:
  explicit PresetsPage(pqVoxlumeModel *model);

protected:
  void showEvent(QShowEvent *) override { this->refresh(); }

private:
  void refresh();
  QJsonArray presets() const;
  double shift() const;
  void applyChosen();

  pqVoxlumeModel *Model;
  pqVoxlumeThumbnails *Thumbnails;
  QSlider *Shift = new QSlider(Qt::Horizontal);
  QLabel *Amount = new QLabel, *Note = new QLabel;
  QJsonObject CtScale; // empty until it is asked for
  QJsonArray Offered;
};

PresetsPage::PresetsPage(pqVoxlumeModel *model)
    : Model(model), Thumbnails(new pqVoxlumeThumbnails(model, this, 3)) {
  auto *column = new QVBoxLayout(this);
  column->setContentsMargins(0, 0, 0, 0);
  column->addWidget(this->Thumbnails, 1);
  QHBoxLayout *row = pqVoxlumeRow(column);
  this->Shift->setObjectName("VoxlumePresetShift");
  this->Shift->setRange(-Reach, Reach);
  this->Note->setTextFormat(Qt::PlainText);
  this->Shift->setToolTip(tr("Slides the presets along the value axis"));
  this->Amount->setMinimumWidth(this->fontMetrics().horizontalAdvance("-0.00000"));
  row->addWidget(new QLabel(tr("Shift")));
  row->addWidget(this->Shift, 1);
  row->addWidget(this->Amount);
  pqVoxlumeButton(row, "VoxlumeNoShift", "0", tr("No shift"), [this] { this->Shift->setValue(0); });
  this->Note->setObjectName("VoxlumePresetNote");
  this->Note->setWordWrap(true);
  column->addWidget(this->Note);

  connect(this->Thumbnails, &pqVoxlumeThumbnails::chosen, this, &PresetsPage::applyChosen);
  connect(this->Shift, &QSlider::sliderPressed, this,
          [model] { model->beginGesture(tr("Shift Preset")); });
  connect(this->Shift, &QSlider::sliderReleased, model, &pqVoxlumeModel::endGesture);
  connect(this->Shift, &QSlider::valueChanged, this, [this] {
    this->refresh();
    this->applyChosen();
  });
  connect(model, &pqVoxlumeModel::volumeChanged, this, [this] { this->CtScale = {}; });
  connect(model, &pqVoxlumeModel::changed, this, &PresetsPage::refresh);
}

double PresetsPage::shift() const {
  const vlm_axis_scale &scale = this->Model->scales()[0];
  return (scale.high - scale.low) / 4 * this->Shift->value() / Reach;
}

QJsonArray PresetsPage::presets() const {
  const auto serve = [this](QJsonObject request) {
    request["shift"] = this->shift();
    request["range"] = QJsonArray{this->Model->scales()[0].low, this->Model->scales()[0].high};
    return pqVoxlumeServe(this->Model->display(), request);
  };
  const double air = this->CtScale["air"].toDouble(-1000),
               water = this->CtScale["water"].toDouble();
  const int components = this->Model->componentsOf(
      this->Model->document()["array"].toString(this->Model->colorByArray()));
  QJsonArray found;
  for (const QJsonValue preset :
       serve({{"do", "builtin"}, {"offset", water}, {"unit", (water - air) / 1000}})["presets"]
           .toArray())
    if (!preset["function"].toObject().contains("background") || components == 3 || components == 4)
      found.append(preset);
  const QDir library(serve({{"do", "library"}}).value("folder").toString());
  for (const QString &name : library.entryList({"*.voxlume.json"}, QDir::Files))
    for (const QJsonValue preset :
         serve({{"do", "import"}, {"path", library.filePath(name)}})["presets"].toArray())
      found.append(preset);
  return found;
}

void PresetsPage::refresh() {
  if (!this->isVisible() || !this->Model->display())
    return;
  if (this->CtScale.isEmpty())
    this->CtScale = this->Model->ask("water");
  this->Note->setText(this->CtScale.value("note").toString());
  this->Amount->setText(QString::number(this->shift(), 'g', 3));
  this->Offered = this->presets();
  std::vector<pqVoxlumeThumbnails::Candidate> candidates;
  for (int i = 0; i < this->Offered.size(); ++i) {
    const QJsonValue preset = this->Offered.at(i);
    candidates.push_back({preset["name"].toString(),
                          preset["function"].toObject(),
                          {},
                          this->Model->value("VoxlumeShade") != 0});
  }
  this->Thumbnails->offer(candidates);
}

void PresetsPage::applyChosen() {
  if (!this->Thumbnails->selectedItems().isEmpty())
    pqVoxlumeApplyPreset(this->Model, this->Offered.at(this->Thumbnails->currentRow()).toObject());
}

} // namespace

QWidget *pqVoxlumePresetsPage(pqVoxlumeModel *model) {
  return new PresetsPage(model);
}

void pqVoxlumeApplyPreset(pqVoxlumeModel *model, const QJsonObject &preset) {
  const QJsonObject properties = preset["properties"].toObject();
  model->select(pqVoxlumeModel::Context, 0);
  model->beginGesture(QObject::tr("Apply Preset"));
  QJsonObject function = preset["function"].toObject();
  // One function goes into the chosen layer, which keeps its data.
  const bool intoLayer = model->layers().size() > 1 && !function.contains("layers");
  for (const char *key : {"name", "array", "component", "blend_mode"})
    if (intoLayer && model->document().contains(key) && !function.contains(key))
      function[key] = model->document()[key];
  if (intoLayer ? model->setDocument({}, function) : model->setWholeDocument({}, function))
    for (auto property = properties.begin(); property != properties.end(); ++property)
      model->setValues({}, qPrintable(property.key()), {property.value().toDouble()});
  model->endGesture();
}
