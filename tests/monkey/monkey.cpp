#include "tests/monkey/monkey.h"

#include "core/files/examples.h"
#include "core/lessons/lesson.h"

#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QFileDialog>
#include <QMenu>
#include <QScrollArea>

#include <algorithm>
#include <functional>

namespace halfspace {

namespace {

const QStringList typedTexts{"0",   "1",    "2",     "-1",   "0.5", "0.01",    "-3.7",  "40",
                             "1e6", "1e-9", "1e308", "nan",  "1/0", "sin(x1)", "x2^2",  "norm(e)-1",
                             "((",  "abc",  "$x_",   "<b>&", "%1",  "1;2",     "[1,2]", "-1+2i"};
const QStringList pastedTexts{"[0 1; -2 3]",
                              "1\t2\t3\n4\t5\t6\n7\t8\t10",
                              "A = [0 1 0; 0 0 1; -1 -2 -3]; B = [0; 0; 1];",
                              "A = [-1e4 1; 0 1e-3]; B = [1; 1]; K = [0 2];",
                              "A = 1; B = 1; K = 2;",
                              "np.array([[1, 2], [3]])",
                              "[1e308 nan; inf -0]",
                              "<h1>σ</h1> $\\frac{$ **x₁** \u202e😀 [a](b) %1 \\",
                              QString("(1 + ").repeated(2000)};
const QStringList looseKeys{"Tab",   "shift+Tab",  "Return", "Escape", "space",  "Up",    "Down",
                            "Left",  "Right",      "End",    "Delete", "F2",     "Menu",  "plus",
                            "minus", "shift+Left", "ctrl+a", "ctrl+c", "ctrl+x", "ctrl+z"};

QString moveTo(QPoint place) {
    return QString("mousemove %1 %2 ").arg(std::max(0, place.x())).arg(std::max(0, place.y()));
}

/// A tooltip comes 0.7 s after the pointer's last move.
QString restAt(QPoint place) {
    return moveTo(place + QPoint(1, 0)) + "sleep 0.05 " + moveTo(place) + "sleep 0.9";
}

QString typing(const QString& text) {
    return "key ctrl+a type --args 1 -- " + text + ' ';
}

/// As X names the keys. The codes of Latin-1 are its own.
QString keyName(QKeyCombination keys) {
    QString name = QKeySequence(keys).toString().replace("PgDown", "Next").replace("PgUp", "Prior");
    if (keys.key() <= Qt::Key_ydiaeresis)
        name = QKeySequence(keys.keyboardModifiers() | Qt::Key_A).toString().chopped(1) + "0x" +
               QString::number(QChar(keys.key()).toLower().unicode(), 16);
    return name.replace("Esc", "Escape").replace("Del", "Delete");
}

QString describe(const QWidget& widget) {
    const QWidget* named = &widget;
    while (named->accessibleName().isEmpty() && named->property("text").toString().isEmpty() &&
           !named->isWindow())
        named = named->parentWidget();
    const QString name = named->accessibleName() + ' ' + named->property("text").toString();
    return QString(R"(%1 "%2" in "%3")")
        .arg(widget.metaObject()->className(), name.simplified().left(40), widget.window()->windowTitle());
}

QList<QWidget*> shownWindows(Qt::WindowType type) {
    QList<QWidget*> windows = QApplication::topLevelWidgets();
    windows.removeIf(
        [type](const QWidget* each) { return !each->isVisible() || each->windowType() != type; });
    std::ranges::sort(windows, {}, &QWidget::windowTitle); // Qt lists them by address
    return windows;
}

} // namespace

Monkey::Action Monkey::next() {
    window_.show(); // it may have quit
    if (const QList<QWidget*> tips = shownWindows(Qt::ToolTip); !tips.isEmpty() && chance(0.8))
        return {"enter the tooltip", restAt(placeIn(*tips.front()))};

    QWidget& top = chooseWindow();
    if (qobject_cast<QFileDialog*>(&top) != nullptr) { // browsing would lead out of the scratch folder
        const auto name = oneOf<QString>({"a", "a.toml", "b.toml", "a.csv", "a.gif", "."});
        return {"answer " + describe(top), chance(0.3) ? "key Escape" : typing(name) + "key Return"};
    }
    if (const auto* menu = qobject_cast<QMenu*>(&top); menu != nullptr && !menu->isEmpty() && chance(0.8)) {
        QAction* item = oneOf(menu->actions());
        return {"choose \"" + item->text() + '"',
                moveTo(menu->mapToGlobal(menu->actionGeometry(item).center())) + "sleep 0.1 click 1"};
    }
    if (&top != &window_ && chance(0.12))
        return {"leave " + describe(top), "key Escape"};
    if (&top == &window_ && chance(0.25))
        return chance(0.15) ? openSomething() : useShortcut();
    if (top.windowType() != Qt::Popup && chance(0.02)) {
        const QSize size{random_.bounded(600, 1367), random_.bounded(400, 769)};
        top.setGeometry({{0, 0}, size});
        return {QString("resize to %1×%2 ").arg(size.width()).arg(size.height()) + describe(top)};
    }
    QWidget& widget = chooseWidget(top);
    const bool takesText = widget.testAttribute(Qt::WA_InputMethodEnabled);
    return chance(takesText ? 0.7 : 0.2) ? useKeys(widget) : usePointer(widget);
}

/// Also does a window manager's job. A real one would offer the monkey its menu of programs.
QWidget& Monkey::chooseWindow() {
    if (QWidget* popup = QApplication::activePopupWidget())
        return *popup;
    QWidget* top = QApplication::activeModalWidget();
    if (const QList<QWidget*> dialogs = shownWindows(Qt::Dialog); top == nullptr)
        top = !dialogs.isEmpty() && chance(0.8) ? oneOf(dialogs) : &window_;
    top->raise();
    top->activateWindow();
    return *top;
}

/// Chance alone would come back to what is plentiful, and seldom reach what lies two steps away.
template <class Item, class Name>
Item Monkey::seldomOneOf(QList<Item> items, Name nameOf) {
    std::shuffle(items.begin(), items.end(), random_);
    Item item = std::ranges::min(items, {}, [&](const Item& each) { return visits_[nameOf(each)]; });
    ++visits_[nameOf(item)];
    return item;
}

/// By area, which favours the figures, or else by kind, so that one slider is not lost among a hundred
/// labels. Buttons come up more often than other kinds, since they lead further.
QWidget& Monkey::chooseWidget(QWidget& top) {
    if (QWidget* hit = top.childAt(top.mapFromGlobal(placeIn(top))); hit != nullptr && chance(0.3))
        return *hit;
    QMap<QString, QList<QWidget*>> kinds;
    for (QWidget* widget : top.findChildren<QWidget*>()) {
        if (widget->window() == &top && widget->isVisible() && widget->isEnabled() &&
            widget->layout() == nullptr)
            kinds[widget->inherits("QAbstractButton") ? "button" : widget->metaObject()->className()]
                << widget;
    }
    if (kinds.isEmpty())
        return top;
    const QString kind =
        kinds.contains("button") && chance(0.25) ? "button" : seldomOneOf(kinds.keys(), std::identity());
    QWidget* widget = seldomOneOf(kinds[kind], [](const QWidget* each) { return describe(*each); });
    for (QScrollArea* area : top.findChildren<QScrollArea*>())
        area->ensureWidgetVisible(widget);
    return *widget;
}

QPoint Monkey::placeIn(const QWidget& widget) {
    const QRect place = widget.visibleRegion().boundingRect();
    const QPoint offset{random_.bounded(std::max(1, place.width())),
                        random_.bounded(std::max(1, place.height()))};
    return widget.mapToGlobal(place.topLeft() + offset);
}

/// And the selection, which the middle button pastes. Returns a description.
QString Monkey::fillClipboard() {
    const QString text = chance(0.5) ? QString() : oneOf(chance(0.7) ? pastedTexts : typedTexts);
    for (const QClipboard::Mode mode : {QClipboard::Clipboard, QClipboard::Selection}) {
        if (text.isEmpty())
            QApplication::clipboard()->clear(mode);
        else
            QApplication::clipboard()->setText(text, mode);
    }
    return '"' + text.simplified().left(30) + '"';
}

Monkey::Action Monkey::usePointer(QWidget& widget) {
    const QPoint place = placeIn(widget);
    const QString target = describe(widget);
    if (chance(widget.inherits("QLabel") ? 0.7 : 0.1))
        return {"hover over " + target, restAt(place)};
    if (chance(0.25)) {
        QString path;
        for (int step = random_.bounded(1, 6); step > 0; --step)
            path += moveTo(placeIn(chance(0.8) ? widget : *widget.window())) + "sleep 0.04 ";
        const QString meanwhile = chance(0.15) ? useShortcut().input + ' ' + path : QString();
        return {"drag " + target, moveTo(place) + "mousedown 1 " + path + meanwhile + "mouseup 1"};
    }
    const QString twice = "click --repeat 2 --delay 30 1";
    return {"click " + target,
            moveTo(place) +
                oneOf<QString>({"click 1", "click 1", "click 1", "click 1", twice, twice, "click 3",
                                "keydown shift click 1 keyup shift", "click --repeat 6 --delay 10 4",
                                "click --repeat 6 --delay 10 5"})};
}

Monkey::Action Monkey::useKeys(QWidget& widget) {
    const QString target = describe(widget);
    const QString focus = moveTo(placeIn(widget)) + "click 1 ";
    if (chance(0.45))
        return {"paste " + fillClipboard() + " into " + target,
                focus + oneOf<QString>({"key ctrl+v", "key ctrl+a ctrl+v", "click 2"})};
    if (chance(0.6))
        return {"type into " + target,
                focus + typing(oneOf(typedTexts)) + oneOf<QString>({"", "key Return", "key Tab"})};
    QString keys = "key";
    for (int count = random_.bounded(1, 6); count > 0; --count)
        keys += ' ' + oneOf(looseKeys);
    return {"press keys in " + target, focus + keys};
}

Monkey::Action Monkey::useShortcut() {
    QList<QAction*> commands = window_.findChildren<QAction*>();
    commands.removeIf([](const QAction* each) { return each->shortcut().isEmpty() || !each->isEnabled(); });
    const QAction* command = seldomOneOf(commands, std::mem_fn(&QAction::text));
    return {"command \"" + command->text() + '"',
            "key" + (' ' + keyName(command->shortcut()[0])).repeated(chance(0.2) ? 3 : 1)};
}

/// A short way to what the gallery and the menu of lessons offer, with a walk into the lesson.
Monkey::Action Monkey::openSomething() {
    const bool isLesson = chance(0.5);
    const QString source = isLesson ? oneOf(builtinLessons()) : "example:" + oneOf(exampleNames());
    // Later, since opening may ask a question.
    QMetaObject::invokeMethod(
        &window_, [this, source] { window_.files().open(source); }, Qt::QueuedConnection);
    return {"open " + source,
            "sleep 0.2" + QString(" key ctrl+Next").repeated(isLesson ? random_.bounded(8) : 0)};
}

} // namespace halfspace
