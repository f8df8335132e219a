#pragma once

#include "ui/document/workspace.h"

#include <QWidget>

#include <optional>

namespace halfspace {

/// The agents on a ring, with their links. A drag from one agent to another joins them, a drag to an empty
/// place adds a linked agent, and a click cuts a link or chooses an agent.
class GraphEditor : public QWidget {
public:
    explicit GraphEditor(Workspace& workspace);

    QPointF placeOf(Index agent) const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    using Link = std::pair<Index, Index>;

    double radius() const;
    std::optional<Index> agentAt(QPointF point) const;
    std::optional<Link> linkAt(QPointF point) const;
    void paintLink(QPainter& painter, QPointF from, QPointF to, const QColor& colour, bool isOneWay) const;
    void finishDrag(Index from, QPointF point, bool isOneWay);

    Workspace& workspace_;
    Matrix graph_;
    std::optional<QPointF> pointer_;
    std::optional<Index> dragged_; ///< the agent from which a link is being drawn
};

} // namespace halfspace
