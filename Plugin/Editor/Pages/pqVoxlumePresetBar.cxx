// The bar that loads and saves whole functions: the suggestion, presets and files.
#include "pqVoxlumeAsk.h"
#include "pqVoxlumePages.h"
#include "vlm_data_kind.h"

#include <pqFileDialog.h>
#include <pqView.h>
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
  PresetBar(pqVoxlumeModel *model, const std::function<void(bool)> &showPresets);

private:
  // Sets properties of a VoxlumeDocument proxy in turn. Returns its result, or shows its error.
  QByteArray run(std::initializer_list<std::pair<const char *, QByteArray>> steps);
  QJsonObject serve(QJsonObject request);
  QString chooseFile(const QString &title, const QString &filters, bool existing);
  QDir library() { return {this->serve({{"do", "library"}}).value("folder").toString()}; }
  void suggest(const QString &kind);
  void import(const QString &path);
  void save(const QString &path);
  void saveToLibrary();
  void exportPreset();

  pqVoxlumeModel *Model;
};

PresetBar::PresetBar(pqVoxlumeModel *model, const std::function<void(bool)> &showPresets)
    : Model(model) {
  auto *row = new QHBoxLayout(this);
  row->setContentsMargins(0, 0, 0, 0);
  pqVoxlumeButton(row, "VoxlumeSuggest", tr("Suggest"),
                  tr("Work out what kind of data this is, and design a function for it"),
                  [this] { this->suggest("auto"); });
  auto *kinds = new QMenu(this), *files = new QMenu(this);
  for (const QString &kind : QString(VLM_DATA_KIND_WORDS).split(' ').mid(1))
    kinds->addAction(tr("As %1").arg(pqVoxlumeKindName(kind)), this,
                     [this, kind] { this->suggest(kind); });
  pqVoxlumeButton(row, "VoxlumeSuggestAs", tr("As"),
                  tr("Suggest for a kind of data that you choose"), {})
      ->setMenu(kinds);
  QPushButton *presets =
      pqVoxlumeButton(row, "VoxlumePresets", tr("Presets"),
                      tr("Show ready-made functions, and your own, on this data"), {});
  presets->setCheckable(true);
  connect(presets, &QPushButton::toggled, this, showPresets);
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
  files->addAction(tr("Save to My Presets…"), this, &PresetBar::saveToLibrary);
  files->addAction(tr("Export in 1D…"), this, &PresetBar::exportPreset);
  pqVoxlumeButton(row, "VoxlumeReset", tr("Reset"), tr("Return to the default function"), [model] {
    model->beginGesture(tr("Reset Function"));
    model->setWholeDocument({}, {{"voxlume", 1}});
    model->setValues({}, "VoxlumeProbeFeature", {0});
    model->endGesture();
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
  QJsonObject answer = pqVoxlumeServe(this->Model->display(), request);
  Q_EMIT this->Model->message(answer.value("error").toString());
  return answer;
}

QString PresetBar::chooseFile(const QString &title, const QString &filters, bool existing) {
  pqFileDialog dialog(nullptr, this, title, {}, filters);
  dialog.setFileMode(existing ? pqFileDialog::ExistingFile : pqFileDialog::AnyFile);
  return dialog.exec() == QDialog::Accepted ? dialog.getSelectedFiles().value(0) : QString();
}

void PresetBar::suggest(const QString &kind) {
  if (!this->Model->display())
    return;
  this->Model->select(pqVoxlumeModel::Context, 0);
  Q_EMIT this->Model->message(pqVoxlumeSuggest(this->Model->display(), kind));
  this->Model->view()->render();
}

void PresetBar::import(const QString &path) {
  if (path.isEmpty())
    return;
  const QJsonObject scale = this->Model->ask("water");
  const double water = scale["hounsfield"].toBool() ? scale["water"].toDouble() : 0;
  const QJsonArray presets =
      this->serve({{"do", "import"}, {"path", path}, {"offset", water}})["presets"].toArray();
  QStringList names;
  for (const QJsonValue preset : presets)
    names << preset["name"].toString();
  bool chosen = names.size() == 1;
  const QString name = names.size() > 1
                           ? QInputDialog::getItem(this, tr("Import Preset"), tr("Preset:"), names,
                                                   0, false, &chosen)
                           : names.value(0);
  if (chosen)
    pqVoxlumeApplyPreset(this->Model, presets[names.indexOf(name)].toObject());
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

QWidget *pqVoxlumePresetBar(pqVoxlumeModel *model, const std::function<void(bool)> &showPresets) {
  return new PresetBar(model, showPresets);
}
