// Buttons that start from a Skeleton Traversal: colours by a measure, a table, and the path's
// tools.
#include "pqVoxlumeBones.h"
#include "pqVoxlumeFilters.h"
#include "pqVoxlumePages.h"
#include "vtkVoxlumeFlight.h"

#include <pqAnimationManager.h>
#include <pqAnimationScene.h>
#include <pqPVApplicationCore.h>
#include <pqView.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMViewProxy.h>

#include <QComboBox>
#include <QLabel>

namespace {

// Returns the association, or -1 if the array is missing or has no finite value.
int FindRange(vtkSMSourceProxy *walk, const QString &name, QJsonArray &ends) {
  for (const int association : {vtkDataObject::POINT, vtkDataObject::CELL})
    if (vtkPVArrayInformation *array = walk->GetDataInformation()->GetArrayInformation(
            name.toUtf8().constData(), association)) {
      double range[2];
      array->GetComponentFiniteRange(array->GetNumberOfComponents() == 1 ? 0 : -1, range);
      ends = {range[0], range[1]};
      return range[0] <= range[1] ? association : -1;
    }
  return -1;
}

// Applies a preset for what the skeleton was made from. An empty `colorBy` stands for that array.
void ShowPreset(pqVoxlumeModel *model, const QString &preset, QString colorBy) {
  vtkSMSourceProxy *walk = pqVoxlumeShownWalk(model), *skeleton = pqVoxlumeSkeletonOf(walk);
  const QString array = vtkSMPropertyHelper(skeleton, "ScalarArray").GetInputArrayNameToProcess();
  if (colorBy.isEmpty())
    colorBy = array;
  QJsonArray range, colorRange;
  const int association = FindRange(walk, colorBy, colorRange);
  if (association < 0 || FindRange(walk, array, range) < 0) {
    Q_EMIT model->message(QObject::tr("The walk reaches no bone with such a value."));
    return;
  }
  const double threshold = vtkSMPropertyHelper(skeleton, "ByLabel").GetAsInt() != 0
                               ? 0.5
                               : vtkSMPropertyHelper(skeleton, "Threshold").GetAsDouble();
  const QJsonObject answer = pqVoxlumeServe(model->display(), {{"do", preset},
                                                               {"array", array},
                                                               {"threshold", threshold},
                                                               {"range", range},
                                                               {"measure", colorBy},
                                                               {"measure_range", colorRange}});
  BEGIN_UNDO_SET(QObject::tr("Colour Bones"));
  vtkSMPVRepresentationProxy::SafeDownCast(model->display())
      ->SetScalarColoring(colorBy.toUtf8().constData(), association);
  QJsonObject function = answer["presets"][0]["function"].toObject();
  for (const char *ofChosenBones : {"clip", "labels"})
    if (model->document().contains(ofChosenBones))
      function[ofChosenBones] = model->document()[ofChosenBones];
  model->setWholeDocument({}, function);
  END_UNDO_SET();
}

void ColorByMeasure(pqVoxlumeModel *model, const QString &measure) {
  vtkSMSourceProxy *walk = pqVoxlumeShownWalk(model);
  BEGIN_UNDO_SET(QObject::tr("Colour Bones"));
  vtkSMPropertyHelper measures(walk, "Measures");
  unsigned index = 0;
  while (index < measures.GetNumberOfElements() && measures.GetAsString(index) != measure)
    ++index;
  {
    const pqVoxlumeGesture gesture({}, walk);
    measures.Set(index, measure.toUtf8().constData());
    pqVoxlumeApply(walk);
  }
  model->view()->getViewProxy()->Update();
  ShowPreset(model, "measure", vtkSMPropertyHelper(walk, "ResultName").GetAsString() + measure);
  END_UNDO_SET();
}

void ListMeasures(const pqVoxlumeModel *model, QComboBox *choice) {
  vtkSMSourceProxy *walk = pqVoxlumeShownWalk(model);
  choice->clear();
  choice->addItem(QObject::tr("progress"));
  vtkPVDataSetAttributesInformation *arrays =
      pqVoxlumeSkeletonOf(walk)->GetDataInformation()->GetCellDataInformation();
  for (int i = 0; i < arrays->GetNumberOfArrays(); ++i) {
    const QString name = arrays->GetArrayInformation(i)->GetName();
    choice->addItem(name);
    if (model->colorByArray() == vtkSMPropertyHelper(walk, "ResultName").GetAsString() + name)
      choice->setCurrentIndex(i + 1);
  }
}

void Fly(pqVoxlumeModel *model) {
  vtkSMSourceProxy *walk = pqVoxlumeShownWalk(model);
  vtkSMProxy *view = model->view()->getProxy();
  // Playing clears the undo history anyway.
  SCOPED_UNDO_EXCLUDE();
  vtkNew<vtkVoxlumeFlight> flight;
  flight->Plan(static_cast<int>(walk->GetGlobalID()), 1, static_cast<int>(view->GetGlobalID()));
  Q_EMIT model->message(flight->GetError());
  if (*flight->GetError())
    return;
  { SM_SCOPED_TRACE(TraceText).arg("import voxlume"); }
  { SM_SCOPED_TRACE(CallFunction).arg("voxlume.fly_through").arg(walk).arg(view); }
  pqPVApplicationCore::instance()->animationManager()->getActiveScene()->getProxy()->InvokeCommand(
      "Play");
}

// The user applies it, which opens the views that its outputs need.
void OfferFilter(const char *name, vtkSMSourceProxy *input, vtkSMSourceProxy *path) {
  pqServerManagerModel *items = pqApplicationCore::instance()->getServerManagerModel();
  BEGIN_UNDO_SET(QObject::tr("Add Filter"));
  const vtkSmartPointer<vtkSMSourceProxy> filter = pqVoxlumeNewFilter(
      name, items->findItem<pqPipelineSource *>(input)->getOutputPort(0), path, 1);
  filter->UpdateVTKObjects();
  vtkNew<vtkSMParaViewPipelineController>()->RegisterPipelineProxy(filter);
  items->findItem<pqPipelineSource *>(filter)->setModifiedState(pqProxy::UNINITIALIZED);
  END_UNDO_SET();
}

} // namespace

QWidget *pqVoxlumeBoneTools(pqVoxlumeModel *model) {
  auto *tools = new QWidget;
  auto *column = new QVBoxLayout(tools);
  column->setContentsMargins(0, 0, 0, 0);
  QHBoxLayout *row = pqVoxlumeRow(column);
  auto *measure = new QComboBox;
  measure->setObjectName("VoxlumeMeasure");
  measure->setToolTip(
      QObject::tr("Replace the function by one that colours each bone by a measure"));
  row->addWidget(new QLabel(QObject::tr("Colour by")));
  row->addWidget(measure, 1);
  QObject::connect(measure, QOverload<int>::of(&QComboBox::activated), model, [=](int index) {
    if (index == 0)
      ShowPreset(model, "flow", {});
    else
      ColorByMeasure(model, measure->itemText(index));
  });
  pqVoxlumeButton(row, "VoxlumeSummary", QObject::tr("Table"),
                  QObject::tr("Add a Skeleton Summary filter; then press Apply"), [model] {
                    OfferFilter("SkeletonSummary", pqVoxlumeSkeletonOf(pqVoxlumeShownWalk(model)),
                                nullptr);
                  });
  row = pqVoxlumeRow(column);
  QPushButton *walls =
      pqVoxlumeButton(row, "VoxlumeWalls", QObject::tr("Show walls"),
                      QObject::tr("Replace the function by one that shows the vessels from inside"),
                      [model] { ShowPreset(model, "walls", {}); });
  pqVoxlumeButton(row, "VoxlumeFly", QObject::tr("Fly through"),
                  QObject::tr("Replace the camera's track by one along the path, and play it"),
                  [model] { Fly(model); });
  pqVoxlumeButton(
      row, "VoxlumeStraighten", QObject::tr("Straighten"),
      QObject::tr("Add a Straightened Volume filter along the path; then press Apply"), [model] {
        vtkSMSourceProxy *walk = pqVoxlumeShownWalk(model);
        OfferFilter("StraightenedVolume",
                    vtkSMSourceProxy::SafeDownCast(vtkSMPropertyHelper(walk, "Input").GetAsProxy()),
                    walk);
      });
  QObject::connect(model, &pqVoxlumeModel::changed, tools, [=] {
    vtkSMSourceProxy *walk = pqVoxlumeShownWalk(model),
                     *skeleton = walk ? pqVoxlumeSkeletonOf(walk) : nullptr;
    const bool knowsObject = skeleton && skeleton->GetXMLName() == QString("CurveSkeleton");
    tools->setEnabled(skeleton);
    tools->setToolTip(skeleton ? QString()
                               : QObject::tr("Show and select a Skeleton Traversal to use these"));
    measure->setEnabled(knowsObject);
    walls->setEnabled(knowsObject);
    if (knowsObject && !model->inGesture())
      ListMeasures(model, measure);
  });
  return tools;
}
