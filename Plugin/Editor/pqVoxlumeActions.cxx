#include "pqVoxlumeActions.h"

#include "pqVoxlumeDiagnose.h"
#include "pqVoxlumeEditor.h"
#include "pqVoxlumeOpenFile.h"
#include "pqVoxlumePages.h"
#include "vtkVoxlumeDocument.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqObjectBuilder.h>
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

vtkSMSourceProxy *Applied(pqPipelineSource *filter, const char *property, double value) {
  vtkSMPropertyHelper(filter->getProxy(), property).Set(value);
  filter->getProxy()->UpdateVTKObjects();
  filter->setModifiedState(pqProxy::UNMODIFIED);
  return filter->getSourceProxy();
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
}

void pqVoxlumeActions::traverse() {
  pqOutputPort *volume = pqActiveObjects::instance().activePort();
  vtkSMViewProxy *view = pqActiveObjects::instance().activeView()->getViewProxy();
  pqObjectBuilder *builder = pqApplicationCore::instance()->getObjectBuilder();
  BEGIN_UNDO_SET(tr("Traverse"));
  pqPipelineSource *skeleton = builder->createFilter("filters", "CurveSkeleton",
                                                     volume->getSource(), volume->getPortNumber());
  const vtkSMPropertyHelper chosen(skeleton->getProxy(), "ScalarArray");
  const std::string name =
      chosen.GetInputArrayNameToProcess() ? chosen.GetInputArrayNameToProcess() : "";
  vtkPVArrayInformation *array = volume->getDataInformation()->GetArrayInformation(
      name.c_str(), chosen.GetInputArrayAssociation());
  double range[2] = {0, 1}, threshold = 0;
  bool accepted = false;
  if (array) {
    array->GetComponentFiniteRange(-1, range);
    threshold = QInputDialog::getDouble(
        pqCoreUtilities::mainWidget(), tr("Traverse"),
        tr("The structure is where %1 is at least:").arg(name.c_str()),
        range[0] + 0.3 * (range[1] - range[0]), range[0], range[1],
        static_cast<int>(vlm_clamp(3 - std::log10(range[1] - range[0]), 0, 20)), &accepted);
  }
  vtkSMProxy *display = nullptr;
  if (accepted) {
    Applied(skeleton, "Threshold", threshold);
    pqPipelineSource *path = builder->createFilter(
        "filters", "SkeletonTraversal",
        {{"Input", {volume}}, {"Skeleton", {skeleton->getOutputPort(0)}}}, volume->getServer());
    vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
    controller->Hide(volume->getSourceProxy(), volume->getPortNumber(), view);
    display = controller->Show(Applied(path, "AutomaticStart", 1), 0, view);
  } else {
    builder->destroy(skeleton);
  }
  if (auto *shown = vtkSMPVRepresentationProxy::SafeDownCast(display)) {
    shown->SetScalarColoring(name.c_str(), chosen.GetInputArrayAssociation());
    vtkSMPropertyHelper(shown, "VoxlumeTransferFunction")
        .Set(FlowFunction(threshold, range).constData());
    vtkSMPropertyHelper(shown, "Representation").Set("Voxlume");
    shown->UpdateVTKObjects();
  }
  END_UNDO_SET();
  pqVoxlumePlay(display);
}
