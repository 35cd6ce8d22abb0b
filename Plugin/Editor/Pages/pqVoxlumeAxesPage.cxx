// The Axes page: what the three axes measure, which two the plot shows, and the settings of the
// whole function.
#include "pqVoxlumePages.h"

#include <QComboBox>
#include <QGroupBox>

namespace {

// Features placed on other axes would be meaningless, so the default function follows the axes.
QJsonObject WithAxis(const pqVoxlumeModel *model, int index, QJsonObject axis) {
  QJsonObject document = model->document();
  QJsonArray axes = document["axes"].toArray();
  while (axes.size() < VLM_AXES)
    axes.append(QJsonObject{{"quantity", model->axisQuantity(axes.size())}});
  if (axis.value("quantity") != model->axisQuantity(index))
    for (const char *key : {"space", "primaries", "weights", "arrays", "range", "scale"})
      axis.remove(key);
  axes[index] = axis;
  document["axes"] = axes;
  if (model->isDefault())
    document.remove("features");
  return document;
}

// Changes an axis, and reverts it at once if the data cannot give it, such as the hue of a scalar.
void TryAxis(pqVoxlumeModel *model, const QString &label, int index, const QJsonObject &axis) {
  pqVoxlumeTry(model, label,
               [&] { return model->setDocument(label, WithAxis(model, index, axis)); });
}

QWidget *NewAxisGroup(pqVoxlumeModel *model, int index) {
  auto *group = new QGroupBox(QObject::tr("Axis %1").arg(index + 1));
  group->setObjectName(QString("VoxlumeAxis%1").arg(index));
  auto *form = new pqVoxlumeForm(
      model,
      [=] {
        QJsonObject axis = model->document()["axes"][index].toObject();
        axis["quantity"] = model->axisQuantity(index);
        return axis;
      },
      [=](const QString &label, const QJsonObject &axis) { TryAxis(model, label, index, axis); },
      group);
  char quantities[VLM_MAX_WORDS_BYTES];
  vlm_quantity_words(quantities);
  form->addChoice({"quantity", QObject::tr("Quantity"),
                   QObject::tr("What the axis measures. Measures of colour need a colour array")},
                  quantities);
  form->addChoice({"array", QObject::tr("Array"),
                   QObject::tr("Empty for the array that the display is coloured by")},
                  [model] { return QStringList{""} + model->arrays(); });
  form->addNumber({"component", QObject::tr("Component"), QObject::tr("Counted from 0")},
                  QObject::tr("magnitude"));
  form->addPair({"range", QObject::tr("Range"), QObject::tr("Empty to take it from the data")},
                false);
  form->addChoice(
      {"scale", QObject::tr("Scale"), QObject::tr("A log scale needs a positive range")},
      VLM_SCALE_WORDS);
  (new QVBoxLayout(group))->addWidget(form);
  return group;
}

} // namespace

QWidget *pqVoxlumeAxesPage(pqVoxlumeModel *model, pqVoxlumePlot *plot) {
  auto *page = new QWidget;
  auto *column = new QVBoxLayout(page);
  auto *pair = new QComboBox;
  pair->setObjectName("VoxlumePlotAxes");
  pair->setToolTip(QObject::tr("The two axes that the plot shows"));
  pair->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  static const int pairs[6][2] = {{0, 1}, {0, 2}, {1, 2}, {1, 0}, {2, 0}, {2, 1}};
  pair->insertItems(0, QString(5, ',').split(','));
  QObject::connect(model, &pqVoxlumeModel::changed, pair, [=] {
    for (int i = 0; i < pair->count(); ++i)
      pair->setItemText(i, QObject::tr("%1 across, %2 up")
                               .arg(model->axisName(pairs[i][0]), model->axisName(pairs[i][1])));
  });
  QObject::connect(pair, QOverload<int>::of(&QComboBox::activated), plot, [=](int index) {
    plot->setAxes(pairs[index][0], pairs[index][1]);
    Q_EMIT model->changed();
  });
  column->addWidget(pair);
  for (int axis = 0; axis < VLM_AXES; ++axis)
    column->addWidget(NewAxisGroup(model, axis));

  pqVoxlumeForm *form = pqVoxlumeDocumentForm(model, page);
  form->addPair(
      {"ramp", QObject::tr("Ramp on axis 3"),
       QObject::tr(
           "Opacity is multiplied by a ramp from clear at the first value to full at the second")},
      false);
  form->addChoice(
      {"combine", QObject::tr("Overlaps"),
       QObject::tr("The greater opacity, the sum, or the greater with colours mixed in HLS")},
      VLM_COMBINE_WORDS);
  form->addChoice({"label_array", QObject::tr("Label array"),
                   QObject::tr("Lets features apply to chosen labels")},
                  [model] { return QStringList{""} + model->arrays(); });
  form->addChoice({"padding", QObject::tr("Leave out padding"),
                   QObject::tr("auto finds the filler outside a CT's field of view")},
                  "auto none");
  form->addChoice({"background", QObject::tr("Remove background"),
                   QObject::tr("For photographs: auto finds the colour around the subject")},
                  VLM_BACKGROUND_WORDS);
  form->addSlider({"background_tolerance", QObject::tr("Tolerance"),
                   QObject::tr("How far from that colour counts as background")},
                  16, 60);
  column->addWidget(form);
  column->addStretch();
  return page;
}
