#include "core/import/import.h"

#include "core/data/data_file.h"
#include "core/import/evaluation/fault.h"
#include "core/import/evaluation/patterns.h"
#include "core/import/matrix/matrix_reader.h"
#include "core/import/script/script_reader.h"
#include "core/linalg/linear_algebra.h"
#include "core/scenario/validation.h"
#include "core/study/fit.h"
#include "core/text/text_file.h"

#include <QFileInfo>

namespace halfspace {
namespace {

/// Takes the lines that state a model's period out of a printout. Gives 0 if there are none, and −1 if
/// they only say that time is discrete.
double takePeriod(QString& printout) {
    static const text::Pattern stated(
        R"(^ {0,40}+(?:(?:Sampl\w{1,3}+ time|dt): ?(\S{1,40}+)(?: (\w{1,20}+))?|Discrete-time .{0,60}+) *+$)");
    static const text::Pattern heading(
        R"(^(?:<(?:StateSpace|LinearIOSystem)>:|(?:Inputs|Outputs|States) \(\d{1,3}\):).{0,2000}+$)");
    static const text::Pattern assigned(R"(^dt = (\S{1,40}+)$)");
    static const std::map<QString, double> units{
        {"", 1},         {"s", 1},       {"seconds", 1}, {"milliseconds", 1e-3}, {"microseconds", 1e-6},
        {"minutes", 60}, {"hours", 3600}};
    double period = 0;
    const auto take = [&](const text::Match& found) {
        const auto unit = units.find(found.captured(2));
        const double seconds = unit == units.end() ? 0 : found.captured(1).toDouble() * unit->second;
        if (found.captured(1) != "None" && found.captured(1) != "0")
            period = seconds > 0 || period > 0 ? std::max(seconds, period) : -1;
        return QString();
    };
    if (heading.isIn(printout))
        printout = assigned.replace(heading.replace(printout, ""), take);
    printout = stated.replace(printout, take);
    return period;
}

std::vector<LoopReading> loopsOfPrintout(QString printout, const QStringList& wanted) {
    static const text::Pattern sampling(
        R"(\b(?:dlqr|i?dare|solve_discrete_are) ?\(|\bss\((?:[^(),]{1,80}+,){4} ?(?!0 ?\))[\w.-])");
    double period = 0;
    try {
        period = takePeriod(printout);
    } catch (const text::Fault& fault) {
        throw fault.toInputError();
    }
    std::vector<GivenValue> values;
    QStringList notes;
    for (const MatrixReading& reading : readMatrices(printout, wanted)) {
        values.push_back(
            {reading.name.normalized(QString::NormalizationForm_KC), reading.value, reading.flat});
        notes += reading.notes;
    }
    if (period == 0 && sampling.isIn(printout) && !printout.contains("c2d"))
        period = -1;
    std::vector<LoopReading> loops = readLoopsOfValues(values, period, mentionsDiscreteTime(printout));
    notes.removeDuplicates();
    for (LoopReading& loop : loops)
        loop.notes += notes;
    return loops;
}

std::vector<LoopReading> loopsOfDataFile(const QString& path) {
    const DataFile file = readDataFile(path);
    std::vector<GivenValue> values;
    values.reserve(file.matrices.size());
    for (const NamedMatrix& matrix : file.matrices)
        values.push_back({matrix.name, matrix.value, matrix.flat});
    QString advice = "Save its matrices under the names A and B.";
    for (const UnreadValue& unread : file.unread) {
        values.push_back({unread.name, {}, false, unread.reason.chopped(1)});
        advice = unread.isModel ? unread.reason : advice;
    }
    std::vector<LoopReading> loops = readLoopsOfValues(values);
    if (loops.empty())
        throw InputError(
            ("No plant was found in " + QFileInfo(path).fileName() + ". " + advice).toStdString());
    return loops;
}

} // namespace

bool isImported(const QString& path) {
    static const text::Pattern table(R"(^\s{0,40}+(?:\[plant\]|format ?= ?\d))");
    const QString ending = QFileInfo(path).suffix().toLower();
    return ending == "m" || ending == "py" || isDataFile(path) ||
           (ending == "txt" && !table.isIn(readTextFile(path)));
}

std::vector<LoopReading> readLoops(const QString& text, const QString& ending) {
    if (ending == "m" || ending == "py") {
        std::vector<LoopReading> loops =
            readLoopsOfScript(text, ending == "m" ? formula::Dialect::Matlab : formula::Dialect::Python);
        if (!loops.empty() || ending == "py" || isPureCode(text))
            return loops;
    }
    // Code is read as code, and all else as matrices are. Each reader gets what the other cannot read.
    const bool code = isPureCode(text) && !text.contains("<StateSpace>") &&
                      !text.contains("<LinearIOSystem>") && !text.contains("Sample time:");
    std::optional<InputError> refusal;
    for (const bool asScript : {code, !code}) {
        try {
            std::vector<LoopReading> loops = asScript ? readLoopsOfScript(text, dialectOfScript(text))
                                                      : loopsOfPrintout(text, {"A", "B", "K", "Q", "x0"});
            if (!loops.empty() || (!asScript && !refusal))
                return loops;
        } catch (const InputError& error) {
            const bool discrete = QString(error.what()).contains("discrete time");
            if ((asScript && code) || discrete)
                throw;
            if (!refusal && !code)
                refusal = error;
        }
    }
    if (refusal && text.contains(u'='))
        throw InputError(*refusal);
    return {};
}

std::vector<LoopReading> readLoopsInFile(const QString& path) {
    return isDataFile(path) ? loopsOfDataFile(path)
                            : readLoops(readTextFile(path), QFileInfo(path).suffix().toLower());
}

Scenario withLoop(Scenario scenario, const LoopReading& loop) {
    const Scenario fresh = makeScenario(loop.plant, loop.K);
    if (loop.plant.states() != scenario.plant.states()) {
        scenario.stateNames.clear();
        scenario.stateUnits.clear();
        scenario.study.box = fresh.study.box;
    }
    if (!identical(scenario.plant.A, loop.plant.A))
        scenario.scene.clear();
    scenario.plant = loop.plant;
    scenario.K = loop.K;
    scenario.Q = loop.Q.size() > 0 ? loop.Q : fresh.Q;
    scenario.run.x0 = loop.x0.size() > 0 ? loop.x0 : fresh.run.x0;
    scenario.controller = {};
    scenario.cost = {};
    scenario.nodes.clear();
    scenario.agents = {};
    scenario.run.setpoints.clear();
    scenario.run.kicks.clear();
    scenario.run.disturbances.clear();
    scenario.run.sensor = {};
    scenario.run.observer = {loop.L};
    return scenario;
}

QStringList fitNewPlant(Scenario& scenario, bool keepQ, const Job* job) {
    Fit fit = fitScenario(scenario, {.keepQ = keepQ, .job = job});
    scenario = std::move(fit.scenario);
    QStringList notes;
    for (const std::string& note : fit.notes)
        notes.append(QString::fromStdString(note));
    return notes;
}

} // namespace halfspace
