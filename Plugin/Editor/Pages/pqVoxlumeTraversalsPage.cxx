// The Traversals page: chooses the function to edit, sets how it moves, and plays it.
#include "pqVoxlumeBones.h"
#include "pqVoxlumePages.h"

#include <QComboBox>

namespace {

void AddTraversal(pqVoxlumeModel *model, bool structure) {
  const QStringList arrays = model->arrays();
  QJsonArray features, traversals = model->document()["traversals"].toArray();
  for (const QJsonValue value : model->document()["features"].toArray()) {
    QJsonObject feature = pqVoxlumeColored(
        value.toObject(),
        QColor::fromHsvF(std::fmod(0.6 * traversals.size() + 0.12 * structure, 1), 0.88, 0.95));
    feature["opacity"] = 0.9;
    features.append(feature);
  }
  const QJsonObject function = {
      {"array", arrays.contains("PathDistance") ? "PathDistance" : arrays.value(0)},
      {"features", features}};
  QJsonObject document = model->document();
  traversals.append(function);
  document[structure ? "structure" : "traversals"] = structure ? QJsonValue(function) : traversals;
  if (model->setDocument(QObject::tr("Add Traversal"), document))
    model->select(structure ? static_cast<int>(pqVoxlumeModel::Structure) : traversals.size() - 1,
                  0);
}

void RemoveTraversal(pqVoxlumeModel *model) {
  QJsonObject document = model->document();
  QJsonArray traversals = document["traversals"].toArray();
  traversals.removeAt(model->function());
  document["traversals"] = traversals;
  if (model->function() == pqVoxlumeModel::Structure)
    document.remove("structure");
  model->select(pqVoxlumeModel::Context, 0);
  model->setDocument(QObject::tr("Delete Traversal"), document);
}

QComboBox *NewFunctionChoice(pqVoxlumeModel *model) {
  auto *choice = new QComboBox;
  choice->setObjectName("VoxlumeFunction");
  choice->setToolTip(QObject::tr("Whose features the plot and the Features page show"));
  QObject::connect(model, &pqVoxlumeModel::changed, choice, [=] {
    choice->clear();
    choice->addItem(QObject::tr("Context"), pqVoxlumeModel::Context);
    if (model->document()["structure"].isObject())
      choice->addItem(QObject::tr("Structure"), pqVoxlumeModel::Structure);
    const QJsonArray traversals = model->document()["traversals"].toArray();
    for (int i = 0; i < traversals.size(); ++i)
      choice->addItem(traversals[i]["name"].toString(QObject::tr("Traversal %1").arg(i + 1)), i);
    choice->setCurrentIndex(choice->findData(model->function()));
  });
  QObject::connect(choice, QOverload<int>::of(&QComboBox::activated), model,
                   [=] { model->select(choice->currentData().toInt(), 0); });
  return choice;
}

pqVoxlumeForm *NewMotionForm(pqVoxlumeModel *model, QWidget *page) {
  // The form shows rows by "shape", so the kind of function stands in for one.
  auto *form = new pqVoxlumeForm(
      model,
      [model] {
        QJsonObject function = model->functionObject();
        function["shape"] = model->function() >= 0 ? "moving" : "still";
        return function;
      },
      [model](const QString &label, QJsonObject function) {
        function.remove("shape");
        if (function["style"] == "isosurface" && !function.contains("isovalue"))
          function["isovalue"] = vlm_value_at(model->scales().data(), 0.35 * VLM_TOP_LEVEL);
        model->setDocument(label, model->withFunction(function));
      },
      page);
  form->addCheck({"visible", QObject::tr("Visible"), QObject::tr("Whether it has any effect")},
                 true);
  form->addChoice({"array", QObject::tr("Array"),
                   QObject::tr("The time or distance at which each voxel is reached")},
                  [model] {
                    QStringList arrays = model->arrays();
                    return arrays.removeOne("PathDistance") ? QStringList{"PathDistance"} + arrays
                                                            : arrays;
                  });
  form->addNumber({"length", QObject::tr("Length"),
                   QObject::tr("How far it reaches behind the head, in the array's units"),
                   "moving"},
                  QObject::tr("all the way"));
  form->addNumber({"falloff", QObject::tr("Falloff"),
                   QObject::tr("The further length over which it fades"), "moving"},
                  "0");
  form->addChoice({"falloff_kind", QObject::tr("Falloff kind"), QObject::tr("How it fades")},
                  VLM_FADE_WORDS, VLM_FADE_LINEAR);
  form->addNumber({"radial_falloff", QObject::tr("Radial falloff"),
                   QObject::tr("The distance from the centreline at which it has faded")},
                  QObject::tr("none"));
  form->addNumber(
      {"speed", QObject::tr("Speed"),
       QObject::tr(
           "Runs over the whole array for each run of the progress; negative for backwards"),
       "moving"},
      "1");
  form->addNumber({"start", QObject::tr("Start"),
                   QObject::tr("Where the head begins, as a fraction of the array's range"),
                   "moving"});
  form->addCheck({"loop", QObject::tr("Loop"), QObject::tr("Begin again at the end"), "moving"});
  form->addNumber({"period", QObject::tr("Period"),
                   QObject::tr("Repeats the window at this distance"), "moving"},
                  QObject::tr("none"));
  form->addChoice({"overlap", QObject::tr("Overlap"),
                   QObject::tr("Mix with earlier traversals, or cover them"), "moving"},
                  VLM_OVERLAP_WORDS);
  form->addChoice({"style", QObject::tr("Style"), QObject::tr("Volume is unlit, so that it glows")},
                  VLM_STYLE_WORDS, VLM_STYLE_SHADED);
  form->addNumber({"isovalue", QObject::tr("Isovalue"), QObject::tr("For the isosurface style")});
  QObject::connect(model, &pqVoxlumeModel::changed, form,
                   [=] { form->setVisible(model->function() != pqVoxlumeModel::Context); });
  return form;
}

} // namespace

QWidget *pqVoxlumeTraversalsPage(pqVoxlumeModel *model) {
  auto *page = new QWidget;
  auto *column = new QVBoxLayout(page);
  QHBoxLayout *row = pqVoxlumeRow(column);
  auto *progress = new pqVoxlumeForm(model, {"VoxlumeTraversalProgress"}, page);
  progress->addSlider({"VoxlumeTraversalProgress", QObject::tr("Progress"),
                       QObject::tr("How far the traversals have come")},
                      0);
  row->addWidget(progress, 1);
  pqVoxlumeButton(row, "VoxlumePlay", QObject::tr("Play"),
                  QObject::tr("Play the traversals as ParaView's animation, or stop it"),
                  [model] { pqVoxlumePlay(model->display()); });

  row = pqVoxlumeRow(column);
  row->addWidget(NewFunctionChoice(model), 1);
  pqVoxlumeButton(row, "VoxlumeAddTraversal", QObject::tr("Add"), QObject::tr("Add a traversal"),
                  [model] { AddTraversal(model, false); });
  QPushButton *structure =
      pqVoxlumeButton(row, "VoxlumeAddStructure", QObject::tr("Add structure"),
                      QObject::tr("Add a function for all that the path reaches"),
                      [model] { AddTraversal(model, true); });
  QPushButton *remove =
      pqVoxlumeButton(row, "VoxlumeDeleteTraversal", QObject::tr("Delete"),
                      QObject::tr("Delete this traversal"), [model] { RemoveTraversal(model); });
  QObject::connect(model, &pqVoxlumeModel::changed, page, [=] {
    structure->setEnabled(!model->document()["structure"].isObject());
    remove->setEnabled(model->function() != pqVoxlumeModel::Context);
  });
  column->addWidget(pqVoxlumeBonePointing(model));
  column->addWidget(pqVoxlumeBoneTools(model));
  column->addWidget(NewMotionForm(model, page));
  pqVoxlumeForm *whole = pqVoxlumeDocumentForm(model, page);
  whole->addCheck({"cut_away", QObject::tr("Cut away"),
                   QObject::tr("Clear what lies between the eye and the traversed part")});
  column->addWidget(whole);
  column->addStretch();
  return page;
}
