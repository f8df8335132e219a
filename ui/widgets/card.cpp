#include "ui/widgets/card.h"

#include "ui/widgets/quiet_buttons.h"

#include <QPainter>

namespace halfspace {

namespace {

class ElidedLabel : public QLabel {
protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter(this).drawText(rect(), Qt::AlignVCenter,
                                fontMetrics().elidedText(text(), Qt::ElideRight, width()));
    }
};

} // namespace

Card::Card(const QString& title)
    : title_(new ElidedLabel), subtitle_(new ElidedLabel),
      enlarge_(makeIconButton(Glyph::Enlarge, "Enlarge or restore")),
      header_(makeRow({title_, subtitle_, enlarge_}, 3)) {
    setProperty("card", true);
    title_->setProperty("heading", true);
    setTitle(title);
    subtitle_->setProperty("muted", true);
    subtitle_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    subtitle_->hide();
    setSizePolicy(QSizePolicy::Ignored,
                  QSizePolicy::Ignored); // cards share the space evenly, whatever is in them
    setMinimumSize(170, 130);
    header_->setStretch(0, 1);
    header_->setContentsMargins(6, 0, 0, 0);
    makeColumn(this, 3, 0)->addLayout(header_);
    drawNearPointer(*enlarge_, *this);
    connect(enlarge_, &QToolButton::clicked, this, &Card::enlargeToggled);
}

void Card::addOption(QWidget* control) {
    header_->insertWidget(header_->count() - 1, control);
    if (auto* button = qobject_cast<QToolButton*>(control)) {
        drawNearPointer(*button, *this);
        button->setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed); // it gives way before the title does
        button->setMinimumWidth(30);
    }
}

void Card::setContent(QWidget* content) {
    static_cast<QVBoxLayout*>(layout())->addWidget(content, 1);
}

void Card::setTitle(const QString& title) {
    title_->setText(title);
}

void Card::setSubtitle(const QString& subtitle) {
    title_->setContentsMargins(0, 0, 8, 0);
    header_->setStretch(0, 0);
    header_->setStretch(1, 1);
    subtitle_->setText(subtitle);
    subtitle_->show();
}

void Card::setHeading(QWidget* heading) {
    title_->hide();
    header_->insertWidget(0, heading, 1);
    header_->setContentsMargins({});
}

void Card::setEnlarged(bool enlarged) {
    enlarge_->setProperty("steady", enlarged);
    enlarge_->setIcon(glyphIcon(enlarged ? Glyph::Shrink : Glyph::Enlarge));
}

CardGrid::CardGrid() : grid_(new QGridLayout(this)) {
    grid_->setContentsMargins({});
    grid_->setSpacing(6);
}

void CardGrid::add(Card* card, QRect cell) {
    card->setParent(this);
    tiles_.push_back({card, cell});
    connect(card, &Card::enlargeToggled, this, [this, card] { enlarge(enlarged_ == card ? nullptr : card); });
    arrange();
}

void CardGrid::setPresent(Card* card, bool present) {
    for (Tile& tile : tiles_) {
        if (tile.card == card)
            tile.present = present;
    }
    enlarge(enlarged_ == card ? nullptr : enlarged_);
}

void CardGrid::enlarge(Card* card) {
    enlarged_ = card;
    arrange();
}

void CardGrid::arrange() {
    QRect used;
    for (const Tile& tile : tiles_) {
        const bool shown = enlarged_ != nullptr ? tile.card == enlarged_ : tile.present;
        QRect cell = enlarged_ != nullptr ? QRect(0, 0, 1, 1) : tile.cell;
        for (const Tile& other : tiles_) { // a card takes the place of an absent twin below it
            if (enlarged_ == nullptr && !other.present &&
                other.cell == tile.cell.translated(0, tile.cell.height()))
                cell |= other.cell;
        }
        grid_->removeWidget(tile.card);
        if (shown) {
            grid_->addWidget(tile.card, cell.y(), cell.x(), cell.height(), cell.width());
            used |= cell;
        }
        tile.card->setEnlarged(tile.card == enlarged_);
        tile.card->setVisible(shown);
    }
    for (int column = 0; column < grid_->columnCount(); ++column)
        grid_->setColumnStretch(column, column <= used.right() ? 1 : 0);
    for (int row = 0; row < grid_->rowCount(); ++row)
        grid_->setRowStretch(row, row <= used.bottom() ? 1 : 0);
}

} // namespace halfspace
