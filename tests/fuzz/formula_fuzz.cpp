// Any text is refused, with its mistake inside it, or gives a condition or a plant that can be expanded.
#include "core/formula/series/source.h"
#include "core/model/dynamics.h"
#include "core/trigger/condition.h"

#include <cstdint>
#include <cstdlib>

namespace {

using namespace halfspace;

void expandSeries(formula::Expansion& expansion) {
    expansion.input(0)[1] = 1;
    expansion.expandUpTo(8);
}

void tryAsCondition(const std::string& text) {
    Loop loop{};
    loop.plant = {Matrix::Identity(2, 2), Matrix::Ones(2, 1)};
    loop.K = Matrix::Ones(1, 2);
    loop.P = loop.Q = Matrix::Identity(2, 2);
    Trigger trigger(2);
    trigger.when = text;
    trigger.sigma = 0.1;
    Condition condition(loop, trigger, {});
    condition.margin(Vector::Ones(2), Vector::Zero(2), 1, 0);
    expandSeries(condition.expansion());
}

void tryAsPlant(const std::string& text) {
    TrueDynamics plant({.formulas = {"x2", text}, .parameters = {{"g", 9.81}}, .xEq = Vector::Unit(2, 0)}, 1);
    if (const auto& model = plant.linearisation().plant;
        model && !(model->A.allFinite() && model->B.allFinite()))
        std::abort();
    Vector rate;
    plant.velocity(Vector::Ones(2), Vector::Ones(1), rate);
    expandSeries(plant.expansion());
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string text(reinterpret_cast<const char*>(data), size);
    for (const auto attempt : {tryAsCondition, tryAsPlant}) {
        try {
            attempt(text);
        } catch (const formula::FormulaError& error) {
            if (error.span.offset > size || error.span.length > size - error.span.offset)
                std::abort();
        } catch (const InputError&) {
            continue;
        }
    }
    return 0;
}
