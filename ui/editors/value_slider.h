#pragma once

#include "ui/document/workspace.h"

#include <QSlider>

#include <limits>

namespace halfspace {

/// A slider of some hundreds of round steps from zero. One drag is one step of the history.
class ValueSlider : public QSlider {
public:
    using Writer = std::function<void(double value, Gesture gesture)>;

    explicit ValueSlider(Writer write);

    /// The scale goes as far as the reach, or as the value needs. It rests during a drag.
    void present(double value, double reach, bool mayBeZero = true);
    /// Past the bound, which is marked, the track is dotted.
    void setLook(Ink ink, double bound = std::numeric_limits<double>::infinity());
    /// Takes the scale, the value and the look of another slider.
    void mirror(const ValueSlider& other);
    void write(double value, Gesture gesture) const { write_(value, gesture); }
    /// The value that was last presented, which may lie between two steps.
    double number() const { return number_; }
    /// The value at the right end.
    double scale() const { return scale_; }
    QSize sizeHint() const override { return {140, fontMetrics().height() + 8}; }
    QSize minimumSizeHint() const override { return {70, sizeHint().height()}; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    QRectF groove() const;

    Writer write_;
    double number_ = 0;
    double scale_ = 1;
    double bound_ = std::numeric_limits<double>::infinity();
    Ink ink_ = Ink::Slate;
    Gesture gesture_;
};

} // namespace halfspace
