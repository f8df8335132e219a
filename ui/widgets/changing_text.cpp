#include "ui/widgets/changing_text.h"

#include "ui/widgets/widgets.h"

#include <QApplication>
#include <QEvent>
#include <QPainter>
#include <QTextBlock>
#include <QTextDocument>
#include <QTextLayout>
#include <QtMath>

#include <algorithm>
#include <tuple>
#include <utility>

namespace halfspace {

namespace {

class ChangingText : public QLabel {
public:
    ChangingText() {
        setTextFormat(Qt::RichText);
        setWordWrap(true);
        setAlignment(Qt::AlignLeft | Qt::AlignTop);
        setTextInteractionFlags(Qt::TextSelectableByMouse);
        setFocusPolicy(Qt::NoFocus);
        parsed_.setUndoRedoEnabled(false);
        lines_.setCacheEnabled(true);
    }

    QSize minimumSizeHint() const override { return {40, fontMetrics().height()}; }
    QSize sizeHint() const override { return {40, heightForWidth(width())}; }

    int heightForWidth(int available) const override {
        layOutText(available);
        return height_;
    }

protected:
    void paintEvent(QPaintEvent* event) override {
        if (hasSelectedText())
            return QLabel::paintEvent(event);
        layOutText(width());
        QPainter painter(this);
        lines_.draw(&painter, {});
    }

private:
    void layOutText(int available) const {
        const auto asked = std::tuple(available, text(), font());
        if (std::exchange(laidOut_, asked) == asked)
            return;
        parsed_.setHtml(text());
        lines_.setFont(font());
        lines_.setText(parsed_.begin().text());
        lines_.setFormats(parsed_.begin().textFormats());
        height_ = 0;
        lines_.beginLayout();
        for (QTextLine line = lines_.createLine(); line.isValid(); line = lines_.createLine()) {
            line.setLeadingIncluded(true);
            line.setLineWidth(available);
            line.setPosition(QPoint(0, height_));
            height_ += qCeil(line.height());
        }
        lines_.endLayout();
    }

    mutable std::tuple<int, QString, QFont> laidOut_{-1, {}, {}};
    mutable QTextDocument parsed_;
    mutable QTextLayout lines_;
    mutable int height_ = 0;
};

/// It has no QLayout, which would pass each change of a label on to the whole window.
class SteadyColumn : public QWidget {
public:
    SteadyColumn(const QList<QLabel*>& labels, int spacing) : labels_(labels), spacing_(spacing) {
        for (QLabel* label : labels)
            label->setParent(this);
    }

    bool hasHeightForWidth() const override { return true; }
    QSize minimumSizeHint() const override { return {40, fontMetrics().height()}; }
    QSize sizeHint() const override { return {40, heightForWidth(width())}; }

    int heightForWidth(int available) const override {
        int total = -spacing_;
        for (const QLabel* label : labels_)
            total += label->isVisibleTo(this) ? label->heightForWidth(available) + spacing_ : 0;
        return std::max(0, total);
    }

protected:
    bool event(QEvent* event) override {
        const QEvent::Type type = event->type();
        if (type == QEvent::LayoutRequest || type == QEvent::Resize || type == QEvent::Show)
            arrange();
        return QWidget::event(event);
    }

private:
    void arrange() {
        const int needed = heightForWidth(width());
        int top = std::max(0, (height() - needed) / 2);
        for (QLabel* label : labels_) {
            if (!label->isVisibleTo(this))
                continue;
            label->setGeometry(0, top, width(), label->heightForWidth(width()));
            top += label->height() + spacing_;
        }
        if (const QSize size(width(), needed); std::exchange(announced_, size) != size)
            updateGeometry();
    }

    QList<QLabel*> labels_;
    int spacing_;
    QSize announced_;
};

} // namespace

QLabel* makeChangingText() {
    return new ChangingText;
}

QLabel* makeReadout(int digits, const char* role) {
    QLabel* label = makeLabel({}, role);
    const auto fit = [label, digits] {
        const QFontMetrics metrics(QApplication::font());
        label->setFixedSize(digits * metrics.horizontalAdvance('0'), metrics.height());
    };
    QObject::connect(&Theme::instance(), &Theme::changed, label, fit);
    fit();
    return label;
}

QWidget* makeSteadyColumn(const QList<QLabel*>& labels, int spacing) {
    return new SteadyColumn(labels, spacing);
}

} // namespace halfspace
