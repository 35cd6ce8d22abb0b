// The labels that the data holds, as a table for Qt's views. Edits go into the chosen layer.
#ifndef pqVoxlumeLabelRows_h
#define pqVoxlumeLabelRows_h

#include "pqVoxlumeModel.h"

#include <QAbstractTableModel>

#include <functional>

class pqVoxlumeLabelRows : public QAbstractTableModel {
public:
  enum Column { Name, Id, Opacity, Voxels, Columns };

  pqVoxlumeLabelRows(pqVoxlumeModel *model, QObject *parent)
      : QAbstractTableModel(parent), Model(model) {}

  // Asks the display again if the table or the data has changed.
  void refresh();
  void forget() { this->Table = {}; }
  bool isBackground(int row) const { return this->Rows[row]["background"].toBool(); }
  // Returns -1 if the data lacks the label.
  int rowOf(double id) const;
  // Calls `edit` with the document's entry of each of these rows, as one undo step.
  void change(const QString &label, const std::vector<int> &rows,
              const std::function<void(int row, QJsonObject &entry)> &edit);

  int rowCount(const QModelIndex & = {}) const override {
    return static_cast<int>(this->Rows.size());
  }
  int columnCount(const QModelIndex & = {}) const override { return Columns; }
  QVariant data(const QModelIndex &index, int role) const override;
  QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
  Qt::ItemFlags flags(const QModelIndex &index) const override;
  bool setData(const QModelIndex &index, const QVariant &value, int role) override;

private:
  pqVoxlumeModel *Model;
  QJsonValue Table; // the "labels" from which the rows were made
  std::vector<QJsonObject> Rows;
};

#endif
