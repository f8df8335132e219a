#include "core/reports/node_counts.h"

#include <algorithm>
#include <cmath>

namespace halfspace {

QJsonArray jsonSenders(const Run& run) {
    QJsonArray nodes;
    for (size_t event = 0; event < run.eventTimes.size(); ++event)
        nodes.append(run.eventNodes.empty() ? 1 : run.eventNodes[event] + 1);
    return nodes;
}

Vector eventsOfNodes(const Loop& loop, std::span<const Outcome> runs) {
    Vector sum = Vector::Zero(std::max<Index>(1, std::ssize(loop.nodes)));
    double count = 0;
    for (const Outcome& run : runs) {
        if (run.status != Status::Ok && runs.size() > 1)
            continue;
        ++count;
        for (Index node = 0; node < sum.size(); ++node)
            sum[node] += run.nodeEvents.empty() ? run.events : run.nodeEvents[static_cast<size_t>(node)];
    }
    return sum / count;
}

void addNodeColumn(Table& table, const Loop& loop, const std::vector<Vector>& counts) {
    if (!loop.hasSeveralNodes())
        return;
    const auto text = [](double count) {
        return QString::number(count, 'f', count == std::round(count) ? 0 : 1);
    };
    const qsizetype column = table.header.indexOf("Events") + 1;
    table.header.insert(column, loop.hasAgents() ? "By agent" : "By node");
    for (qsizetype rule = 0; rule < table.rows.size(); ++rule) {
        const Vector& own = counts[static_cast<size_t>(rule)];
        QStringList each;
        for (const double count : own)
            each << text(count);
        table.rows[rule].insert(column, !own.allFinite() ? "–"
                                        : own.size() <= 6
                                            ? each.join(", ")
                                            : text(own.minCoeff()) + " to " + text(own.maxCoeff()));
    }
}

} // namespace halfspace
