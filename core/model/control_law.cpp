#include "core/model/control_law.h"

#include "core/words/wording.h"

#include <cmath>

namespace halfspace {
namespace {

const char* const lawKey = "controller.law";

double entryOrZero(const Vector& values, size_t index) {
    return values.size() > 0 ? values[static_cast<Index>(index)] : 0.0;
}

} // namespace

formula::Grid lawAt(formula::TapeBuilder& builder, const Plant& plant, const std::vector<std::string>& law,
                    formula::Grid x) {
    const Dynamics& dynamics = plant.dynamics;
    for (size_t i = 0; i < x.entries.size(); ++i)
        x.entries[i].constant += entryOrZero(dynamics.xEq, i);
    const formula::Vocabulary vocabulary = plantVocabulary(dynamics, x, {0, 1});
    formula::Grid u{std::ssize(law), 1};
    for (size_t i = 0; i < law.size(); ++i) {
        const std::string name = std::string("u").append(subscript(static_cast<long long>(i) + 1));
        const Place place{lawKey, static_cast<int>(i)};
        const formula::Source source(law[i], "The law for " + name, place);
        formula::Form input = translate(source, source.root(), vocabulary, builder);
        // On a centred tape, the constant is the value at the operating point.
        const double wanted = entryOrZero(dynamics.uEq, i);
        double scale = std::abs(wanted);
        for (const formula::Term& term : input.terms)
            scale += std::abs(term.second) * dynamics.xEq.lpNorm<1>();
        if (!(std::abs(input.constant - wanted) <= 1e-9 * scale))
            throw InputError("The law has no equilibrium at the operating point: there it gives " + name +
                                 " = " + pretty(input.constant, 10) +
                                 ", but the plant needs u_eq = " + pretty(wanted, 10) + ".",
                             place);
        input.constant = 0;
        u.entries.push_back(std::move(input));
    }
    return u;
}

CompiledLaw compileLaw(const Plant& plant, const std::vector<std::string>& law) {
    if (std::ssize(law) != plant.inputs())
        throw InputError("law has " + std::to_string(law.size()) + " formulas but must have " +
                             std::to_string(plant.inputs()) + ": one for each input.",
                         {lawKey});
    formula::TapeBuilder builder(std::vector<double>(static_cast<size_t>(plant.states()), 1.0), true);
    std::vector<std::pair<formula::Form, formula::Form>> outputs;
    for (formula::Form& input : lawAt(builder, plant, law, formula::Grid::inputs(0, plant.states())).entries)
        outputs.emplace_back(std::move(input), formula::Form{});
    auto tape = std::make_shared<const formula::Tape>(builder.finish(outputs));
    const Slopes slopes = slopesAtZero(*tape, plant.states());
    if (!slopes.exist)
        throw InputError(
            "The law has no derivative at the operating point, so it gives no K to build P and the "
            "rules on. Smooth its corner there, as tanh smooths sign.",
            {lawKey});
    return {std::move(tape), 0 - slopes.values.array()};
}

} // namespace halfspace
