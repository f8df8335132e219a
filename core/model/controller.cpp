#include "core/model/controller.h"

#include "core/base/limits.h"
#include "core/words/checks.h"

#include <algorithm>
#include <array>

namespace halfspace {
namespace {

using Form = ControllerSettings::Form;

/// In the order of Form.
constexpr std::array formKeys{"K", "law", "pid", "num", "Dc"};

std::array<bool, formKeys.size()> givenForms(const ControllerSettings& controller) {
    const auto& [a, b, c, d] = controller.matrices;
    return {false, !controller.law.empty(), !controller.pid.empty(),
            !controller.num.empty() || !controller.den.empty(),
            a.size() + b.size() + c.size() + d.size() > 0};
}

StateSpace sisoOfOrder(Index states) {
    return {Matrix::Zero(states, states), Matrix::Zero(states, 1), Matrix::Zero(1, states),
            Matrix::Zero(1, 1)};
}

StateSpace ofPid(std::map<std::string, double> gains) {
    for (const auto& [name, value] : gains) {
        if (name != "kp" && name != "ki" && name != "kd" && name != "tf")
            throw InputError("pid has no " + name + ". It takes kp, ki, kd and tf.", {"controller.pid"});
        requireShape(Matrix::Constant(1, 1, value), 1, 1, "controller.pid." + name, "");
    }
    requireNotNegative(gains["tf"], "controller.pid.tf");
    if (gains["kd"] != 0 && gains["tf"] == 0)
        throw InputError("With kd, pid needs a positive tf: the derivative of a held sample is improper.",
                         {"controller.pid.tf"});
    const Index integrals = gains["ki"] != 0 ? 1 : 0;
    StateSpace pid = sisoOfOrder(integrals + (gains["kd"] != 0 ? 1 : 0));
    pid.D(0) = gains["kp"];
    if (integrals > 0) {
        pid.B(0) = 1;
        pid.C(0) = gains["ki"];
    }
    if (gains["kd"] != 0) {
        const double rate = 1 / gains["tf"];
        pid.A(integrals, integrals) = -rate;
        pid.B(integrals) = rate;
        pid.C(integrals) = -gains["kd"] * rate;
        pid.D(0) += gains["kd"] * rate;
    }
    return pid;
}

/// Without leading zeros.
Vector polynomialOf(const std::vector<double>& given, const std::string& name) {
    const std::string key = "controller." + name;
    if (given.empty())
        throw InputError("A transfer function needs both num and den, and " + name + " is missing.", {key});
    const Vector all = Vector::Map(given.data(), std::ssize(given));
    requireShape(all, all.size(), 1, key, "");
    return all.tail(given.end() - std::find_if(given.begin(), given.end(), [](double c) { return c != 0; }));
}

StateSpace ofTransferFunction(const ControllerSettings& controller) {
    const Vector num = polynomialOf(controller.num, "num");
    const Vector den = polynomialOf(controller.den, "den");
    if (den.size() == 0)
        throw InputError("den is zero.", {"controller.den"});
    const Index order = den.size() - 1;
    if (num.size() > den.size())
        throw InputError("The transfer function is improper: num has the degree " +
                             std::to_string(num.size() - 1) + " and den only " + std::to_string(order) +
                             ". Add a fast pole to den.",
                         {"controller.num"});
    requireCount(den.size(), limits::states, "coefficients", "controller.den");
    Vector padded = Vector::Zero(den.size());
    padded.tail(num.size()) = num / den[0];
    StateSpace system = sisoOfOrder(order);
    system.D(0) = padded[0];
    if (order > 0) {
        system.A.row(0) = -den.tail(order) / den[0];
        system.A.bottomLeftCorner(order - 1, order - 1).setIdentity();
        system.B(0) = 1;
        system.C = padded.tail(order).transpose() + padded[0] * system.A.row(0);
    }
    return system;
}

/// Dc alone is static output feedback, and a Dc that is left out is zero.
StateSpace ofMatrices(StateSpace given, const Plant& plant) {
    const Index states = given.A.rows();
    if (given.A.size() + given.B.size() + given.C.size() == 0) {
        given.B.resize(0, plant.outputs());
        given.C.resize(plant.inputs(), 0);
    }
    for (const auto& [matrix, name] : {std::pair(&given.A, "Ac"), {&given.B, "Bc"}, {&given.C, "Cc"}}) {
        if (matrix->size() == 0 && given.A.size() + given.B.size() + given.C.size() > 0)
            throw InputError(std::string("A controller with states needs Ac, Bc and Cc, and ") + name +
                                 " is missing.",
                             {std::string("controller.") + name});
    }
    if (given.D.size() == 0)
        given.D = Matrix::Zero(plant.inputs(), plant.outputs());
    requireShape(given.A, states, states, "controller.Ac", "square");
    requireShape(given.B, states, plant.outputs(), "controller.Bc",
                 "one row for each row of Ac and one column for each output");
    requireShape(given.C, plant.inputs(), states, "controller.Cc",
                 "one row for each input and one column for each row of Ac");
    requireShape(given.D, plant.inputs(), plant.outputs(), "controller.Dc",
                 "one row for each input and one column for each output");
    return given;
}

} // namespace

Form ControllerSettings::form() const {
    const auto given = givenForms(*this);
    const auto* first = std::find(given.begin(), given.end(), true);
    return first == given.end() ? Form::Gain : static_cast<Form>(first - given.begin());
}

std::string ControllerSettings::key() const {
    return std::string("controller.") + (form() == Form::StateSpace && matrices.states() > 0
                                             ? "Ac"
                                             : formKeys[static_cast<size_t>(form())]);
}

void requireOneForm(const ControllerSettings& controller) {
    const auto given = givenForms(controller);
    const auto first = static_cast<size_t>(controller.form());
    for (size_t other = first + 1; other < given.size(); ++other) {
        if (given[other])
            throw InputError(std::string("The controller has two forms, ") + formKeys[first] + " and " +
                                 (other + 1 == given.size() ? "Ac to Dc" : formKeys[other]) +
                                 ". Keep one of them.",
                             {controller.key()});
    }
}

StateSpace realisation(const ControllerSettings& controller, const Plant& plant) {
    requireOneForm(controller);
    const Form form = controller.form();
    if (!controller.isDynamic())
        return {};
    if (form != Form::StateSpace && (plant.inputs() != 1 || plant.outputs() != 1))
        throw InputError(std::string(form == Form::Pid ? "pid" : "A transfer function") +
                             " is for one input and one output, but the plant has " +
                             std::to_string(plant.inputs()) + " and " + std::to_string(plant.outputs()) +
                             ". Give plant.C one row and B one column, or use Ac, Bc, Cc and Dc.",
                         {controller.key()});
    StateSpace system = form == Form::Pid                ? ofPid(controller.pid)
                        : form == Form::TransferFunction ? ofTransferFunction(controller)
                                                         : ofMatrices(controller.matrices, plant);
    requireCount(plant.states() + system.states(), limits::states, "states of plant and controller",
                 controller.key());
    if (!system.A.allFinite() || !system.C.allFinite() || !system.D.allFinite())
        throw InputError("The controller is out of the range of double precision.", {controller.key()});
    return system;
}

} // namespace halfspace
