// The Guided page: the user picks range, colour and opacity from thumbnails (Koenig and Groeller
// 2001), and then the edges.
#include "pqVoxlumeBars.h"

#include "pqVoxlumePages.h"
#include "pqVoxlumeThumbnails.h"
#include "vlm_guided.h"
#include "vlm_shape_peak.h"

#include <pqView.h>

#include <QColorDialog>
#include <QComboBox>
#include <QJsonDocument>
#include <QStackedWidget>
#include <QTabBar>

namespace {

using Candidates = std::vector<pqVoxlumeThumbnails::Candidate>;

class GuidedPage : public QWidget {
public:
  explicit GuidedPage(pqVoxlumeModel *model);

protected:
  void showEvent(QShowEvent *) override { this->refresh(); }

private:
  QWidget *newRangeControls();
  QWidget *newColorControls();
  void refresh();
  int target() const;
  Candidates candidates() const;

  pqVoxlumeModel *Model;
  QTabBar *Steps = new QTabBar;
  QComboBox *Peaks = new QComboBox;
  pqVoxlumeRangeBar *Bar;
  pqVoxlumeForm *PeakForm = nullptr;
  pqVoxlumeThumbnails *Thumbnails;
  QPointer<pqView> View;
  bool Adding = false;
};

GuidedPage::GuidedPage(pqVoxlumeModel *model)
    : Model(model), Bar(new pqVoxlumeRangeBar(model, this)),
      Thumbnails(new pqVoxlumeThumbnails(model, this)) {
  auto *column = new QVBoxLayout(this);
  this->Steps->setObjectName("VoxlumeSteps");
  for (const QString &step : {tr("1 Range"), tr("2 Colour"), tr("3 Opacity"), tr("Edges")})
    this->Steps->addTab(step);
  column->addWidget(this->Steps);
  QHBoxLayout *row = pqVoxlumeRow(column);
  this->Peaks->setToolTip(tr("The peak that the thumbnails vary"));
  row->addWidget(this->Peaks, 1);
  pqVoxlumeButton(row, "VoxlumeAnotherPeak", tr("Another peak"),
                  tr("Keep this peak and choose a further one"), [this] {
                    this->Adding = true;
                    this->Steps->setCurrentIndex(VLM_GUIDE_RANGE);
                    this->Thumbnails->setCurrentRow(-1);
                    this->refresh();
                  });
  auto *controls = new QStackedWidget;
  for (QWidget *step :
       {this->newRangeControls(), this->newColorControls(), pqVoxlumePeakBars(model), new QWidget})
    controls->addWidget(step);
  column->addWidget(this->Thumbnails, 1);
  column->addWidget(controls);

  connect(this->Steps, &QTabBar::currentChanged, this, [this, controls](int step) {
    controls->setCurrentIndex(step);
    this->Adding &= step == VLM_GUIDE_RANGE;
    this->Thumbnails->setCurrentRow(-1);
    this->refresh();
  });
  connect(this->Peaks, QOverload<int>::of(&QComboBox::activated), this, [this](int index) {
    this->Adding = false;
    this->Model->select(this->Model->function(), index);
  });
  connect(this->Thumbnails, &pqVoxlumeThumbnails::chosen, this,
          [this](const pqVoxlumeThumbnails::Candidate &candidate) {
            const int index = this->Steps->currentIndex() == VLM_GUIDE_RANGE
                                  ? this->target()
                                  : this->Model->selected();
            this->Model->beginGesture(tr("Choose Thumbnail"));
            this->Model->setDocument({}, candidate.Document);
            this->Model->setValues({}, "VoxlumeShade", {candidate.Shade ? 1.0 : 0.0});
            this->Model->endGesture();
            // Otherwise the view waits for the next thumbnails.
            this->Model->view()->forceRender();
            this->Adding = false;
            this->Model->select(this->Model->function(), index);
          });
  connect(this->Thumbnails, &QListWidget::currentRowChanged, this->Bar,
          &pqVoxlumeRangeBar::setMarked);
  connect(this->Bar, &pqVoxlumeRangeBar::zoomed, this, &GuidedPage::refresh);
  connect(model, &pqVoxlumeModel::changed, this, &GuidedPage::refresh);
}

QWidget *GuidedPage::newRangeControls() {
  auto *controls = new QWidget;
  auto *column = new QVBoxLayout(controls);
  column->setContentsMargins(0, 0, 0, 0);
  column->addWidget(this->Bar);
  this->PeakForm = pqVoxlumeFeatureForm(this->Model, controls);
  for (const vlm_shape_key *key = vlm_shape_peak.keys; key->name; ++key)
    if (key->required || key->kind == VLM_KEY_CHOICE)
      this->PeakForm->addShapeKey(vlm_shape_peak, *key);
  column->addWidget(this->PeakForm);
  return controls;
}

QWidget *GuidedPage::newColorControls() {
  pqVoxlumeModel *model = this->Model;
  auto *controls = new QWidget;
  auto *column = new QVBoxLayout(controls);
  column->setContentsMargins(0, 0, 0, 0);
  column->addWidget(new pqVoxlumeColorBar(model, controls));
  const auto paint = [model](const QColor &color) {
    if (color.isValid())
      model->setSelectedFeature(tr("Recolour Feature"),
                                pqVoxlumeColored(model->selectedFeature(), color));
  };
  QHBoxLayout *row = pqVoxlumeRow(column);
  const std::pair<QString, QColor> standard[] = {
      {tr("Bone"), {255, 244, 218}}, {tr("Skin"), {244, 184, 154}}, {tr("Muscle"), {190, 78, 68}},
      {tr("Artery"), {230, 30, 25}}, {tr("Vein"), {70, 110, 230}},  {tr("Fat"), {250, 220, 110}}};
  for (const auto &entry : standard) {
    QPixmap swatch(14, 14);
    swatch.fill(entry.second);
    pqVoxlumeButton(row, "Voxlume" + entry.first, {}, entry.first, [=] {
      paint(entry.second);
    })->setIcon(swatch);
  }
  pqVoxlumeButton(
      row, "VoxlumeOtherColor", tr("Other…"), tr("Choose a colour, or type its numbers"),
      [=] { paint(QColorDialog::getColor(pqVoxlumeColor(model->selectedFeature()), controls)); });
  pqVoxlumeForm *form = pqVoxlumeDocumentForm(model, controls);
  form->addChoice({"combine", tr("Overlaps"), tr("hls keeps the mixture of two peaks saturated")},
                  VLM_COMBINE_WORDS);
  column->addWidget(form);
  return controls;
}

// The index of the feature that a range thumbnail replaces, or one past the last to add a feature.
int GuidedPage::target() const {
  if (this->Model->isDefault())
    return 0;
  const QJsonObject feature = this->Model->selectedFeature();
  const bool isPeakOfValues = feature["shape"] == "peak" && feature["axis"].toInt() == 0;
  return this->Adding || !isPeakOfValues ? this->Model->features().size() : this->Model->selected();
}

Candidates GuidedPage::candidates() const {
  const pqVoxlumeModel *model = this->Model;
  const QByteArray features = QJsonDocument(model->features()).toJson();
  vlm_guide guide = {};
  guide.step = static_cast<vlm_guide_step>(this->Steps->currentIndex());
  guide.features = features.constData();
  guide.chosen = guide.step == VLM_GUIDE_RANGE ? this->target() : model->selected();
  guide.fresh = model->isDefault() || guide.chosen == model->features().size();
  guide.shade = model->value("VoxlumeShade") != 0;
  guide.window = this->Bar->shownRange();
  guide.places = pqVoxlumeRangeBar::Places;
  guide.gradients = model->scales()[1];
  if (guide.step == VLM_GUIDE_EDGES)
    guide.usual_fraction = model->ask("axes").value("axes")[1]["usual"].toDouble(1);
  char *text = vlm_guided_candidates(&guide);
  const QJsonArray found = QJsonDocument::fromJson(text).array();
  std::free(text);
  Candidates candidates;
  for (const QJsonValue entry : found)
    candidates.push_back(
        {entry["label"].toString(), model->withFeatures(entry["features"].toArray()),
         entry["pictured"].isArray() ? model->withFeatures(entry["pictured"].toArray())
                                     : QJsonObject(),
         entry["shade"].toBool()});
  return candidates;
}

void GuidedPage::refresh() {
  if (!this->isVisible() || !this->Model->display() || this->Model->inGesture())
    return;
  if (this->View != this->Model->view()) {
    if (this->View)
      this->View->disconnect(this);
    this->View = this->Model->view();
    connect(this->View, &pqView::endRender, this, &GuidedPage::refresh, Qt::QueuedConnection);
  }
  const QJsonArray features = this->Model->features();
  const int step = this->Steps->currentIndex();
  this->Peaks->clear();
  for (const QJsonValue feature : features)
    this->Peaks->addItem(feature["name"].toString(feature["shape"].toString()));
  this->Peaks->setPlaceholderText(tr("Choose a new peak below"));
  const bool offersNew =
      step == VLM_GUIDE_RANGE && (this->Model->isDefault() || this->target() == features.size());
  this->Peaks->setCurrentIndex(offersNew ? -1 : this->Model->selected());
  this->PeakForm->setEnabled(!offersNew);
  this->Thumbnails->offer(this->candidates());
}

} // namespace

QWidget *pqVoxlumeGuidedPage(pqVoxlumeModel *model) {
  return new GuidedPage(model);
}
