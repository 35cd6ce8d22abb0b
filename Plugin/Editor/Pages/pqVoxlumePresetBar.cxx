// The bar that loads and saves whole functions: the suggestion, presets and files.
#include "pqVoxlumePages.h"

#include <pqFileDialog.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>

#include <QDir>
#include <QInputDialog>
#include <QJsonDocument>
#include <QMenu>
#include <QMessageBox>

namespace {

const char *const Extension = ".voxlume.json";

class PresetBar : public QWidget {
public:
  explicit PresetBar(pqVoxlumeModel *model);

private:
  // Sets properties of a VoxlumeDocument proxy in turn. Returns its result, or shows its error.
  QByteArray run(std::initializer_list<std::pair<const char *, QByteArray>> steps);
  QJsonObject serve(QJsonObject request);
  QString chooseFile(const QString &title, const QString &filters, bool existing);
  QDir library() { return {this->serve({{"do", "library"}}).value("folder").toString()}; }
  void fillPresets(QMenu *menu);
  void apply(const QJsonValue &preset);
  void import(const QString &path);
  void save(const QString &path);
  void saveToLibrary();
  void exportPreset();

  pqVoxlumeModel *Model;
  double Offset = 0;
};

PresetBar::PresetBar(pqVoxlumeModel *model) : Model(model) {
  auto *row = new QHBoxLayout(this);
  row->setContentsMargins(0, 0, 0, 0);
  pqVoxlumeButton(row, "VoxlumeSuggest", tr("Suggest"),
                  tr("Put one feature on each boundary between materials"), [model] {
                    model->select(pqVoxlumeModel::Context, 0);
                    model->setWholeDocument(tr("Suggest Function"),
                                            model->ask("suggest")["function"].toObject());
                  });
  auto *presets = new QMenu(this), *files = new QMenu(this);
  pqVoxlumeButton(row, "VoxlumePresets", tr("Presets"), tr("Ready-made functions, and your own"),
                  {})
      ->setMenu(presets);
  connect(presets, &QMenu::aboutToShow, this, [this, presets] { this->fillPresets(presets); });
  pqVoxlumeButton(row, "VoxlumeFiles", tr("File"), tr("Open, save, import and export"), {})
      ->setMenu(files);
  files->addAction(tr("Open or Import…"), this, [this] {
    this->import(this->chooseFile(
        tr("Open Function"), tr("Functions and presets (*.json *.vp *.xml);;All files (*)"), true));
  });
  files->addAction(tr("Save…"), this, [this] {
    this->save(
        this->chooseFile(tr("Save Function"), tr("Voxlume function (*.voxlume.json)"), false));
  });
  files->addAction(tr("Export in 1D…"), this, &PresetBar::exportPreset);
  pqVoxlumeButton(row, "VoxlumeReset", tr("Reset"), tr("Return to the default function"), [model] {
    model->setWholeDocument(tr("Reset Function"), {{"voxlume", 1}});
  });
}

QByteArray PresetBar::run(std::initializer_list<std::pair<const char *, QByteArray>> steps) {
  if (!this->Model->display())
    return {};
  SCOPED_UNDO_EXCLUDE();
  const auto proxy = vtkSmartPointer<vtkSMProxy>::Take(
      this->Model->display()->GetSessionProxyManager()->NewProxy("misc", "VoxlumeDocument"));
  for (const auto &step : steps) {
    vtkSMPropertyHelper(proxy, step.first).Set(step.second.constData());
    proxy->UpdateVTKObjects();
  }
  proxy->UpdatePropertyInformation();
  Q_EMIT this->Model->message(vtkSMPropertyHelper(proxy, "Error").GetAsString());
  return vtkSMPropertyHelper(proxy, "Result").GetAsString();
}

QJsonObject PresetBar::serve(QJsonObject request) {
  request["range"] = QJsonArray{this->Model->scales()[0].low, this->Model->scales()[0].high};
  request["offset"] = this->Offset;
  QJsonObject answer = pqVoxlumeServe(this->Model->display(), request);
  Q_EMIT this->Model->message(answer.value("error").toString());
  return answer;
}

QString PresetBar::chooseFile(const QString &title, const QString &filters, bool existing) {
  pqFileDialog dialog(nullptr, this, title, {}, filters);
  dialog.setFileMode(existing ? pqFileDialog::ExistingFile : pqFileDialog::AnyFile);
  return dialog.exec() == QDialog::Accepted ? dialog.getSelectedFiles().value(0) : QString();
}

void PresetBar::fillPresets(QMenu *menu) {
  menu->clear();
  for (const QJsonValue preset : this->serve({{"do", "builtin"}})["presets"].toArray())
    menu->addAction(preset["name"].toString(), this, [this, preset] { this->apply(preset); });
  menu->addAction(tr("Value of Water (%1)…").arg(this->Offset), this, [this] {
    this->Offset = QInputDialog::getDouble(
        this, tr("CT Offset"),
        tr("The data's value for water, which CT presets add to Hounsfield units:"), this->Offset,
        -1e6, 1e6, 0);
  });
  menu->addSeparator();
  const QDir library = this->library();
  for (const QString &name : library.entryList({QString("*") + Extension}, QDir::Files))
    menu->addAction(QString(name).remove(Extension), this,
                    [this, path = library.filePath(name)] { this->import(path); });
  menu->addAction(tr("Save to My Presets…"), this, &PresetBar::saveToLibrary);
}

void PresetBar::apply(const QJsonValue &preset) {
  const QJsonObject properties = preset["properties"].toObject();
  this->Model->select(pqVoxlumeModel::Context, 0);
  this->Model->beginGesture(tr("Apply Preset"));
  QJsonObject function = preset["function"].toObject();
  // One function goes into the chosen layer, which keeps its data.
  const bool intoLayer = this->Model->layers().size() > 1 && !function.contains("layers");
  for (const char *key : {"name", "array", "component", "blend_mode"})
    if (intoLayer && this->Model->document().contains(key) && !function.contains(key))
      function[key] = this->Model->document()[key];
  if (intoLayer ? this->Model->setDocument({}, function)
                : this->Model->setWholeDocument({}, function))
    for (auto property = properties.begin(); property != properties.end(); ++property)
      this->Model->setValues({}, qPrintable(property.key()), {property.value().toDouble()});
  this->Model->endGesture();
}

void PresetBar::import(const QString &path) {
  const QJsonArray presets =
      path.isEmpty() ? QJsonArray()
                     : this->serve({{"do", "import"}, {"path", path}})["presets"].toArray();
  QStringList names;
  for (const QJsonValue preset : presets)
    names << preset["name"].toString();
  bool chosen = names.size() == 1;
  const QString name = names.size() > 1
                           ? QInputDialog::getItem(this, tr("Import Preset"), tr("Preset:"), names,
                                                   0, false, &chosen)
                           : names.value(0);
  if (chosen)
    this->apply(presets[names.indexOf(name)]);
}

void PresetBar::save(const QString &path) {
  if (!path.isEmpty())
    this->run(
        {{"Text", QJsonDocument(this->Model->wholeDocument()).toJson()}, {"Write", path.toUtf8()}});
}

void PresetBar::saveToLibrary() {
  const QString name =
      QInputDialog::getText(this, tr("Save Preset"), tr("Name:")).trimmed().replace('/', '-');
  if (name.isEmpty())
    return;
  const QDir library = this->library();
  if (library.exists(name + Extension) &&
      QMessageBox::question(this, tr("Save Preset"), tr("Replace the preset \"%1\"?").arg(name)) !=
          QMessageBox::Yes)
    return;
  library.mkpath(".");
  this->save(library.filePath(name + Extension));
}

void PresetBar::exportPreset() {
  const QString path = this->chooseFile(
      tr("Export Function"),
      tr("3D Slicer (*.vp);;3D Slicer JSON (*.vp.json);;ParaView preset (*.json)"), false);
  vtkSMProxy *display = this->Model->display();
  if (path.isEmpty() || !display)
    return;
  display->UpdatePropertyInformation();
  const QJsonDocument status =
      QJsonDocument::fromJson(vtkSMPropertyHelper(display, "VoxlumeStatus").GetAsString());
  const QStringList lost =
      this->serve({{"do", "export"},
                   {"path", path},
                   {"material", status["material"]},
                   {"function", QString(pqVoxlumeText(this->Model->document()))}})
          .value("lost")
          .toVariant()
          .toStringList();
  if (!lost.isEmpty())
    Q_EMIT this->Model->message(tr("Exported without %1.").arg(lost.join("; ")));
}

} // namespace

QWidget *pqVoxlumePresetBar(pqVoxlumeModel *model) {
  return new PresetBar(model);
}
