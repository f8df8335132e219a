#pragma once

#include "core/import/script/slicer.h"

namespace halfspace::script {

enum class TimeBase { Unknown, Continuous, Discrete };

/// A place where a script treats values as the parts of a control loop.
struct Clue {
    enum class Kind {
        Model,    ///< ss(a, b, …), ctrb(a, b), or the model a
        Design,   ///< lqr(a, b, …) or place(a, b, …), where a may be a model
        Observer, ///< the same with aᵀ
        Loop,     ///< a + sign·b·factors
        Dynamics, ///< a·x + b·u
        Law,      ///< u = sign·factors·x
        Step,     ///< x⁺ = (a + …)·x + …
    };

    Kind kind = Kind::Model;
    Moment moment;
    const Node* a = nullptr;
    const Node* b = nullptr;
    TimeBase time = TimeBase::Unknown;
    const Node* call = nullptr;
    std::string function{};       ///< of the call, unqualified
    const Node* period = nullptr; ///< the argument that makes a model discrete, unless it is 0
    std::vector<const Node*> factors{};
    int sign = -1;

    int line() const { return moment.frame->routine.lineAt(moment.time); }
};

struct Survey {
    std::vector<Clue> clues;
    std::vector<Frame*>
        frames; ///< the script, the calls of its routines, and the routines that it never calls
};

/// Reads through the script in order. It evaluates only conditions, to leave out what is skipped.
Survey surveyOf(Slicer& slicer);

} // namespace halfspace::script
