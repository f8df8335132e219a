#include "core/import/script/loop_builder.h"

#include "core/import/script/gains.h"
#include "core/import/script/naming.h"
#include "core/import/script/plant_reading.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/lqr.h"
#include "core/model/stability.h"

#include <algorithm>

namespace halfspace::script {
namespace {

class LoopBuilder {
public:
    LoopBuilder(Slicer& slicer, const Survey& survey, const Candidate& candidate)
        : slicer_(slicer), survey_(survey), candidate_(candidate),
          gains_(findGains(slicer, survey, candidate)) {}

    std::vector<LoopReading> build() {
        constexpr std::size_t mostGains = 4;
        if (gains_.changedUnreadably && gains_.unread && gains_.readable.empty())
            throw Fault(*gains_.unread);
        PlantReading plant = readPlant(slicer_, survey_, candidate_, gains_);
        base_ = std::move(plant.loop);
        discrete_ = plant.wasDiscrete;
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
            reading.unreadGain = gains_.unread || !rejected_.isEmpty() ? reason : QString();
            reading.label += ", with an LQR gain";
            const bool own = identical(weights.stateWeight, base_.design.stateWeight) &&
                             identical(weights.inputWeight, base_.design.inputWeight);
            reading.notes.prepend(reason +
                                  (reading.unreadGain.isEmpty() ? ", so K is an LQR gain"
                                                                : ". K is not that gain, but an LQR one") +
                                  (own ? " for the given Q and R." : " with unit weights."));
            readings.push_back(std::move(reading));
            return;
        }
        reading.label += ", without a gain";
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
        for (const ScriptMatrix& named :
             matricesBeside(slicer_, survey_, candidate_, [](const std::string& name) {
                 return isNamedAfter(name, 'L') || lastPart(name) == "Ke";
             }))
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
