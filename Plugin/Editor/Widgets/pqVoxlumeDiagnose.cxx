#include "pqVoxlumeDiagnose.h"

#include "vtkVoxlumeDiagnosis.h"

#include <pqCoreUtilities.h>
#include <pqUndoStack.h>
#include <vtkCallbackCommand.h>
#include <vtkNew.h>

#include <QApplication>
#include <QClipboard>
#include <QDialogButtonBox>
#include <QFontDatabase>
#include <QPlainTextEdit>
#include <QProgressDialog>
#include <QPushButton>
#include <QVBoxLayout>

namespace {

QString RunWithProgress(QWidget *window) {
  SCOPED_UNDO_EXCLUDE();
  QProgressDialog progress(QObject::tr("Comparing OpenGL with the CPU…"), QObject::tr("Cancel"), 0,
                           100, window);
  progress.setWindowModality(Qt::WindowModal);
  progress.setMinimumDuration(0);
  vtkNew<vtkCallbackCommand> observer;
  observer->SetClientData(&progress);
  observer->SetCallback([](vtkObject *diagnosis, unsigned long, void *client, void *fraction) {
    auto *dialog = static_cast<QProgressDialog *>(client);
    dialog->setValue(static_cast<int>(100 * *static_cast<double *>(fraction)));
    if (dialog->wasCanceled())
      vtkVoxlumeDiagnosis::SafeDownCast(diagnosis)->Cancel();
  });
  vtkNew<vtkVoxlumeDiagnosis> diagnosis;
  diagnosis->AddObserver(vtkCommand::ProgressEvent, observer);
  diagnosis->Run();
  return QString::fromUtf8(diagnosis->GetReport());
}

} // namespace

void pqVoxlumeDiagnose() {
  QWidget *window = pqCoreUtilities::mainWidget();
  const QString report = RunWithProgress(window);
  auto *dialog = new QDialog(window);
  dialog->setObjectName("VoxlumeDiagnosis");
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->setWindowTitle(QObject::tr("Voxlume: Diagnosis"));
  auto *text = new QPlainTextEdit(report, dialog);
  text->setObjectName("VoxlumeReport");
  text->setReadOnly(true);
  text->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
  auto *buttons = new QDialogButtonBox(QDialogButtonBox::Close, dialog);
  QPushButton *copy = buttons->addButton(QObject::tr("Copy"), QDialogButtonBox::ActionRole);
  copy->setObjectName("VoxlumeCopyReport");
  QObject::connect(copy, &QPushButton::clicked,
                   [report] { QApplication::clipboard()->setText(report); });
  QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::close);
  auto *layout = new QVBoxLayout(dialog);
  layout->addWidget(text);
  layout->addWidget(buttons);
  dialog->resize(720, 420);
  dialog->show();
}
