#include "pqVoxlumeModel.h"

#include "pqVoxlumeAsk.h"
#include "vlm_document_json.h"
#include "vlm_palettes.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqPluginManager.h>
#include <pqView.h>
#include <vtkEventQtSlotConnect.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRepresentationProxy.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMViewProxy.h>

#include <QColor>
#include <QJsonDocument>
#include <QRegularExpression>
#include <QWidget>

bool pqVoxlumeIsOnServer() {
  vtkSMSessionProxyManager *manager = pqActiveObjects::instance().proxyManager();
  return manager && manager->HasDefinition("misc", "VoxlumeQuestion");
}

QByteArray pqVoxlumeText(const QJsonObject &object) {
  // ParaView's trace takes any backslash before an n for a line break, so these are spelled out.
  return QJsonDocument(object)
      .toJson(QJsonDocument::Compact)
      .replace(R"(\\)", R"(\u005c)")
      .replace(R"(\n)", R"(\u000a)");
}

QJsonArray pqVoxlumeArray(const vtkVector3d &vector) {
  return {vector[0], vector[1], vector[2]};
}

vtkVector3d pqVoxlumeVector(const QJsonValue &array) {
  return {array[0].toDouble(), array[1].toDouble(), array[2].toDouble()};
}

QJsonObject pqVoxlumeServe(vtkSMProxy *display, const QJsonObject &request) {
  if (!display)
    return {};
  SCOPED_UNDO_EXCLUDE();
  const auto proxy = vtkSmartPointer<vtkSMProxy>::Take(
      display->GetSessionProxyManager()->NewProxy("misc", "VoxlumeDocument"));
  vtkSMPropertyHelper(proxy, "Presets").Set(pqVoxlumeText(request).constData());
  proxy->UpdateVTKObjects();
  proxy->UpdatePropertyInformation();
  return QJsonDocument::fromJson(vtkSMPropertyHelper(proxy, "Result").GetAsString()).object();
}

QColor pqVoxlumeColor(const QJsonObject &feature) {
  const QJsonArray stops = feature["colors"].toArray();
  const int first = stops.isEmpty() ? 0 : 1;
  const QJsonValue color = stops.isEmpty() ? feature["color"] : stops[stops.size() / 2];
  return QColor::fromRgbF(color[first].toDouble(1), color[first + 1].toDouble(1),
                          color[first + 2].toDouble(1));
}

QJsonObject pqVoxlumeColored(QJsonObject feature, const QColor &color) {
  feature.remove("colors");
  const auto rounded = [](double channel) { return std::round(1000 * channel) / 1000; };
  feature["color"] =
      QJsonArray{rounded(color.redF()), rounded(color.greenF()), rounded(color.blueF())};
  return feature;
}

pqVoxlumeModel::pqVoxlumeModel(QObject *parent) : QObject(parent) {
  this->Reloading.setSingleShot(true);
  this->Rendering.setSingleShot(true);
  connect(&this->Reloading, &QTimer::timeout, this, &pqVoxlumeModel::reload);
  connect(&this->Rendering, &QTimer::timeout, this, &pqVoxlumeModel::render);
  connect(&pqActiveObjects::instance(), SIGNAL(representationChanged(pqDataRepresentation *)), this,
          SLOT(follow(pqDataRepresentation *)));
  connect(&pqActiveObjects::instance(), &pqActiveObjects::serverChanged, this,
          &pqVoxlumeModel::dataUpdated);
  connect(pqApplicationCore::instance()->getPluginManager(), &pqPluginManager::pluginsUpdated, this,
          &pqVoxlumeModel::dataUpdated);
  this->follow(pqActiveObjects::instance().activeRepresentation());
}

pqVoxlumeModel::~pqVoxlumeModel() = default;

void pqVoxlumeModel::follow(pqDataRepresentation *representation) {
  this->GestureDepth = 0;
  this->Gesture.reset();
  this->Observers->Disconnect();
  if (this->Representation)
    this->Representation->disconnect(this);
  this->Representation = representation;
  this->Ready = false;
  this->Function = Context;
  this->Selected = 0;
  if (representation) {
    this->Observers->Connect(representation->getProxy(), vtkCommand::PropertyModifiedEvent,
                             &this->Reloading, SLOT(start()));
    connect(representation, SIGNAL(dataUpdated()), this, SLOT(dataUpdated()));
  }
  this->dataUpdated();
  Q_EMIT this->volumeChanged();
}

void pqVoxlumeModel::dataUpdated() {
  this->VolumeKey.clear();
  this->Reloading.start();
}

vtkSMProxy *pqVoxlumeModel::display() const {
  return this->Ready && this->view() ? this->Representation->getProxy() : nullptr;
}

pqView *pqVoxlumeModel::view() const {
  return this->Representation ? this->Representation->getView() : nullptr;
}

QWidget *pqVoxlumeModel::viewWidget() const {
  QWidget *outer = this->display() ? this->view()->widget() : nullptr;
  QWidget *inner = outer ? outer->findChild<QWidget *>() : nullptr;
  return inner ? inner : outer;
}

bool pqVoxlumeModel::canSwitch() const {
  return !this->Ready && this->view() && this->Representation->isVisible() &&
         this->Representation->getProxy()->GetProperty("VoxlumeStatus");
}

void pqVoxlumeModel::switchToVoxlume() {
  if (!this->canSwitch())
    return;
  BEGIN_UNDO_SET(tr("Show with Voxlume"));
  {
    SM_SCOPED_TRACE(CallMethod)
        .arg(this->Representation->getProxy())
        .arg("SetRepresentationType")
        .arg("Voxlume");
    vtkSMRepresentationProxy::SetRepresentationType(this->Representation->getProxy(), "Voxlume");
  }
  END_UNDO_SET();
  this->view()->render();
}

QJsonObject pqVoxlumeModel::ask(const char *what, QJsonObject question) const {
  if (!this->display())
    return {{"error", this->Absence}};
  if (!question.contains("layer"))
    question["layer"] = this->Layer;
  return pqVoxlumeAsk(this->display(), what, question);
}

void pqVoxlumeModel::reload() {
  this->Reloading.stop();
  vtkSMProxy *proxy = this->view() ? this->Representation->getProxy() : nullptr;
  this->Ready = proxy && proxy->GetProperty("VoxlumeStatus") && this->Representation->isVisible() &&
                vtkSMPropertyHelper(proxy, "Representation").GetAsString() == QString("Voxlume");
  this->Absence = pqVoxlumeIsOnServer()
                      ? tr("Select an image that is shown with the Voxlume representation.")
                      : tr("No server has loaded Voxlume. Load it under Remote Plugins in Tools > "
                           "Manage Plugins.");
  QByteArray key;
  if (this->Ready) {
    proxy->UpdateVTKObjects();
    const QJsonObject given =
        QJsonDocument::fromJson(vtkSMPropertyHelper(proxy, "VoxlumeTransferFunction").GetAsString())
            .object();
    const bool colorMap = this->value("VoxlumeClassification") != 0;
    this->Automatic = !colorMap && !given["features"].isArray();
    const auto keyOfChosenLayer = [&] {
      return pqVoxlumeText(
          {{"axes", this->Document.value("axes")},
           {"array", this->Document.value("array")},
           {"component", this->Document.value("component")},
           {"padding", this->Document.value("padding")},
           {"smoothing", vtkSMPropertyHelper(proxy, "VoxlumeSmoothing").GetAsDouble()},
           {"colorBy", this->colorByArray()}});
    };
    key = keyOfChosenLayer();
    if (!this->inGesture() || key != this->VolumeKey) {
      // A question brings the layers up to date.
      const QJsonObject ofFirst = this->ask("axes", {{"layer", 0}});
      proxy->UpdatePropertyInformation(proxy->GetProperty("VoxlumeEffectiveFunction"));
      this->Whole = QJsonDocument::fromJson(
                        vtkSMPropertyHelper(proxy, "VoxlumeEffectiveFunction").GetAsString())
                        .object();
      this->takeChosenLayer();
      key = keyOfChosenLayer();
      const QJsonObject answer = this->Layer > 0 ? this->ask("axes") : ofFirst;
      for (int axis = 0; axis < 3; ++axis)
        this->Scales[axis] = {answer["axes"][axis]["low"].toDouble(),
                              answer["axes"][axis]["high"].toDouble(1),
                              answer["axes"][axis]["log"].toBool()};
      this->Ready = !answer.contains("error");
      this->Absence = answer["error"].toString();
    }
  }
  if (!this->Ready) {
    // Disabled controls never see the release that would end their gesture.
    this->GestureDepth = 0;
    this->Gesture.reset();
    this->Whole = this->Document = {};
    key.clear();
  }
  if (this->Whole.contains("layers"))
    this->Automatic = this->Document.value("features") ==
                      QJsonArray{QJsonObject{{"name", "all"}, {"shape", "box"}}};
  if (this->functionObject().isEmpty())
    this->Function = Context;
  this->Selected = std::max(std::min<int>(this->Selected, this->features().size() - 1), 0);
  const bool otherVolume = key != this->VolumeKey || !this->Ready;
  this->VolumeKey = key;
  if (otherVolume)
    Q_EMIT this->volumeChanged();
  Q_EMIT this->changed();
}

QJsonArray pqVoxlumeModel::layers() const {
  return this->Whole.contains("layers") || this->Whole.isEmpty() ? this->Whole["layers"].toArray()
                                                                 : QJsonArray{this->Whole};
}

QString pqVoxlumeModel::layerName(int layer) const {
  const QJsonObject keys = this->layers().at(layer).toObject();
  const QString array = keys["array"].toString();
  const int component = keys["component"].toInt(-1);
  return keys["name"].toString((array.isEmpty() ? this->colorByArray() : array) +
                               (component < 0 ? "" : QString(" [%1]").arg(component)));
}

void pqVoxlumeModel::takeChosenLayer() {
  const QJsonArray layers = this->layers();
  this->Layer = std::max(
      std::min<int>(static_cast<int>(this->value("VoxlumeProbeLayer")), layers.size() - 1), 0);
  this->Document = layers.at(this->Layer).toObject();
  if (!this->Document.contains("voxlume"))
    this->Document["voxlume"] = VLM_FORMAT_VERSION;
}

void pqVoxlumeModel::chooseLayer(int layer) {
  if (!this->display() || layer < 0 || layer == this->value("VoxlumeProbeLayer"))
    return;
  SCOPED_UNDO_EXCLUDE();
  this->Function = Context;
  this->Selected = 0;
  vtkSMPropertyHelper(this->display(), "VoxlumeProbeLayer").Set(layer);
  this->takeChosenLayer();
  this->Reloading.start();
  this->Rendering.start();
}

QString pqVoxlumeModel::colorByArray() const {
  return this->display()
             ? vtkSMPropertyHelper(this->display(), "ColorArrayName").GetInputArrayNameToProcess()
             : "";
}

int pqVoxlumeModel::componentsOf(const QString &array) const {
  vtkPVDataInformation *data =
      this->display() ? this->Representation->getInputDataInformation() : nullptr;
  for (int association = 0; data && association < 2; ++association)
    if (vtkPVArrayInformation *found =
            data->GetArrayInformation(qUtf8Printable(array), association))
      return found->GetNumberOfComponents();
  return 0;
}

QStringList pqVoxlumeModel::arrays() const {
  QStringList names;
  vtkPVDataInformation *data =
      this->display() ? this->Representation->getInputDataInformation() : nullptr;
  for (int association = 0; data && association < 2; ++association)
    for (int i = 0; i < data->GetAttributeInformation(association)->GetNumberOfArrays(); ++i)
      names << data->GetAttributeInformation(association)->GetArrayInformation(i)->GetName();
  return names;
}

QString pqVoxlumeModel::axisQuantity(int axis) const {
  const QJsonValue given = this->Document["axes"][axis];
  const bool namesData = !given["array"].toString().isEmpty() || given["component"].isDouble();
  return given["quantity"].toString(vlm_quantities[namesData ? VLM_VALUE : axis].name);
}

QString pqVoxlumeModel::axisName(int axis) const {
  const QString quantity = this->axisQuantity(axis),
                array = this->Document["axes"][axis]["array"].toString(
                    this->Whole.contains("layers") && quantity == "value"
                        ? this->layerName(this->Layer)
                    : quantity == "value" ? this->Document["array"].toString(this->colorByArray())
                                          : "");
  return array.isEmpty() || quantity != "value"
             ? QString(quantity).replace('_', ' ') + (array.isEmpty() ? "" : tr(" of ") + array)
             : array;
}

QJsonObject pqVoxlumeModel::functionObject() const {
  return this->Function == Context
             ? this->Document
             : (this->Function == Structure ? this->Document["structure"]
                                            : this->Document["traversals"][this->Function])
                   .toObject();
}

QJsonObject pqVoxlumeModel::withFunction(const QJsonObject &function) const {
  QJsonObject document = this->Function == Context ? function : this->Document;
  QJsonArray traversals = this->Document["traversals"].toArray();
  if (this->Function == Structure)
    document["structure"] = function;
  if (this->Function >= 0 && this->Function < traversals.size()) {
    traversals[this->Function] = function;
    document["traversals"] = traversals;
  }
  return document;
}

QJsonObject pqVoxlumeModel::withFeatures(const QJsonArray &features) const {
  QJsonObject function = this->functionObject();
  function["features"] = features;
  return this->withFunction(function);
}

void pqVoxlumeModel::select(int function, int feature) {
  this->Function = function;
  this->Selected = feature;
  Q_EMIT this->changed();
}

bool pqVoxlumeModel::setDocument(const QString &label, const QJsonObject &document) {
  if (!this->Whole.contains("layers"))
    return this->setWholeDocument(label, document);
  QJsonArray layers = this->layers();
  layers[this->Layer] = document;
  return this->setLayers(label, layers);
}

bool pqVoxlumeModel::setLayers(const QString &label, QJsonArray layers) {
  for (QJsonValueRef layer : layers) {
    QJsonObject keys = layer.toObject();
    // The top level's main array is the Color By array, whatever its first axis reads.
    if (keys.contains("voxlume") && keys.contains("axes") && !keys.contains("array") &&
        !this->Whole.contains("layers"))
      keys["array"] = "";
    keys.remove("voxlume");
    layer = keys;
  }
  QJsonObject whole =
      layers.size() == 1 ? layers.first().toObject() : QJsonObject{{"layers", layers}};
  whole["voxlume"] = VLM_FORMAT_VERSION;
  return this->setWholeDocument(label, whole);
}

bool pqVoxlumeModel::setWholeDocument(const QString &label, const QJsonObject &whole) {
  if (!this->display())
    return false;
  const QByteArray text = pqVoxlumeText(whole);
  vlm_job job = {};
  vlm_document parsed = vlm_document_default();
  const bool valid = vlm_document_parse(text.constData(), &parsed, &job) == VLM_OK;
  vlm_document_release(&parsed);
  Q_EMIT this->message(QString(job.message).remove(QRegularExpression("^line \\d+: ")));
  if (valid) {
    this->beginGesture(label);
    vtkSMPropertyHelper(this->display(), "VoxlumeTransferFunction").Set(text.constData());
    vtkSMPropertyHelper(this->display(), "VoxlumeClassification").Set(0);
    this->display()->UpdateVTKObjects();
    this->Whole = whole;
    this->takeChosenLayer();
    this->Automatic = !this->Document.contains("features");
    this->Rendering.start();
    this->endGesture();
  }
  this->Reloading.start();
  return valid;
}

bool pqVoxlumeModel::setSelectedFeature(const QString &label, const QJsonObject &feature) {
  QJsonArray features = this->features();
  if (this->Selected >= features.size())
    return false;
  features[this->Selected] = feature;
  return this->setDocument(label, this->withFeatures(features));
}

void pqVoxlumeModel::addFeature(const QString &label, QJsonObject feature) {
  QJsonArray features = this->features();
  // The default function would hide the user's first feature.
  if (this->Automatic && this->Function == Context)
    features = {};
  const double *color = vlm_palette(features.size());
  if (!feature.contains("color") && !feature.contains("colors") &&
      !this->Document.contains("background") && !this->Document.contains("color"))
    feature["color"] = QJsonArray{color[0], color[1], color[2]};
  if (!feature.contains("name"))
    feature["name"] = QString("%1 %2").arg(feature["shape"].toString()).arg(features.size() + 1);
  features.append(feature);
  if (this->setDocument(label, this->withFeatures(features)))
    this->select(this->Function, features.size() - 1);
}

void pqVoxlumeModel::setValues(const QString &label, const char *property,
                               const std::vector<double> &values) {
  if (!this->display())
    return;
  this->beginGesture(label);
  pqVoxlumeSet(this->display(), property, values.data(), static_cast<int>(values.size()));
  this->display()->UpdateVTKObjects();
  this->Rendering.start();
  this->endGesture();
}

void pqVoxlumeModel::setVector(const QString &label, const char *property,
                               const vtkVector3d &value) {
  this->setValues(label, property, {value[0], value[1], value[2]});
}

double pqVoxlumeModel::value(const char *property) const {
  return this->display() ? vtkSMPropertyHelper(this->display(), property).GetAsDouble() : 0;
}

vtkVector3d pqVoxlumeModel::vector(const char *property) const {
  vtkVector3d value(0, 0, 0);
  if (this->display())
    vtkSMPropertyHelper(this->display(), property).Get(value.GetData(), 3);
  return value;
}

void pqVoxlumeModel::beginGesture(const QString &label) {
  if (this->display() && this->GestureDepth++ == 0)
    this->Gesture.reset(new pqVoxlumeGesture(label, this->display()));
}

void pqVoxlumeModel::endGesture() {
  if (this->GestureDepth == 0 || --this->GestureDepth > 0)
    return;
  this->Gesture.reset();
  this->Reloading.start();
  this->Rendering.start();
}

void pqVoxlumeModel::render() {
  if (!this->display())
    return;
  if (this->inGesture())
    this->view()->getViewProxy()->InteractiveRender();
  else
    this->view()->render();
}
