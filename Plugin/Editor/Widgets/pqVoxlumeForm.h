// Widgets for the keys of one JSON object. A key that is left empty takes its default.
#ifndef pqVoxlumeForm_h
#define pqVoxlumeForm_h

#include "pqVoxlumeModel.h"
#include "vlm_shape.h"

#include <QWidget>

#include <functional>

class QFormLayout;

class pqVoxlumeForm : public QWidget {
  Q_OBJECT

public:
  using Read = std::function<QJsonObject()>;
  using Write = std::function<void(const QString &label, const QJsonObject &object)>;

  // A path is a key with any indices, such as "ranges/1/0".
  struct Row {
    QString Path, Label, Help;
    QString Shapes = {}; // the shapes for which the row shows; empty for all
  };

  pqVoxlumeForm(pqVoxlumeModel *model, Read read, Write write, QWidget *parent);
  // A form for the display's numeric properties, whose names are the paths.
  pqVoxlumeForm(pqVoxlumeModel *model, const QStringList &properties, QWidget *parent);

  void addSlider(const Row &row, double fallback, double most = 1);
  void addNumber(const Row &row, const QString &placeholder = {});
  // Adds a row of two numbers. With `open`, either may be left empty.
  void addPair(const Row &row, bool open);
  void addWholeNumbers(const Row &row);
  // With `byIndex`, the key holds the word's index instead of the word. If the key is missing, the
  // word at `fallback` is shown.
  void addChoice(const Row &row, const std::function<QStringList()> &words, bool byIndex = false,
                 int fallback = 0);
  void addChoice(const Row &row, const QString &words, int fallback = 0) {
    this->addChoice(
        row, [words] { return words.split(' '); }, false, fallback);
  }
  void addCheck(const Row &row, bool fallback = false);
  void addPoints(const Row &row);
  // Adds the kind of row that suits the key. It shows only for features of that shape.
  void addShapeKey(const vlm_shape &shape, const vlm_shape_key &key);
  // The form does this itself whenever the model changes.
  void refresh();
  void setRowLabel(const QString &path, const QString &label);

private:
  void add(const Row &row, QWidget *widget, const std::function<void(const QJsonValue &)> &show);
  void set(const Row &row, const QJsonValue &value);

  struct Entry {
    Row Source;
    QWidget *Widget;
    std::function<void(const QJsonValue &)> Show;
  };
  pqVoxlumeModel *Model;
  Read Reader;
  Write Writer;
  QFormLayout *Layout;
  std::vector<Entry> Entries;
};

#endif
