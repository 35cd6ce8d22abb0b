#include "pqVoxlumeActions.h"

#include "pqVoxlumeColorMapNotice.h"
#include "pqVoxlumeDiagnose.h"
#include "pqVoxlumeEditor.h"
#include "pqVoxlumeFilters.h"
#include "pqVoxlumeOpenFile.h"
#include "pqVoxlumePages.h"
#include "vtkVoxlumeDocument.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqRenderView.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMViewProxy.h>

#include <QInputDialog>
#include <QJsonDocument>

namespace {

QByteArray FlowFunction(double threshold, const double range[2]) {
  const QJsonObject request = {
      {"do", "flow"}, {"threshold", threshold}, {"range", QJsonArray{range[0], range[1]}}};
  vtkNew<vtkVoxlumeDocument> presets;
  presets->ServePresets(pqVoxlumeText(request).constData());
  const QJsonDocument answer = QJsonDocument::fromJson(presets->GetText());
  return pqVoxlumeText(answer["presets"][0]["function"].toObject());
}

// Returns false if there is no array, or the user cancels.
bool AskForThreshold(vtkPVArrayInformation *array, double range[2], double &threshold) {
  bool accepted = false;
  if (!array)
    return false;
  array->GetComponentFiniteRange(-1, range);
  threshold = QInputDialog::getDouble(
      pqCoreUtilities::mainWidget(), QObject::tr("Traverse"),
      QObject::tr("The structure is where %1 is at least:").arg(array->GetName()),
      range[0] + 0.3 * (range[1] - range[0]), range[0], range[1],
      static_cast<int>(vlm_clamp(3 - std::log10(range[1] - range[0]), 0, 20)), &accepted);
  return accepted;
}

} // namespace

pqVoxlumeActions::pqVoxlumeActions(QObject *parent) : QActionGroup(parent) {
  this->setExclusive(false);
  QAction *opening = this->addAction(tr("Voxlume: Open…"));
  opening->setObjectName("VoxlumeOpenFile");
  opening->setStatusTip(tr("Open a scan, a stack of pictures or a simulation as a volume"));
  connect(opening, &QAction::triggered, &pqVoxlumeOpenFile);
  connect(this->addAction(tr("Voxlume: Edit")), &QAction::triggered, &pqVoxlumeEditor::open);
  QAction *traversing = this->addAction(tr("Voxlume: Traverse…"));
  traversing->setObjectName("VoxlumeTraverse");
  traversing->setStatusTip(
      tr("Fill what lies above a threshold along its skeleton, and play that"));
  connect(traversing, &QAction::triggered, &pqVoxlumeActions::traverse);
  QAction *diagnosing = this->addAction(tr("Voxlume: Diagnose"));
  diagnosing->setStatusTip(tr("Check that this machine's OpenGL driver draws volumes correctly"));
  connect(diagnosing, &QAction::triggered, &pqVoxlumeDiagnose);
  const auto enable = [traversing] {
    pqActiveObjects &active = pqActiveObjects::instance();
    traversing->setEnabled(pqVoxlumeIsOnServer() && active.activePort() &&
                           qobject_cast<pqRenderView *>(active.activeView()) &&
                           active.activePort()->getDataInformation()->GetDataSetType() ==
                               VTK_IMAGE_DATA);
  };
  connect(&pqActiveObjects::instance(), &pqActiveObjects::portChanged, this, enable);
  connect(&pqActiveObjects::instance(), &pqActiveObjects::viewChanged, this, enable);
  connect(&pqActiveObjects::instance(), &pqActiveObjects::dataUpdated, this, enable);
  enable();
  // The main window may not have its docks yet.
  auto *later = new QTimer(this);
  later->setSingleShot(true);
  connect(later, &QTimer::timeout, &pqVoxlumeAddColorMapNotice);
  later->start();
}

void pqVoxlumeActions::traverse() {
  pqOutputPort *volume = pqActiveObjects::instance().activePort();
  vtkSMViewProxy *view = pqActiveObjects::instance().activeView()->getViewProxy();
  std::string name;
  int association = 0;
  {
    SCOPED_UNDO_EXCLUDE();
    const vtkSmartPointer<vtkSMSourceProxy> trial = pqVoxlumeNewFilter("CurveSkeleton", volume);
    const vtkSMPropertyHelper chosen(trial, "ScalarArray");
    name = chosen.GetInputArrayNameToProcess() ? chosen.GetInputArrayNameToProcess() : "";
    association = chosen.GetInputArrayAssociation();
  }
  double range[2] = {0, 1}, threshold = 0;
  if (!AskForThreshold(volume->getDataInformation()->GetArrayInformation(name.c_str(), association),
                       range, threshold))
    return;
  BEGIN_UNDO_SET(tr("Traverse"));
  const vtkSmartPointer<vtkSMSourceProxy> skeleton = pqVoxlumeNewFilter("CurveSkeleton", volume);
  vtkSMPropertyHelper(skeleton, "Threshold").Set(threshold);
  pqVoxlumeAddToPipeline(skeleton);
  const vtkSmartPointer<vtkSMSourceProxy> path =
      pqVoxlumeNewFilter("SkeletonTraversal", volume, skeleton);
  vtkSMPropertyHelper(path, "AutomaticStart").Set(1);
  pqVoxlumeAddToPipeline(path);
  vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  controller->Hide(volume->getSourceProxy(), volume->getPortNumber(), view);
  auto *display = vtkSMPVRepresentationProxy::SafeDownCast(controller->Show(path, 0, view));
  if (display) {
    display->SetScalarColoring(name.c_str(), association);
    const pqVoxlumeGesture gesture({}, display);
    vtkSMPropertyHelper(display, "VoxlumeTransferFunction")
        .Set(FlowFunction(threshold, range).constData());
    vtkSMPropertyHelper(display, "Representation").Set("Voxlume");
    display->UpdateVTKObjects();
  }
  END_UNDO_SET();
  pqVoxlumePlay(display);
}
