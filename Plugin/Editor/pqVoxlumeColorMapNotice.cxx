#include "pqVoxlumeColorMapNotice.h"

#include "pqVoxlumeEditor.h"
#include "pqVoxlumePages.h"

#include <pqActiveObjects.h>
#include <pqCoreUtilities.h>
#include <pqDataRepresentation.h>
#include <vtkEventQtSlotConnect.h>

#include <QLabel>

namespace {

class Notice : public QFrame {
public:
  Notice();

private:
  void follow(pqDataRepresentation *display);
  void refresh();

  QPointer<pqDataRepresentation> Display;
  vtkNew<vtkEventQtSlotConnect> Observers;
  pqVoxlumeTimer Refreshing;
};

Notice::Notice() {
  this->setObjectName("VoxlumeColorMapNotice");
  this->setFrameShape(QFrame::StyledPanel);
  auto *column = new QVBoxLayout(this);
  auto *text = new QLabel(tr(
      "This display takes its colours from its Voxlume function. Changes here do not affect it."));
  text->setWordWrap(true);
  column->addWidget(text);
  QHBoxLayout *row = pqVoxlumeRow(column);
  pqVoxlumeButton(row, "VoxlumeEditInstead", tr("Edit that function"),
                  tr("Open the Voxlume editor"), &pqVoxlumeEditor::open);
  pqVoxlumeButton(row, "VoxlumeUseColorMap", tr("Use the colour map"),
                  tr("Set Classification to Color Map. The function is kept"), [this] {
                    vtkSMProxy *display = this->Display->getProxy();
                    const pqVoxlumeGesture gesture(tr("Use Color Map"), display);
                    vtkSMPropertyHelper(display, "VoxlumeClassification").Set(1);
                    display->UpdateVTKObjects();
                    this->Display->renderViewEventually();
                  });
  this->Refreshing.setSingleShot(true);
  connect(&this->Refreshing, &QTimer::timeout, this, &Notice::refresh);
  connect(&pqActiveObjects::instance(),
          QOverload<pqDataRepresentation *>::of(&pqActiveObjects::representationChanged), this,
          &Notice::follow);
  this->follow(pqActiveObjects::instance().activeRepresentation());
}

void Notice::follow(pqDataRepresentation *display) {
  this->Observers->Disconnect();
  this->Display = display && display->getProxy()->GetProperty("VoxlumeStatus") ? display : nullptr;
  if (this->Display)
    this->Observers->Connect(display->getProxy(), vtkCommand::PropertyModifiedEvent,
                             &this->Refreshing, SLOT(start()));
  this->hide();
  this->Refreshing.start();
}

void Notice::refresh() {
  vtkSMProxy *display = this->Display ? this->Display->getProxy() : nullptr;
  this->setVisible(
      display && vtkSMPropertyHelper(display, "VoxlumeClassification").GetAsInt() == 0 &&
      vtkSMPropertyHelper(display, "Representation").GetAsString() == QString("Voxlume"));
}

} // namespace

void pqVoxlumeAddColorMapNotice() {
  const QWidget *window = pqCoreUtilities::mainWidget();
  const auto *dock = window ? window->findChild<QDockWidget *>("colorMapEditorDock") : nullptr;
  if (auto *column =
          qobject_cast<QBoxLayout *>(dock && dock->widget() ? dock->widget()->layout() : nullptr))
    column->insertWidget(0, new Notice);
}
