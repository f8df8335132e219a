// Calls of the script's own functions, classes and methods.
#include "core/import/evaluation/expression.h"
#include "core/import/script/slicer.h"

#include <algorithm>

namespace halfspace::script {

using text::Object;

const Node* argumentOf(const Frame& frame, const std::string& parameter) {
    if (frame.call == nullptr || frame.call->kind != Node::Kind::Call)
        return nullptr;
    const std::vector<Node>& given = frame.call->children;
    const std::vector<std::string>& names = frame.routine.parameters;
    for (const Node& argument : given) {
        if (argument.kind == Node::Kind::Keyword && argument.text == parameter)
            return argument.children.data();
    }
    const bool method = !names.empty() && names[0] == "self";
    const auto place =
        static_cast<std::size_t>(std::ranges::find(names, parameter) - names.begin()) + (method ? 0 : 1);
    if (place == 0)
        return given[0].kind == Node::Kind::Member ? given[0].children.data() : nullptr;
    return place < given.size() && given[place].kind != Node::Kind::Keyword ? &given[place] : nullptr;
}

Frame& Slicer::alone(const Routine& routine, Frame* object) {
    return frames_.emplace_back(Frame{.routine = routine, .object = object});
}

Frame* Slicer::enter(Moment moment, const Node& call) {
    const Routine* routine = program_.calledBy(call, moment.frame->routine);
    if (routine == nullptr || (call.kind != Node::Kind::Call && program_.dialect == Dialect::Python))
        return nullptr;
    if (const Routine* constructor = routine->isClass ? program_.methodOf(*routine, "__init__") : nullptr)
        routine = constructor;
    for (Moment caller = moment; caller.frame != nullptr; caller = caller.frame->caller) {
        if (&caller.frame->routine == routine)
            text::refuse(QString::fromStdString(routine->name) + " calls itself");
    }
    if (!moment.frame->callees.contains(&call)) {
        context_.spend(5000);
        moment.frame->callees[&call] = &frames_.emplace_back(Frame{*routine, moment, &call});
    }
    return moment.frame->callees[&call];
}

Value Slicer::classFields(Frame& frame) {
    Object record{.kind = Object::Kind::Record};
    for (const auto& entry : frame.routine.definitions)
        record.fields[entry.first] = text::deferringFaults([&] { return lookUp(frame.end(), entry.first); });
    return Value::of(std::move(record));
}

Value Slicer::parameterValue(Frame& frame, const Definition& definition) {
    if (const Node* argument = argumentOf(frame, definition.name))
        return evaluate(frame.caller, *argument);
    if (definition.name == "self" && frame.object != nullptr)
        return lookUp(frame.object->end(), "self");
    if (definition.name == "self" && frame.routine.owner != nullptr && frame.routine.name == "__init__")
        return classFields(alone(*frame.routine.owner, nullptr));
    if (definition.node != nullptr) {
        if (frame.call == nullptr)
            context_.note("The script does not call " + QString::fromStdString(frame.routine.name) +
                          ", so its default arguments were taken.");
        return evaluate(top().end(), *definition.node);
    }
    Fault fault{QString::fromStdString(definition.name + " is an argument of " + frame.routine.name) +
                " that the script does not give"};
    fault.isArgument = true;
    throw Fault(fault);
}

Value Slicer::resultOf(Frame& callee, int outputs) {
    const text::Descent descent(context_);
    const Routine& routine = callee.routine;
    if (routine.isClass) {
        const std::vector<Node>& given = callee.call->children;
        if (given.size() > 1 && given[1].kind != Node::Kind::Keyword)
            text::refuse("the arguments of " + QString::fromStdString(routine.name) + " need their names");
        return classFields(callee);
    }
    if (routine.name == "__init__")
        return lookUp(callee.end(), "self");
    if (const auto returns = routine.definitions.find(returnName); returns != routine.definitions.end()) {
        for (const Definition& definition : returns->second) {
            const Chance chance = chanceOf(callee, routine.blockAt(definition.time), noBlock);
            if (chance == Chance::Always && program_.dialect == Dialect::Python)
                return definedValue(callee, definition);
            if (chance != Chance::Never && definition.time + 1 != routine.end())
                text::refuse("what " + QString::fromStdString(routine.name) +
                             " returns depends on a loop or a condition");
        }
    }
    if (std::ssize(routine.results) < outputs)
        text::refuse(QString::fromStdString(routine.name) + " has no result that can be read");
    std::vector<Value> results;
    for (std::size_t i = 0; i < static_cast<std::size_t>(outputs); ++i)
        results.push_back(text::deferringFaults([&] { return lookUp(callee.end(), routine.results[i]); }));
    return outputs == 1 ? text::readable(results[0]) : Value::sequence(std::move(results));
}

} // namespace halfspace::script
