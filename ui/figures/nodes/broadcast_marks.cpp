#include "ui/figures/nodes/broadcast_marks.h"

#include "ui/figures/marks.h"

namespace halfspace {

void addGraphLinks(std::vector<Mark>& marks, const Matrix& graph, const LinkPath& path, int steps) {
    Points lines;
    for (Index to = 0; to < graph.rows(); ++to) {
        for (Index from = 0; from < graph.rows(); ++from) {
            const bool isMutual = graph(from, to) > 0;
            if (graph(to, from) == 0 || (isMutual && from > to))
                continue;
            for (int step = 0; step <= steps; ++step)
                lines << path(from, to, static_cast<double>(step) / steps);
            lines << curveBreak;
            if (!isMutual)
                marks.push_back(
                    {Mark::Kind::Arrow, {path(from, to, 0.45), path(from, to, 0.6)}, graphLinkStyle});
        }
    }
    marks.push_back({Mark::Kind::Curve, lines, graphLinkStyle});
}

void addBroadcasts(std::vector<Mark>& marks, const Matrix& graph, const LinkPath& path,
                   const std::vector<Broadcast>& broadcasts) {
    Mark flying{Mark::Kind::Dots, {}, broadcastStyle.sized(graph.rows() > 12 ? 1 : broadcastStyle.size)};
    Mark lost{Mark::Kind::Dots, {}, {.ink = Ink::Vermillion, .marker = Marker::Cross, .size = 1.6}};
    for (const Broadcast& broadcast : broadcasts) {
        const auto from = static_cast<Index>(broadcast.sender);
        for (Index to = 0; to < graph.rows(); ++to) {
            if (graph(to, from) > 0)
                (broadcast.isLost ? lost : flying).points << path(from, to, broadcast.share);
        }
    }
    marks.insert(marks.end(), {flying, lost});
}

} // namespace halfspace
