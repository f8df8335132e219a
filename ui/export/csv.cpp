#include "ui/export/csv.h"

#include "core/reports/findings.h"
#include "core/sim/signals.h"
#include "core/text/matrix_writer.h"
#include "core/text/table.h"

#include <QRegularExpression>

namespace halfspace {

namespace {

class CsvWriter {
public:
    CsvWriter& operator<<(QString text) {
        // A spreadsheet evaluates a cell that starts with one of these, unless an apostrophe comes first.
        static const QRegularExpression formula(R"(^(\s*[=+\-@]|[\t\r]))");
        static const QRegularExpression special(R"([",;\t\r\n])");
        if (text.contains(formula))
            text.prepend('\'');
        return add(text.contains(special) ? '"' + text.replace('"', "\"\"") + '"' : text);
    }

    CsvWriter& operator<<(double value) {
        return add(std::isnan(value)   ? ""
                   : std::isinf(value) ? (value > 0 ? "inf" : "-inf")
                                       : exactNumber(value));
    }

    CsvWriter& operator<<(const Vector& values) {
        for (const double value : values)
            *this << value;
        return *this;
    }

    void addStateNames(const Scenario& scenario, const QString& suffix = {}) {
        for (Index i = 0; i < scenario.plant.states(); ++i)
            *this << qt(stateName(scenario, i)).normalized(QString::NormalizationForm_KC) + suffix;
    }

    void endRow() { bytes_.back() = '\n'; }
    QByteArray bytes() const { return bytes_; }

private:
    CsvWriter& add(const QString& cell) {
        bytes_ += cell.toUtf8() + ',';
        return *this;
    }

    QByteArray bytes_;
};

QString columnName(const Axis& axis) {
    if (axis.scale == Axis::Scale::Bare && axis.title.isEmpty())
        return "Lane";
    return (axis.scale == Axis::Scale::Log ? "log10 " : "") + axis.title +
           (axis.decade == 0 ? "" : " in units of 1e" + QString::number(axis.decade));
}

void addMarkRows(CsvWriter& csv, const Plot& plot, const QString& title, const Mark& mark,
                 const std::optional<Axis>& colours) {
    const double none = std::numeric_limits<double>::quiet_NaN();
    const bool ticks = mark.kind == Mark::Kind::Segments && plot.y.scale == Axis::Scale::Bare;
    for (qsizetype i = 0; i < mark.points.size() && !mark.name.isEmpty(); i += ticks ? 2 : 1) {
        const QPointF point = mark.points[i];
        if (std::isnan(point.x()))
            continue;
        csv << title << mark.name << columnName(plot.x)
            << (mark.kind == Mark::Kind::Horizontal ? none : point.x()) << columnName(plot.y)
            << (mark.kind == Mark::Kind::Vertical || ticks ? none : point.y());
        if (colours)
            csv << colours->title << (mark.values.empty() ? none : mark.values[static_cast<size_t>(i)]);
        csv.endRow();
    }
}

QByteArray runSamplesCsv(const Results& results) {
    const Model& model = *results.live.model;
    CsvWriter csv;
    (csv << "rule"
         << "time")
        .addStateNames(model.scenario);
    for (Index i = 0; i < model.loop->inputs(); ++i)
        csv << "u" + QString::number(i + 1);
    csv << "V"
        << "log10_V";
    const RunSettings& settings = model.scenario.run;
    const bool isDisturbed = !settings.disturbances.empty();
    const bool isSensed = settings.sensor.isNoisy() || settings.observer.exists();
    for (Index i = 0; isDisturbed && i < model.loop->states(); ++i)
        csv << "w" + QString::number(i + 1);
    if (isSensed)
        csv.addStateNames(model.scenario, " at the sensor");
    csv.endRow();
    LoopState state;
    for (size_t rule = 0; rule < model.rules.size(); ++rule) {
        for (const Span chapter : results.live->chapters()) {
            const auto trace = results.live->trace(rule, chapter);
            const Matrix pushes =
                isDisturbed ? disturbanceAt(model.loop->plant, settings, trace->time) : Matrix();
            for (size_t i = chapter.from > 0 ? 1 : 0; i < trace->time.size(); ++i) {
                trace->load(i, state);
                csv << model.rules[rule].name << trace->time[i] << state.trueState()
                    << state.unscaled(appliedInput(*model.loop, state))
                    << timesPowerOfTwo(state.x.dot(model.loop->P * state.x), 2 * state.exponent)
                    << trace->log10V[i];
                if (isDisturbed)
                    csv << Vector(pushes.col(static_cast<Index>(i)));
                if (isSensed)
                    csv << state.unscaled(state.atSensor());
                csv.endRow();
            }
        }
    }
    return csv.bytes();
}

void addPacketCells(CsvWriter& csv, const Packet& packet) {
    csv << std::array{"arrives", "lost", "overtaken"}[static_cast<size_t>(packet.fate)]
        << (packet.fate == Packet::Fate::Lost ? std::numeric_limits<double>::quiet_NaN() : packet.arrival)
        << (packet.isRetry ? "1" : "0");
}

QByteArray runEventsCsv(const Results& results) {
    const Model& model = *results.live.model;
    CsvWriter csv;
    (csv << "rule"
         << "event"
         << "time"
         << "interval")
        .addStateNames(model.scenario);
    if (!model.scenario.run.network.isPerfect())
        csv << "fate"
            << "arrival"
            << "retry";
    csv.endRow();
    for (size_t rule = 0; rule < model.rules.size(); ++rule) {
        const std::vector<double>& times = results.live->runs()[rule].eventTimes;
        for (size_t i = 0; i < times.size(); ++i) {
            const LoopState& state = results.live->replay(rule).at(times[i]);
            csv << model.rules[rule].name << QString::number(i + 1) << times[i]
                << times[i] - (i == 0 ? 0 : times[i - 1]) << state.unscaled(state.held);
            if (const std::vector<Packet>& packets = results.live->runs()[rule].packets; i < packets.size())
                addPacketCells(csv, packets[i]);
            csv.endRow();
        }
    }
    return csv.bytes();
}

QByteArray studyRunsCsv(const Results& results) {
    const Model& model = *results.study.model;
    CsvWriter csv;
    (csv << "rule"
         << "run")
        .addStateNames(model.scenario, "(0)");
    csv << "status"
        << "end_time"
        << "events"
        << "cost"
        << "total_cost";
    const bool canLose = !model.scenario.run.network.isPerfect();
    const bool draws = isRandom(model.scenario.run);
    if (canLose)
        csv << "lost";
    if (draws)
        csv << "seed";
    csv.endRow();
    for (size_t rule = 0; rule < model.rules.size(); ++rule) {
        forEachInitialState(model.scenario, [&](size_t index, const Vector& x0) {
            const Outcome& run = (*results.study)[rule].runs[index];
            csv << model.rules[rule].name << QString::number(index + 1) << x0 << nameOf(run.status)
                << run.endTime << QString::number(run.events) << run.cost
                << run.cost + model.scenario.study.lambda * run.events;
            if (canLose)
                csv << QString::number(run.lost);
            if (draws)
                csv << QString::number(studyRunSeed(model.scenario, static_cast<std::int64_t>(index)));
            csv.endRow();
        });
    }
    return csv.bytes();
}

} // namespace

QByteArray figureCsv(const Figure& figure) {
    CsvWriter csv;
    for (const char* column : {"plot", "series", "x_axis", "x", "y_axis", "y"})
        csv << column;
    if (figure.colours)
        csv << "value_axis"
            << "value";
    csv.endRow();
    for (const Plot& plot : figure.plots) {
        for (const auto* marks : {&plot.still, &plot.moving}) {
            for (const Mark& mark : *marks)
                addMarkRows(csv, plot, figure.sharedX ? plot.y.title : plot.title, mark, figure.colours);
        }
    }
    return csv.bytes();
}

const std::vector<DataKind>& dataCatalog() {
    static const std::vector<DataKind> catalog{
        {"run-samples", "Samples of the run", Need::Live, runSamplesCsv},
        {"run-events", "Events of the run", Need::Live, runEventsCsv},
        {"study-runs", "Runs of the study", Need::Study, studyRunsCsv}};
    return catalog;
}

const DataKind* findDataKind(const QString& name) {
    for (const DataKind& kind : dataCatalog()) {
        if (kind.name == name)
            return &kind;
    }
    return nullptr;
}

} // namespace halfspace
