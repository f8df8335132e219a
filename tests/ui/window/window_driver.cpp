#include "tests/ui/window/window_driver.h"

#include "ui/charts/layout/layout.h"

#include <QComboBox>
#include <QLineEdit>
#include <QRegularExpression>
#include <QTableView>
#include <QTextDocumentFragment>

namespace halfspace {

WindowDriver::WindowDriver(const Scenario& scenario, QSize size) : window_(scenario) {
    window_.setWindowState(Qt::WindowNoState); // on a small screen it starts maximised
    window_.resize(size);
    window_.show();
    if (!QTest::qWaitForWindowActive(&window_))
        throw std::runtime_error("The window did not open");
    workspace().clock().setPlaying(false);
    workspace().clock().seek(0);
    settle();
}

void WindowDriver::settle() {
    QTest::qWait(1);
    // Tuning Table 1 takes minutes under the sanitizers.
    if (!QTest::qWaitFor([this] { return !workspace().workbench().isBusy(); }, 800'000))
        throw std::runtime_error("A computation does not end");
    QTest::qWait(1);
}

void WindowDriver::press(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    QTest::keyClick(window_.windowHandle(), key, modifiers);
    settle();
}

void WindowDriver::click(const QString& button) {
    auto* found = find<QAbstractButton>(button);
    QTest::mouseClick(found, Qt::LeftButton, {}, {8, found->height() / 2});
    settle();
}

void WindowDriver::typeInField(const QString& name, const QString& text) {
    auto* field = find<QLineEdit>(name);
    field->setFocus();
    field->selectAll();
    QTest::keyClicks(field, text);
    settle();
}

void WindowDriver::typeInCell(const QString& matrix, int row, int column, const QString& text) {
    auto* grid = find<QTableView>(matrix);
    QTest::mouseClick(grid->viewport(), Qt::LeftButton, {},
                      grid->visualRect(grid->model()->index(row, column)).center());
    for (const QChar letter : text)
        QTest::keyClick(window_.windowHandle(), letter.toLatin1());
    settle();
}

void WindowDriver::drag(QWidget* widget, QPoint from, QPoint to, Qt::KeyboardModifiers modifiers) {
    QWindow* handle = window_.windowHandle();
    QTest::mousePress(handle, Qt::LeftButton, modifiers, widget->mapTo(&window_, from));
    for (int step = 1; step <= 4; ++step) {
        QTest::mouseMove(handle, widget->mapTo(&window_, from + (to - from) * step / 4));
        settle();
    }
    QTest::mouseRelease(handle, Qt::LeftButton, modifiers, widget->mapTo(&window_, to));
    settle();
}

void WindowDriver::choose(const QString& list, const QString& item) {
    auto* choice = find<QComboBox>(list);
    const int index = choice->findText(item, Qt::MatchContains);
    if (index < 0)
        throw std::logic_error("There is no item " + item.toStdString());
    while (choice->currentIndex() != index)
        QTest::keyClick(choice, choice->currentIndex() < index ? Qt::Key_Down : Qt::Key_Up);
    settle();
}

QPoint WindowDriver::placeIn(const QString& figure, QPointF point) {
    return view(figure)->figureLayout().frames.front().toPage(point).toPoint();
}

QString WindowDriver::text(const QString& label) {
    const auto* found = find<QLabel>(label);
    return (found->textFormat() == Qt::RichText ? QTextDocumentFragment::fromHtml(found->text()).toPlainText()
                                                : found->text())
        .simplified();
}

QString WindowDriver::scores() {
    QStringList rows;
    for (const QWidget* row : find("scoreboard")->findChildren<QWidget*>(QRegularExpression("^score\\."))) {
        if (row->isVisible())
            rows << row->accessibleName() + ' ' + row->findChild<QAbstractButton*>()->text();
    }
    return rows.join(" | ").simplified();
}

QString WindowDriver::textInside(const QString& name) {
    QStringList parts;
    if (const auto* table = qobject_cast<QTableView*>(find(name))) {
        for (int row = 0; row < table->model()->rowCount(); ++row) {
            for (int column = 0; column < table->model()->columnCount(); ++column)
                parts << table->model()->index(row, column).data().toString();
        }
    }
    for (const QLabel* label : find(name)->findChildren<QLabel*>())
        parts << label->text();
    return parts.join(" | ").simplified();
}

} // namespace halfspace
