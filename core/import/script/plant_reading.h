#pragma once

#include "core/import/script/gains.h"

namespace halfspace::script {

struct ScriptMatrix {
    Matrix value;
    std::string name;
    const Definition* definition;
    int line;
};

/// The readable matrices beside the plant whose names are wanted.
std::vector<ScriptMatrix> matricesBeside(Slicer& slicer, const Survey& survey, const Candidate& candidate,
                                         const std::function<bool(const std::string&)>& wanted);

/// As " (line 12)"; empty for no line.
QString atLine(int line);

struct PlantReading {
    LoopReading loop; ///< without a gain
    bool wasDiscrete = false;
};

/// The plant in continuous time, with the script's C, x₀ and weights. Its gains only help to tell whether it
/// is discrete. Throws Fault if it is and cannot be converted.
PlantReading readPlant(Slicer& slicer, const Survey& survey, const Candidate& candidate, const Gains& gains);

} // namespace halfspace::script
