// The Layers page: the list of layers, and a form for the chosen one.
#include "pqVoxlumePages.h"

#include "vlm_palettes.h"

#include <QColorDialog>
#include <QComboBox>
#include <QHeaderView>
#include <QMenu>
#include <QTreeWidget>

namespace {

enum Column { Name, Solo, Color, Low, High, Opacity };

// Each channel is an array, and its component if it has several.
std::vector<QJsonObject> Channels(pqVoxlumeModel *model) {
  std::vector<QJsonObject> channels;
  for (const QString &array : model->arrays()) {
    const int components = model->componentsOf(array);
    for (int component = 0; component < components && !array.startsWith("vtk"); ++component) {
      channels.push_back({{"array", array}});
      if (components > 1)
        channels.back()["component"] = component;
    }
  }
  return channels;
}

QJsonObject AsStain(QJsonObject channel, int index) {
  const double *color = vlm_stain_color(index);
  channel["color"] = QJsonArray{color[0], color[1], color[2]};
  return channel;
}

class LayersPage : public QWidget {
public:
  explicit LayersPage(pqVoxlumeModel *model);

private:
  void addButtons(QBoxLayout *row);
  void addForm(QBoxLayout *column);
  void fillAddMenu(QMenu *menu);
  void append(const QString &label, const QJsonObject &layer);
  void refresh();
  void takeEdit(QTreeWidgetItem *item, int column);
  void change(int index, const std::function<void(QJsonObject &)> &edit);

  pqVoxlumeModel *Model;
  QTreeWidget *List = new QTreeWidget;
};

LayersPage::LayersPage(pqVoxlumeModel *model) : Model(model) {
  auto *column = new QVBoxLayout(this);
  this->List->setObjectName("VoxlumeLayers");
  this->List->setToolTip(tr("Tick to show, and double-click to change"));
  this->List->setHeaderLabels(
      {tr("Layer"), tr("Solo"), tr("Colour"), tr("From"), tr("To"), tr("Opacity")});
  this->List->setRootIsDecorated(false);
  this->List->setEditTriggers(QAbstractItemView::NoEditTriggers);
  this->List->header()->setStretchLastSection(false);
  this->List->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
  this->List->header()->setSectionResizeMode(Name, QHeaderView::Stretch);
  this->List->setFixedHeight(8 * this->fontMetrics().height() + 12);
  column->addWidget(this->List);
  this->addButtons(pqVoxlumeRow(column));
  this->addForm(column);
  column->addStretch();

  connect(model, &pqVoxlumeModel::changed, this, &LayersPage::refresh);
  connect(this->List, &QTreeWidget::currentItemChanged, this, [this](QTreeWidgetItem *item) {
    this->Model->chooseLayer(this->List->indexOfTopLevelItem(item));
  });
  connect(this->List, &QTreeWidget::itemChanged, this, &LayersPage::takeEdit);
  connect(this->List, &QTreeWidget::itemDoubleClicked, this, [this](QTreeWidgetItem *item, int at) {
    const int index = this->List->indexOfTopLevelItem(item);
    if (at != Color && at != Solo)
      this->List->editItem(item, at);
    if (at != Color)
      return;
    const QColor color =
        QColorDialog::getColor(pqVoxlumeColor(this->Model->layers().at(index).toObject()), this);
    if (color.isValid())
      this->change(index, [&](QJsonObject &layer) { layer = pqVoxlumeColored(layer, color); });
  });
}

void LayersPage::addButtons(QBoxLayout *row) {
  pqVoxlumeModel *model = this->Model;
  auto *menu = new QMenu(this);
  connect(menu, &QMenu::aboutToShow, this, [this, menu] { this->fillAddMenu(menu); });
  pqVoxlumeButton(row, "VoxlumeAddLayer", tr("Add"),
                  tr("Add a layer that shows an array in one colour"), {})
      ->setMenu(menu);
  pqVoxlumeButton(row, "VoxlumeSplitChannels", tr("One per channel"),
                  tr("Replace the layers with one for each array and component"), [model] {
                    QJsonArray layers;
                    for (const QJsonObject &channel : Channels(model))
                      layers.append(AsStain(channel, layers.size()));
                    pqVoxlumeTry(model, tr("Split Channels"),
                                 [&] { return model->setLayers({}, layers); });
                  });
  pqVoxlumeButton(row, "VoxlumeCopyLayer", tr("Copy"), tr("Add a copy of this layer"), [this] {
    QJsonObject copy = this->Model->layers().at(this->Model->layer()).toObject();
    copy["name"] = this->Model->layerName(this->Model->layer()) + tr(" copy");
    this->append(tr("Copy Layer"), copy);
  });
  QPushButton *remove =
      pqVoxlumeButton(row, "VoxlumeDeleteLayer", tr("Delete"), tr("Delete this layer"), [model] {
        QJsonArray layers = model->layers();
        layers.removeAt(model->layer());
        if (model->setLayers(tr("Delete Layer"), layers))
          model->chooseLayer(model->layer());
      });
  connect(model, &pqVoxlumeModel::changed, remove,
          [=] { remove->setEnabled(model->layers().size() > 1); });
}

void LayersPage::addForm(QBoxLayout *column) {
  pqVoxlumeModel *model = this->Model;
  pqVoxlumeForm *form = pqVoxlumeDocumentForm(model, this);
  form->addSlider({"opacity", tr("Layer opacity"), tr("Multiplies that of all its features")}, 1);
  form->addPair({"window", tr("Window"), tr("Opacity rises from none to full over these values")},
                false);
  form->addChoice({"blend_mode", tr("Blend mode"), tr("Empty takes the display's")},
                  [] { return QStringList{""} + QString(VLM_BLEND_MODE_WORDS).split(' '); });
  column->addWidget(form);
}

void LayersPage::fillAddMenu(QMenu *menu) {
  menu->clear();
  for (const QJsonObject &channel : Channels(this->Model)) {
    const QString suffix =
        channel.contains("component") ? QString(" [%1]").arg(channel["component"].toInt()) : "";
    menu->addAction(channel["array"].toString() + suffix, this, [this, channel] {
      this->append(tr("Add Layer"), AsStain(channel, this->Model->layers().size()));
    });
  }
}

void LayersPage::append(const QString &label, const QJsonObject &layer) {
  QJsonArray layers = this->Model->layers();
  layers.append(layer);
  if (pqVoxlumeTry(this->Model, label, [&] { return this->Model->setLayers(label, layers); }))
    this->Model->chooseLayer(layers.size() - 1);
}

void LayersPage::refresh() {
  const QSignalBlocker quiet(this->List);
  const QJsonArray layers = this->Model->layers();
  while (this->List->topLevelItemCount() > layers.size())
    delete this->List->takeTopLevelItem(layers.size());
  for (int i = 0; i < layers.size(); ++i) {
    const QJsonObject layer = layers[i].toObject();
    QTreeWidgetItem *item = i < this->List->topLevelItemCount() ? this->List->topLevelItem(i)
                                                                : new QTreeWidgetItem(this->List);
    item->setFlags(item->flags() | Qt::ItemIsEditable);
    item->setText(Name, this->Model->layerName(i));
    item->setCheckState(Name, layer["visible"].toBool(true) ? Qt::Checked : Qt::Unchecked);
    item->setCheckState(Solo, layer["solo"].toBool() ? Qt::Checked : Qt::Unchecked);
    item->setData(Color, Qt::DecorationRole, pqVoxlumeColor(layer));
    for (const int end : {0, 1})
      item->setText(Low + end, layer.contains("window")
                                   ? QString::number(layer["window"][end].toDouble(), 'g', 5)
                                   : "");
    item->setText(Opacity, QString::number(layer["opacity"].toDouble(1), 'g', 3));
  }
  this->List->setCurrentItem(this->List->topLevelItem(this->Model->layer()),
                             this->List->currentColumn());
}

void LayersPage::takeEdit(QTreeWidgetItem *item, int column) {
  const int index = this->List->indexOfTopLevelItem(item);
  bool isNumber = false;
  const double number = item->text(column).replace(',', '.').toDouble(&isNumber);
  const QJsonValue typed = isNumber ? QJsonValue(number) : QJsonValue(item->text(column));
  const vlm_axis_scale scale = this->Model->scales()[0];
  this->change(index, [&](QJsonObject &layer) {
    if (column == Name && item->text(Name) != this->Model->layerName(index))
      layer["name"] = item->text(Name);
    else if (column == Name)
      layer["visible"] = item->checkState(Name) == Qt::Checked;
    else if (column == Solo)
      layer["solo"] = item->checkState(Solo) == Qt::Checked;
    else if (column == Opacity)
      layer["opacity"] = typed;
    else if (item->text(column).isEmpty())
      layer.remove("window");
    else {
      QJsonArray window = layer.value("window").toArray({scale.low, scale.high});
      window[column - Low] = typed;
      layer["window"] = window;
    }
  });
}

void LayersPage::change(int index, const std::function<void(QJsonObject &)> &edit) {
  QJsonArray layers = this->Model->layers();
  if (index < 0 || index >= layers.size())
    return;
  QJsonObject layer = layers[index].toObject();
  edit(layer);
  layers[index] = layer;
  this->Model->setLayers(tr("Change Layer"), layers);
}

} // namespace

QWidget *pqVoxlumeLayersPage(pqVoxlumeModel *model) {
  return new LayersPage(model);
}

QWidget *pqVoxlumeLayerChoice(pqVoxlumeModel *model) {
  auto *choice = new QComboBox;
  choice->setObjectName("VoxlumeLayer");
  choice->setToolTip(QObject::tr("The layer that the plot and the pages edit"));
  choice->setVisible(false);
  QObject::connect(model, &pqVoxlumeModel::changed, choice, [=] {
    const QJsonArray layers = model->layers();
    choice->clear();
    for (int i = 0; i < layers.size(); ++i) {
      choice->addItem(model->layerName(i));
      choice->setItemData(i, pqVoxlumeColor(layers[i].toObject()), Qt::DecorationRole);
    }
    choice->setCurrentIndex(model->layer());
    choice->setVisible(layers.size() > 1);
  });
  QObject::connect(choice, QOverload<int>::of(&QComboBox::activated), model,
                   &pqVoxlumeModel::chooseLayer);
  return choice;
}
