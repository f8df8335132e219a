#include "core/model/dynamics.h"

#include "core/linalg/linear_algebra.h"
#include "core/words/checks.h"
#include "core/words/wording.h"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <set>

namespace halfspace {
namespace {

const char* const dynamicsKey = "plant.dynamics";

std::string rateName(Index state) {
    return "ẋ" + subscript(state + 1);
}

formula::Source sourceOf(const Dynamics& dynamics, size_t state) {
    return {dynamics.formulas[state],
            "The formula for " + rateName(static_cast<Index>(state)),
            {dynamicsKey, static_cast<int>(state)}};
}

void collectNames(const formula::Node& node, std::set<std::string>& names) {
    if (node.kind == formula::Node::Kind::Name)
        names.insert(node.text);
    for (const formula::Node& child : node.children)
        collectNames(child, names);
}

std::set<std::string> namesIn(const std::vector<std::string>& formulas) {
    std::set<std::string> names;
    for (const std::string& text : formulas) {
        try {
            collectNames(formula::Source(text, "", {}).root(), names);
        } catch (const InputError&) { // reported when the formulas are validated
        }
    }
    return names;
}

std::string numberedNames(const std::string& name, Index count) {
    return name + "1" + (count == 1 ? "" : (count == 2 ? ", " : " to ") + name + std::to_string(count));
}

formula::Tape tapeOf(const Dynamics& dynamics, Index inputs) {
    const auto states = static_cast<Index>(dynamics.formulas.size());
    const formula::Vocabulary vocabulary =
        plantVocabulary(dynamics, formula::Grid::inputs(0, states, dynamics.xEq),
                        formula::Grid::inputs(states, inputs, dynamics.uEq));
    formula::TapeBuilder builder(std::vector<double>(static_cast<size_t>(states + inputs), 1.0), true);
    std::vector<std::pair<formula::Form, formula::Form>> rates;
    for (size_t state = 0; state < dynamics.formulas.size(); ++state) {
        const formula::Source source = sourceOf(dynamics, state);
        rates.emplace_back(translate(source, source.root(), vocabulary, builder), formula::Form{});
    }
    return builder.finish(rates);
}

Vector orZero(const Vector& given, Index size) {
    return given.size() == size ? given : Vector(Vector::Zero(size));
}

Vector outputTerms(const formula::Expansion& expansion, size_t order) {
    return Vector::NullaryExpr(std::ssize(expansion.tape().outputs),
                               [&](Index i) { return expansion.output(static_cast<size_t>(i))[order]; });
}

Linearisation linearise(const formula::Tape& tape, const Dynamics& dynamics, Index inputs) {
    formula::Expansion expansion(tape);
    const auto states = static_cast<Index>(tape.outputs.size());
    expansion.expandOrder(0);
    Linearisation result{outputTerms(expansion, 0), std::nullopt};
    for (Index i = 0; i < states; ++i) {
        if (!std::isfinite(result.residual[i])) {
            const std::string fault = expansion.domainFault();
            throw InputError("At the operating point, the formula for " + rateName(i) + " " +
                                 (fault.empty() ? "overflows" : fault) + ".",
                             {dynamicsKey, static_cast<int>(i)});
        }
    }

    const auto [slopes, smooth] = slopesAtZero(tape, states + inputs);
    if (smooth)
        result.plant = Plant{slopes.leftCols(states), slopes.rightCols(inputs)};
    result.isExact = std::all_of(tape.steps.begin(), tape.steps.end(), [](const formula::Step& step) {
        return step.op == formula::Step::Op::Input || step.op == formula::Step::Op::Sum;
    });
    Vector point(states + inputs);
    point << orZero(dynamics.xEq, states), orZero(dynamics.uEq, inputs);
    const Vector scale = slopes.cwiseAbs() * point.cwiseAbs();
    result.isEquilibrium = (result.residual.cwiseAbs().array() <= 1e-9 * scale.array()).all();
    return result;
}

} // namespace

formula::Vocabulary plantVocabulary(const Dynamics& dynamics, const formula::Grid& x,
                                    const formula::Grid& u) {
    formula::Vocabulary vocabulary;
    vocabulary.addWithEntries("x", x);
    vocabulary.summary = numberedNames("x", x.rows);
    if (u.rows > 0) {
        vocabulary.addWithEntries("u", u);
        vocabulary.summary += ", " + numberedNames("u", u.rows);
    }
    for (const auto& [typed, value] : dynamics.parameters) {
        const std::string key = "plant.parameters." + typed;
        const formula::Source name(typed, "The name of a parameter", {key});
        if (name.root().kind != formula::Node::Kind::Name || vocabulary.names.contains(name.root().text))
            name.refuse(name.root().span, name.textOf(name.root()) + " is no name, or is taken");
        requireShape(Matrix::Constant(1, 1, value), 1, 1, key, "");
        vocabulary.add(name.root().text, formula::Grid::scalar({value}));
        vocabulary.summary += ", " + typed;
    }
    return vocabulary;
}

/// A derivative exists where the series to both sides agree.
Slopes slopesAtZero(const formula::Tape& tape, Index inputs) {
    formula::Expansion expansion(tape);
    expansion.expandOrder(0);
    const Vector values = outputTerms(expansion, 0);
    Slopes slopes{Matrix(values.size(), inputs)};
    for (int input = 0; input < inputs; ++input) {
        for (const double side : {1.0, -1.0}) {
            expansion.input(input)[1] = side;
            expansion.expandUpTo(3);
            const Vector slope = side * outputTerms(expansion, 1);
            if (side > 0)
                slopes.values.col(input) = slope;
            slopes.exist = slopes.exist && expansion.isRegular() && outputTerms(expansion, 0) == values &&
                           slope.allFinite() && slope == slopes.values.col(input);
        }
        expansion.input(input)[1] = 0;
    }
    slopes.values =
        slopes.values.unaryExpr([](double slope) { return std::isfinite(slope) ? slope + 0.0 : 0.0; });
    return slopes;
}

struct TrueDynamics::Compiled {
    Dynamics dynamics;
    Index inputs;
    formula::Tape tape;
    Linearisation linearisation;
};

/// Validation, each rule's engine and each replay ask for the same formulas in turn, so the last are kept.
std::shared_ptr<const TrueDynamics::Compiled> TrueDynamics::compiledFrom(const Dynamics& dynamics,
                                                                         Index inputs) {
    static std::mutex mutex;
    static std::shared_ptr<const Compiled> last;
    if (const std::lock_guard lock(mutex); last && last->inputs == inputs && last->dynamics == dynamics)
        return last;

    formula::Tape tape = tapeOf(dynamics, inputs);
    const Linearisation at = linearise(tape, dynamics, inputs);
    // The residual is left out, so that the operating point is an equilibrium to the last bit.
    std::set<int> mended;
    for (size_t i = 0; i < tape.outputs.size() && at.isEquilibrium; ++i) {
        formula::Step& step = tape.steps[static_cast<size_t>(tape.outputs[i])];
        if (step.op == formula::Step::Op::Sum && mended.insert(tape.outputs[i]).second)
            step.shift -= at.residual[static_cast<Index>(i)];
    }
    const std::lock_guard lock(mutex);
    return last = std::make_shared<Compiled>(Compiled{dynamics, inputs, std::move(tape), at});
}

TrueDynamics::TrueDynamics(const Dynamics& dynamics, Index inputs)
    : compiled_(compiledFrom(dynamics, inputs)), expansion_(compiled_->tape) {}

const Linearisation& TrueDynamics::linearisation() const {
    return compiled_->linearisation;
}

double TrueDynamics::work() const {
    return compiled_->tape.work();
}

void TrueDynamics::velocity(const Vector& x, const Vector& u, Vector& result) {
    for (int i = 0; i < x.size() + u.size(); ++i)
        expansion_.input(i)[0] = i < x.size() ? x[i] : u[i - x.size()];
    expansion_.expandOrder(0);
    result.resize(x.size());
    for (Index i = 0; i < x.size(); ++i)
        result[i] = expansion_.output(static_cast<size_t>(i))[0];
}

std::vector<std::string> unusedParameters(const Dynamics& dynamics, const std::vector<std::string>& law) {
    std::set<std::string> names = namesIn(dynamics.formulas);
    names.merge(namesIn(law));
    std::vector<std::string> unused;
    for (const auto& entry : dynamics.parameters) {
        if (!names.contains(formula::plainSpelling(entry.first)))
            unused.push_back(entry.first);
    }
    return unused;
}

Plant linearised(Plant plant) {
    if (!plant.hasFormulas() || !(plant.dynamics.givesA || plant.dynamics.givesB))
        return plant;
    const std::optional<Plant> model = TrueDynamics(plant.dynamics, plant.inputs()).linearisation().plant;
    if (!model)
        throw InputError("The formulas have no derivative at the operating point. Give A and B as the model "
                         "to design on, or move the point.",
                         {dynamicsKey});
    if (plant.dynamics.givesA)
        plant.A = model->A;
    if (plant.dynamics.givesB)
        plant.B = model->B;
    return plant;
}

void validateDynamics(const Plant& plant) {
    if (!plant.hasFormulas())
        return;
    const Linearisation at = TrueDynamics(plant.dynamics, plant.inputs()).linearisation();
    if (at.isEquilibrium) {
        if (!at.plant)
            linearised(plant);
        return;
    }
    Index worst = 0;
    at.residual.cwiseAbs().maxCoeff(&worst);
    std::string message = "The operating point is no equilibrium: there " + rateName(worst) + " = " +
                          pretty(at.residual[worst]) + ", not 0. ";
    const std::optional<Vector> input = equilibriumInput(plant);
    if (!input)
        throw InputError(message + "No input was found that makes it one, so change x_eq.", {"plant.x_eq"});
    message += "u_eq = [";
    for (Index i = 0; i < input->size(); ++i)
        message += (i > 0 ? ", " : "") + typable((*input)[i], 12);
    throw InputError(message + "] makes it one.", {"plant.u_eq"});
}

std::optional<Vector> equilibriumInput(const Plant& plant) {
    Dynamics trial = plant.dynamics;
    trial.uEq = orZero(trial.uEq, plant.inputs());
    for (int step = 0; step < 60; ++step) { // Gauss and Newton's method
        try {
            const Linearisation at = TrueDynamics(trial, plant.inputs()).linearisation();
            const bool steers = at.plant && !at.plant->B.isZero(0);
            const Vector change = steers ? Vector(pseudoInverse(at.plant->B) * at.residual)
                                         : Vector(Vector::Constant(plant.inputs(), -1));
            if (at.isEquilibrium)
                return steers ? Vector(trial.uEq - change) : trial.uEq;
            trial.uEq -= change;
        } catch (const InputError&) { // the search has left the formulas' domain
            trial.uEq = trial.uEq.cwiseAbs() / 2;
        }
    }
    return std::nullopt;
}

Dynamics formulasOf(const Plant& plant) {
    Dynamics dynamics{.givesA = true, .givesB = true};
    for (Index row = 0; row < plant.states(); ++row) {
        std::string text;
        const auto append = [&](const Matrix& weights, const char* name) {
            for (Index column = 0; column < weights.cols(); ++column) {
                const double weight = weights(row, column);
                if (weight == 0)
                    continue;
                text += weight < 0 ? (text.empty() ? "-" : " - ") : (text.empty() ? "" : " + ");
                text += std::abs(weight) == 1 ? "" : typable(std::abs(weight)) + "*";
                text.append(name).append(std::to_string(column + 1));
            }
        };
        append(plant.A, "x");
        append(plant.B, "u");
        dynamics.formulas.push_back(text.empty() ? "0" : text);
    }
    return dynamics;
}

} // namespace halfspace
