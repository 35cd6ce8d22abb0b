// The list of looks. It shows the one whose properties the display has.
#include "pqVoxlumePages.h"

#include <vtkSMPropertyHelper.h>

#include <QComboBox>

namespace {

std::vector<double> NumbersIn(const QJsonValue &list) {
  std::vector<double> numbers;
  const QJsonArray given = list.toArray();
  for (const auto &number : given)
    numbers.push_back(number.toDouble());
  return numbers;
}

// Those that the display has other values for.
QStringList Differing(vtkSMProxy *display, const QJsonObject &properties) {
  QStringList names;
  for (const QString &name : properties.keys())
    if (vtkSMPropertyHelper(display, qPrintable(name)).GetDoubleArray() !=
        NumbersIn(properties[name]))
      names << name;
  return names;
}

void ShowCurrent(const pqVoxlumeModel *model, QComboBox *choice) {
  if (choice->count() == 1) {
    const QJsonArray looks =
        pqVoxlumeServe(model->display(), {{"do", "looks"}})["presets"].toArray();
    for (const auto &each : looks) {
      const QJsonObject look = each.toObject();
      choice->addItem(look["name"].toString(), look["properties"].toObject());
      choice->setItemData(choice->count() - 1, look["description"].toString(), Qt::ToolTipRole);
    }
  }
  int index = choice->count() - 1;
  while (index > 0 && !Differing(model->display(), choice->itemData(index).toJsonObject()).empty())
    --index;
  choice->setCurrentIndex(index);
}

} // namespace

QWidget *pqVoxlumeLookChoice(pqVoxlumeModel *model) {
  auto *choice = new QComboBox;
  choice->setObjectName("VoxlumeLook");
  choice->setToolTip(
      QObject::tr("A look sets the light and the quality, and leaves the function alone"));
  choice->addItem(QObject::tr("Own look"));
  QObject::connect(choice, QOverload<int>::of(&QComboBox::activated), model, [=](int index) {
    const QJsonObject properties = choice->itemData(index).toJsonObject();
    model->beginGesture(QObject::tr("Look"));
    for (const QString &name : Differing(model->display(), properties))
      model->setValues({}, qPrintable(name), NumbersIn(properties[name]));
    model->endGesture();
  });
  QObject::connect(model, &pqVoxlumeModel::changed, choice, [=] {
    if (model->display() && !model->inGesture())
      ShowCurrent(model, choice);
  });
  return choice;
}
