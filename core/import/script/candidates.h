#pragma once

#include "core/import/script/clues.h"
#include "core/model/plant.h"

namespace halfspace::script {

/// A pair of matrices that may be the script's plant.
struct Candidate {
    Plant plant;
    std::string aName; ///< empty if it has none
    std::string bName;
    Moment moment; ///< where the names have these values
    int line = 0;
    std::set<const Definition*> sourcesOfA{};
    std::set<const Definition*> sources{};
    QStringList notes{};

    int nameRank = 0;
    bool modelled = false;  ///< made into a model
    bool designed = false;  ///< given a gain
    bool simulated = false; ///< stepped, integrated or put in a loop
    bool fromTransfer = false;
    bool continuousUse = false;
    bool discreteUse = false;
    double period = 0;              ///< as a model states it; −1 for a discrete model that states none
    std::vector<Plant> samplings{}; ///< the script's discretisations of this plant
    std::optional<Fault> fault{};   ///< why A or B cannot be read

    int score() const { return nameRank + (modelled ? 1 : 0) + (designed ? 3 : 0) + (simulated ? 2 : 0); }
    QString title() const;
};

/// Every pair that its use, its names or its sizes speak for.
std::vector<Candidate> findCandidates(Slicer& slicer, const Survey& survey);

/// The plant that a clue is about, if it can be read.
std::optional<Plant> plantIn(Slicer& slicer, const Clue& clue);

/// The real matrix that a value holds, if it does.
std::optional<Matrix> matrixIn(const Traced& traced);

} // namespace halfspace::script
