#include "core/import/script/slicer.h"

#include "core/import/evaluation/expression.h"
#include "core/import/evaluation/names.h"
#include "core/import/evaluation/subscripts.h"

#include <QScopedValueRollback>

#include <algorithm>

namespace halfspace::script {

using text::Object;

namespace {

/// Whether the array that a definition updates was written with whole numbers alone.
bool holdsIntegers(const Routine& routine, const Definition& update) {
    const Definition* made = &update;
    while (made != routine.definitions.at(update.name).data() && made->kind == Definition::Kind::Updated)
        --made;
    if (made->kind != Definition::Kind::Assigned)
        return false;
    const Node& call = routine.at(made->time).value;
    if (call.kind != Node::Kind::Call || call.children.size() != 2 ||
        (call.children[0].text != "array" && call.children[0].text != "matrix"))
        return false;
    bool whole = true;
    forEachNode(call.children[1], [&](const Node& node) {
        const bool digits =
            node.kind == Node::Kind::Number && node.text.find_first_not_of("0123456789") == std::string::npos;
        whole = whole && (digits || node.kind == Node::Kind::List || node.kind == Node::Kind::Unary);
    });
    return whole;
}

} // namespace

class Slicer::MomentScope final : public text::Scope {
public:
    MomentScope(Slicer& slicer, Moment moment, std::map<std::string, Value> arguments = {})
        : slicer_(slicer), moment_(moment), arguments_(std::move(arguments)),
          scope_(slicer.context_.scope, this) {}

    bool defines(const std::string& name) override {
        return name == "nargin" || arguments_.contains(name) || slicer_.defines(moment_, name);
    }
    std::string imported(const std::string& name) override { return slicer_.program_.imported(name); }

    Value valueOf(const std::string& name) override {
        const std::size_t dot = std::min(name.find('.'), name.size());
        if (const auto found = arguments_.find(name.substr(0, dot)); found != arguments_.end())
            return slicer_.memberAlong(found->second, name.substr(dot));
        const Node* call = moment_.frame->call;
        if (name == "nargin")
            return Value::scalar(call == nullptr || call->children.empty()
                                     ? 0
                                     : static_cast<double>(call->children.size() - 1));
        return slicer_.lookUp(moment_, name);
    }

    std::optional<Value> resultOf(const Node& call, int outputs) override {
        Frame* callee = slicer_.enter(moment_, call);
        if (callee != nullptr && !arguments_.empty())
            text::refuse("an anonymous function calls one of the script's own");
        return callee != nullptr ? slicer_.resultOf(*callee, outputs) : resultOfAnonymous(call);
    }

private:
    std::optional<Value> resultOfAnonymous(const Node& call) {
        const std::string name = formula::dottedName(call.children[0]);
        const Reaching found =
            name.empty() || arguments_.contains(name) ? Reaching() : slicer_.reaching(moment_, name);
        if (found.definition == nullptr || found.doubt ||
            found.definition->kind != Definition::Kind::Assigned)
            return {};
        const Node& function = moment_.frame->routine.at(found.time).value;
        if (function.kind != Node::Kind::Function || function.children.size() != call.children.size() ||
            found.definition->name != name)
            return {};
        std::map<std::string, Value> arguments;
        for (std::size_t i = 1; i < call.children.size(); ++i)
            arguments[function.children[i - 1].text] = text::evaluate(call.children[i], slicer_.context_);
        // MATLAB keeps the values that other names had when the function was made.
        const bool python = slicer_.program_.dialect == Dialect::Python;
        const MomentScope inner(slicer_, python ? moment_ : Moment{moment_.frame, found.time},
                                std::move(arguments));
        return text::evaluate(function.children.back(), slicer_.context_);
    }

    Slicer& slicer_;
    Moment moment_;
    std::map<std::string, Value> arguments_; ///< of an anonymous function
    QScopedValueRollback<text::Scope*> scope_;
};

Slicer::Slicer(const Program& program) : program_(program) {
    context_.dialect = program.dialect;
    context_.isCode = true;
    frames_.push_back({program.routines.front()});
}

template <class Compute>
Traced Slicer::traced(Compute compute) {
    const QScopedValueRollback sources(sources_, {});
    const QScopedValueRollback notes(context_.notes, {});
    const QScopedValueRollback extent(context_.extent, {});
    Value value = text::deferringFaults(compute);
    return {std::move(value), std::move(sources_), context_.notes};
}

Value Slicer::use(const Traced& traced) {
    context_.spend(4 * std::ssize(traced.sources) + 4 * std::ssize(sources_));
    sources_.insert(traced.sources.begin(), traced.sources.end());
    for (const QString& note : traced.notes)
        context_.note(note);
    return text::readable(traced.value);
}

Traced Slicer::valueOf(Moment moment, const Node& node, int outputs) {
    return traced([&] { return evaluate(moment, node, outputs); });
}

Traced Slicer::valueOf(Moment moment, const std::string& name) {
    return traced([&] { return lookUp(moment, name); });
}

Value Slicer::evaluate(Moment moment, const Node& node, int outputs) {
    const MomentScope scope(*this, moment);
    try {
        if (Frame* callee = node.kind == Node::Kind::Name ? enter(moment, node) : nullptr)
            return resultOf(*callee, outputs); // MATLAB calls a function without brackets too
        return text::evaluate(node, context_, outputs);
    } catch (Fault& fault) {
        const Routine& routine = moment.frame->routine;
        fault.line = fault.line > 0 ? fault.line : routine.lineAt(moment.time);
        // The name may be one that the script loads.
        if (fault.cause.endsWith(" is unknown") && routine.definitions.contains(everyName)) {
            const Reaching loaded = reachingIn(moment, routine.definitions.at(everyName), false);
            if (loaded.definition != nullptr && loaded.definition->kind == Definition::Kind::Unknown)
                fault.cause +=
                    QString("; it may come from line %1").arg(routine.lineAt(loaded.definition->time));
        }
        throw;
    }
}

/// The value of a name by the definition that was found for it or for a structure that holds it.
Value Slicer::inherited(Moment moment, const std::string& name, const Reaching& found) {
    if (found.doubt)
        throw Fault(*found.doubt);
    if (found.definition == nullptr || found.definition->kind == Definition::Kind::Cleared) {
        const Moment outer = outerMoment(moment, name.substr(0, name.find('.')));
        if (outer.frame == nullptr)
            text::refuse(QString::fromStdString(name).left(40) + " is unknown");
        return lookUp(outer, name);
    }
    const Definition& definition = *found.definition;
    const std::string path = definition.name == everyName ? "" : name.substr(definition.name.size());
    if (definition.kind == Definition::Kind::Parameter && !path.empty()) { // only that field is needed
        const Node* argument = argumentOf(*moment.frame, definition.name);
        const std::string given = argument != nullptr ? formula::dottedName(*argument) : "";
        if (!given.empty() && defines(moment.frame->caller, given.substr(0, given.find('.'))))
            return lookUp(moment.frame->caller, given + path);
        if (definition.name == "self" && moment.frame->object != nullptr)
            return lookUp(moment.frame->object->end(), name);
    }
    return memberAlong(definedValue(*moment.frame, definition), path);
}

Value Slicer::memberAlong(Value value, const std::string& path) {
    for (const QString& field : QString::fromStdString(path).split(u'.', Qt::SkipEmptyParts))
        value = text::memberOf(value, field.toStdString(), context_);
    return value;
}

Value Slicer::lookUp(Moment moment, const std::string& name) {
    const text::Descent descent(context_);
    const Reaching found = reaching(moment, name);
    const auto& definitions = moment.frame->routine.definitions;
    const std::string prefix = name + '.';
    std::set<std::string> fields; // those that were assigned since
    for (auto entry = definitions.lower_bound(prefix);
         entry != definitions.end() && entry->first.starts_with(prefix); ++entry) {
        context_.spend(20);
        if (reachingIn(moment, entry->second, false).time > found.time)
            fields.insert(
                entry->first.substr(prefix.size(), entry->first.find('.', prefix.size()) - prefix.size()));
    }
    if (fields.empty())
        return inherited(moment, name, found);
    const Value base = text::deferringFaults([&] { return inherited(moment, name, found); });
    if (!base.object && base.entries.size() > 0)
        text::refuse("a field of the matrix " + QString::fromStdString(name) + " is assigned");
    Object record = base.object && !base.object->fault ? *base.object : Object{.kind = Object::Kind::Record};
    for (const std::string& field : fields) {
        const bool letter = record.kind == Object::Kind::StateSpace && field.size() == 1;
        record.fields[letter ? QString::fromStdString(field).toUpper().toStdString() : field] =
            text::deferringFaults([&] { return lookUp(moment, prefix + field); });
    }
    return Value::of(std::move(record));
}

Value Slicer::definedValue(Frame& frame, const Definition& definition) {
    const text::Descent descent(context_);
    // Entries that are set one by one are worked out from the first on, which keeps the stack low.
    const Definition* first = &definition;
    const Definition* oldest = frame.routine.definitions.at(definition.name).data();
    while (first != oldest && first->kind == Definition::Kind::Updated && !frame.values.contains(first))
        --first;
    for (const Definition* each = first == &definition ? first : first + 1; each <= &definition; ++each) {
        if (frame.values.contains(each))
            continue;
        Traced result = traced([&] {
            try {
                return compute(frame, *each);
            } catch (Fault& fault) {
                fault.line = fault.line > 0 ? fault.line : frame.routine.lineAt(each->time);
                throw;
            }
        });
        if (each->kind != Definition::Kind::Updated || result.sources.empty())
            result.sources.insert(each);
        frame.values.emplace(each, std::move(result));
    }
    return use(frame.values.at(&definition));
}

Value Slicer::rightSide(Frame& frame, const Definition& definition) {
    const Statement& statement = frame.routine.at(definition.time);
    if (statement.fault)
        throw Fault(*statement.fault);
    Value value = evaluate({&frame, definition.time}, statement.value, definition.outputs);
    if (definition.outputs == 1)
        return value;
    const bool sizes = !value.object && value.shape == Value::Shape::Flat;
    const std::vector<Value> items = sizes || value.object || program_.dialect == Dialect::Python
                                         ? text::itemsOf(value)
                                         : std::vector{value};
    if (definition.output >= std::ssize(items) ||
        (program_.dialect == Dialect::Python && definition.outputs != std::ssize(items)))
        text::refuse("the numbers of names and of results differ");
    return text::readable(items[static_cast<std::size_t>(definition.output)]);
}

Value Slicer::compute(Frame& frame, const Definition& definition) {
    const Moment before{&frame, definition.time};
    switch (definition.kind) {
    case Definition::Kind::Assigned: {
        const Node* argument = frame.routine.isClass ? argumentOf(frame, definition.name) : nullptr;
        return argument != nullptr ? evaluate(frame.caller, *argument) : rightSide(frame, definition);
    }
    case Definition::Kind::Updated: {
        // MATLAB makes a matrix of the first entry that it is given.
        const bool fresh = program_.dialect != Dialect::Python &&
                           definitionOf(before, definition.name) == nullptr &&
                           outerMoment(before, definition.name).frame == nullptr;
        const Value whole = fresh ? Value() : lookUp(before, definition.name);
        const Value part = rightSide(frame, definition);
        if (program_.dialect == Dialect::Python && part.entries != Matrix(part.entries.array().floor()) &&
            holdsIntegers(frame.routine, definition))
            text::refuse("NumPy cuts this value to a whole number, as the array was made of integers");
        const MomentScope scope(*this, before);
        return text::withPart(whole, *definition.node, part, context_);
    }
    case Definition::Kind::Parameter:
        return parameterValue(frame, definition);
    case Definition::Kind::Given:
        return text::readable(definition.given);
    case Definition::Kind::ByMethod: {
        const std::size_t receiver = formula::dottedName(definition.node->children[0].children[0]).size();
        return lookUp(enter(before, *definition.node)->end(), "self" + definition.name.substr(receiver));
    }
    case Definition::Kind::Shared:
        if (Value earlier = lookUp(before, definition.name); earlier.shape == Value::Shape::Scalar)
            return earlier;
        break;
    default:
        break;
    }
    text::refuse(definition.reason);
}

} // namespace halfspace::script
