#include "pqVoxlumeEditor.h"

#include "pqVoxlumePages.h"

#include <pqCoreUtilities.h>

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
  area->setWidget(page);
  return area;
}

} // namespace

pqVoxlumeEditor::pqVoxlumeEditor(QWidget *parent) : QDockWidget(tr("Voxlume Editor"), parent) {}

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
  pages->addTab(Scrolling(pqVoxlumeFeaturesPage(model, plot)), tr("Features"));
  pages->addTab(Scrolling(pqVoxlumeProbePage(model, plot)), tr("Probe"));
  const int guided = pages->addTab(pqVoxlumeGuidedPage(model), tr("Guided"));
  pages->addTab(Scrolling(pqVoxlumeAxesPage(model, plot)), tr("Axes"));
  pages->addTab(Scrolling(pqVoxlumeTraversalsPage(model)), tr("Traversals"));
  pages->addTab(Scrolling(pqVoxlumeLayersPage(model)), tr("Layers"));
  const int labels = pages->addTab(Scrolling(pqVoxlumeLabelsPage(model)), tr("Labels"));
  connect(pages, &QTabWidget::currentChanged, plot,
          [=](int page) { plot->setVisible(page != guided && page != labels); });
  // All tabs then fit a narrow dock.
  pages->tabBar()->setStyleSheet("QTabBar::tab { padding: 4px 5px; }");

  auto *column = new QVBoxLayout(controls);
  column->setContentsMargins(0, 0, 0, 0);
  auto *body = new QStackedWidget;
  column->addWidget(
      pqVoxlumePresetBar(model, [body](bool shown) { body->setCurrentIndex(shown ? 1 : 0); }));
  column->addWidget(pqVoxlumeLayerChoice(model));
  auto *splitter = new QSplitter(Qt::Vertical);
  splitter->addWidget(plot);
  splitter->addWidget(pages);
  splitter->setSizes({400, 550});
  body->addWidget(splitter);
  body->addWidget(pqVoxlumePresetsPage(model));
  column->addWidget(body, 1);
  auto *message = new QLabel;
  message->setObjectName("VoxlumeMessage");
  message->setWordWrap(true);
  message->setTextFormat(Qt::PlainText);
  column = new QVBoxLayout(content);
  column->setContentsMargins(4, 4, 4, 4);
  column->addWidget(controls, 1);
  column->addWidget(message);
  content->setMinimumWidth(24 * this->fontMetrics().height());
  this->setWidget(content);

  connect(model, &pqVoxlumeModel::message, message, &QLabel::setText);
  connect(model, &pqVoxlumeModel::changed, this, [=] {
    if (!model->display() || !controls->isEnabled())
      message->setText(model->absence());
    controls->setEnabled(model->display());
  });
}
