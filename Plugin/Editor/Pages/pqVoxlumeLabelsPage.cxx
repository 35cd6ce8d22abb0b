// The Labels page: how the chosen layer draws labels, and the list of them.
#include "pqVoxlumeClicks.h"
#include "pqVoxlumeLabelRows.h"
#include "pqVoxlumePages.h"

#include <pqFileDialog.h>

#include <QColorDialog>
#include <QHeaderView>
#include <QLineEdit>
#include <QSortFilterProxyModel>
#include <QTreeView>

#include <numeric>
#include <set>

namespace {

// Finds a part of the name, or the whole number.
class Search : public QSortFilterProxyModel {
public:
  using QSortFilterProxyModel::QSortFilterProxyModel;

  void find(const QString &text) {
    this->Text = text.trimmed();
    this->invalidate();
  }

protected:
  bool filterAcceptsRow(int row, const QModelIndex &) const override {
    const auto cell = [&](int column) {
      return this->sourceModel()->index(row, column).data().toString();
    };
    return cell(pqVoxlumeLabelRows::Name).contains(this->Text, Qt::CaseInsensitive) ||
           cell(pqVoxlumeLabelRows::Id) == this->Text;
  }

private:
  QString Text;
};

class LabelsPage : public QWidget {
public:
  explicit LabelsPage(pqVoxlumeModel *model);

protected:
  void showEvent(QShowEvent *) override { this->Rows->refresh(); }

private:
  void addForm(QBoxLayout *column);
  void addButtons(QBoxLayout *row);
  void setLabels(const QString &label, const QJsonObject &given);
  void loadTable();
  // The selected rows, or else all that the search leaves.
  std::vector<int> chosenRows() const;
  void setShown(const QString &label, bool shown, bool alone);
  void name(const QJsonObject &answer);

  pqVoxlumeModel *Model;
  pqVoxlumeLabelRows *Rows;
  Search *Found = new Search(this);
  QLineEdit *Query = new QLineEdit;
  QTreeView *List = new QTreeView;
};

LabelsPage::LabelsPage(pqVoxlumeModel *model)
    : Model(model), Rows(new pqVoxlumeLabelRows(model, this)) {
  auto *column = new QVBoxLayout(this);
  this->addForm(column);
  QHBoxLayout *row = pqVoxlumeRow(column);
  this->Query->setObjectName("VoxlumeLabelSearch");
  this->Query->setPlaceholderText(tr("Search, or click the volume"));
  this->Query->setClearButtonEnabled(true);
  row->addWidget(this->Query, 1);
  pqVoxlumeButton(row, "VoxlumeLoadLabels", tr("Load table…"),
                  tr("Take names and colours from a table of ITK-SNAP, 3D Slicer or FreeSurfer"),
                  [this] { this->loadTable(); });
  this->Found->setSourceModel(this->Rows);
  this->List->setObjectName("VoxlumeLabels");
  this->List->setModel(this->Found);
  this->List->setRootIsDecorated(false);
  this->List->setUniformRowHeights(true);
  this->List->setSelectionMode(QAbstractItemView::ExtendedSelection);
  this->List->setSortingEnabled(true);
  this->List->sortByColumn(pqVoxlumeLabelRows::Id, Qt::AscendingOrder);
  this->List->header()->setStretchLastSection(false);
  this->List->header()->setResizeContentsPrecision(50);
  this->List->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
  this->List->header()->setSectionResizeMode(pqVoxlumeLabelRows::Name, QHeaderView::Stretch);
  column->addWidget(this->List, 1);
  this->addButtons(pqVoxlumeRow(column));

  new pqVoxlumeClicks(model, this, [this](const QJsonObject &answer) { this->name(answer); });
  connect(this->Query, &QLineEdit::textChanged, this->Found, &Search::find);
  connect(model, &pqVoxlumeModel::volumeChanged, this->Rows, &pqVoxlumeLabelRows::forget);
  connect(model, &pqVoxlumeModel::changed, this, [this] {
    if (this->isVisible() && !this->Model->inGesture())
      this->Rows->refresh();
  });
}

void LabelsPage::addForm(QBoxLayout *column) {
  pqVoxlumeModel *model = this->Model;
  auto *form = new pqVoxlumeForm(
      model,
      [model] {
        QJsonObject labels = model->document()["labels"].toObject();
        labels["style"] = labels.value("style").toString(
            model->document().contains("labels") ? "surfaces" : "none");
        return labels;
      },
      [this](const QString &label, const QJsonObject &labels) { this->setLabels(label, labels); },
      this);
  form->addChoice({"style", tr("Draw labels as"),
                   tr("Surfaces of their own, or a tint on this layer's picture")},
                  "none " VLM_LABEL_STYLE_WORDS);
  form->addChoice(
      {"array", tr("Labels in"), tr("An array of whole numbers; empty takes the layer's own")},
      [model] { return QStringList{""} + model->arrays(); });
  form->addSlider({"opacity", tr("All labels' opacity"), tr("Multiplies each label's own")}, 1);
  column->addWidget(form);
}

void LabelsPage::addButtons(QBoxLayout *row) {
  const QString which = tr(" the selected labels, or all that are listed");
  pqVoxlumeButton(row, "VoxlumeShowLabels", tr("Show"), tr("Show") + which,
                  [this] { this->setShown(tr("Show Labels"), true, false); });
  pqVoxlumeButton(row, "VoxlumeHideLabels", tr("Hide"), tr("Hide") + which,
                  [this] { this->setShown(tr("Hide Labels"), false, false); });
  pqVoxlumeButton(row, "VoxlumeOnlyLabels", tr("Only"), tr("Show nothing but") + which,
                  [this] { this->setShown(tr("Show Labels"), true, true); });
  pqVoxlumeButton(row, "VoxlumeColorLabels", tr("Colour"), tr("Recolour") + which, [this] {
    const std::vector<int> rows = this->chosenRows();
    if (rows.empty())
      return;
    const QColor color = QColorDialog::getColor(
        this->Rows->index(rows.front(), 0).data(Qt::DecorationRole).value<QColor>(), this);
    if (color.isValid())
      this->Rows->change(tr("Recolour Labels"), rows,
                         [&](int, QJsonObject &entry) { entry = pqVoxlumeColored(entry, color); });
  });
}

void LabelsPage::setLabels(const QString &label, const QJsonObject &given) {
  QJsonObject document = this->Model->document(), labels = given;
  const QJsonValue before = document.value("labels");
  const QString was = before["style"].toString(before.isObject() ? "surfaces" : "none");
  // Choosing an array or a table turns the labels on.
  if (was == "none" && labels.value("style").toString("none") == "none")
    labels["style"] = "surfaces";
  const QString style = labels.value("style").toString("none");
  document["labels"] = labels;
  if (style == "none")
    document.remove("labels");
  // Surfaces have a default function of their own.
  const bool plain =
      document.value("features") == QJsonArray{QJsonObject{{"name", "all"}, {"shape", "box"}}};
  if (style != was && (this->Model->isDefault() || plain))
    document.remove("features");
  pqVoxlumeTry(this->Model, label, [&] { return this->Model->setDocument(label, document); });
}

void LabelsPage::loadTable() {
  pqFileDialog dialog(nullptr, this, tr("Load Colour Table"), {},
                      tr("Colour tables (*.txt *.label *.ctbl *.csv *.lut *.ctab);;All files (*)"));
  dialog.setFileMode(pqFileDialog::ExistingFile);
  if (dialog.exec() != QDialog::Accepted)
    return;
  const QJsonObject answer = pqVoxlumeServe(
      this->Model->display(), {{"do", "labels"}, {"path", dialog.getSelectedFiles().value(0)}});
  Q_EMIT this->Model->message(answer["error"].toString());
  if (!answer.contains("labels"))
    return;
  QJsonObject labels = this->Model->document()["labels"].toObject();
  labels["style"] = labels.value("style").toString("surfaces");
  labels["table"] = answer["labels"];
  this->setLabels(tr("Load Colour Table"), labels);
}

std::vector<int> LabelsPage::chosenRows() const {
  std::vector<int> rows;
  for (const QModelIndex &index : this->List->selectionModel()->selectedRows())
    rows.push_back(this->Found->mapToSource(index).row());
  if (!rows.empty())
    return rows;
  for (int row = 0; row < this->Found->rowCount(); ++row) {
    const QModelIndex index = this->Found->mapToSource(this->Found->index(row, 0));
    if (!this->Rows->isBackground(index.row()))
      rows.push_back(index.row());
  }
  return rows;
}

void LabelsPage::setShown(const QString &label, bool shown, bool alone) {
  std::vector<int> rows = this->chosenRows();
  const std::set<int> chosen(rows.begin(), rows.end());
  if (alone) {
    rows.resize(this->Rows->rowCount());
    std::iota(rows.begin(), rows.end(), 0);
  }
  if (!chosen.empty())
    this->Rows->change(label, rows, [&](int row, QJsonObject &entry) {
      entry["visible"] = shown && chosen.count(row) > 0;
    });
}

void LabelsPage::name(const QJsonObject &answer) {
  const int row = answer.contains("label") ? this->Rows->rowOf(answer["label"].toDouble()) : -1;
  if (row < 0) {
    Q_EMIT this->Model->message(tr("This layer has no label there."));
    return;
  }
  const QModelIndex index = this->Rows->index(row, pqVoxlumeLabelRows::Name);
  if (!this->Found->mapFromSource(index).isValid())
    this->Query->clear();
  this->List->setCurrentIndex(this->Found->mapFromSource(index));
  this->List->scrollTo(this->List->currentIndex(), QAbstractItemView::PositionAtCenter);
  const QString name = index.data().toString();
  Q_EMIT this->Model->message(tr("Label %1%2")
                                  .arg(answer["label"].toDouble(), 0, 'f', 0)
                                  .arg(name.isEmpty() ? "" : ": " + name));
}

} // namespace

QWidget *pqVoxlumeLabelsPage(pqVoxlumeModel *model) {
  return new LabelsPage(model);
}
