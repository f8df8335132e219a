#include "core/import/script/design_call.h"

#include "core/import/evaluation/systems.h"
#include "core/import/script/candidates.h"

namespace halfspace::script {
namespace {

bool isPlacement(const Clue& clue) {
    return clue.function.starts_with("place") || clue.function == "acker";
}

} // namespace

DesignChoices choicesIn(Slicer& slicer, const Clue& clue) {
    const std::size_t first =
        text::isModel(slicer.valueOf(clue.moment, clue.call->children[1]).value) ? 2 : 3;
    const auto argument = [&](std::size_t i) {
        return first + i < clue.call->children.size()
                   ? slicer.valueOf(clue.moment, clue.call->children[first + i])
                   : Traced();
    };
    if (!isPlacement(clue))
        return {matrixIn(argument(0)).value_or(Matrix()), matrixIn(argument(1)).value_or(Matrix())};
    return {{},
            {},
            text::deferringFaults([&] { return text::numbersOf(argument(0).value); })
                .complexEntries()
                .reshaped()};
}

Traced gainOf(Slicer& slicer, const Clue& clue) {
    // A Riccati solution stands for its gain; the regulator with the same arguments gives that.
    Node call = *clue.call;
    const bool riccati = clue.function.find("are") != std::string::npos;
    if (riccati) {
        call.children[0] = {.kind = Node::Kind::Name,
                            .text = clue.time == TimeBase::Discrete ? "dlqr" : "lqr",
                            .children = {},
                            .span = {}};
        if (slicer.program().dialect == Dialect::Python) // and not one of the script's own
            call.children[0] = {
                .kind = Node::Kind::Member,
                .text = call.children[0].text,
                .children = {{.kind = Node::Kind::Name, .text = "ct", .children = {}, .span = {}}},
                .span = {}};
    }
    Traced traced = slicer.valueOf(clue.moment, riccati ? slicer.kept(std::move(call)) : *clue.call);
    if (text::holds(traced.value, text::Object::Kind::Sequence) && !traced.value.object->items.empty())
        traced.value = Value(traced.value.object->items[0]);
    else if (text::holds(traced.value, text::Object::Kind::Record))
        traced.value = text::deferringFaults([&] { return text::fieldOf(traced.value, "gain_matrix"); });
    return traced;
}

} // namespace halfspace::script
