#pragma once

#include "core/model/plant.h"

namespace halfspace {

/// What stands in for the state between two samples.
enum class Hold {
    ZeroOrder, ///< the last sample
    Model      ///< x̂′ = (A − BK)x̂ from the last sample; for an agent, x̂′ = Ax̂
};

/// A dynamic controller on the held output ŷ: xc′ = A·xc + B(r − ŷ) and u = C·xc + D(r − ŷ).
struct StateSpace {
    Matrix A{};
    Matrix B{};
    Matrix C{};
    Matrix D{};

    Index states() const { return A.rows(); }
};

/// The controller, where it is not just u = −Kx(tₖ). At most one of its forms may be given.
struct ControllerSettings {
    enum class Form { Gain, Law, Pid, TransferFunction, StateSpace };

    std::vector<std::string> law{};      ///< a formula for each input, in absolute terms
    std::map<std::string, double> pid{}; ///< kp + ki/s + kd·s/(tf·s + 1); a gain that is left out is 0
    std::vector<double> num{};           ///< the highest power of s first
    std::vector<double> den{};
    StateSpace matrices{};
    Hold hold = Hold::ZeroOrder;

    /// The first that is given.
    Form form() const;
    /// Whether it acts on the output, and may have states of its own.
    bool isDynamic() const { return form() > Form::Law; }
    /// The key that a message about it names, such as "controller.pid".
    std::string key() const;
};

/// J = ∫ xᵀQx + uᵀRu dt. An empty Q stands for that of the Lyapunov equation, and an empty R for 0.
struct CostWeights {
    Matrix Q{};
    Matrix R{};
};

/// The matrices of a dynamic controller. A PID's states are the integral of r − ŷ, if it has ki, and r − ŷ
/// through the lag tf, if it has kd. A transfer function has the controller canonical form, as from tf2ss.
/// Throws InputError if forms conflict, if the sizes do not fit the plant, or if it is improper.
StateSpace realisation(const ControllerSettings& controller, const Plant& plant);

/// Throws InputError if more than one form is given.
void requireOneForm(const ControllerSettings& controller);

} // namespace halfspace
