#include "core/import/script/ranking.h"

#include "core/import/script/naming.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/discrete.h"

#include <algorithm>

namespace halfspace::script {
namespace {

bool derivesFrom(const Candidate& child, const Candidate& parent) {
    return &child != &parent && !parent.fault && !parent.sourcesOfA.empty() && !parent.aName.empty() &&
           std::ranges::includes(child.sourcesOfA, parent.sourcesOfA) &&
           (child.sourcesOfA.size() > parent.sourcesOfA.size() || child.line > parent.line) &&
           !identical(child.plant.A, parent.plant.A);
}

/// Whether a plant that was worked out from another is only that one's loop, dual, observer or sampling.
bool isByProduct(const Candidate& child, Candidate& parent, const Slicer& slicer) {
    const bool parentCounts = parent.score() > 1 || parent.nameRank >= child.nameRank;
    if (child.fault)
        return parentCounts && (child.aName != parent.aName || child.discreteUse);
    if (isDiscrete(child, slicer) && !isDiscrete(parent, slicer)) {
        if (child.plant.states() == parent.plant.states()) {
            parent.samplings.push_back(child.plant);
            parent.designed = parent.designed || child.designed;
            parent.simulated = parent.simulated || child.simulated;
            parent.nameRank = std::max(parent.nameRank, child.nameRank);
        }
        return child.plant.states() == parent.plant.states() || parentCounts;
    }
    const bool closed = std::ranges::any_of(child.sourcesOfA, [&](const Definition* source) {
        return !parent.sources.contains(source) &&
               (rankAsGain(source->name) > 0 || lastPart(source->name) == "L");
    });
    if (parentCounts && (closed || identical(child.plant.A, parent.plant.A.transpose())))
        return true;
    const bool ownLoop =
        child.designed || child.simulated || child.aName == parent.aName || child.nameRank == 3;
    return !ownLoop && (parent.score() > 1 || parent.score() >= child.score());
}

/// Never puts a lesser plant in the place of one that cannot be read.
void refuseOrNote(const Candidate& faulty, std::vector<Candidate>& readable) {
    if (readable.empty())
        throw Fault(*faulty.fault);
    if (faulty.fault->isArgument)
        return;
    Candidate& best = readable.front();
    const bool used = best.designed || best.simulated || best.modelled;
    const bool outranks = faulty.nameRank == 3
                              ? best.nameRank < 3 && !(used && (best.nameRank == 2 || faulty.discreteUse))
                              : faulty.score() > best.score() && !used && best.nameRank < 2;
    if (outranks || (faulty.aName == best.aName && faulty.moment.frame == best.moment.frame &&
                     !best.designed && !best.simulated))
        throw Fault(*faulty.fault);
    if (faulty.moment.frame == best.moment.frame && faulty.aName == best.aName)
        best.notes.append(best.title() +
                          " were taken where the script uses them. Elsewhere they cannot be read: " +
                          faulty.fault->inScript() + '.');
    else if (faulty.moment.frame == best.moment.frame &&
             (faulty.score() >= best.score() || faulty.aName == "A"))
        best.notes.append("Another plant (" + faulty.title() +
                          ") cannot be read: " + faulty.fault->inScript() + '.');
}

} // namespace

std::vector<Candidate> ranked(std::vector<Candidate> candidates, Slicer& slicer) {
    std::vector<bool> dropped(candidates.size());
    std::vector<int> boost(candidates.size());
    for (std::size_t i = 0; i < candidates.size(); ++i) {
        slicer.context().spend(10 * candidates[i].plant.A.size() * candidates[i].plant.states() / 100);
        for (std::size_t j = 0; j < candidates.size() && !dropped[i]; ++j) {
            if (!derivesFrom(candidates[i], candidates[j]))
                continue;
            dropped[i] = isByProduct(candidates[i], candidates[j], slicer);
            // The plant itself comes before what a design adds to it.
            if (!dropped[i] && candidates[j].nameRank == 3 && candidates[i].nameRank < 3)
                boost[j] = std::max(boost[j], candidates[i].score());
        }
    }
    std::vector<std::pair<int, std::size_t>> order;
    for (std::size_t i = 0; i < candidates.size(); ++i) {
        const Candidate& candidate = candidates[i];
        const int discount = candidate.fromTransfer && !candidate.designed ? 10 : 0;
        if (!dropped[i])
            order.emplace_back(
                2 * (discount - std::max(boost[i], candidate.score())) - (boost[i] > 0 ? 1 : 0), i);
    }
    std::ranges::sort(order);
    std::vector<Candidate> readable;
    std::vector<Candidate> faulty;
    for (const auto& [rank, index] : order) {
        Candidate& candidate = candidates[index];
        const bool plausible = readable.empty() || candidate.designed || candidate.nameRank == 3 ||
                               (candidate.score() + 2 >= readable[0].score() &&
                                candidate.fromTransfer == readable[0].fromTransfer);
        if (candidate.fault || plausible)
            (candidate.fault ? faulty : readable).push_back(std::move(candidate));
    }
    for (const Candidate& candidate : faulty)
        refuseOrNote(candidate, readable);
    return readable;
}

bool looksSampled(const Matrix& a) {
    return a.trace() > 0.25 * static_cast<double>(a.rows()) && spectralRadius(a) < 1.6;
}

bool isDiscrete(const Candidate& candidate, const Slicer& slicer) {
    if (candidate.period != 0)
        return true;
    if (candidate.continuousUse || candidate.discreteUse)
        return candidate.discreteUse && (!candidate.continuousUse || looksSampled(candidate.plant.A));
    const bool timed = std::ranges::any_of(
        candidate.sources, [](const Definition* source) { return rankAsPeriod(source->name) > 0; });
    const bool named = suggestsDiscreteTime(candidate.aName);
    const auto& names = slicer.program().routines.front().definitions;
    const bool periodic =
        std::ranges::any_of(names, [](const auto& entry) { return rankAsPeriod(entry.first) == 2; });
    if (named && spectralRadius(candidate.plant.A) < 1.6)
        return true;
    return (timed || named || periodic || slicer.program().mentionsDiscreteTime) &&
           looksSampled(candidate.plant.A);
}

} // namespace halfspace::script
