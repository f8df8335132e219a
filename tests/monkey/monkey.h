#pragma once

#include "ui/window/main_window.h"

#include <QHash>
#include <QRandomGenerator>

namespace halfspace {

/// Chooses what to do next from the widgets and shortcuts that it finds, so it knows no layout.
class Monkey {
public:
    struct Action {
        QString what;
        QString input{}; ///< a command line for xdotool, or nothing
    };

    Monkey(MainWindow& window, quint32 seed) : window_(window), random_(seed) {}

    Action next();

private:
    template <class Item>
    Item oneOf(const QList<Item>& items) {
        return items[random_.bounded(items.size())];
    }
    template <class Item, class Name>
    Item seldomOneOf(QList<Item> items, Name nameOf);
    bool chance(double probability) { return random_.generateDouble() < probability; }

    QWidget& chooseWindow();
    QWidget& chooseWidget(QWidget& top);
    QPoint placeIn(const QWidget& widget);
    QString fillClipboard();

    Action usePointer(QWidget& widget);
    Action useKeys(QWidget& widget);
    Action useShortcut();
    Action openSomething();

    MainWindow& window_;
    QRandomGenerator random_;
    QHash<QString, int> visits_;
};

} // namespace halfspace
