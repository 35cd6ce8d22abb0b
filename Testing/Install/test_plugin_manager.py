"""For run_in_gui.py, with the plugin installed."""

from driver import User
from qt import QTimer, QtWidgets


def test_the_plugin_manager_lists_it_as_loaded():
    user, rows = User(), []

    def read():
        dialog = QtWidgets.QApplication.activeModalWidget()
        for tree in dialog.findChildren(QtWidgets.QTreeWidget):
            items = map(tree.topLevelItem, range(tree.topLevelItemCount()))
            rows.extend((item.text(0), item.text(1)) for item in items)
        dialog.reject()

    QTimer.singleShot(1000, read)
    user.action("Manage Plugins...").trigger()
    assert ("Voxlume", "Loaded") in rows, rows
