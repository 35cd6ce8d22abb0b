// The pages of the editor. Each is made by one function, in a file of its own.
#ifndef pqVoxlumePages_h
#define pqVoxlumePages_h

#include "pqVoxlumeForm.h"
#include "pqVoxlumePlot.h"

#include <QBoxLayout>
#include <QPushButton>

QWidget *pqVoxlumeIsolatePage(pqVoxlumeModel *model);
QWidget *pqVoxlumeFeaturesPage(pqVoxlumeModel *model, pqVoxlumePlot *plot);
QWidget *pqVoxlumeProbePage(pqVoxlumeModel *model, pqVoxlumePlot *plot);
QWidget *pqVoxlumeAxesPage(pqVoxlumeModel *model, pqVoxlumePlot *plot);
QWidget *pqVoxlumeTraversalsPage(pqVoxlumeModel *model);
QWidget *pqVoxlumeLayersPage(pqVoxlumeModel *model);
QWidget *pqVoxlumeLabelsPage(pqVoxlumeModel *model);
QWidget *pqVoxlumeGuidedPage(pqVoxlumeModel *model);
QWidget *pqVoxlumePresetsPage(pqVoxlumeModel *model);
// Suggestions and files, and the button that shows and hides the presets.
QWidget *pqVoxlumePresetBar(pqVoxlumeModel *model, const std::function<void(bool)> &showPresets);

// `preset` has a "function" and "properties" of the display.
void pqVoxlumeApplyPreset(pqVoxlumeModel *model, const QJsonObject &preset);

// A preview and an opacity bar for each feature.
QWidget *pqVoxlumePeakBars(pqVoxlumeModel *model);
// The slice, the clip plane and the crop box.
QWidget *pqVoxlumeCutControls(pqVoxlumeModel *model);

// Chooses the layer to edit, if there are several.
QWidget *pqVoxlumeLayerChoice(pqVoxlumeModel *model);
QWidget *pqVoxlumeLookChoice(pqVoxlumeModel *model);

// Makes a change that the data may refuse. If it does, the document is put back and the error
// shown.
inline bool pqVoxlumeTry(pqVoxlumeModel *model, const QString &label,
                         const std::function<bool()> &change) {
  QJsonObject before = model->wholeDocument();
  if (model->isDefault() && !before.contains("layers"))
    before.remove("features");
  model->beginGesture(label);
  bool taken = change();
  const QString error = taken ? model->ask("axes")["error"].toString() : QString();
  if (!error.isEmpty()) {
    taken = false;
    model->setWholeDocument(label, before);
    Q_EMIT model->message(error);
  }
  model->endGesture();
  return taken;
}

// Runs the display's traversals over ParaView's animation, and plays it.
void pqVoxlumePlay(vtkSMProxy *display);

inline QPushButton *pqVoxlumeButton(QBoxLayout *row, const QString &name, const QString &text,
                                    const QString &help, const std::function<void()> &clicked) {
  auto *button = new QPushButton(text);
  button->setObjectName(name);
  button->setToolTip(help);
  button->setMinimumWidth(button->fontMetrics().horizontalAdvance(text) + 16);
  row->addWidget(button);
  if (clicked)
    QObject::connect(button, &QPushButton::clicked, button, clicked);
  return button;
}

inline QHBoxLayout *pqVoxlumeRow(QBoxLayout *column) {
  auto *row = new QHBoxLayout;
  row->setSpacing(3);
  column->addLayout(row);
  return row;
}

inline pqVoxlumeForm *pqVoxlumeFeatureForm(pqVoxlumeModel *model, QWidget *parent) {
  return new pqVoxlumeForm(
      model, [model] { return model->selectedFeature(); },
      [model](const QString &label, const QJsonObject &feature) {
        model->setSelectedFeature(label, feature);
      },
      parent);
}

inline pqVoxlumeForm *pqVoxlumeDocumentForm(pqVoxlumeModel *model, QWidget *parent) {
  return new pqVoxlumeForm(
      model, [model] { return model->document(); },
      [model](const QString &label, const QJsonObject &document) {
        model->setDocument(label, document);
      },
      parent);
}

#endif
