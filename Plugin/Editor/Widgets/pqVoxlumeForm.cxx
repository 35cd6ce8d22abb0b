#include "pqVoxlumeForm.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QRegularExpression>
#include <QSlider>

namespace {

constexpr int SliderSteps = 1000;

QJsonValue Get(QJsonValue value, const QString &path) {
  for (const QString &step : path.split('/'))
    value = step[0].isDigit() ? value.toArray().at(step.toInt()) : value.toObject().value(step);
  return value;
}

QJsonValue With(const QJsonValue &parent, QStringList steps, const QJsonValue &value) {
  if (steps.isEmpty())
    return value;
  const QString step = steps.takeFirst();
  const QJsonValue child = With(Get(parent, step), steps, value);
  if (step[0].isDigit()) {
    QJsonArray array = parent.toArray();
    while (array.size() <= step.toInt())
      array.append(QJsonValue());
    array[step.toInt()] = child;
    return array;
  }
  QJsonObject object = parent.toObject();
  object.insert(step, child.isNull() ? QJsonValue(QJsonValue::Undefined) : child);
  return object;
}

// Text that is not a number is passed on as text, so that the document's parser reports it.
QJsonValue NumberIn(const QString &text) {
  bool valid = false;
  const double number = QString(text).replace(',', '.').toDouble(&valid);
  return text.trimmed().isEmpty()         ? QJsonValue()
         : valid && std::isfinite(number) ? QJsonValue(number)
                                          : QJsonValue(text);
}

QString TextOf(const QJsonValue &number) {
  const double value = number.toDouble();
  return number.isDouble() ? QString::number(value, 'g', std::abs(value) < 1e3 ? 5 : 12)
                           : QString();
}

void ShowText(QLineEdit *edit, const QString &text) {
  if (!edit->isModified() && edit->text() != text) {
    edit->setText(text);
    edit->setCursorPosition(0);
  }
}

QLineEdit *NewEdit(const QString &placeholder,
                   const std::function<void(const QString &)> &entered) {
  auto *edit = new QLineEdit;
  edit->setPlaceholderText(placeholder);
  QObject::connect(edit, &QLineEdit::editingFinished, edit, [edit, entered] {
    const bool modified = edit->isModified();
    edit->setModified(false);
    if (modified)
      entered(edit->text());
  });
  return edit;
}

QWidget *SideBySide(QWidget *left, QWidget *right) {
  auto *both = new QWidget;
  auto *layout = new QHBoxLayout(both);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(left);
  layout->addWidget(right);
  return both;
}

} // namespace

pqVoxlumeForm::pqVoxlumeForm(pqVoxlumeModel *model, Read read, Write write, QWidget *parent)
    : QWidget(parent), Model(model), Reader(std::move(read)), Writer(std::move(write)),
      Layout(new QFormLayout(this)) {
  this->Layout->setContentsMargins(0, 0, 0, 0);
  // Hidden rows would still take up their spacing, so there is none.
  this->Layout->setVerticalSpacing(0);
  connect(model, &pqVoxlumeModel::changed, this, &pqVoxlumeForm::refresh);
}

pqVoxlumeForm::pqVoxlumeForm(pqVoxlumeModel *model, const QStringList &properties, QWidget *parent)
    : pqVoxlumeForm(
          model,
          [=] {
            QJsonObject values;
            for (const QString &name : properties)
              values[name] = model->value(qPrintable(name));
            return values;
          },
          [=](const QString &label, const QJsonObject &values) {
            for (const QString &name : properties) {
              const double value = values[name].toVariant().toDouble();
              if (value != model->value(qPrintable(name)))
                model->setValues(label, qPrintable(name), {value});
            }
          },
          parent) {}

void pqVoxlumeForm::add(const Row &row, QWidget *widget,
                        const std::function<void(const QJsonValue &)> &show) {
  widget->setObjectName(QString(row.Path).remove('/'));
  widget->setToolTip(row.Help);
  this->Layout->addRow(row.Label, widget);
  this->Entries.push_back({row, widget, show});
}

void pqVoxlumeForm::set(const Row &row, const QJsonValue &value) {
  this->Writer(tr("Change %1").arg(row.Label),
               With(this->Reader(), row.Path.split('/'), value).toObject());
}

void pqVoxlumeForm::setRowLabel(const QString &path, const QString &label) {
  for (const Entry &entry : this->Entries)
    if (entry.Source.Path == path) {
      auto *shown = qobject_cast<QLabel *>(this->Layout->labelForField(entry.Widget));
      // It may be an array's name, in which nothing is markup or a shortcut.
      shown->setTextFormat(Qt::PlainText);
      shown->setBuddy(nullptr);
      shown->setText(label);
    }
}

void pqVoxlumeForm::refresh() {
  const QJsonObject object = this->Reader();
  for (const Entry &entry : this->Entries) {
    const bool shown = entry.Source.Shapes.isEmpty() ||
                       entry.Source.Shapes.split(' ').contains(object["shape"].toString());
    entry.Widget->setVisible(shown);
    this->Layout->labelForField(entry.Widget)->setVisible(shown);
    entry.Show(Get(object, entry.Source.Path));
  }
}

void pqVoxlumeForm::addSlider(const Row &row, double fallback, double most) {
  auto *slider = new QSlider(Qt::Horizontal);
  slider->setRange(0, SliderSteps);
  slider->setSingleStep(SliderSteps / 100);
  slider->setPageStep(SliderSteps / 10);
  QLineEdit *edit =
      NewEdit({}, [this, row](const QString &text) { this->set(row, NumberIn(text)); });
  edit->setFixedWidth(this->fontMetrics().horizontalAdvance("0.0000000"));
  connect(slider, &QSlider::sliderPressed, this,
          [this, row] { this->Model->beginGesture(tr("Change %1").arg(row.Label)); });
  connect(slider, &QSlider::sliderReleased, this->Model, &pqVoxlumeModel::endGesture);
  connect(slider, &QSlider::actionTriggered, this, [this, row, slider, most] {
    this->set(row, most * slider->sliderPosition() / SliderSteps);
  });
  this->add(row, SideBySide(slider, edit), [=](const QJsonValue &value) {
    if (!slider->isSliderDown())
      slider->setValue(qRound(vlm_clamp(value.toDouble(fallback) / most, 0, 1) * SliderSteps));
    ShowText(edit, TextOf(value.toDouble(fallback)));
  });
}

void pqVoxlumeForm::addNumber(const Row &row, const QString &placeholder) {
  QLineEdit *edit =
      NewEdit(placeholder, [this, row](const QString &text) { this->set(row, NumberIn(text)); });
  this->add(row, edit, [edit](const QJsonValue &value) {
    ShowText(edit, TextOf(value.isArray() ? value[1] : value));
  });
}

void pqVoxlumeForm::addPair(const Row &row, bool open) {
  const auto ends = std::make_shared<std::array<QLineEdit *, 2>>();
  for (int end = 0; end < 2; ++end)
    (*ends)[end] =
        NewEdit(end ? tr("to") : tr("from"), [this, row, ends, end, open](const QString &text) {
          const QJsonValue other = Get(this->Reader(), row.Path).toArray().at(!end),
                           entered = NumberIn(text);
          QJsonArray pair = {other.isDouble() ? other : NumberIn((*ends)[!end]->text())};
          pair.insert(end, entered);
          const int given = !pair[0].isNull() + !pair[1].isNull();
          if (given == 1 && !open && !entered.isNull())
            (*ends)[end]->setModified(true); // Waits for the other end.
          else
            this->set(row, given == 2 || (given == 1 && open) ? QJsonValue(pair) : QJsonValue());
        });
  this->add(row, SideBySide((*ends)[0], (*ends)[1]), [ends](const QJsonValue &value) {
    for (int end = 0; end < 2; ++end)
      ShowText((*ends)[end], TextOf(value[end]));
  });
}

void pqVoxlumeForm::addWholeNumbers(const Row &row) {
  QLineEdit *edit = NewEdit(tr("all"), [this, row](const QString &text) {
    QJsonArray numbers;
    for (const QString &word : text.split(QRegularExpression("[ ,;]+"), Qt::SkipEmptyParts))
      numbers.append(NumberIn(word));
    this->set(row, numbers.isEmpty() ? QJsonValue() : numbers);
  });
  this->add(row, edit, [edit](const QJsonValue &value) {
    ShowText(edit, value.toVariant().toStringList().join(' '));
  });
}

void pqVoxlumeForm::addPoints(const Row &row) {
  QLineEdit *edit = NewEdit({}, [this, row](const QString &text) {
    QJsonArray points;
    for (const QString &point : text.split(';', Qt::SkipEmptyParts))
      points.append(QJsonArray{NumberIn(point.simplified().section(' ', 0, 0)),
                               NumberIn(point.simplified().section(' ', 1))});
    this->set(row, points);
  });
  this->add(row, edit, [edit](const QJsonValue &value) {
    QStringList points;
    for (const QJsonValue point : value.toArray())
      points << TextOf(point[0]) + ' ' + TextOf(point[1]);
    ShowText(edit, points.join("; "));
  });
}

void pqVoxlumeForm::addChoice(const Row &row, const std::function<QStringList()> &words,
                              bool byIndex, int fallback) {
  auto *choice = new QComboBox;
  connect(choice, QOverload<int>::of(&QComboBox::activated), this,
          [this, row, choice, byIndex](int index) {
            this->set(row, byIndex                             ? QJsonValue(index)
                           : choice->itemText(index).isEmpty() ? QJsonValue()
                                                               : choice->itemText(index));
          });
  this->add(row, choice, [=](const QJsonValue &value) {
    const QStringList now = words();
    if (now != choice->property("words").toStringList()) {
      choice->clear();
      choice->addItems(now);
      choice->setProperty("words", now);
    }
    choice->setCurrentIndex(byIndex                          ? value.toInt()
                            : now.contains(value.toString()) ? now.indexOf(value.toString())
                                                             : fallback);
  });
}

void pqVoxlumeForm::addCheck(const Row &row, bool fallback) {
  auto *check = new QCheckBox;
  connect(check, &QCheckBox::clicked, this, [this, row](bool checked) { this->set(row, checked); });
  this->add(row, check, [=](const QJsonValue &value) {
    check->setChecked(value.isUndefined() ? fallback : value.toVariant().toBool());
  });
}

void pqVoxlumeForm::addShapeKey(const vlm_shape &shape, const vlm_shape_key &key) {
  const Row row = {key.name, key.label, key.help, shape.name};
  if (key.kind == VLM_KEY_CHOICE)
    this->addChoice(row, QString(key.words));
  else if (key.kind == VLM_KEY_FLAG)
    this->addCheck(row);
  else if (key.kind == VLM_KEY_PAIR)
    this->addPair(row, false);
  else if (key.kind == VLM_KEY_POINTS)
    this->addPoints(row);
  else if (key.slider_top > 0)
    this->addSlider(row, key.initial, key.slider_top);
  else
    this->addNumber(row, key.empty_text);
}
