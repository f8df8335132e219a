#include "core/script/loop_builder.h"

#include "core/model/discrete.h"
#include "core/model/linear_algebra.h"
#include "core/model/stability.h"
#include "core/model/wording.h"
#include "core/script/gains.h"
#include "core/script/naming.h"
#include "core/script/ranking.h"

#include <algorithm>

namespace halfspace::script {
namespace {

QString atLine(int line) {
    return line > 0 ? QString(" (line %1)").arg(line) : QString();
}

bool isSchur(const Plant& plant, const Matrix& k) {
    const Matrix closed = plant.A - plant.B * k;
    return closed.allFinite() && spectralRadius(closed) < 1;
}

class LoopBuilder {
public:
    LoopBuilder(Slicer& slicer, const Survey& survey, const Candidate& candidate)
        : slicer_(slicer), survey_(survey), candidate_(candidate),
          gains_(findGains(slicer, survey, candidate)), base_{candidate.title() + atLine(candidate.line),
                                                              {candidate.plant.A, candidate.plant.B}} {}

    std::vector<LoopReading> build() {
        constexpr std::size_t mostGains = 4;
        if (gains_.changedUnreadably && gains_.unread && gains_.readable.empty())
            throw Fault(*gains_.unread);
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
        std::vector<LoopReading> readings;
        for (const Gain& gain : gains_.readable) {
            if (readings.size() < mostGains)
                addWithGain(gain, readings);
        }
        if (std::ranges::none_of(
                readings, [](const LoopReading& reading) { return stabilises(reading.plant, reading.K); }))
            addWithRegulator(readings);
        addWithObserver(readings);
        for (LoopReading& reading : readings)
            reading.notes.removeDuplicates();
        return readings;
    }

private:
    struct Named {
        Matrix value;
        std::string name;
        const Definition* definition;
        int line;
    };

    /// The readable matrices beside the plant whose names are wanted.
    std::vector<Named> matricesNamed(const std::function<bool(const std::string&)>& wanted) {
        std::vector<Named> found;
        for (const auto& [moment, name] : namesBeside(slicer_, survey_, candidate_, wanted)) {
            const Definition* definition = slicer_.definitionOf(moment, name);
            if (const std::optional<Matrix> value = matrixIn(slicer_.valueOf(moment, name)))
                found.push_back({*value, name, definition, moment.frame->routine.lineAt(definition->time)});
        }
        return found;
    }

    std::optional<Named> matrixNamed(const std::string& letter, Index rows, Index columns) {
        for (Named& named :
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
    std::optional<Named> namedPeriod() {
        std::optional<Named> best;
        int bestRank = 0;
        for (Named& named : matricesNamed([](const std::string& name) { return rankAsPeriod(name) > 0; })) {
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
        const std::optional<Named> named = candidate_.period > 0 ? std::nullopt : namedPeriod();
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
        for (const Named& named :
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
        const std::optional<Named> q = matrixNamed("Q", n, n);
        if (!q || !q->value.isApprox(q->value.transpose()) || candidate_.sources.contains(q->definition))
            return;
        const std::optional<Named> r = matrixNamed("R", m, m);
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

    void addWithGain(const Gain& gain, std::vector<LoopReading>& readings) {
        LoopReading reading = base_;
        const QString name = (gain.name.isEmpty() ? "the gain" : gain.name) + atLine(gain.line);
        const bool turned =
            gain.sign != 0 ? gain.sign > 0
                           : !stabilises(base_.plant, gain.value) && stabilises(base_.plant, -gain.value);
        reading.K = turned ? -gain.value : gain.value;
        reading.label += ", with " + name;
        const bool stable = stabilises(reading.plant, reading.K);
        if (!stable && (discrete_ || gain.forSampling)) {
            rejected_ = "The discrete-time gain" + atLine(gain.line) +
                        " does not stabilise the plant in continuous time";
            return;
        }
        if (!stable && (gain.score < 2 || !readings.empty()))
            return;
        if (gain.name != "K")
            reading.notes.append("K is " + name + '.');
        if (turned)
            reading.notes.append(QString(gain.sign > 0 ? "The script has u = +Kx"
                                                       : "The gain stabilises the plant only as u = +Kx") +
                                 ", so its sign was turned round for u = −Kx.");
        if (discrete_ || gain.forSampling)
            reading.notes.append(
                "The gain was designed in discrete time; it also stabilises the continuous-time loop.");
        else if (gain.design.stateWeight.size() + gain.design.poles.size() > 0)
            reading.design = gain.design;
        if (gains_.unread)
            reading.notes.append("Another gain, " + gains_.unread->name +
                                 ", cannot be read: " + gains_.unread->inScript() + '.');
        reading.notes += gain.notes;
        readings.push_back(std::move(reading));
    }

    void addWithRegulator(std::vector<LoopReading>& readings) {
        LoopReading reading = base_;
        const Plant& plant = base_.plant;
        QString reason = readings.empty() ? "No gain for this plant was found"
                                          : "The given gain does not stabilise the plant";
        if (gains_.unread)
            reason = gains_.unread->name + " cannot be read: " + gains_.unread->inScript();
        else if (!rejected_.isEmpty())
            reason = rejected_;
        reading.unreadGain = gains_.unread || !rejected_.isEmpty() ? reason : QString();
        reading.label += ", with an LQR gain";
        const DesignChoices plain{Matrix::Identity(plant.states(), plant.states()),
                                  Matrix::Identity(plant.inputs(), plant.inputs())};
        QString failure;
        for (const DesignChoices& weights : {base_.design, plain}) {
            if (weights.stateWeight.size() == 0)
                continue;
            try {
                reading.K = designLqr(plant, weights.stateWeight, symmetricPart(weights.inputWeight)).K;
            } catch (const InputError& error) {
                failure = error.what();
                continue;
            }
            const bool own = identical(weights.stateWeight, base_.design.stateWeight) &&
                             identical(weights.inputWeight, base_.design.inputWeight);
            reading.notes.prepend(reason +
                                  (reading.unreadGain.isEmpty() ? ", so K is an LQR gain"
                                                                : ". K is not that gain, but an LQR one") +
                                  (own ? " for the given Q and R." : " with unit weights."));
            readings.push_back(std::move(reading));
            return;
        }
        reading.K = Matrix::Zero(plant.inputs(), plant.states());
        reading.notes.prepend(reason + ", and K is left at zero, as no LQR gain was found." +
                              (reason.contains(failure.chopped(1)) ? QString() : ' ' + failure));
        if (readings.empty())
            readings.push_back(std::move(reading));
    }

    /// An observer changes what the rules see, so it is only ever a reading of its own.
    void addWithObserver(std::vector<LoopReading>& readings) {
        const Plant& plant = base_.plant;
        if (discrete_ || plant.C.size() == 0)
            return;
        std::vector<std::pair<Matrix, int>> gains;
        for (const Named& named : matricesNamed(
                 [](const std::string& name) { return isNamedAfter(name, 'L') || lastPart(name) == "Ke"; }))
            gains.emplace_back(named.value.rows() == plant.states() ? named.value : named.value.transpose(),
                               named.line);
        // A design comes before a name, as a square L may be the dual gain, not yet transposed.
        for (const Clue& clue : survey_.clues) {
            if (clue.kind != Clue::Kind::Observer ||
                !identical(matrixIn(slicer_.valueOf(clue.moment, *clue.a)).value_or(Matrix()), plant.A))
                continue;
            if (const std::optional<Matrix> dual = matrixIn(gainOf(slicer_, clue)))
                gains.emplace(gains.begin(), clue.function == "lqe" ? *dual : dual->transpose(), clue.line());
        }
        for (const auto& [l, line] : gains) {
            if (l.rows() != plant.states() || l.cols() != plant.C.rows() || l.size() == 1 ||
                !stabilises({plant.A, l}, plant.C))
                continue;
            LoopReading reading = readings[0];
            reading.L = l;
            reading.label += " and the observer" + atLine(line);
            reading.notes.append("The rules see the estimate of the observer" + atLine(line) +
                                 ", so no certificate applies.");
            readings[0].notes.append("The observer" + atLine(line) +
                                     " was left out: the rules see the whole state.");
            readings.push_back(std::move(reading));
            return;
        }
    }

    Slicer& slicer_;
    const Survey& survey_;
    const Candidate& candidate_;
    Gains gains_;
    LoopReading base_;
    bool discrete_ = false;
    QString rejected_; ///< why a gain that was read is of no use
};

} // namespace

std::vector<LoopReading> readingsOf(Slicer& slicer, const Survey& survey, const Candidate& candidate) {
    return LoopBuilder(slicer, survey, candidate).build();
}

} // namespace halfspace::script
