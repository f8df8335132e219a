#include "core/import/script/plant_reading.h"

#include "core/import/script/naming.h"
#include "core/import/script/ranking.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/discrete.h"
#include "core/model/stability.h"
#include "core/words/wording.h"

#include <algorithm>

namespace halfspace::script {
namespace {

bool isSchur(const Plant& plant, const Matrix& k) {
    const Matrix closed = plant.A - plant.B * k;
    return closed.allFinite() && spectralRadius(closed) < 1;
}

class ScriptPlantReader {
public:
    ScriptPlantReader(Slicer& slicer, const Survey& survey, const Candidate& candidate, const Gains& gains)
        : slicer_(slicer), survey_(survey), candidate_(candidate),
          gains_(gains), base_{candidate.title() + atLine(candidate.line),
                               {candidate.plant.A, candidate.plant.B}} {}

    PlantReading read() {
        if (candidate_.aName != "A" || candidate_.bName != "B")
            base_.notes.append("The plant is " +
                               QString(base_.label).replace("the unnamed plant", "the unnamed one") + '.');
        base_.notes += candidate_.notes;
        discrete_ = isDiscrete(candidate_, slicer_) || onlyDiscreteGainFits();
        if (discrete_)
            convert();
        else if (!candidate_.continuousUse && base_.plant.states() > 1 && candidate_.samplings.empty() &&
                 (looksSampled(base_.plant.A) ||
                  (slicer_.program().mentionsDiscreteTime && spectralRadius(base_.plant.A) < 1.6)))
            base_.notes.append(
                "The plant was read as ẋ = Ax + Bu, although it may be a discrete-time model. If it is one, "
                "state its period, as in ss(A, B, C, D, Ts).");
        noteOtherFiles();
        readOutputs();
        readStart();
        readWeights();
        return {base_, discrete_};
    }

private:
    std::vector<ScriptMatrix> matricesNamed(const std::function<bool(const std::string&)>& wanted) {
        return matricesBeside(slicer_, survey_, candidate_, wanted);
    }

    std::optional<ScriptMatrix> matrixNamed(const std::string& letter, Index rows, Index columns) {
        for (ScriptMatrix& named :
             matricesNamed([&](const std::string& name) { return lastPart(name) == letter; })) {
            if ((rows < 0 || named.value.rows() == rows) && named.value.cols() == columns)
                return named;
        }
        return {};
    }

    bool onlyDiscreteGainFits() const {
        if (candidate_.continuousUse || gains_.readable.empty())
            return false;
        const Plant& plant = candidate_.plant;
        const Matrix& k = gains_.readable[0].value;
        return !stabilises(plant, k) && !stabilises(plant, -k) && (isSchur(plant, k) || isSchur(plant, -k)) &&
               !plant.A.isZero(0) && plant.A.trace() > 0;
    }

    /// A step of the simulation counts as the period only if the matrices are made from it.
    std::optional<ScriptMatrix> namedPeriod() {
        std::optional<ScriptMatrix> best;
        int bestRank = 0;
        for (ScriptMatrix& named :
             matricesNamed([](const std::string& name) { return rankAsPeriod(name) > 0; })) {
            const bool source = candidate_.sources.contains(named.definition);
            const bool vague = lastPart(named.name).size() == 1;
            const int rank = source ? 3 + (vague ? 0 : 1) : (vague ? 0 : rankAsPeriod(named.name));
            if (rank > bestRank && named.value.size() == 1 && named.value(0) > 0) {
                bestRank = rank;
                best = std::move(named);
            }
        }
        return best;
    }

    void convert() {
        const std::optional<ScriptMatrix> named = candidate_.period > 0 ? std::nullopt : namedPeriod();
        const QString model = "The model" + atLine(candidate_.line);
        if (candidate_.period <= 0 && !named)
            text::refuseText(model + " is in discrete time, and its period is not given. Add it, as in Ts = "
                                     "0.1, or give the continuous-time A and B");
        const double period = named ? named->value(0) : candidate_.period;
        try {
            slicer_.context().spend(4 * base_.plant.A.size() * base_.plant.states());
            base_.plant = continuousPlant(base_.plant, period);
        } catch (const InputError& error) {
            text::refuseText(model + " is in discrete time. " + QString(error.what()).chopped(1));
        }
        base_.notes.append(QString("The model is in discrete time, with the period %1%2 s. It was converted "
                                   "to the continuous-time "
                                   "plant that a zero-order hold samples to it.")
                               .arg(named ? QString::fromStdString(named->name).left(40) + " = " : QString(),
                                    QString::fromStdString(pretty(period))));
    }

    /// A word alone on a MATLAB line, if it is no variable or usual command, runs another script.
    void noteOtherFiles() {
        static const std::set<std::string> usual{"clc",     "clf",      "cla",       "close",   "figure",
                                                 "grid",    "hold",     "tic",       "toc",     "pause",
                                                 "drawnow", "legend",   "shg",       "box",     "format",
                                                 "break",   "continue", "cvx_begin", "cvx_end", "None"};
        const Routine& routine = candidate_.moment.frame->routine;
        for (int time = 0; time < candidate_.moment.time && slicer_.program().dialect == Dialect::Matlab;
             ++time) {
            const Statement& statement = routine.at(time);
            const std::string& word = statement.value.text;
            if (statement.line > candidate_.line && statement.targets.empty() &&
                statement.value.kind == Node::Kind::Name && !usual.contains(word) &&
                !routine.definitions.contains(word) && !slicer_.program().named.contains(word)) {
                base_.notes.append(QString::fromStdString(word).left(40) + atLine(statement.line) +
                                   " is not in the text, and was assumed to leave the plant alone.");
                return;
            }
        }
    }

    void readOutputs() {
        const Index n = base_.plant.states();
        const std::vector<std::string> names = partnerNames(candidate_.aName, 'C');
        Matrix c = candidate_.plant.C;
        for (const ScriptMatrix& named :
             matricesNamed([&](const std::string& name) { return !names.empty() && name == names[0]; })) {
            if (c.cols() != n && !candidate_.sources.contains(named.definition))
                c = named.value;
        }
        if (c.cols() == n && !c.isZero(0) && !identical(c, Matrix::Identity(n, n)))
            base_.plant.C = c;
    }

    /// The first value of x0, or else of x, which later changes.
    void readStart() {
        const auto isState = [](const std::string& name) {
            return name == "x" || name == "X" || name == "state";
        };
        for (const auto& wanted :
             {std::function(isStartName), std::function<bool(const std::string&)>(isState)}) {
            for (const auto& [moment, name] : namesBeside(slicer_, survey_, candidate_, wanted)) {
                const Routine& routine = moment.frame->routine;
                std::vector<std::pair<Traced, int>> values;
                if (isStartName(name))
                    values.emplace_back(slicer_.valueOf(moment, name),
                                        slicer_.definitionOf(moment, name)->time);
                for (const Definition& definition : routine.definitions.at(name)) {
                    const bool sets = definition.kind == Definition::Kind::Assigned ||
                                      definition.kind == Definition::Kind::Updated;
                    if (sets && values.size() < 3 && definition.outputs == 1 &&
                        !slicer_.isSkipped({moment.frame, definition.time}))
                        values.emplace_back(slicer_.valueOf({moment.frame, definition.time},
                                                            routine.at(definition.time).value),
                                            definition.time);
                }
                for (const auto& [traced, time] : values) {
                    const Matrix start = matrixIn(traced).value_or(Matrix());
                    if (start.size() == base_.plant.states() && std::min(start.rows(), start.cols()) == 1 &&
                        !start.isZero(0)) {
                        base_.x0 = start.reshaped();
                        if (name != "x0")
                            base_.notes.append("x₀ is " + QString::fromStdString(name).left(40) +
                                               atLine(routine.lineAt(time)) + '.');
                        return;
                    }
                }
            }
        }
    }

    /// Q weighs an LQR cost wherever there is an R or a Riccati equation; else it is the Lyapunov equation's.
    void readWeights() {
        const Index n = base_.plant.states();
        const Index m = base_.plant.inputs();
        const std::optional<ScriptMatrix> q = matrixNamed("Q", n, n);
        if (!q || !q->value.isApprox(q->value.transpose()) || candidate_.sources.contains(q->definition))
            return;
        const std::optional<ScriptMatrix> r = matrixNamed("R", m, m);
        const bool optimises = std::ranges::any_of(survey_.clues, [](const Clue& clue) {
            return clue.function.find("lq") != std::string::npos ||
                   clue.function.find("are") != std::string::npos;
        });
        const bool hasR = !namesBeside(slicer_, survey_, candidate_, [](const std::string& name) {
                               return lastPart(name) == "R";
                           }).empty();
        if (optimises || (hasR && !(r && candidate_.sources.contains(r->definition)))) {
            if (r)
                base_.design = {q->value, r->value};
            base_.notes.append("Q" + atLine(q->line) +
                               " was read as an LQR weight, not as the Q of the Lyapunov equation.");
        } else if (!discrete_ && choleskyFactor(q->value)) {
            base_.Q = q->value;
        } else if (!discrete_) {
            base_.notes.append(
                "Q was left out: it is not positive definite, as the Lyapunov equation's must be.");
        }
    }

    Slicer& slicer_;
    const Survey& survey_;
    const Candidate& candidate_;
    const Gains& gains_;
    LoopReading base_;
    bool discrete_ = false;
};

} // namespace

std::vector<ScriptMatrix> matricesBeside(Slicer& slicer, const Survey& survey, const Candidate& candidate,
                                         const std::function<bool(const std::string&)>& wanted) {
    std::vector<ScriptMatrix> found;
    for (const auto& [moment, name] : namesBeside(slicer, survey, candidate, wanted)) {
        const Definition* definition = slicer.definitionOf(moment, name);
        if (const std::optional<Matrix> value = matrixIn(slicer.valueOf(moment, name)))
            found.push_back({*value, name, definition, moment.frame->routine.lineAt(definition->time)});
    }
    return found;
}

QString atLine(int line) {
    return line > 0 ? QString(" (line %1)").arg(line) : QString();
}

PlantReading readPlant(Slicer& slicer, const Survey& survey, const Candidate& candidate, const Gains& gains) {
    return ScriptPlantReader(slicer, survey, candidate, gains).read();
}

} // namespace halfspace::script
