// Correa and Silver's traversals by pointing (sections 3.3 and 3.5.3).
#include "pqVoxlumeBones.h"
#include "pqVoxlumeClicks.h"
#include "pqVoxlumeFilters.h"
#include "pqVoxlumePages.h"
#include "pqVoxlumePlacement.h"
#include "pqVoxlumePoseHandle.h"
#include "pqVoxlumeServerCall.h"
#include "vlm_walk.h"

#include <pqView.h>
#include <vtkCamera.h>
#include <vtkPVDataInformation.h>
#include <vtkSMRenderViewProxy.h>

#include <QComboBox>
#include <QLabel>

namespace {

enum Action { Nothing, Highlight, SetStart, SetEnd, Clip, Pose };

class BonePointing : public QWidget {
public:
  explicit BonePointing(pqVoxlumeModel *model);

protected:
  void hideEvent(QHideEvent *) override { this->Handle.release(); }

private:
  void click(const vtkVector3d &world);
  void highlight(int bone, const QString &array);
  void clip(int bone, const QString &array);
  void setEnd(vtkSMSourceProxy *walk, bool start);
  void clear();

  pqVoxlumeModel *Model;
  QComboBox *Actions = new QComboBox;
  pqVoxlumePoseHandle Handle;
};

// Adds the entry if no entry has that number, and removes that one otherwise.
QJsonArray Toggled(QJsonArray list, int bone, const QJsonValue &entry) {
  for (int i = 0; i < list.size(); ++i)
    if (list.at(i) == bone || list.at(i)["id"] == bone) {
      list.removeAt(i);
      return list;
    }
  list.append(entry);
  return list;
}

BonePointing::BonePointing(pqVoxlumeModel *model) : Model(model), Handle(model) {
  auto *row = new QHBoxLayout(this);
  row->setContentsMargins(0, 0, 0, 0);
  this->Actions->setObjectName("VoxlumeBoneClick");
  this->Actions->setToolTip(tr("What a click on a vessel in the view does"));
  this->Actions->addItems({tr("does nothing"), tr("highlights a bone"), tr("sets the start"),
                           tr("sets the end"), tr("clips a bone"), tr("takes a joint")});
  row->addWidget(new QLabel(tr("A click")));
  row->addWidget(this->Actions, 1);
  pqVoxlumeButton(row, "VoxlumeClearBones", tr("Clear"),
                  tr("Take back all that such clicks have done"), [this] { this->clear(); });
  new pqVoxlumeClicks(model, this, [this](const QJsonObject &hit) {
    this->click(pqVoxlumeVector(hit["position"]));
  });
  connect(this->Actions, QOverload<int>::of(&QComboBox::activated), this,
          [this] { this->Handle.release(); });
  connect(model, &pqVoxlumeModel::changed, this, [this] {
    this->setEnabled(pqVoxlumeShownWalk(this->Model) ||
                     pqVoxlumeShownFilter(this->Model, "SkeletonPose"));
  });
}

void BonePointing::click(const vtkVector3d &world) {
  const int action = this->Actions->currentIndex();
  if (action == Nothing || !this->isEnabled())
    return;
  const vtkVector3d point(pqVoxlumeWorldFromData(this->Model->display())
                              ->GetLinearInverse()
                              ->TransformDoublePoint(world.GetData()));
  if (action == Pose)
    return this->Handle.grip(point);
  vtkSMSourceProxy *walk = pqVoxlumeShownWalk(this->Model);
  if (!walk) {
    Q_EMIT this->Model->message(
        tr("For that, show and select the Skeleton Traversal before the pose."));
    return;
  }
  pqVoxlumeCall(walk, "Snap", point.GetData());
  if (action == SetStart || action == SetEnd)
    return this->setEnd(walk, action == SetStart);
  const std::vector<double> measures = pqVoxlumeGet(walk, "GetSnappedBone", 5);
  const auto bone = static_cast<int>(measures[0]);
  const QString array = vtkSMPropertyHelper(walk, "ResultName").GetAsString() + QString("Bone");
  if (action == Highlight)
    this->highlight(bone, array);
  else
    this->clip(bone, array);
  Q_EMIT this->Model->message(std::isnan(measures[1])
                                  ? tr("Bone %1").arg(bone)
                                  : tr("Bone %1: length %2, mean radius %3, tortuosity %4")
                                        .arg(bone)
                                        .arg(measures[1], 0, 'g', 4)
                                        .arg(measures[2], 0, 'g', 3)
                                        .arg(measures[3], 0, 'f', 2));
}

void BonePointing::highlight(int bone, const QString &array) {
  QJsonObject document = this->Model->document();
  const QJsonValue before = document.value("labels");
  const QJsonArray table = Toggled(
      before["array"] == array ? before["table"].toArray() : QJsonArray(), bone,
      QJsonObject{
          {"id", bone}, {"name", tr("bone %1").arg(bone)}, {"color", QJsonArray{1, 0.85, 0.1}}});
  document["labels"] = QJsonObject{
      {"array", array}, {"style", "tint"}, {"background", -1}, {"others", false}, {"table", table}};
  if (table.isEmpty())
    document.remove("labels");
  this->Model->setDocument(tr("Highlight Bone"), document);
}

// The first bone gets a plane along its axis, facing the camera, so that the click opens it.
void BonePointing::clip(int bone, const QString &array) {
  QJsonObject document = this->Model->document();
  const QJsonArray bones = Toggled(document.value("clip")["bones"].toArray(), bone, bone);
  document["clip"] = QJsonObject{{"array", array}, {"bones", bones}};
  if (bones.isEmpty())
    document.remove("clip");
  this->Model->beginGesture(tr("Clip Bone"));
  if (this->Model->value("VoxlumeClip") == 0) {
    vtkCamera *camera =
        vtkSMRenderViewProxy::SafeDownCast(this->Model->view()->getProxy())->GetActiveCamera();
    vtkSMSourceProxy *walk = pqVoxlumeShownWalk(this->Model);
    const auto worldFromData = pqVoxlumeWorldFromData(this->Model->display());
    const vtkVector3d origin(
        worldFromData->TransformDoublePoint(pqVoxlumeGet(walk, "GetSnapped", 3).data()));
    const vtkVector3d along(
        worldFromData->TransformDoubleVector(pqVoxlumeGet(walk, "GetSnappedDirection", 3).data()));
    const vtkVector3d toEye(camera->GetViewPlaneNormal());
    vtkVector3d normal = along.Cross(toEye).Cross(along);
    this->Model->setVector({}, "VoxlumeClipNormal", normal.Normalize() > 0 ? normal : toEye);
    this->Model->setVector({}, "VoxlumeClipOrigin", origin);
  }
  this->Model->setValues({}, "VoxlumeClip", {bones.isEmpty() ? 0.0 : 1.0});
  this->Model->setDocument({}, document);
  this->Model->endGesture();
}

void BonePointing::setEnd(vtkSMSourceProxy *walk, bool start) {
  const std::vector<double> point = pqVoxlumeGet(walk, "GetSnapped", 3);
  const bool connected = pqVoxlumeGet(walk, "GetSnappedBone", 5)[4] != 0;
  if (!start && !connected) {
    Q_EMIT this->Model->message(tr("No path leads there from the start."));
    return;
  }
  {
    const pqVoxlumeGesture gesture(start ? tr("Set Start") : tr("Set End"), walk);
    vtkSMPropertyHelper(walk, start ? "Start" : "End").Set(point.data(), 3);
    vtkSMPropertyHelper order(walk, "Order");
    if (start)
      vtkSMPropertyHelper(walk, "AutomaticStart").Set(0);
    if (!start)
      order.Set("Shortest Path");
    else if (order.GetAsInt() == VLM_SHORTEST_PATH && !connected)
      order.Set("Breadth First");
    pqVoxlumeApply(walk);
  }
  this->Model->view()->forceRender();
  const vtkSMPropertyHelper input(walk, "Skeleton");
  const auto all =
      pqVoxlumeSkeletonOf(walk)->GetDataInformation(input.GetOutputPort())->GetNumberOfPoints();
  const double reached = static_cast<double>(walk->GetDataInformation(1)->GetNumberOfPoints()) /
                         static_cast<double>(std::max<vtkTypeInt64>(all, 1));
  Q_EMIT this->Model->message(
      tr("The walk reaches about %1% of the skeleton.")
          .arg(100 * std::min(reached, 1.0), 0, 'f', reached < 0.1 ? 1 : 0));
}

void BonePointing::clear() {
  Q_EMIT this->Model->message({});
  const int action = this->Actions->currentIndex();
  vtkSMSourceProxy *filter = action == Pose ? pqVoxlumeShownFilter(this->Model, "SkeletonPose")
                                            : pqVoxlumeShownWalk(this->Model);
  if (action == Highlight || action == Clip) {
    QJsonObject document = this->Model->document();
    document.remove(action == Clip ? "clip" : "labels");
    this->Model->beginGesture(tr("Clear Bones"));
    if (action == Clip)
      this->Model->setValues({}, "VoxlumeClip", {0});
    this->Model->setDocument({}, document);
    this->Model->endGesture();
  } else if (action != Nothing && filter) {
    const pqVoxlumeGesture gesture(tr("Clear Bones"), filter);
    if (action == Pose)
      vtkSMPropertyHelper(filter, "Rotations").SetNumberOfElements(0);
    else
      vtkSMPropertyHelper(filter, "Order").Set("Breadth First");
    if (action == SetStart)
      vtkSMPropertyHelper(filter, "AutomaticStart").Set(1);
    pqVoxlumeApply(filter);
    this->Model->view()->render();
  }
}

} // namespace

QWidget *pqVoxlumeBonePointing(pqVoxlumeModel *model) {
  return new BonePointing(model);
}
