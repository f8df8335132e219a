#include "ui/export/data_tables.h"

#include "core/base/input_error.h"
#include "core/linalg/linear_algebra.h"
#include "core/reports/findings.h"
#include "core/scenario/names.h"
#include "core/sim/loop_model.h"
#include "core/sim/signals.h"
#include "core/study/monte_carlo.h"
#include "core/sweep/sweep.h"
#include "core/text/spelling.h"
#include "core/text/table.h"
#include "core/words/markup.h"
#include "ui/export/csv.h"

#include <QFileInfo>

#include <limits>

namespace halfspace {

namespace {

using DataType = DataArray::Type;
using DataArrays = std::vector<DataArray>;

constexpr double noValue = std::numeric_limits<double>::quiet_NaN();

DataArray dataColumn(const char* name, DataType type = DataType::Real) {
    return {name, {name}, type};
}

/// What a CSV file needs to tell its rows apart, and an array has in its indices.
DataArray indexColumn(const QString& header, DataType type = DataType::Whole) {
    return {{}, {header}, type};
}

DataArray dataColumns(const char* name, const QStringList& headers) {
    return {name, headers, DataType::Real, 2, static_cast<size_t>(headers.size())};
}

DataArray numberedColumns(const char* name, Index count) {
    QStringList headers;
    for (Index i = 1; i <= count; ++i)
        headers << name + QString::number(i);
    return dataColumns(name, headers);
}

DataArray stateColumns(const char* name, const Scenario& scenario, Index count, const QString& suffix = {}) {
    QStringList headers;
    for (Index i = 0; i < count; ++i)
        headers << qt(stateName(scenario, i)).normalized(QString::NormalizationForm_KC) + suffix;
    return dataColumns(name, headers);
}

/// A vector of that state, such as its sample, with the steady state or the agents' anchor added.
Vector absoluteOf(const Vector& scaled, LoopState state) {
    state.x = scaled;
    return state.absoluteState();
}

/// r. A trace has two samples where it changes, and their steady states tell them apart.
Vector wantedOutput(const std::vector<SteadyState>& setpoints, double time, const LoopState& state,
                    Index outputs) {
    Vector wanted = Vector::Zero(outputs);
    for (const SteadyState& setpoint : setpoints) {
        if (setpoint.time < time || (setpoint.time == time && identical(setpoint.state, state.steadyState)))
            wanted = setpoint.wanted;
    }
    return wanted;
}

DataArrays loopArrays(const Scenario& scenario, const Loop* loop) {
    const Plant& plant = scenario.plant;
    DataArrays arrays;
    const auto addMatrix = [&](const char* name, const Matrix& matrix) {
        if (matrix.size() > 0)
            arrays.push_back(matrixArray(name, matrix));
    };
    const auto addVector = [&](const char* name, const Vector& values) {
        if (values.size() > 0)
            arrays.push_back(vectorArray(name, {values.begin(), values.end()}));
    };
    addMatrix("A", plant.A);
    addMatrix("B", plant.B);
    addMatrix("C", plant.C);
    const StateSpace system = realisation(scenario.controller, plant);
    addMatrix("K", scenario.controller.isDynamic() ? Matrix() : scenario.K);
    addMatrix("Ac", system.A);
    addMatrix("Bc", system.B);
    addMatrix("Cc", system.C);
    addMatrix("Dc", system.D);
    addMatrix("graph", scenario.agents.exist() ? adjacencyOf(scenario.agents) : Matrix());
    addMatrix("offsets", scenario.agents.offsets);
    addMatrix("cost_Q", scenario.cost.Q);
    addMatrix("cost_R", scenario.cost.R);
    addMatrix("L", scenario.run.observer.L);
    addMatrix("Q", scenario.Q);
    addMatrix("P", loop != nullptr ? loop->P : Matrix());
    addVector("x0", scenario.run.x0);
    addVector("x_eq", plant.dynamics.xEq);
    addVector("u_eq", plant.dynamics.uEq);
    const Index states = layoutOf(scenario).size();
    QStringList names;
    for (Index i = 0; i < states; ++i)
        names << qt(stateName(scenario, i));
    arrays.push_back(textsArray("state_names", names));
    QStringList units;
    for (Index i = 0; i < states && !scenario.stateUnits.empty(); ++i)
        units << qt(plainText(stateUnit(scenario, i)));
    if (!units.isEmpty())
        arrays.push_back(textsArray("state_units", units));
    return arrays;
}

/// The loop, and for each rule its name, its kind and what `arraysOf` gives.
DataSet dataByRule(const Scenario& scenario, const Loop* loop,
                   const std::function<DataArrays(size_t)>& arraysOf) {
    DataSet data{loopArrays(scenario, loop), {}};
    data.rules.reserve(scenario.rules.size());
    for (size_t rule = 0; rule < scenario.rules.size(); ++rule) {
        DataArrays& arrays = data.rules.emplace_back(arraysOf(rule));
        arrays.insert(arrays.begin(), {oneText("name", {"rule"}, qt(ruleName(scenario, rule))),
                                       oneText("kind", {}, qt(scenario.rules[rule].kind))});
    }
    return data;
}

DataArrays samplesOfRule(const Results& results, size_t rule) {
    const Model& model = *results.live.model;
    const RunSettings& settings = model.scenario.run;
    const bool isDisturbed = !settings.disturbances.empty();
    const bool isSensed = settings.sensor.isNoisy() || settings.observer.exists();
    const Loop& loop = *model.loop;
    const std::vector<SteadyState> setpoints = exogenousInputsOf(loop, settings).setpoints;
    const bool hasOutput = loop.controller.isDynamic() || !settings.setpoints.empty();
    const Matrix c = loop.plant.outputMatrix();
    DataArray y = numberedColumns("y", c.rows()), r = numberedColumns("r", c.rows());
    DataArray time = dataColumn("time"), v = dataColumn("V"), logarithm = dataColumn("log10_V");
    DataArray x = stateColumns("x", model.scenario, loop.states()),
              u = numberedColumns("u", model.loop->inputs());
    DataArray w = numberedColumns("w", model.loop->states());
    DataArray sensed = stateColumns("x_sensor", model.scenario, loop.states(), " at the sensor");
    LoopState state;
    for (const Span chapter : results.live->chapters()) {
        const auto trace = results.live->trace(rule, chapter);
        const Matrix pushes = isDisturbed ? disturbanceAt(*model.loop, settings, trace->time) : Matrix();
        for (size_t i = chapter.from > 0 ? 1 : 0; i < trace->time.size(); ++i) {
            trace->load(i, state);
            time << trace->time[i];
            x << state.absoluteState();
            const Vector input = state.unscaled(appliedInput(loop, state));
            u << (state.steadyInput.size() > 0 ? Vector(input + state.steadyInput) : input);
            if (hasOutput) {
                y << Vector(c * state.absoluteState());
                r << wantedOutput(setpoints, trace->time[i], state, c.rows());
            }
            v << timesPowerOfTwo(state.x.dot(model.loop->P * state.x), 2 * state.exponent);
            logarithm << trace->log10V[i];
            if (isDisturbed)
                w << Vector(pushes.col(static_cast<Index>(i)));
            if (isSensed)
                sensed << absoluteOf(state.atSensor(), state);
        }
    }
    DataArrays arrays{time, x, u, v, logarithm};
    if (hasOutput)
        arrays.insert(arrays.end(), {y, r});
    if (isDisturbed)
        arrays.push_back(w);
    if (isSensed)
        arrays.push_back(sensed);
    return arrays;
}

DataArrays eventsOfRule(const Results& results, size_t rule) {
    const Scenario& scenario = results.live.model->scenario;
    const Run& run = results.live->runs()[rule];
    DataArray number = indexColumn("event"), time = dataColumn("time"), interval = dataColumn("interval");
    const Loop& loop = *results.live.model->loop;
    const bool sendsOutput = loop.controller.isDynamic();
    DataArray sent =
        sendsOutput ? numberedColumns("y", loop.signalCount()) : stateColumns("x", scenario, loop.states());
    DataArray node = dataColumn("node", DataType::Whole);
    const std::vector<double> intervals = intervalsOf(run);
    for (size_t i = 0; i < run.eventTimes.size(); ++i) {
        const LoopState& state = results.live->replay(rule).at(run.eventTimes[i]);
        number << static_cast<double>(i + 1);
        time << run.eventTimes[i];
        interval << intervals[i];
        const Vector sample = absoluteOf(state.held, state);
        sent << (sendsOutput ? Vector(loop.plant.C * sample) : sample);
        if (loop.hasSeveralNodes())
            node << run.eventNodes[i] + 1;
    }
    DataArrays arrays{number, time, interval, sent};
    if (loop.hasSeveralNodes())
        arrays.push_back(node);
    if (scenario.run.network.isPerfect())
        return arrays;
    static const QStringList fates{"arrives", "lost", "overtaken"};
    DataArray fate = dataColumn("fate", DataType::Text), arrival = dataColumn("arrival");
    DataArray retry = dataColumn("retry", DataType::Whole);
    for (const Packet& packet : run.packets) {
        fate << fates[static_cast<qsizetype>(packet.fate)];
        arrival << (packet.fate == Packet::Fate::Lost ? noValue : packet.arrival);
        retry << (packet.isRetry ? 1.0 : 0.0);
    }
    arrays.insert(arrays.end(), {fate, arrival, retry});
    return arrays;
}

DataArrays studyOfRule(const Results& results, size_t rule) {
    const Scenario& scenario = results.study.model->scenario;
    const Loop& loop = *results.study.model->loop;
    DataArray number = indexColumn("run"),
              start = stateColumns("start", scenario, loop.layout().plants(), "(0)");
    DataArray byNode = numberedColumns("node_events", std::ssize(loop.nodes));
    DataArray status = dataColumn("status", DataType::Text), end = dataColumn("end_time");
    DataArray events = dataColumn("events", DataType::Whole), cost = dataColumn("cost");
    DataArray total = dataColumn("total_cost"), lost = dataColumn("lost", DataType::Whole);
    DataArray seed = dataColumn("seed", DataType::Whole);
    const bool draws = isRandom(scenario.run);
    forEachInitialState(scenario, [&](size_t index, const Vector& x0) {
        const Outcome& run = (*results.study)[rule].runs[index];
        number << static_cast<double>(index + 1);
        start << x0;
        status << QString(nameOf(run.status));
        end << run.endTime;
        events << run.events;
        cost << run.cost;
        total << run.cost + scenario.study.lambda * run.events;
        lost << run.lost;
        for (const std::int32_t count : run.nodeEvents)
            byNode << count;
        if (draws)
            seed << studyRunSeed(scenario, static_cast<std::int64_t>(index));
    });
    DataArrays arrays{number, start, status, end, events, cost, total};
    if (!scenario.run.network.isPerfect())
        arrays.push_back(lost);
    if (draws)
        arrays.push_back(seed);
    if (loop.hasSeveralNodes())
        arrays.push_back(byNode);
    return arrays;
}

/// Over two axes, columns follow the first and rows the second, as imagesc and pcolormesh take them.
DataArrays sweepOfRule(const Sweep& sweep, size_t rule) {
    const SweepAxis& first = sweep.axes.front();
    const SweepAxis& last = sweep.axes.back();
    DataArray across = indexColumn(qt(first.key), DataType::Real),
              up = indexColumn(qt(last.key), DataType::Real);
    DataArray status = dataColumn("status", DataType::Text), events = dataColumn("events");
    DataArray cost = dataColumn("cost"), growth = dataColumn("growth_rate");
    DataArray unstable = dataColumn("unstable", DataType::Whole);
    for (size_t row = 0; row < sweep.width(); ++row) {
        for (size_t column = 0; column < first.points; ++column) {
            const size_t point = column * sweep.width() + row;
            const SweepRun* run = sweep.run(point, rule);
            across << first.at(column);
            up << last.at(row);
            status << QString(sweep.status(point, rule));
            events << (run != nullptr ? run->events : noValue);
            cost << (run != nullptr ? run->cost : noValue);
            growth << (run != nullptr ? run->growthRate : noValue);
            const bool fails =
                run != nullptr ? run->isUnstable() : sweep.points[point] == Sweep::Point::Unstable;
            unstable << (fails ? 1.0 : 0.0);
        }
    }
    if (sweep.axes.size() == 1)
        return {across, status, events, cost, growth, unstable};
    for (DataArray* array : {&status, &events, &cost, &growth, &unstable}) {
        array->axes = 2;
        array->width = first.points;
    }
    return {across, up, status, events, cost, growth, unstable};
}

template <auto stage, auto arraysOf>
DataSet collectByRule(const Results& results) {
    const Model& model = *(results.*stage).model;
    return dataByRule(model.scenario, model.loop.get(), [&](size_t rule) { return arraysOf(results, rule); });
}

DataSet collectMap(const Results& results) {
    return sweepData(results.map.model->scenario, results.map.model->loop.get(), *results.map);
}

} // namespace

DataSet sweepData(const Scenario& scenario, const Loop* loop, const Sweep& sweep) {
    DataSet data = dataByRule(scenario, loop, [&](size_t rule) { return sweepOfRule(sweep, rule); });
    QStringList keys;
    for (const SweepAxis& axis : sweep.axes) {
        keys << qt(axis.key);
        data.shared.push_back(vectorArray("axis" + QByteArray::number(keys.size()), axis.values()));
    }
    data.shared.push_back(textsArray("axis_keys", keys));
    return data;
}

const std::vector<DataKind>& dataCatalog() {
    static const std::vector<DataKind> catalog{
        {"run-samples", "Samples of the run", Need::Live, collectByRule<&Results::live, samplesOfRule>},
        {"run-events", "Events of the run", Need::Live, collectByRule<&Results::live, eventsOfRule>},
        {"study-runs", "Runs of the study", Need::Study, collectByRule<&Results::study, studyOfRule>},
        {"map-runs", "Runs of the map", Need::Map, collectMap}};
    return catalog;
}

const DataKind* findDataKind(const QString& name) {
    for (const DataKind& kind : dataCatalog()) {
        if (kind.name == name)
            return &kind;
    }
    return nullptr;
}

const std::vector<DataFormat>& dataFormats() {
    static const std::vector<DataFormat> formats{
        {"csv", "CSV data", toCsv}, {"mat", "MATLAB or Octave", toMat}, {"npz", "NumPy", toNpz}};
    return formats;
}

const DataFormat& dataFormatOf(const QString& path) {
    for (const DataFormat& format : dataFormats()) {
        if (path.endsWith("." + format.ending, Qt::CaseInsensitive))
            return format;
    }
    throw InputError("These are data, so the file " +
                     quotedForMessage(QFileInfo(path).fileName().toStdString()) +
                     " must end in .csv, .mat or .npz.");
}

} // namespace halfspace
