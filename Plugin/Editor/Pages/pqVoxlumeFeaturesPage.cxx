// The Features page: the list of features, and a form for the selected one.
#include "pqVoxlumePages.h"

#include "vlm_shapes.h"

#include <QAction>
#include <QColorDialog>
#include <QListWidget>
#include <QMenu>

namespace {

void ShowFeatures(pqVoxlumeModel *model, QListWidget *list) {
  const QSignalBlocker quiet(list);
  const QJsonArray features = model->features();
  while (list->count() > features.size())
    delete list->takeItem(list->count() - 1);
  for (int i = 0; i < features.size(); ++i) {
    const QJsonObject feature = features[i].toObject();
    QListWidgetItem *item = i < list->count() ? list->item(i) : new QListWidgetItem(list);
    item->setFlags(item->flags() | Qt::ItemIsEditable | Qt::ItemIsUserCheckable);
    item->setText(feature["name"].toString(feature["shape"].toString()));
    item->setData(Qt::DecorationRole, pqVoxlumeColor(feature));
    item->setCheckState(feature["visible"].toBool(true) ? Qt::Checked : Qt::Unchecked);
  }
  list->setCurrentRow(model->selected());
}

QListWidget *NewList(pqVoxlumeModel *model) {
  auto *list = new QListWidget;
  list->setObjectName("VoxlumeFeatures");
  list->setToolTip(QObject::tr("Tick to show, and double-click to rename"));
  list->setFixedHeight(5 * list->fontMetrics().height() + 12);
  QObject::connect(model, &pqVoxlumeModel::changed, list, [=] { ShowFeatures(model, list); });
  QObject::connect(list, &QListWidget::currentRowChanged, model,
                   [=](int row) { model->select(model->function(), std::max(row, 0)); });
  QObject::connect(list, &QListWidget::itemChanged, model, [=](QListWidgetItem *item) {
    QJsonArray features = model->features();
    QJsonObject feature = features.at(list->row(item)).toObject();
    feature["name"] = item->text();
    feature["visible"] = item->checkState() == Qt::Checked;
    if (list->row(item) < features.size())
      features[list->row(item)] = feature;
    model->setDocument(QObject::tr("Change Feature"), model->withFeatures(features));
  });
  return list;
}

// Shows only the selected feature. If it is already the only one shown, shows them all again.
void Solo(pqVoxlumeModel *model) {
  QJsonArray features = model->features();
  bool alone = true;
  for (int i = 0; i < features.size(); ++i)
    alone &= features.at(i)["visible"].toBool(true) == (i == model->selected());
  for (int i = 0; i < features.size(); ++i) {
    QJsonObject feature = features[i].toObject();
    feature["visible"] = alone || i == model->selected();
    features[i] = feature;
  }
  model->setDocument(QObject::tr("Solo Feature"), model->withFeatures(features));
}

void AddButtons(pqVoxlumeModel *model, pqVoxlumePlot *plot, QWidget *page, QListWidget *list,
                QBoxLayout *row) {
  auto *shapes = new QMenu(page);
  for (int i = 0; vlm_shapes[i]; ++i)
    shapes->addAction(vlm_shapes[i]->name, plot, [=] { plot->addShape(vlm_shapes[i]); });
  pqVoxlumeButton(row, "VoxlumeAdd", QObject::tr("Add"),
                  QObject::tr("Add a feature in the middle of the plot"), {})
      ->setMenu(shapes);
  QPushButton *const needFeature[] = {
      pqVoxlumeButton(
          row, "VoxlumeColor", QObject::tr("Colour"), QObject::tr("Choose the feature's colour"),
          [=] {
            const QColor color =
                QColorDialog::getColor(pqVoxlumeColor(model->selectedFeature()), page);
            if (color.isValid())
              model->setSelectedFeature(QObject::tr("Recolour Feature"),
                                        pqVoxlumeColored(model->selectedFeature(), color));
          }),
      pqVoxlumeButton(row, "VoxlumeSolo", QObject::tr("Solo"),
                      QObject::tr("Show this feature alone, or all again"), [=] { Solo(model); }),
      pqVoxlumeButton(
          row, "VoxlumeCopy", QObject::tr("Copy"), QObject::tr("Add a copy of this feature"),
          [=] {
            QJsonArray features = model->features();
            QJsonObject copy = model->selectedFeature();
            copy["name"] = copy["name"].toString(copy["shape"].toString()) + QObject::tr(" copy");
            features.append(copy);
            if (model->setDocument(QObject::tr("Copy Feature"), model->withFeatures(features)))
              model->select(model->function(), features.size() - 1);
          }),
      pqVoxlumeButton(
          row, "VoxlumeDelete", QObject::tr("Delete"), QObject::tr("Delete this feature"), [=] {
            QJsonArray features = model->features();
            features.removeAt(model->selected());
            model->setDocument(QObject::tr("Delete Feature"), model->withFeatures(features));
          })};
  auto *deleting = new QAction(page);
  deleting->setShortcut(QKeySequence::Delete);
  deleting->setShortcutContext(Qt::WidgetShortcut);
  QObject::connect(deleting, &QAction::triggered, needFeature[3], &QPushButton::click);
  list->addAction(deleting);
  plot->addAction(deleting);
  for (QPushButton *button : needFeature)
    QObject::connect(model, &pqVoxlumeModel::changed, button,
                     [=] { button->setEnabled(!model->features().isEmpty()); });
}

// The range along the axis that the plot leaves out, as fractions of it.
pqVoxlumeForm *NewThirdAxisForm(pqVoxlumeModel *model, pqVoxlumePlot *plot, QWidget *page) {
  const auto hidden = [plot] { return 3 - plot->axis(0) - plot->axis(1); };
  auto *form = new pqVoxlumeForm(
      model,
      [=] {
        const QJsonObject feature = model->selectedFeature();
        const vlm_axis_scale &scale = model->scales()[hidden()];
        const QJsonValue range = feature["ranges"][hidden()];
        const double low = vlm_level_of(&scale, range[0].toDouble(scale.low)) / VLM_TOP_LEVEL,
                     high = vlm_level_of(&scale, range[1].toDouble(scale.high)) / VLM_TOP_LEVEL;
        return QJsonObject{{"middle", (low + high) / 2}, {"spread", high - low}};
      },
      [=](const QString &label, const QJsonObject &fractions) {
        const vlm_axis_scale &scale = model->scales()[hidden()];
        const double middle = fractions["middle"].toDouble(0.5),
                     half = fractions["spread"].toDouble(1) / 2;
        QJsonObject feature = model->selectedFeature();
        QJsonArray ranges = feature["ranges"].toArray();
        while (ranges.size() < VLM_AXES)
          ranges.append(QJsonValue());
        ranges[hidden()] = half >= 0.5 && middle == 0.5
                               ? QJsonValue()
                               : QJsonArray{vlm_value_at(&scale, (middle - half) * VLM_TOP_LEVEL),
                                            vlm_value_at(&scale, (middle + half) * VLM_TOP_LEVEL)};
        feature["ranges"] = ranges;
        model->setSelectedFeature(label, feature);
      },
      page);
  form->addSlider({"middle", QObject::tr("Third axis centre"),
                   QObject::tr("Where the feature lies along the axis that the plot leaves out")},
                  0.5);
  form->addSlider(
      {"spread", QObject::tr("Third axis width"), QObject::tr("How much of that axis it covers")},
      1);
  return form;
}

} // namespace

QWidget *pqVoxlumeFeaturesPage(pqVoxlumeModel *model, pqVoxlumePlot *plot) {
  auto *page = new QWidget;
  auto *column = new QVBoxLayout(page);
  QListWidget *list = NewList(model);
  column->addWidget(list);
  AddButtons(model, plot, page, list, pqVoxlumeRow(column));

  pqVoxlumeForm *form = pqVoxlumeFeatureForm(model, page);
  form->addSlider(
      {"opacity", QObject::tr("Opacity"), QObject::tr("Reached over one unit distance")}, 1);
  form->addSlider({"emphasis", QObject::tr("Boundary emphasis"),
                   QObject::tr("Fades the feature away from the middle of a boundary")},
                  0);
  for (int i = 0; vlm_shapes[i]; ++i)
    for (const vlm_shape_key *key = vlm_shapes[i]->keys; key->name; ++key)
      form->addShapeKey(*vlm_shapes[i], *key);
  for (int axis = 0; axis < VLM_AXES; ++axis)
    form->addPair({QString("ranges/%1").arg(axis), QObject::tr("Range"),
                   QObject::tr("The feature is cut to this range. An empty end is open.")},
                  true);
  form->addWholeNumbers(
      {"labels", QObject::tr("Labels"),
       QObject::tr("The only labels that it applies to; choose the label array under Axes")});
  pqVoxlumeForm *third = NewThirdAxisForm(model, plot, page);
  QObject::connect(model, &pqVoxlumeModel::changed, form, [=] {
    form->setEnabled(!model->features().isEmpty());
    third->setEnabled(form->isEnabled());
    for (int axis = 0; axis < VLM_AXES; ++axis)
      form->setRowLabel(QString("ranges/%1").arg(axis), model->axisName(axis));
  });
  form->addCheck({"shade", QObject::tr("Shade"), QObject::tr("Light it as a surface")}, true);
  form->addSlider(
      {"highlight", QObject::tr("Highlight"), QObject::tr("The factor on the display's Specular")},
      1, VLM_MOST_FINISH);
  form->addSlider(
      {"glow", QObject::tr("Glow"), QObject::tr("Light of its own colour, which no shadow dims")},
      0, VLM_MOST_FINISH);
  column->addWidget(form);
  column->addWidget(third);
  column->addStretch();
  return page;
}
