// Pictures of candidate functions. They are drawn one at a time between the interface's events.
#ifndef pqVoxlumeThumbnails_h
#define pqVoxlumeThumbnails_h

#include "pqVoxlumeModel.h"

#include <QListWidget>

class pqVoxlumeThumbnails : public QListWidget {
  Q_OBJECT

public:
  static constexpr int Columns = 4;

  struct Candidate {
    QString Label;
    QJsonObject Document; // the document that a click applies
    QJsonObject Pictured; // what the picture shows; empty to show Document
    bool Shade;
  };

  pqVoxlumeThumbnails(pqVoxlumeModel *model, QWidget *parent, int columns = Columns);
  // Shows these candidates. A picture is kept if its function and the camera are unchanged.
  void offer(const std::vector<Candidate> &candidates);
  // Asks for one picture, which is black if that fails.
  static QPixmap draw(const pqVoxlumeModel *model, const QJsonObject &question);

Q_SIGNALS:
  void chosen(const pqVoxlumeThumbnails::Candidate &candidate);

protected:
  void resizeEvent(QResizeEvent *event) override;

private:
  void drawNext();
  QJsonObject questionFor(int index, double settings) const;

  pqVoxlumeModel *Model;
  int InARow;
  std::vector<Candidate> Candidates;
  pqVoxlumeTimer Drawing;
};

#endif
