#include "pqVoxlumeLabelRows.h"

#include <QColor>

#include <map>

namespace {

std::map<double, QJsonObject> EntriesById(const QJsonValue &labels) {
  std::map<double, QJsonObject> entries;
  for (const QJsonValue entry : labels["table"].toArray())
    entries[entry["id"].toDouble()] = entry.toObject();
  return entries;
}

} // namespace

void pqVoxlumeLabelRows::refresh() {
  const QJsonValue table = this->Model->document()["labels"];
  if (table == this->Table)
    return;
  this->Table = table;
  std::map<double, QJsonObject> entries = EntriesById(table);
  std::vector<QJsonObject> rows;
  if (table.isObject())
    for (const QJsonValue label : this->Model->ask("labels")["labels"].toArray()) {
      rows.push_back(label.toObject());
      rows.back()["name"] = entries[label["id"].toDouble()].value("name").toString();
    }
  // A reset would lose the view's selection.
  const bool resets = rows.size() != this->Rows.size();
  if (resets)
    this->beginResetModel();
  this->Rows = rows;
  if (resets)
    this->endResetModel();
  else if (!rows.empty())
    Q_EMIT this->dataChanged(this->index(0, 0), this->index(this->rowCount() - 1, Columns - 1));
}

int pqVoxlumeLabelRows::rowOf(double id) const {
  for (int row = 0; row < this->rowCount(); ++row)
    if (this->Rows[row]["id"].toDouble() == id)
      return row;
  return -1;
}

void pqVoxlumeLabelRows::change(const QString &label, const std::vector<int> &rows,
                                const std::function<void(int, QJsonObject &)> &edit) {
  QJsonObject document = this->Model->document(), labels = document["labels"].toObject();
  std::map<double, QJsonObject> entries = EntriesById(labels);
  for (const int row : rows) {
    const QJsonObject &shown = this->Rows[row];
    QJsonObject &entry = entries[shown["id"].toDouble()];
    // An entry is visible by default, so one for a hidden label must say otherwise.
    if (entry.isEmpty())
      entry = {{"id", shown["id"]}, {"visible", shown["visible"]}};
    edit(row, entry);
    if (entry.value("visible").toBool())
      entry.remove("visible");
  }
  QJsonArray table;
  for (const auto &entry : entries)
    table.append(entry.second);
  labels["table"] = table;
  document["labels"] = labels;
  this->Model->setDocument(label, document);
}

QVariant pqVoxlumeLabelRows::data(const QModelIndex &index, int role) const {
  const QJsonObject &label = this->Rows[index.row()];
  if (index.column() == Name && role == Qt::CheckStateRole)
    return label["visible"].toBool() ? Qt::Checked : Qt::Unchecked;
  if (index.column() == Name && role == Qt::DecorationRole)
    return pqVoxlumeColor(label);
  if (role != Qt::DisplayRole && role != Qt::EditRole)
    return {};
  if (index.column() == Name)
    return label["name"].toString();
  if (index.column() == Opacity)
    return QString::number(label["opacity"].toDouble(), 'g', 3);
  return static_cast<qlonglong>(label[index.column() == Id ? "id" : "voxels"].toDouble());
}

QVariant pqVoxlumeLabelRows::headerData(int section, Qt::Orientation orientation, int role) const {
  if (orientation != Qt::Horizontal || role != Qt::DisplayRole)
    return {};
  return QStringList{tr("Label"), tr("Number"), tr("Opacity"), tr("Voxels")}.value(section);
}

Qt::ItemFlags pqVoxlumeLabelRows::flags(const QModelIndex &index) const {
  Qt::ItemFlags flags = this->QAbstractTableModel::flags(index);
  flags.setFlag(Qt::ItemIsUserCheckable, index.column() == Name);
  return flags.setFlag(Qt::ItemIsEditable, index.column() == Name || index.column() == Opacity);
}

bool pqVoxlumeLabelRows::setData(const QModelIndex &index, const QVariant &value, int role) {
  bool isNumber = false;
  const double number = value.toString().replace(',', '.').toDouble(&isNumber);
  this->change(tr("Change Label"), {index.row()}, [&](int, QJsonObject &entry) {
    if (role == Qt::CheckStateRole)
      entry["visible"] = value.toInt() == Qt::Checked;
    else if (index.column() == Name)
      entry["name"] = value.toString();
    else
      entry["opacity"] = isNumber ? QJsonValue(number) : QJsonValue(value.toString());
  });
  return true;
}
