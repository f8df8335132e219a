#pragma once

#include "ui/document/workspace.h"

#include <QSlider>

namespace halfspace {

/// The main parameter of one rule. The scale follows the certified bound, marks it, and goes past it.
class ParameterSlider : public QSlider {
public:
    ParameterSlider(Workspace& workspace, size_t rule);

    void setRule(size_t rule);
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
    void refresh();
    void apply(int position);
    QRectF groove() const;

    Workspace& workspace_;
    size_t rule_;
    double scale_ = 1;
    double bound_ = 0;
    Ink ink_ = Ink::Blue;
    Gesture gesture_;
};

/// The value of a rule's parameter: the scenario's own, or else the default, once that is known.
std::optional<double> parameterValue(const Workspace& workspace, size_t rule, const std::string& key);

} // namespace halfspace
