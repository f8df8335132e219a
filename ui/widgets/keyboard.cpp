#include "ui/widgets/keyboard.h"

#include "ui/widgets/widgets.h"

#include <QAbstractItemView>
#include <QAbstractSpinBox>
#include <QAction>
#include <QApplication>
#include <QDialog>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMenuBar>
#include <QPlainTextEdit>
#include <QScrollArea>
#include <QSlider>
#include <QSplitter>
#include <QTabBar>
#include <QTextBrowser>

namespace halfspace {

namespace {

template <class... Kinds>
bool isOneOf(QObject* object) {
    return (... || (qobject_cast<Kinds*>(object) != nullptr));
}

class KeySharer : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* control, QEvent* event) override {
        followTyping(control, *event);
        if (event->type() != QEvent::ShortcutOverride)
            return false;
        const auto& key = *static_cast<QKeyEvent*>(event);
        if (key.matches(QKeySequence::Undo) || key.matches(QKeySequence::Redo))
            return control->property("usesDocumentUndo").toBool();
        // On X11 a field claims Ctrl+E and others to move its cursor. It gets those that no menu has.
        if (key.modifiers() == Qt::ControlModifier && key.key() >= Qt::Key_A && key.key() <= Qt::Key_Z &&
            !QStringLiteral("ACVX").contains(QChar(key.key())))
            return isOneOf<QLineEdit, QAbstractSpinBox, QTextEdit, QPlainTextEdit>(control);
        if ((key.modifiers() & (Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier)) != 0)
            return false;
        if (key.key() == Qt::Key_Space && hasEntered_ && !control->property("wrong").toBool())
            return true; // the field would claim the key
        const bool moves = key.key() >= Qt::Key_Home && key.key() <= Qt::Key_Down;
        const bool types = key.key() > Qt::Key_Space && key.key() < Qt::Key_Escape;
        const bool escapes = key.key() == Qt::Key_Escape && control->property("usesDocumentUndo").toBool();
        if (escapes || (moves && isOneOf<QSlider, QTabBar, QAbstractItemView>(control)) ||
            (types && isOneOf<QAbstractItemView>(control)) ||
            (key.key() == Qt::Key_Space && isOneOf<QAbstractButton, QComboBox>(control)))
            event->accept();
        return false;
    }

private:
    void followTyping(QObject* control, const QEvent& event) {
        if (event.type() == QEvent::KeyPress) {
            const int key = static_cast<const QKeyEvent&>(event).key();
            hasEntered_ = (key == Qt::Key_Return || key == Qt::Key_Enter) &&
                          isOneOf<QLineEdit, QAbstractSpinBox>(control);
        } else if (event.type() == QEvent::MouseButtonPress || event.type() == QEvent::FocusOut) {
            hasEntered_ = false;
        }
    }

    bool hasEntered_ = false; ///< the last thing done in the focused field was Enter
};

void collectControls(QWidget* widget, QList<QWidget*>& controls);

void collectControls(const QLayout& layout, QList<QWidget*>& controls) {
    for (int i = 0; i < layout.count(); ++i) {
        if (QLayoutItem* item = layout.itemAt(i); item->widget() != nullptr)
            collectControls(item->widget(), controls);
        else if (item->layout() != nullptr)
            collectControls(*item->layout(), controls);
    }
}

void collectControls(QWidget* widget, QList<QWidget*>& controls) {
    if (widget->isWindow() || controls.contains(widget))
        return;
    if ((widget->focusPolicy() & Qt::TabFocus) != 0 && widget->focusProxy() == nullptr)
        controls << widget;
    if (widget->layout() != nullptr)
        collectControls(*widget->layout(), controls);
    auto* splitter = qobject_cast<QSplitter*>(widget);
    for (int i = 0; splitter != nullptr && i < splitter->count(); ++i)
        collectControls(splitter->widget(i), controls);
    QList<QWidget*> children = widget->findChildren<QWidget*>(Qt::FindDirectChildrenOnly);
    std::stable_partition(children.begin(), children.end(), isOneOf<QTabBar>);
    for (QWidget* child : children) {
        if (widget->layout() == nullptr && splitter == nullptr)
            collectControls(child, controls);
    }
}

QString sheetRows(const QString& heading, const QList<std::pair<QString, QString>>& rows) {
    QString html = "<tr><td colspan='2' style='padding-top:10px'><b>" + heading + "</b></td></tr>";
    for (const auto& [keys, meaning] : rows)
        html += "<tr><td style='white-space:nowrap; padding-right:14px'>" + keys.toHtmlEscaped() +
                "</td><td>" + meaning.toHtmlEscaped() + "</td></tr>";
    return rows.isEmpty() ? QString() : html;
}

} // namespace

void shareKeysWithControls(QWidget& window) {
    auto* sharer = new KeySharer(&window);
    QObject::connect(qApp, &QApplication::focusChanged, sharer, [sharer](QWidget* /*old*/, QWidget* now) {
        if (now != nullptr)
            now->installEventFilter(sharer);
    });
}

void orderTabsByLayout(QWidget& window) {
    QList<QWidget*> controls;
    collectControls(*window.layout(), controls);
    for (qsizetype i = 1; i < controls.size(); ++i)
        QWidget::setTabOrder(controls[i - 1], controls[i]);
}

void showShortcutSheet(QWidget& window) {
    std::array<QString, 2> columns;
    for (const QAction* menu : window.findChild<QMenuBar*>()->actions()) {
        QList<std::pair<QString, QString>> rows;
        for (const QAction* action : menu->menu()->actions()) {
            if (!action->shortcut().isEmpty())
                rows.append({action->shortcut().toString(QKeySequence::NativeText),
                             action->text().remove('&').remove("…")});
        }
        columns[columns[0].count("<tr>") < 20 ? 0 : 1] += sheetRows(menu->iconText(), rows);
    }
    columns[1] += sheetRows("In a plot", {{"+, −, wheel", "Zoom"},
                                          {"Shift+arrows, drag", "Pan"},
                                          {"0", "Reset the zoom"},
                                          {"Enter, double-click", "Enlarge or restore"},
                                          {"Tab, then arrows", "Move what can be dragged"},
                                          {"Shift+click", "Kick the state there"},
                                          {"Menu, right click", "Export or copy"}});
    columns[1] += sheetRows("In a matrix", {{"Any text, F2", "Edit the cell"},
                                            {"Ctrl+↑, Ctrl+↓, drag", "Raise or lower the cell"},
                                            {"Esc", "Take the typing back"},
                                            {"Ctrl+V", "Paste a matrix or a block"},
                                            {"Menu, right click", "Copy in other forms"}});

    auto* dialog = new QDialog(&window);
    dialog->setWindowTitle("Keyboard shortcuts");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    auto* sheet = new QTextBrowser;
    sheet->setAccessibleName("Keyboard shortcuts");
    sheet->setFrameShape(QFrame::NoFrame);
    sheet->setHtml("<table width='100%' cellpadding='8'><tr><td><table>" + columns[0] +
                   "</table></td><td><table>" + columns[1] + "</table></td></tr></table>");
    makeColumn(dialog)->addWidget(sheet);
    dialog->resize((QSize(58, 48) * Theme::instance().look().em).boundedTo(window.size() - QSize(20, 40)));
    dialog->show();
}

} // namespace halfspace
