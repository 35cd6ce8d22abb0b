// Turns a click in the display's view into the answer to a "pick" question.
#ifndef pqVoxlumeClicks_h
#define pqVoxlumeClicks_h

#include "pqVoxlumeModel.h"

#include <QWidget>

#include <functional>

class pqVoxlumeClicks : public QObject {
public:
  // It listens only while `page` is visible.
  pqVoxlumeClicks(pqVoxlumeModel *model, QWidget *page,
                  std::function<void(const QJsonObject &answer)> picked);

protected:
  bool eventFilter(QObject *watched, QEvent *event) override;

private:
  void watchView();
  void pick();

  pqVoxlumeModel *Model;
  QWidget *Page;
  std::function<void(const QJsonObject &)> Picked;
  QPointer<QWidget> Watched;
  QPoint Pressed;
  pqVoxlumeTimer Picking;
};

#endif
