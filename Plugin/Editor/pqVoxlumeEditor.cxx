#include "pqVoxlumeEditor.h"

#include "pqVoxlumePages.h"

#include <pqCoreUtilities.h>

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QScrollArea>
#include <QSplitter>
#include <QStackedWidget>
#include <QTabBar>
#include <QTabWidget>

namespace {

QWidget *Scrolling(QWidget *page) {
  auto *area = new QScrollArea;
  area->setWidgetResizable(true);
  area->setFrameShape(QFrame::NoFrame);
  area->setMinimumHeight(80);
  area->setWidget(page);
  return area;
}

// The display's settings that are changed as often as its function.
void AddDisplayControls(pqVoxlumeModel *model, QBoxLayout *row) {
  auto *shadows = new QCheckBox(QObject::tr("Shadows"));
  shadows->setObjectName("VoxlumeShadows");
  shadows->setToolTip(QObject::tr("Let the volume cast shadows on itself"));
  auto *blend = new QComboBox;
  blend->setObjectName("VoxlumeBlendMode");
  blend->setToolTip(
      QObject::tr("Draw matter, or project the greatest, least or mean value along each ray"));
  blend->addItems(QString(VLM_BLEND_MODE_WORDS).split(' '));
  row->addWidget(pqVoxlumeLookChoice(model), 1);
  row->addWidget(shadows);
  row->addWidget(blend, 1);
  row->addWidget(pqVoxlumeLayerChoice(model), 1);
  QObject::connect(shadows, &QCheckBox::clicked, model, [model](bool on) {
    model->setValues(QObject::tr("Shadows"), "VoxlumeShadows", {on ? 1.0 : 0.0});
  });
  QObject::connect(blend, QOverload<int>::of(&QComboBox::activated), model, [model](int mode) {
    model->setValues(QObject::tr("Blend Mode"), "VoxlumeBlendMode", {static_cast<double>(mode)});
  });
  QObject::connect(model, &pqVoxlumeModel::changed, blend, [=] {
    shadows->setChecked(model->value("VoxlumeShadows") != 0);
    blend->setCurrentIndex(static_cast<int>(model->value("VoxlumeBlendMode")));
  });
}

} // namespace

pqVoxlumeEditor::pqVoxlumeEditor(QWidget *parent) : QDockWidget(tr("Voxlume Editor"), parent) {
  // ParaView shows a plugin's dock unless it was hidden on purpose.
  this->hide();
}

void pqVoxlumeEditor::open() {
  if (auto *editor = pqCoreUtilities::mainWidget()->findChild<pqVoxlumeEditor *>()) {
    editor->show();
    editor->raise();
  }
}

void pqVoxlumeEditor::showEvent(QShowEvent *event) {
  if (!this->widget())
    this->build();
  QDockWidget::showEvent(event);
}

void pqVoxlumeEditor::build() {
  auto *content = new QWidget, *controls = new QWidget;
  auto *model = new pqVoxlumeModel(this);
  auto *plot = new pqVoxlumePlot(model, controls);
  auto *pages = new QTabWidget;
  pages->setObjectName("VoxlumePages");
  pages->addTab(Scrolling(pqVoxlumeIsolatePage(model)), tr("Isolate"));
  pages->addTab(Scrolling(pqVoxlumeFeaturesPage(model, plot)), tr("Features"));
  pages->addTab(Scrolling(pqVoxlumeProbePage(model, plot)), tr("Probe"));
  const int guided = pages->addTab(Scrolling(pqVoxlumeGuidedPage(model)), tr("Guided"));
  pages->addTab(Scrolling(pqVoxlumeAxesPage(model, plot)), tr("Axes"));
  pages->addTab(Scrolling(pqVoxlumeTraversalsPage(model)), tr("Traversals"));
  pages->addTab(Scrolling(pqVoxlumeLayersPage(model)), tr("Layers"));
  const int labels = pages->addTab(Scrolling(pqVoxlumeLabelsPage(model)), tr("Labels"));
  connect(pages, &QTabWidget::currentChanged, plot,
          [=](int page) { plot->setVisible(page != guided && page != labels); });
  // All tabs then fit a narrow dock.
  pages->tabBar()->setStyleSheet("QTabBar::tab { padding: 4px 3px; }");
  QFont smaller = pages->tabBar()->font();
  smaller.setPointSizeF(0.9 * smaller.pointSizeF());
  pages->tabBar()->setFont(smaller);

  auto *column = new QVBoxLayout(controls);
  column->setContentsMargins(0, 0, 0, 0);
  auto *body = new QStackedWidget;
  column->addWidget(
      pqVoxlumePresetBar(model, [body](bool shown) { body->setCurrentIndex(shown ? 1 : 0); }));
  AddDisplayControls(model, pqVoxlumeRow(column));
  auto *splitter = new QSplitter(Qt::Vertical);
  splitter->addWidget(plot);
  splitter->addWidget(pages);
  splitter->setSizes({500, 550});
  body->addWidget(splitter);
  body->addWidget(pqVoxlumePresetsPage(model));
  column->addWidget(body, 1);
  auto *message = new QLabel;
  message->setObjectName("VoxlumeMessage");
  message->setWordWrap(true);
  message->setTextFormat(Qt::PlainText);
  column = new QVBoxLayout(content);
  column->setContentsMargins(4, 4, 4, 4);
  QPushButton *offer = pqVoxlumeButton(column, "VoxlumeSwitch", tr("Show this with Voxlume"),
                                       tr("Switch the active display's representation"),
                                       [model] { model->switchToVoxlume(); });
  offer->hide();
  column->addWidget(controls, 1);
  column->addWidget(message);
  content->setMinimumWidth(24 * this->fontMetrics().height());
  this->setWidget(content);

  connect(model, &pqVoxlumeModel::message, message, &QLabel::setText);
  connect(model, &pqVoxlumeModel::changed, this, [=] {
    if (!model->display() || !controls->isEnabled())
      message->setText(model->absence());
    offer->setVisible(model->canSwitch());
    controls->setEnabled(model->display());
  });
}
