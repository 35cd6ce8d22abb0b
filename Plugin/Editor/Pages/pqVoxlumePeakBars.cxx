// A preview and an opacity bar for each peak (Koenig and Groeller 2001).
#include "pqVoxlumePages.h"
#include "pqVoxlumeThumbnails.h"

#include <QLabel>

#include <utility>

namespace {

constexpr int PreviewSide = 36, MostBars = 32;

class PeakBars : public QWidget {
public:
  explicit PeakBars(pqVoxlumeModel *model) : Model(model) {
    this->Column->setContentsMargins(0, 0, 0, 0);
    this->Column->setSpacing(0);
    this->Column->addStretch();
    connect(model, &pqVoxlumeModel::changed, this, &PeakBars::refresh);
  }

protected:
  void showEvent(QShowEvent *) override { this->refresh(); }

private:
  struct Bar {
    QWidget *Row;
    QLabel *Preview;
    QJsonObject Pictured;
  };

  void addBar();
  void refresh();

  pqVoxlumeModel *Model;
  QVBoxLayout *Column = new QVBoxLayout(this);
  std::vector<Bar> Bars;
};

void PeakBars::addBar() {
  pqVoxlumeModel *model = this->Model;
  const int index = static_cast<int>(this->Bars.size());
  const Bar bar = {new QWidget, new QLabel, {}};
  auto *form = new pqVoxlumeForm(
      model,
      [=] {
        return QJsonObject{{"percent", 100 * model->features().at(index)["opacity"].toDouble(1)}};
      },
      [=](const QString &label, const QJsonObject &values) {
        QJsonArray features = model->features();
        QJsonObject feature = features.at(index).toObject();
        feature["opacity"] = values["percent"].toDouble(100) / 100;
        if (index < features.size())
          features[index] = feature;
        model->setDocument(label, model->withFeatures(features));
      },
      bar.Row);
  form->addSlider({"percent", tr("Peak %1, %").arg(index + 1), tr("Its opacity in percent")}, 100,
                  100);
  form->refresh();
  bar.Preview->setObjectName("VoxlumePeakPreview");
  auto *row = new QHBoxLayout(bar.Row);
  row->setContentsMargins(0, 0, 0, 0);
  row->addWidget(bar.Preview);
  row->addWidget(form, 1);
  this->Column->insertWidget(index, bar.Row);
  this->Bars.push_back(bar);
}

void PeakBars::refresh() {
  if (!this->isVisible() || !this->Model->display() || this->Model->inGesture())
    return;
  const QJsonArray features = this->Model->features();
  while (static_cast<int>(this->Bars.size()) < std::min<int>(features.size(), MostBars))
    this->addBar();
  for (int i = 0; i < static_cast<int>(this->Bars.size()); ++i) {
    Bar &bar = this->Bars[i];
    bar.Row->setVisible(i < features.size());
    QJsonObject alone = features.at(i).toObject();
    alone["opacity"] = 0.9;
    if (i < features.size() && std::exchange(bar.Pictured, alone) != alone)
      bar.Preview->setPixmap(pqVoxlumeThumbnails::draw(
          this->Model, {{"function", QString(pqVoxlumeText(this->Model->withFeatures({alone})))},
                        {"side", PreviewSide}}));
  }
}

} // namespace

QWidget *pqVoxlumePeakBars(pqVoxlumeModel *model) {
  return new PeakBars(model);
}
