#include "ui/editors/graph_editor.h"

#include "ui/document/agent_edits.h"
#include "ui/figures/figure.h"
#include "ui/widgets/theme.h"

#include <QGuiApplication>
#include <QMouseEvent>
#include <QPainter>

#include <numbers>
#include <utility>

namespace halfspace {

GraphEditor::GraphEditor(Workspace& workspace) : workspace_(workspace) {
    setObjectName("graph editor");
    setAccessibleName("The graph of the agents");
    setAccessibleDescription("The field Graph holds the same links as numbers.");
    setMouseTracking(true);
    const auto follow = [this] {
        graph_ = drawnGraph(workspace_.scenario());
        dragged_.reset();
        setFixedHeight((graph_.rows() > 8 ? 15 : 9) * Theme::instance().look().em);
        update();
    };
    connect(&workspace.document(), &Document::changed, this, follow);
    connect(&Theme::instance(), &Theme::changed, this, follow);
    connect(&workspace, &Workspace::viewChanged, this, qOverload<>(&QWidget::update));
    follow();
}

double GraphEditor::radius() const {
    return std::clamp(1.1 * height() / static_cast<double>(std::max<Index>(1, graph_.rows())), 2.0,
                      0.9 * Theme::instance().look().em);
}

QPointF GraphEditor::placeOf(Index agent) const {
    const double angle =
        std::numbers::pi * (2 * static_cast<double>(agent) / static_cast<double>(graph_.rows()) - 0.5);
    const double up = height() / 2.0 - radius() - 3;
    const double across = std::min(1.7 * up, width() / 2.0 - radius() - 3);
    return QRectF(rect()).center() + QPointF(across * std::sin(angle), -up * std::cos(angle));
}

std::optional<Index> GraphEditor::agentAt(QPointF point) const {
    std::optional<Index> found;
    double nearest = radius() + 4;
    for (Index agent = 0; agent < graph_.rows(); ++agent) {
        if (const double distance = lengthOf(placeOf(agent) - point); distance < nearest) {
            nearest = distance;
            found = agent;
        }
    }
    return found;
}

std::optional<GraphEditor::Link> GraphEditor::linkAt(QPointF point) const {
    std::optional<Link> found;
    double nearest = agentAt(point) ? 0 : 7;
    for (Index i = 0; i < graph_.rows(); ++i) {
        for (Index j = 0; j < i; ++j) {
            if (graph_(i, j) == 0 && graph_(j, i) == 0)
                continue;
            const QPointF way = placeOf(j) - placeOf(i);
            const double share = QPointF::dotProduct(point - placeOf(i), way) / QPointF::dotProduct(way, way);
            const double distance = lengthOf(placeOf(i) + std::clamp(share, 0.0, 1.0) * way - point);
            if (distance < nearest) {
                nearest = distance;
                found = {i, j};
            }
        }
    }
    return found;
}

void GraphEditor::paintLink(QPainter& painter, QPointF from, QPointF to, const QColor& colour,
                            bool isOneWay) const {
    painter.setPen(QPen(colour, graph_.rows() > 12 ? 1 : 2));
    painter.drawLine(from, to);
    if (!isOneWay || from == to)
        return;
    const QPointF along = (to - from) / lengthOf(to - from);
    const QPointF tip = to - (radius() + 2) * along;
    const QPointF neck = tip - 0.7 * radius() * along;
    const QPointF wing = 0.3 * radius() * QPointF(-along.y(), along.x());
    painter.setBrush(colour);
    painter.drawPolygon(QPolygonF({tip, neck + wing, neck - wing}));
}

void GraphEditor::paintEvent(QPaintEvent* /*event*/) {
    const Look& look = Theme::instance().look();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const Link doomed = (pointer_ && !dragged_ ? linkAt(*pointer_) : std::nullopt).value_or(Link());
    for (Index i = 0; i < graph_.rows(); ++i) {
        for (Index j = 0; j < i; ++j) {
            const bool hears = graph_(i, j) != 0;
            if (hears || graph_(j, i) != 0)
                paintLink(painter, placeOf(hears ? j : i), placeOf(hears ? i : j),
                          look.colour(doomed == Link(i, j) ? Ink::Vermillion : Ink::Muted),
                          hears != (graph_(j, i) != 0));
        }
    }
    constexpr Index nobody = -1;
    const Index pointed = pointer_ ? agentAt(*pointer_).value_or(nobody) : nobody;
    const auto paintAgent = [&](QPointF at, const QString& text, bool isLit, bool isChosen) {
        painter.setPen(QPen(look.colour(isLit ? Ink::Blue : Ink::Text), isChosen || isLit ? 2.5 : 1));
        painter.setBrush(look.colour(Ink::Paper));
        painter.drawEllipse(at, radius(), radius());
        painter.setFont(look.font(std::min(1.0, 1.2 * radius() / look.em)));
        if (radius() > 5)
            painter.drawText(QRectF(at - QPointF(20, 20), QSizeF(40, 40)), Qt::AlignCenter, text);
    };
    if (dragged_ && pointer_ && pointed != *dragged_) {
        paintLink(painter, placeOf(*dragged_), pointed != nobody ? placeOf(pointed) : *pointer_,
                  look.colour(Ink::Blue), QGuiApplication::keyboardModifiers().testFlag(Qt::ShiftModifier));
        if (pointed == nobody)
            paintAgent(*pointer_, "+", true, false);
    }
    for (Index agent = 0; agent < graph_.rows(); ++agent)
        paintAgent(placeOf(agent), QString::number(agent + 1), pointed == agent,
                   std::cmp_equal(workspace_.options().node, agent));
}

void GraphEditor::mousePressEvent(QMouseEvent* event) {
    dragged_ = event->button() == Qt::LeftButton ? agentAt(event->position()) : std::nullopt;
    const std::optional<Link> link = linkAt(event->position());
    if (!link || event->button() != Qt::LeftButton || event->type() == QEvent::MouseButtonDblClick)
        return;
    workspace_.document().edit("cutting a link", [&](Scenario& scenario) {
        setHearing(scenario, link->first, link->second, false);
        setHearing(scenario, link->second, link->first, false);
    });
}

void GraphEditor::mouseMoveEvent(QMouseEvent* event) {
    pointer_ = event->position();
    setCursor(agentAt(*pointer_) || linkAt(*pointer_) ? Qt::PointingHandCursor : Qt::ArrowCursor);
    update();
}

void GraphEditor::mouseReleaseEvent(QMouseEvent* event) {
    if (const std::optional<Index> from = std::exchange(dragged_, std::nullopt))
        workspace_.attempt(
            [&] { finishDrag(*from, event->position(), event->modifiers().testFlag(Qt::ShiftModifier)); });
    update();
}

void GraphEditor::leaveEvent(QEvent* /*event*/) {
    pointer_.reset();
    update();
}

void GraphEditor::finishDrag(Index from, QPointF point, bool isOneWay) {
    const std::optional<Index> target = agentAt(point);
    if (target == from)
        return workspace_.chooseNode(static_cast<int>(from));
    if (!rect().contains(point.toPoint()))
        return;
    const Index to = target.value_or(graph_.rows());
    workspace_.document().edit(target ? "drawing a link" : "adding an agent", [&](Scenario& scenario) {
        if (!target)
            addAgent(scenario);
        setHearing(scenario, to, from, true);
        setHearing(scenario, from, to, !isOneWay);
    });
}

} // namespace halfspace
