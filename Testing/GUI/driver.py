"""A user of the real application: xdotool moves the X server's pointer and presses its keys.
PyQt only finds widgets and reads them."""

import ctypes
import json
import os
import re
import subprocess
import tempfile
import time

import numpy as np
import pytest
from paraview import simple
from PIL import Image
from vtkmodules.util.misc import calldata_type
from vtkmodules.util.vtkConstants import VTK_STRING
from vtkmodules.vtkCommonCore import vtkOutputWindow

import voxlume
from qt import MAJOR, QtCore, QtWidgets

# QTest::qWait, called without giving up Python's lock, which ParaView's trace relies on holding.
RUN_EVENTS = ctypes.PyDLL(f"libQt{MAJOR}Core.so.{MAJOR}")._ZN5QTest5qWaitEi
# Qt 6 frowns on signals in 6.1's colour map editor and in 5.13's file dialog.
PARAVIEWS_OWN = re.compile(r"destroyed signal of pqTimer|activated.* in \S*pqFileDialog.cxx"
                           r"|sender name: +'Parents'")


class User:
    def __init__(self):
        self.window = next(widget for widget in QtWidgets.QApplication.topLevelWidgets()
                           if isinstance(widget, QtWidgets.QMainWindow)
                           and widget.objectName() != "pqHelpWindow")
        self.window.setGeometry(0, 0, 1366, 768)
        self.editor = self.window.findChild(QtWidgets.QDockWidget, "pqVoxlumeEditor")
        assert self.editor.widget() or not self.editor.isVisible(), "the editor opened unasked"
        self.action("Voxlume: Edit").trigger()
        # The message dock would open over what a test is about to click. finish() sees them all.
        self.window.findChild(QtWidgets.QDockWidget, "outputWidgetDock").widget().blockSignals(True)
        self.errors = []
        record = calldata_type(VTK_STRING)(lambda _source, _event, text: self.errors.append(text))
        self.observers = [vtkOutputWindow.GetInstance().AddObserver(event, record)
                          for event in ("ErrorEvent", "WarningEvent")]
        self.focus(self.window)

    def warnings(self):
        return [text for text in self.errors if not PARAVIEWS_OWN.search(text)]

    def finish(self):
        self.wait()
        assert (self.window.width(), self.window.height()) == (1366, 768)
        for observer in self.observers:
            vtkOutputWindow.GetInstance().RemoveObserver(observer)
        if errors := self.warnings():
            pytest.fail(" ".join(" ".join(dict.fromkeys(errors)).split()), pytrace=False)

    def action(self, text):
        return next(action for menu in self.window.findChildren(QtWidgets.QMenu)
                    for action in menu.actions() if action.text() == text)

    def wait(self, milliseconds=60):
        """Until the application has been idle for that long, however slow the machine is."""
        idle = 0
        for _ in range(1000):
            before = time.thread_time()
            RUN_EVENTS(20)
            idle = idle + 20 if time.thread_time() - before < 0.004 else 0
            if idle >= milliseconds:
                return
        raise TimeoutError("the application never comes to rest")

    def until(self, condition):
        for _ in range(300):
            if condition():
                return
            self.wait()
        raise TimeoutError

    def xdotool(self, *words):
        subprocess.run(["xdotool", *map(str, words)], check=True)
        self.wait()

    def focus(self, window):
        self.wait()
        self.xdotool("windowfocus", int(window.winId()))

    def show(self, source, function=None, page="Features", direction=(-1, -1.5, 0.5), **properties):
        self.view = simple.GetActiveViewOrCreate("RenderView")
        self.view.UseColorPaletteForBackground, self.view.Background = 0, [0.06, 0.07, 0.09]
        self.display = voxlume.show(source, function, view=self.view, **properties)
        simple.SetActiveSource(source)
        simple.Render(self.view)
        self.view.CameraFocalPoint, self.view.CameraPosition = [0, 0, 0], direction
        self.view.CameraViewUp = [0, 0, 1]
        self.view.ResetCamera()
        simple.Render(self.view)
        self.wait(300)
        self.tab("VoxlumePages", page)

    @property
    def document(self):
        return json.loads(self.display.VoxlumeTransferFunction or "{}")

    @property
    def features(self):
        return self.document.get("features", [])

    def find(self, name, kind=QtWidgets.QWidget):
        """The editor comes first: the Properties panel has some of its names too."""
        named = [widget for parent in (self.editor, self.window)
                 for widget in parent.findChildren(QtWidgets.QWidget, name)
                 if widget.isVisible()][0]
        return named if isinstance(named, kind) else named.findChild(kind)

    def centre(self, widget):
        for area in self.window.findChildren(QtWidgets.QScrollArea):
            if area.isAncestorOf(widget):
                area.ensureWidgetVisible(widget)
        return widget.mapToGlobal(widget.rect().center())

    def in_plot(self, x, y):
        plot = self.find("VoxlumePlot")
        return plot.mapToGlobal(QtCore.QMetaObject.invokeMethod(
            plot, "pixelAt", QtCore.Q_RETURN_ARG(QtCore.QPointF), QtCore.Q_ARG(float, float(x)),
            QtCore.Q_ARG(float, float(y))).toPoint())

    def in_view(self, point):
        widget = next(widget for widget in self.window.findChildren(QtWidgets.QWidget, "Viewport")
                      if widget.isVisible())
        renderer = self.view.GetRenderer()
        renderer.SetWorldPoint(*point, 1)
        renderer.WorldToView()
        x, y, _ = renderer.GetViewPoint()
        return widget.mapToGlobal(QtCore.QPoint(round((1 + x) * widget.width() / 2),
                                                round((1 - y) * widget.height() / 2)))

    def click(self, target):
        target = self.find(target) if isinstance(target, str) else target
        at = target if isinstance(target, QtCore.QPoint) else self.centre(target)
        self.xdotool("mousemove", at.x(), at.y(), "click", 1)

    def tick(self, name):
        box = self.find(name)
        self.centre(box)
        for area in self.window.findChildren(QtWidgets.QScrollArea):
            area.horizontalScrollBar().setValue(area.horizontalScrollBar().maximum()
                                                if area.isAncestorOf(box) else 0)
        self.click(box.mapToGlobal(QtCore.QPoint(8, box.height() // 2)))

    def drag(self, start, end, button=1, release=True):
        self.xdotool("mousemove", start.x(), start.y())
        self.xdotool("mousedown", button)
        for share in (0.3, 0.7, 1):
            at = start + (end - start) * share
            self.xdotool("mousemove", at.x(), at.y())
        if release:
            self.xdotool("mouseup", button)

    def key(self, *keys):
        self.xdotool("key", *keys)

    def enter(self, name, text):
        self.click(self.find(name, QtWidgets.QLineEdit))
        self.key("Home", "shift+End")
        self.xdotool("type", "--", text)
        self.key("Return")

    def once_open(self, find_window, act):
        """A menu or dialog runs its own event loop, so `act` is called from within that. Returns a
        list that fills when it is done."""
        done = []

        def look():
            window = find_window()
            if not (window and window.windowHandle() and window.windowHandle().isExposed()):
                return QtCore.QTimer.singleShot(50, look)
            self.wait()
            done.append(act(window))

        QtCore.QTimer.singleShot(50, look)
        return done

    def choose(self, opener, text):
        """From the menu of a button, or from a combo box."""
        done = self.once_open(QtWidgets.QApplication.activePopupWidget,
                              lambda popup: self.click_in_popup(popup, text))
        self.click(opener)
        self.until(lambda: done)
        self.wait()

    def click_in_popup(self, popup, text):
        if isinstance(popup, QtWidgets.QMenu):
            action = next(action for action in popup.actions() if action.text() == text)
            self.click(popup.mapToGlobal(popup.actionGeometry(action).center()))
        else:
            rows = popup.findChild(QtWidgets.QListView)
            index = rows.model().match(rows.model().index(0, 0), 0, text)[0]
            rows.scrollTo(index)
            self.click(rows.viewport().mapToGlobal(rows.visualRect(index).center()))

    def tab(self, name, text):
        bar = self.find(name)
        bar = bar.tabBar() if isinstance(bar, QtWidgets.QTabWidget) else bar
        index = [bar.tabText(i) for i in range(bar.count())].index(text)
        self.click(bar.mapToGlobal(bar.tabRect(index).center()))

    def thumbnail(self, index):
        pictures = self.find("VoxlumeThumbnails")
        self.until(lambda: all(pictures.item(i).data(QtCore.Qt.ItemDataRole.UserRole)
                               for i in range(pictures.count())))
        pictures.scrollToItem(pictures.item(index))
        self.click(pictures.viewport().mapToGlobal(
            pictures.visualItemRect(pictures.item(index)).center()))

    def picture(self):
        with tempfile.TemporaryDirectory() as folder:
            simple.SaveScreenshot(f"{folder}/view.png", self.view, ImageResolution=[300, 300])
            return np.asarray(Image.open(f"{folder}/view.png").convert("RGB")).astype(int)

    def screenshot(self, name):
        """For the manual, where VOXLUME_SCREENSHOTS names a folder."""
        if "VOXLUME_SCREENSHOTS" in os.environ:
            self.wait(1500)
            screen = QtWidgets.QApplication.primaryScreen().grabWindow(self.window.winId())
            screen.save(f"{os.environ['VOXLUME_SCREENSHOTS']}/{name}.png")
