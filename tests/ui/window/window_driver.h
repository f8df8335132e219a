#pragma once

#include "tests/ui/figure_checks.h"
#include "ui/charts/figure_view.h"
#include "ui/window/main_window.h"

#include <QAbstractButton>
#include <QApplication>
#include <QLabel>

namespace halfspace {

/// The real window, paused at the start, and a user's hands.
class WindowDriver {
public:
    explicit WindowDriver(const Scenario& scenario = exampleScenario("paper"), QSize size = {1280, 720});

    MainWindow& window() { return window_; }
    Workspace& workspace() { return window_.workspace(); }
    const Scenario& scenario() { return workspace().scenario(); }

    /// The widget within reach that has that object name or accessible name. Throws if there is none.
    template <class Widget = QWidget>
    Widget* find(const QString& name) {
        const QWidget* dialog = QApplication::activeModalWidget();
        for (Widget* widget : (dialog != nullptr ? dialog : &window_)->findChildren<Widget*>()) {
            if (widget->isVisible() && (widget->objectName() == name || widget->accessibleName() == name))
                return widget;
        }
        throw std::logic_error("Nothing visible is named " + name.toStdString());
    }

    /// Waits until nothing is being computed. Each of the actions below ends with it.
    void settle();
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    void click(const QString& button);
    void typeInField(const QString& name, const QString& text);
    /// Leaves the cell's editor open.
    void typeInCell(const QString& matrix, int row, int column, const QString& text);
    void drag(QWidget* widget, QPoint from, QPoint to, Qt::KeyboardModifiers modifiers = {});
    void choose(const QString& list, const QString& item);

    FigureView* view(const QString& figure) { return find(figure)->findChild<FigureView*>(); }
    const Plot& plot(const QString& figure) { return view(figure)->figure().plots.at(0); }
    QPoint placeIn(const QString& figure, QPointF point);
    /// Without markup, and with ordinary spaces.
    QString text(const QString& label);
    /// The rows of the scoreboard, as "Directional: N = 82, J = 27.8 ✓ proved | …".
    QString scores();
    /// The cells of a table, or the labels inside any other widget.
    QString textInside(const QString& name);

private:
    MainWindow window_;
};

#define CHECK_SHOWS(text, words) QVERIFY2((text).contains(words), qPrintable(text))

} // namespace halfspace
