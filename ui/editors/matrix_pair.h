#pragma once

#include "ui/widgets/widgets.h"

#include <QEvent>

namespace halfspace {

/// Two matrices side by side, or one above the other where they do not fit.
class MatrixPair : public QWidget {
public:
    MatrixPair(QWidget* first, QWidget* second)
        : first_(first), second_(second), row_(makeRow({first, second}, 8)) {
        row_->addStretch();
        setLayout(row_);
    }

    QSize minimumSizeHint() const override { return {120, QWidget::minimumSizeHint().height()}; }

protected:
    bool event(QEvent* event) override {
        if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest) {
            const bool fits = first_->sizeHint().width() + second_->sizeHint().width() + 8 <= width();
            row_->setDirection(fits ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
        }
        return QWidget::event(event);
    }

private:
    QWidget* first_;
    QWidget* second_;
    QBoxLayout* row_;
};

} // namespace halfspace
