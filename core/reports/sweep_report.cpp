#include "core/reports/sweep_report.h"

#include "core/reports/json.h"
#include "core/text/table.h"
#include "core/words/wording.h"

#include <QJsonDocument>
#include <QJsonObject>

namespace halfspace {
namespace {

constexpr qsizetype sweepPieceBytes = 1 << 16;

QByteArray numberOrNull(double value) {
    return std::isfinite(value) ? QByteArray::fromStdString(typable(value)) : "null";
}

std::vector<double> valuesAt(const Sweep& sweep, std::size_t point) {
    std::vector<double> values{sweep.axes[0].at(point / sweep.width())};
    if (sweep.axes.size() > 1)
        values.push_back(sweep.axes[1].at(point % sweep.width()));
    return values;
}

} // namespace

void writeSweepJson(const Scenario& scenario, const Sweep& sweep, const TextSink& write) {
    QJsonArray axes;
    for (const SweepAxis& axis : sweep.axes)
        axes.append(QJsonObject{{"key", qt(axis.key)}, {"values", jsonList(axis.values())}});
    QByteArray text =
        "{\n  \"axes\": " + QJsonDocument(axes).toJson(QJsonDocument::Compact) + ",\n  \"points\": [";
    for (std::size_t point = 0; point < sweep.points.size(); ++point) {
        text += point == 0 ? "\n    {\"values\": [" : ",\n    {\"values\": [";
        for (const double value : valuesAt(sweep, point))
            text += (text.endsWith('[') ? "" : ", ") + numberOrNull(value);
        text += "], \"rules\": [";
        for (std::size_t rule = 0; rule < sweep.rules.size(); ++rule) {
            const SweepRun* kept = sweep.run(point, rule);
            const SweepRun run = kept != nullptr ? *kept : SweepRun();
            text += rule == 0 ? "" : ", ";
            text += R"({"kind": ")" + QByteArray::fromStdString(scenario.rules[rule].kind) +
                    R"(", "status": ")" + sweep.status(point, rule) + R"(", "events": )" +
                    (kept != nullptr ? QByteArray::number(run.events) : "null") + R"(, "cost": )" +
                    numberOrNull(run.cost) + R"(, "growth_rate": )" + numberOrNull(run.growthRate) + "}";
        }
        text += "]}";
        if (text.size() > sweepPieceBytes)
            write(std::exchange(text, {}));
    }
    write(text + "\n  ]\n}\n");
}

void writeSweepTable(const Scenario& scenario, const Sweep& sweep, const TextSink& write) {
    Table table;
    for (const SweepAxis& axis : sweep.axes)
        table.header << qt(axis.key);
    table.header << "Rule"
                 << "Status"
                 << "Events"
                 << "Cost J"
                 << "Growth (1/s)";
    const auto figure = [](double value) { return std::isnan(value) ? QString("–") : shown(value, 6); };
    for (std::size_t point = 0; point < sweep.points.size(); ++point) {
        QStringList place;
        for (const double value : valuesAt(sweep, point))
            place << shown(value, 6);
        for (std::size_t rule = 0; rule < sweep.rules.size(); ++rule) {
            QStringList& row = table.rows.emplace_back(place);
            const SweepRun* run = sweep.run(point, rule);
            const bool fails = run != nullptr && run->isUnstable() && run->status == Status::Ok;
            row << qt(ruleName(scenario, rule))
                << (!fails       ? sweep.status(point, rule)
                    : run->grows ? "grows"
                                 : "does not come back");
            if (run != nullptr)
                row << QString::number(run->events) << figure(run->cost) << figure(run->growthRate);
            else
                row << "–"
                    << "–"
                    << "–";
        }
        if (table.rows.size() >= 10'000 || point + 1 == sweep.points.size()) { // each page has its header
            write(table.toText().toUtf8());
            table.rows.clear();
        }
    }
}

} // namespace halfspace
