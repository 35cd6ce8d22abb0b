#include "pqVoxlumeOpenFile.h"

#include "pqVoxlumeAsk.h"
#include "vtkVoxlumeOpener.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqFileDialog.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqServer.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkNew.h>
#include <vtkSMAnimationSceneProxy.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSourceProxy.h>
#include <vtkStringArray.h>

#include <QInputDialog>
#include <QMainWindow>
#include <QMessageBox>
#include <QPushButton>
#include <QStatusBar>

namespace {

QString Title() {
  return QObject::tr("Voxlume: Open");
}

QByteArray AskForPath(QWidget *window, pqServer *server) {
  pqFileDialog dialog(server, window, Title(), {},
                      QObject::tr("A volume, a folder or one file of a series (*)"));
  dialog.setObjectName("VoxlumeOpenDialog");
  dialog.setFileMode(pqFileDialog::ExistingFilesAndDirectories);
  return dialog.exec() == QDialog::Accepted ? dialog.getSelectedFiles().value(0).toUtf8() : "";
}

// Returns false if the user cancels.
bool AskForSeries(QWidget *window, vtkVoxlumeOpener *opener) {
  QStringList names;
  for (vtkIdType i = 0; i < opener->GetSeriesNames()->GetNumberOfValues(); ++i)
    names << QString::fromStdString(opener->GetSeriesNames()->GetValue(i));
  bool accepted = true;
  if (names.size() > 1)
    opener->SetSeries(QInputDialog::getItem(window, Title(),
                                            QObject::tr("There are several series. Open:"), names,
                                            0, false, &accepted)
                          .toUtf8()
                          .constData());
  return accepted;
}

// True if the user wants to go on with the gaps filled.
bool ShowError(QWidget *window, const QString &error) {
  QMessageBox box(QMessageBox::Warning, Title(), error, QMessageBox::Close, window);
  box.setTextFormat(Qt::PlainText);
  const QPushButton *fill = error.endsWith("Fill Gaps")
                                ? box.addButton(QObject::tr("Fill Gaps"), QMessageBox::AcceptRole)
                                : nullptr;
  box.exec();
  return fill && box.clickedButton() == fill;
}

void Show(vtkSMSourceProxy *source, int port) {
  pqActiveObjects &active = pqActiveObjects::instance();
  auto *item =
      pqApplicationCore::instance()->getServerManagerModel()->findItem<pqPipelineSource *>(source);
  item->setModifiedState(pqProxy::UNMODIFIED);
  active.setActivePort(item->getOutputPort(port));
  vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  vtkSMAnimationSceneProxy::UpdateAnimationUsingDataTimeSteps(
      controller->FindAnimationScene(source->GetSession()));
  auto *view = vtkSMRenderViewProxy::SafeDownCast(
      active.activeView() ? active.activeView()->getProxy() : nullptr);
  if (!view)
    return;
  const bool first = active.activeView()->getNumberOfVisibleDataRepresentations() == 0;
  auto *display = vtkSMPVRepresentationProxy::SafeDownCast(controller->Show(source, port, view));
  if (display && display->GetProperty("VoxlumeStatus")) {
    display->SetRepresentationType("Voxlume");
    view->Update();
    const QString verdict = pqVoxlumeSuggest(display, "auto");
    if (auto *window = qobject_cast<QMainWindow *>(pqCoreUtilities::mainWidget()))
      window->statusBar()->showMessage("Voxlume: " + verdict, 20000);
  }
  if (first)
    active.activeView()->resetDisplay();
  active.activeView()->render();
}

} // namespace

void pqVoxlumeOpenFile() {
  QWidget *window = pqCoreUtilities::mainWidget();
  pqServer *server = pqActiveObjects::instance().activeServer();
  const QByteArray path = server ? AskForPath(window, server) : "";
  if (path.isEmpty())
    return;
  vtkNew<vtkVoxlumeOpener> opener;
  opener->Inspect(path.constData());
  if (!AskForSeries(window, opener))
    return;
  BEGIN_UNDO_SET(Title());
  opener->Open(path.constData());
  while (!opener->GetSource() && ShowError(window, opener->GetError())) {
    opener->SetFillGaps(true);
    opener->Open(path.constData());
  }
  if (opener->GetSource())
    Show(opener->GetSource(), opener->GetPort());
  END_UNDO_SET();
}
