// The dock that edits the active Voxlume display.
#ifndef pqVoxlumeEditor_h
#define pqVoxlumeEditor_h

#include <QDockWidget>

class pqVoxlumeEditor : public QDockWidget {
  Q_OBJECT

public:
  explicit pqVoxlumeEditor(QWidget *parent = nullptr);
  // Shows the main window's editor.
  static void open();

protected:
  void showEvent(QShowEvent *event) override;

private:
  void build();
};

#endif
