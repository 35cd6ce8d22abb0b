// The Axes page: what the three axes measure, which two the plot shows, and the settings of the
// whole function.
#include "pqVoxlumePages.h"

#include <QColorDialog>
#include <QComboBox>
#include <QGroupBox>
#include <QMenu>

namespace {

// Features placed on other axes would be meaningless, so the default function follows the axes.
QJsonObject WithAxis(const pqVoxlumeModel *model, int index, QJsonObject axis) {
  QJsonObject document = model->document();
  QJsonArray axes = document["axes"].toArray();
  while (axes.size() < VLM_AXES)
    axes.append(QJsonObject{{"quantity", model->axisQuantity(axes.size())}});
  axis.remove("shape");
  // Whoever chooses another array wants its values, and not the derivative that was there by
  // default.
  const QString array = axis.value("array").toString();
  if (array != axes.at(index)["array"].toString() &&
      axis.value("quantity") == vlm_quantities[array.isEmpty() ? VLM_VALUE : index].name)
    axis["quantity"] = vlm_quantities[array.isEmpty() ? index : VLM_VALUE].name;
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

QStringList QuantitiesFor(const pqVoxlumeModel *model, int index) {
  const int components = model->componentsOf(model->document()["axes"][index]["array"].toString(
      model->document()["array"].toString(model->colorByArray())));
  QStringList names;
  for (const vlm_quantity *quantity = vlm_quantities; quantity->name; ++quantity)
    if (quantity->reads != VLM_READS_COLORS || components == 3 || components == 4)
      names << quantity->name;
  return names;
}

vlm_quantity_reads ReadsOf(const QString &name) {
  const vlm_quantity *quantity = vlm_quantities;
  while (quantity[1].name && name != quantity->name)
    ++quantity;
  return quantity->reads;
}

// A menu of the arrays that a multivariate gradient measures.
void AddGroupChoice(pqVoxlumeModel *model, int index, QBoxLayout *column) {
  QPushButton *button = pqVoxlumeButton(column, "VoxlumeGroup", QObject::tr("Arrays"),
                                        QObject::tr("The arrays whose changes count"), {});
  auto *menu = new QMenu(button);
  button->setMenu(menu);
  QObject::connect(model, &pqVoxlumeModel::changed, button, [=] {
    button->setVisible(ReadsOf(model->axisQuantity(index)) == VLM_READS_GROUP);
  });
  QObject::connect(menu, &QMenu::aboutToShow, menu, [=] {
    menu->clear();
    const QJsonArray chosen = model->document()["axes"][index]["arrays"].toArray();
    for (const QString &array : model->arrays()) {
      QAction *action = menu->addAction(QString(array).replace("&", "&&"));
      action->setData(array);
      action->setCheckable(true);
      action->setChecked(chosen.isEmpty() || chosen.contains(array));
    }
  });
  QObject::connect(menu, &QMenu::triggered, menu, [=] {
    QJsonArray chosen;
    for (const QAction *action : menu->actions())
      if (action->isChecked())
        chosen.append(action->data().toString());
    QJsonObject axis = model->document()["axes"][index].toObject();
    axis["arrays"] = chosen;
    TryAxis(model, QObject::tr("Choose Arrays"), index, axis);
  });
}

void AddBackgroundButton(pqVoxlumeModel *model, QWidget *page, QBoxLayout *column) {
  pqVoxlumeButton(column, "VoxlumeBackgroundColor", QObject::tr("Choose the background's colour…"),
                  QObject::tr("For photographs: the colour to make transparent"), [=] {
                    QJsonObject document = model->document();
                    const QColor color = QColorDialog::getColor(
                        pqVoxlumeColor({{"color", document.value("background")}}), page);
                    document["background"] = pqVoxlumeColored({}, color).value("color");
                    if (color.isValid())
                      pqVoxlumeTry(model, QObject::tr("Change Background"),
                                   [&] { return model->setDocument({}, document); });
                  });
}

QWidget *NewAxisGroup(pqVoxlumeModel *model, int index) {
  auto *group = new QGroupBox(QObject::tr("Axis %1").arg(index + 1));
  group->setObjectName(QString("VoxlumeAxis%1").arg(index));
  auto *form = new pqVoxlumeForm(
      model,
      [=] {
        QJsonObject axis = model->document()["axes"][index].toObject();
        axis["quantity"] = model->axisQuantity(index);
        // The form shows rows by "shape", so the kind of quantity stands in for one.
        axis["shape"] = ReadsOf(model->axisQuantity(index)) == VLM_READS_COLORS
                            ? "colour"
                            : model->axisQuantity(index);
        return axis;
      },
      [=](const QString &label, const QJsonObject &axis) { TryAxis(model, label, index, axis); },
      group);
  form->addChoice({"quantity", QObject::tr("Quantity"), QObject::tr("What the axis measures")},
                  [=] { return QuantitiesFor(model, index); });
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
  form->addChoice({"space", QObject::tr("Colour space"),
                   QObject::tr("In which distances between colours are measured"), "colour"},
                  VLM_SPACE_WORDS);
  form->addChoice({"primaries", QObject::tr("Primaries"),
                   QObject::tr("How the data's numbers stand for colours"), "colour"},
                  VLM_PRIMARIES_WORDS);
  form->addPair({"weights", QObject::tr("Weights"),
                 QObject::tr("Of lightness and of chroma, in those distances"), "colour"},
                false);
  form->addPair(
      {"scales", QObject::tr("Scales"),
       QObject::tr("About 0.7 times the least and the greatest radius. Empty for 1 to 4 voxels"),
       "vesselness"},
      false);
  form->addChoice({"tubes", QObject::tr("Tubes"),
                   QObject::tr("Brighter or darker than their surroundings"), "vesselness"},
                  VLM_TUBES_WORDS);
  form->addNumber({"contrast", QObject::tr("Contrast"),
                   QObject::tr("Weaker structure counts as noise. Lower it to find faint tubes"),
                   "vesselness"},
                  QObject::tr("automatic"));
  form->addNumber({"sigma", QObject::tr("Sigma"),
                   QObject::tr("The world length by which the data is smoothed first"),
                   "curvature greatest_curvature least_curvature"},
                  QObject::tr("automatic"));
  auto *column = new QVBoxLayout(group);
  column->addWidget(form);
  AddGroupChoice(model, index, column);
  QObject::connect(model, &pqVoxlumeModel::changed, group, [=] {
    group->setTitle(
        QObject::tr("Axis %1: %2").arg(index + 1).arg(model->axisName(index).replace("&", "&&")));
  });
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
                  VLM_PADDING_WORDS);
  form->addChoice({"background", QObject::tr("Remove background"),
                   QObject::tr("For photographs: auto finds the colour around the subject")},
                  VLM_BACKGROUND_WORDS);
  form->addSlider({"background_tolerance", QObject::tr("Tolerance"),
                   QObject::tr("How far from that colour counts as background")},
                  16, 60);
  form->addChoice(
      {"shading", QObject::tr("Shade by"),
       QObject::tr("The main array's gradient, or the joint one of all the axes' arrays")},
      VLM_SHADING_WORDS);
  column->addWidget(form);
  AddBackgroundButton(model, page, column);
  column->addStretch();
  return page;
}
