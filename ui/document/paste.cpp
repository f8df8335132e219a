#include "ui/document/paste.h"

#include "core/base/input_error.h"
#include "core/base/limits.h"
#include "core/files/examples.h"
#include "core/import/import.h"
#include "core/import/matrix/matrix_reader.h"
#include "core/linalg/linear_algebra.h"
#include "core/scenario/validation.h"
#include "ui/document/controller_forms.h"

namespace halfspace {

namespace {

using Assignments = std::map<MatrixSlot, MatrixReading>;

bool isAboutOutputs(MatrixSlot slot) {
    return slot == MatrixSlot::C || slot == MatrixSlot::L;
}

/// Small letters count only for matrices: `k = 2` in a script is a spring, not the gain. C and L
/// must be capitals and matrices, since they also name capacitors and lengths.
std::optional<MatrixSlot> slotNamed(const MatrixReading& reading) {
    const QString name = plainName(reading.name);
    for (const MatrixSlot slot : matrixSlots) {
        const QString symbol = plainName(describe(slot).symbol);
        const bool isMatrix = reading.value.size() > 1;
        if (isAboutOutputs(slot)
                ? isMatrix && name == symbol
                : name.compare(symbol, isMatrix ? Qt::CaseInsensitive : Qt::CaseSensitive) == 0)
            return slot;
    }
    return std::nullopt;
}

bool isOnlySemidefinite(const Matrix& m) {
    return m.rows() == m.cols() && isSemidefinite(m) && !choleskyFactor(m);
}

Assignments assignmentsIn(const std::vector<MatrixReading>& readings, std::optional<MatrixSlot> target,
                          QStringList& notes) {
    Assignments assignments;
    QStringList unused;
    for (const MatrixReading& reading : readings) {
        std::optional<MatrixSlot> slot = slotNamed(reading);
        if (slot && isAboutOutputs(*slot) && target && !isAboutOutputs(*target) && readings.size() == 1)
            slot.reset(); // some books call the gain L
        const bool outranked = slot && assignments.contains(*slot) && reading.name != describe(*slot).symbol;
        if (slot && !outranked)
            assignments[*slot] = reading;
        else if (reading.value.size() > 1 || reading.name == "sigma")
            unused << reading.name;
    }
    if (const auto q = assignments.find(MatrixSlot::Q);
        q != assignments.end() && assignments.size() > 1 && isOnlySemidefinite(q->second.value)) {
        notes
            << "Q was left out: it is singular, as an LQR weight may be and the Lyapunov equation's may not.";
        assignments.erase(q);
    }
    if (assignments.empty() && target && (readings.size() == 1 || unused.size() == 1)) {
        const auto matrix = std::find_if(readings.begin(), readings.end(), [](const MatrixReading& reading) {
            return reading.value.size() > 1;
        });
        return {{*target, matrix == readings.end() ? readings.back() : *matrix}};
    }
    if (assignments.empty())
        throw InputError(
            "The text assigns none of A, B, C, K, L, Q and x0. Name the matrices, or put one on its grid.");
    if (!unused.isEmpty())
        notes << "Not used: " + unused.mid(0, 10).join(", ") + ".";
    return assignments;
}

/// Gives a vector the orientation of its slot. One that has an orientation is turned only if it then fits.
void orient(MatrixSlot slot, MatrixReading& reading, Index states, QStringList& notes) {
    Matrix& value = reading.value;
    const QString symbol = describe(slot).symbol;
    const bool isVector = std::min(value.rows(), value.cols()) == 1;
    if (slot == MatrixSlot::X0
            ? !isVector
            : slot != MatrixSlot::B && slot != MatrixSlot::K && value.rows() != value.cols()) {
        throw InputError(QString("%1 must be %2, but the text is %3×%4.")
                             .arg(symbol, slot == MatrixSlot::X0 ? "a vector" : "square")
                             .arg(value.rows())
                             .arg(value.cols())
                             .toStdString(),
                         {describe(slot).key});
    }
    const Index along = slot == MatrixSlot::B ? value.rows() : value.cols();
    if (!isVector || along == value.size() || (along == states && slot != MatrixSlot::X0))
        return;
    if (reading.flat || slot == MatrixSlot::X0 || value.size() == states) {
        value.transposeInPlace();
        if (!reading.flat && slot != MatrixSlot::X0)
            notes << symbol +
                         (slot == MatrixSlot::B ? " was turned into a column" : " was turned into a row") +
                         " to fit the plant.";
    }
}

/// An example's words, kicks and parameters are about its own plant. A user's are theirs to change.
bool shedExample(Scenario& scenario) {
    for (const QString& name : exampleNames()) {
        const Scenario example = loadScenario("example:" + name).scenario;
        if (scenario.title != example.title || scenario.notes != example.notes)
            continue;
        scenario.title.clear();
        scenario.notes.clear();
        scenario.stateNames.clear();
        scenario.stateUnits.clear();
        scenario.run.kicks.clear();
        for (Rule& rule : scenario.rules)
            rule = {.kind = rule.kind, .weight = rule.weight, .visible = rule.visible, .when = rule.when};
        return true;
    }
    return false;
}

QString sizedName(const QString& symbol, const Matrix& m) {
    return QString("%1 (%2×%3)").arg(symbol).arg(m.rows()).arg(m.cols());
}

/// C or L, which must fit the plant. Says why not, if it does not.
QString putOutputs(Scenario& scenario, MatrixSlot slot, MatrixReading& reading, bool isTarget) {
    Matrix& value = reading.value;
    const Index n = scenario.plant.states();
    const Index p = scenario.plant.outputs();
    const auto fits = [&](Index rows, Index columns) {
        return slot == MatrixSlot::C ? columns == n && rows <= limits::states : rows == n && columns == p;
    };
    if (!fits(value.rows(), value.cols()) && (reading.flat || isTarget) &&
        std::min(value.rows(), value.cols()) == 1 && fits(value.cols(), value.rows()))
        value.transposeInPlace();
    if (!fits(value.rows(), value.cols()))
        return sizedName(describe(slot).symbol, value) +
               QString(
                   slot == MatrixSlot::C
                       ? " does not fit: it needs a column for each of the %1 states, and at most 100 rows."
                       : " does not fit: it needs a row for each of the %1 states, and a column for each row "
                         "of C.")
                   .arg(n);
    putMatrix(scenario, slot, value);
    return {};
}

/// What withLoop() does with the settings that a user made for the old plant.
QStringList fateOfTheRealLoop(const Scenario& old) {
    const RunSettings& run = old.run;
    QStringList notes;
    if (!run.kicks.empty() || !run.disturbances.empty() || run.sensor.isNoisy() ||
        old.plant.inputLimit.size() > 0)
        notes << "The old plant's kicks, disturbances, noise and input limit are gone.";
    if (old.controller.form() != ControllerSettings::Form::Gain || old.controller.hold != Hold::ZeroOrder)
        notes << "The controller is now u = −Kx with a zero-order hold.";
    if (old.agents.exist() || !old.nodes.empty() || !run.setpoints.empty() ||
        old.cost.Q.size() + old.cost.R.size() > 0)
        notes << "The old plant's agents, nodes, setpoints and weights of J are gone.";
    if (!run.network.isPerfect())
        notes << "The link keeps its delay and loss.";
    return notes;
}

const char* const formulasAreGone = "The plant is now linear; Undo brings its formulas back.";

bool isLoneNumber(const std::vector<MatrixReading>& readings) {
    return readings.size() == 1 && readings[0].value.size() == 1 && !slotNamed(readings[0]);
}

} // namespace

QStringList pasteLoop(Scenario& scenario, const LoopReading& loop, const Job* job) {
    QStringList filled{sizedName("A", loop.plant.A), sizedName("B", loop.plant.B), sizedName("K", loop.K)};
    if (loop.Q.size() > 0)
        filled << "Q";
    if (loop.x0.size() > 0)
        filled << "x₀";
    QStringList notes = loop.notes;
    Scenario pasted = scenario;
    if (identical(loop.plant.A, scenario.plant.A) && identical(loop.plant.B, scenario.plant.B) &&
        identical(loop.K, scenario.K) && !scenario.plant.hasFormulas()) {
        pasted.plant.C = loop.plant.C;
        pasted.run.observer = {loop.L};
        pasted.Q = loop.Q.size() > 0 ? loop.Q : pasted.Q;
        pasted.run.x0 = loop.x0.size() > 0 ? loop.x0 : pasted.run.x0;
    } else {
        shedExample(pasted);
        notes += fateOfTheRealLoop(pasted);
        pasted = withLoop(pasted, loop);
        validateShapes(pasted);
        notes += fitNewPlant(pasted, loop.Q.size() > 0, job);
    }
    validateShapes(pasted);
    if (scenario.plant.hasFormulas())
        notes.prepend(formulasAreGone);
    notes.prepend("Filled " + filled.join(", ") + ".");
    scenario = std::move(pasted);
    return notes;
}

QStringList pasteMatrices(Scenario& scenario, const QString& text, PasteTarget target, const Job* job) {
    const std::vector<MatrixReading> readings = readMatrices(text, {"A", "B", "K", "Q", "x0"});
    if (target.slot && isLoneNumber(readings)) {
        putCell(scenario, *target.slot, target.row, target.column, readings[0].value(0, 0));
        return readings[0].notes;
    }
    QStringList notes;
    Assignments assignments = assignmentsIn(readings, target.slot, notes);
    Assignments outputs(assignments.lower_bound(MatrixSlot::C), assignments.end());
    std::erase_if(assignments, [](const auto& entry) { return isAboutOutputs(entry.first); });
    Index states = scenario.plant.states();
    Index inputs = scenario.plant.inputs();
    QStringList filled;
    for (auto& [slot, reading] : assignments) { // in the order A, B, K, Q, x₀: the first decides each size
        orient(slot, reading, states, notes);
        if (filled.isEmpty())
            states = slot == MatrixSlot::B ? reading.value.rows() : reading.value.cols();
        if (slot == MatrixSlot::B || (slot == MatrixSlot::K && !assignments.contains(MatrixSlot::B)))
            inputs = slot == MatrixSlot::B ? reading.value.cols() : reading.value.rows();
        filled << sizedName(describe(slot).symbol, reading.value);
    }
    for (const MatrixReading& reading : readings)
        notes += reading.notes;
    if (states > limits::states || inputs > limits::inputs)
        throw InputError("The text needs " + std::to_string(states) + " states and " +
                         std::to_string(inputs) + " inputs; the limit is 100 of each.");

    if (states != scenario.plant.states() && !assignments.contains(MatrixSlot::A) &&
        !notes.filter("Not used").isEmpty())
        throw InputError("The text is about a plant with " + std::to_string(states) +
                         " states, but its A and B were not found. Give them those names.");

    Scenario pasted = resized(scenario, states, inputs);
    if (states != scenario.plant.states() && assignments.contains(MatrixSlot::A)) {
        pasted.stateNames.clear(); // they belonged to another plant
        pasted.stateUnits.clear();
    }
    if (pasted.plant.hasFormulas() &&
        (assignments.contains(MatrixSlot::A) || assignments.contains(MatrixSlot::B))) {
        pasted.plant.dynamics = {};
        notes.prepend(formulasAreGone);
    }
    for (const auto& [slot, reading] : assignments)
        putMatrix(pasted, slot, reading.value);
    const bool newPlant = assignments.contains(MatrixSlot::A) &&
                          !identical(pasted.plant.A, scenario.plant.A) &&
                          (assignments.contains(MatrixSlot::B) || states != scenario.plant.states());
    if (newPlant) {
        pasted.scene.clear();
        if (pasted.controller.form() != ControllerSettings::Form::Gain || !pasted.run.setpoints.empty())
            notes << "The controller is now a gain K, without setpoints.";
        putMatrix(pasted, MatrixSlot::K, Matrix(pasted.K));
        pasted.run.setpoints.clear();
    }
    if (newPlant && (pasted.plant.C.size() > 0 || pasted.run.observer.exists())) {
        putMatrix(pasted, MatrixSlot::L, {});
        putMatrix(pasted, MatrixSlot::C, Matrix::Identity(states, states));
        notes << "The old plant's C and observer are gone.";
    }
    for (auto& [slot, reading] : outputs) {
        const QString misfit = putOutputs(pasted, slot, reading, slot == target.slot);
        if (!misfit.isEmpty() && filled.isEmpty())
            throw InputError(misfit.toStdString(), {describe(slot).key});
        (misfit.isEmpty() ? filled : notes)
            << (misfit.isEmpty() ? sizedName(describe(slot).symbol, reading.value) : misfit);
    }
    fitAroundController(pasted, scenario);
    validateShapes(pasted);
    if (newPlant && shedExample(pasted))
        notes << "The example's notes are gone, and the rules' parameters now follow your plant.";
    if (newPlant)
        notes += fitNewPlant(pasted, assignments.contains(MatrixSlot::Q), job);
    if (states != scenario.plant.states() || inputs != scenario.plant.inputs())
        notes.prepend(
            QString("The model now has n = %1 and m = %2; the other matrices were cropped or padded.")
                .arg(states)
                .arg(inputs));
    notes.prepend("Filled " + filled.join(", ") + ".");
    notes.removeDuplicates();
    scenario = std::move(pasted);
    return notes;
}

} // namespace halfspace
