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

  // While `wanted`, a drag with Shift goes to `moved` and not to the camera. `begun` must begin a
  // gesture, which ends with the drag. `moved` gets the pixels to the right of the press.
  void takeShiftDrags(std::function<bool()> wanted, std::function<void()> begun,
                      std::function<void(int pixels)> moved);

protected:
  bool eventFilter(QObject *watched, QEvent *event) override;

private:
  void watchView();
  void pick();
  bool followShiftDrag(const QMouseEvent *mouse);

  pqVoxlumeModel *Model;
  QWidget *Page;
  std::function<void(const QJsonObject &)> Picked;
  std::function<bool()> WantsDrags;
  std::function<void()> DragBegun;
  std::function<void(int)> Dragged;
  bool Dragging = false;
  QPointer<QWidget> Watched;
  QPoint Pressed;
  pqVoxlumeTimer Picking;
};

#endif
