#pragma once

#include "ui/widgets/widgets.h"

#include <QFrame>
#include <QGridLayout>

namespace halfspace {

/// A titled tile of a page.
class Card : public QFrame {
    Q_OBJECT

public:
    explicit Card(const QString& title);

    /// Puts a control in the header, before the buttons. Buttons show only under the pointer or while on.
    void addOption(QWidget* control);
    void setContent(QWidget* content);
    void setTitle(const QString& title);
    /// Follows the title, in paler type, as far as there is room.
    void setSubtitle(const QString& subtitle);
    virtual void setEnlarged(bool enlarged);

signals:
    void enlargeToggled();

protected:
    /// Puts a widget in the place of the title.
    void setHeading(QWidget* heading);

private:
    QLabel* title_;
    QLabel* subtitle_;
    QToolButton* enlarge_;
    QHBoxLayout* header_;
};

/// Cards in rows and columns, any one of which can take the whole space.
class CardGrid : public QWidget {
public:
    CardGrid();

    /// The cell is in columns and rows.
    void add(Card* card, QRect cell);
    void setPresent(Card* card, bool present);
    /// Null shows them all.
    void enlarge(Card* card);

private:
    struct Tile {
        Card* card;
        QRect cell;
        bool present = true;
    };

    void arrange();

    QGridLayout* grid_;
    std::vector<Tile> tiles_;
    Card* enlarged_ = nullptr;
};

} // namespace halfspace
