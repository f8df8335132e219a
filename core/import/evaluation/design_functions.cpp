#include "core/import/evaluation/arithmetic.h"
#include "core/import/evaluation/call.h"
#include "core/import/evaluation/systems.h"
#include "core/linalg/exponential.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/discrete.h"
#include "core/model/lqr.h"
#include "core/model/lyapunov.h"
#include "core/model/pole_placement.h"

#include <algorithm>

namespace halfspace::text {
namespace {

/// The plant of a call that starts with A and B or with a model, and where its other arguments begin.
struct Subject {
    Plant plant;
    bool discrete = false;
    std::size_t next = 2;
};

Subject subjectOf(const Call& call) {
    call.expect(2, 5);
    Subject subject;
    if (isModel(call.arguments[0])) {
        const LinearModel model = modelOf(call.arguments[0], call.context);
        subject = {{model.A, model.B}, model.period != 0, 1};
    } else {
        subject.plant = plantOf(call.arguments[0], call.arguments[1]);
    }
    call.context.spend(2000 + 8 * subject.plant.A.size() * subject.plant.states());
    return subject;
}

/// One number stands for a multiple of the identity.
Matrix weightOf(const Value* value, Index size) {
    const Matrix weight = value == nullptr ? Matrix::Ones(1, 1) : realNumbersOf(*value).entries;
    if (weight.size() == 1)
        return weight(0) * Matrix::Identity(size, size);
    if (weight.rows() != size || weight.cols() != size)
        refuse(QString("a weight must be %1×%1").arg(size));
    return symmetricPart(weight);
}

struct Optimum {
    Value gain;
    Value cost;
    Value poles;
};

Optimum optimumOf(const Call& call, bool discrete) {
    const auto [plant, sampled, next] = subjectOf(call);
    call.option("method");
    const Value* stateWeight = call.given(next, "Q");
    if (stateWeight == nullptr)
        refuse(call.name + " needs weights");
    Matrix q = weightOf(stateWeight, plant.states());
    const Matrix r = weightOf(call.given(next + 1, "R"), plant.inputs());
    // A cross weight N goes away with u = v − R⁻¹Nᵀx.
    Matrix shift = Matrix::Zero(plant.inputs(), plant.states());
    if (const Value* cross = call.given(next + 2, "N");
        cross != nullptr && !numbersOf(*cross).entries.isZero(0)) {
        const Matrix n = realNumbersOf(*cross).entries;
        if (n.rows() != plant.states() || n.cols() != plant.inputs())
            refuse("the cross weight must have the size of B");
        shift = inverted({r}, call.context).entries * n.transpose();
        q = symmetricPart(q - n * shift);
    }
    const Plant shifted{checkedFinite({plant.A - plant.B * shift}).entries, plant.B};
    const LqrDesign design =
        discrete || sampled ? designDiscreteLqr(shifted, q, r) : designLqr(shifted, q, r);
    const Poles poles = eigenvalues(shifted.A - shifted.B * design.K);
    return {checkedFinite({design.K + shift}), checkedFinite({design.S}),
            call.numpy ? Value::complex(poles.transpose(), Value::Shape::Flat)
                       : Value::complex(poles, Value::Shape::Grid)};
}

Value regulator(const Call& call) {
    const auto [gain, cost, poles] =
        optimumOf(call, call.name.contains("dare") || call.name.contains("discrete") || call.name == "dlqr");
    if (call.name.startsWith("solve"))
        return cost;
    if (call.name.endsWith("lqr"))
        return call.results({gain, cost, poles});
    return call.name.startsWith('i') ? call.results({cost, gain, poles}) : call.results({cost, poles, gain});
}

/// lqrd(A, B, Q, R, Ts) minimises the continuous cost with an input that is held over each period.
Value heldRegulator(const Call& call) {
    call.expect(5, 5);
    const Plant plant = subjectOf(call).plant;
    const Index n = plant.states();
    const Index m = plant.inputs();
    if (!(call.number(4) > 0))
        refuse("lqrd needs a positive period");
    Matrix held = Matrix::Zero(n + m, n + m);
    Matrix weight = held;
    held.topRows(n) << plant.A, plant.B;
    weight.topLeftCorner(n, n) = weightOf(&call.arguments[2], n);
    weight.bottomRightCorner(m, m) = weightOf(&call.arguments[3], m);
    const Matrix cost = checkedFinite({integratedForm(held, weight, 0, call.number(4))}).entries;
    const Plant sampled = sampledPlant(plant, call.number(4));
    const Call discrete{call.name,
                        {checkedFinite({sampled.A}),
                         checkedFinite({sampled.B}),
                         {cost.topLeftCorner(n, n)},
                         {cost.bottomRightCorner(m, m)},
                         {cost.topRightCorner(n, m)}},
                        {},
                        call.context};
    const auto [gain, solution, poles] = optimumOf(discrete, true);
    return call.results({gain, solution, poles});
}

/// lqe(A, G, C, Q, R) is the regulator of the dual plant.
Value estimator(const Call& call) {
    call.expect(5, 5);
    const Matrix& g = call.arguments[1].entries;
    const Matrix noise = g * weightOf(&call.arguments[3], g.cols()) * g.transpose();
    const Call dual{call.name,
                    {{call.arguments[0].entries.transpose()},
                     {call.arguments[2].entries.transpose()},
                     checkedFinite({noise}),
                     call.arguments[4]},
                    {},
                    call.context,
                    call.numpy};
    const auto [gain, cost, poles] = optimumOf(dual, false);
    return call.results({{gain.entries.transpose()}, cost, poles});
}

Value placement(const Call& call) {
    const auto [plant, sampled, next] = subjectOf(call);
    call.expect(next + 1, next + 1);
    call.option("method");
    call.context.spend(plant.A.size() * plant.A.size() / 4);
    Poles poles = numbersOf(call.arguments[next]).complexEntries().reshaped();
    for (auto& pole : poles) { // those that were computed may miss their partners by rounding
        if (std::abs(pole.imag()) < 1e-12 * std::abs(pole))
            pole = pole.real();
        for (auto& other : poles)
            other = std::abs(other - std::conj(pole)) < 1e-12 * std::abs(pole) ? std::conj(pole) : other;
    }
    Value gain = checkedFinite({placePoles(plant, poles), Value::Shape::Grid, call.arrayAlgebra()});
    if (plant.inputs() > 1)
        call.context.note(
            "With several inputs, many gains give the same poles: this one has the script's poles, "
            "but may differ from the gain that " +
            call.name + " prints.");
    if (call.name == "place_poles")
        return Value::of({.kind = Object::Kind::Record, .fields = {{"gain_matrix", gain}}});
    return gain;
}

/// lyap solves AX + XAᵀ + Q = 0, and SciPy AX + XAᵀ = Q.
Value lyapunovSolution(const Call& call) {
    call.expect(2, 2);
    const Matrix& a = call.arguments[0].entries;
    const Matrix& q = call.arguments[1].entries;
    call.context.spend(4 * a.size() * a.rows());
    if (a.rows() != a.cols() || q.rows() != a.rows() || q.cols() != a.rows() || !q.isApprox(q.transpose()))
        refuse(call.name + " needs a square matrix and a symmetric one of the same size");
    const Matrix weight = call.name == "lyap" ? q : -q;
    const Matrix x = solveLyapunov(a.transpose(), weight);
    if (!((a * x + x * a.transpose() + weight).norm() <= 1e-8 * weight.norm() + 1e-13 * a.norm() * x.norm()))
        refuse("the Lyapunov equation has no unique solution");
    return {x};
}

} // namespace

void addDesignFunctions(FunctionTable& table) {
    table.add("lqr dlqr care icare dare idare solve_continuous_are solve_discrete_are", Takes::Anything,
              regulator);
    table.add("lqrd", Takes::Reals, heldRegulator);
    table.add("lqe", Takes::Reals, estimator);
    table.add("place acker place_acker place_poles", Takes::Anything, placement);
    table.add("lyap solve_continuous_lyapunov solve_lyapunov", Takes::Reals, lyapunovSolution);
}

} // namespace halfspace::text
