#include "core/import/evaluation/names.h"

#include "core/import/evaluation/arithmetic.h"
#include "core/import/evaluation/expression.h"
#include "core/import/evaluation/functions.h"
#include "core/import/evaluation/patterns.h"
#include "core/import/evaluation/subscripts.h"

#include <limits>

namespace halfspace::text {
namespace {

using formula::Node;

/// Whether a dotted name starts with a variable, and not with a module, a function or a constant.
bool startsWithVariable(const std::string& name, Context& context) {
    if (context.scope != nullptr)
        return context.scope->defines(name.substr(0, name.find('.')));
    for (QString prefix = QString::fromStdString(name); !prefix.isEmpty();
         prefix = prefix.section(u'.', 0, -2)) {
        if (context.variables.contains(prefix))
            return true;
    }
    return false;
}

QString libraryName(const std::string& name, Context& context) {
    return QString::fromStdString(context.scope != nullptr ? context.scope->imported(name) : name);
}

/// The name of NumPy's element type, as in float, np.float64 or 'int32'; empty for any other node.
QString elementTypeIn(const Node& node) {
    static const Pattern type(R"(\A(?:float\d*+_?|double|longdouble|object|u?int\d*+|complex\d*+)\z)");
    const QString name = QString::fromStdString(node.kind == Node::Kind::Text ? node.text : dottedName(node));
    return type.isIn(name.section(u'.', -1)) ? name.section(u'.', -1) : QString();
}

Value calledFunction(const QString& name, const Node& call, Arguments arguments, Context& context,
                     int outputs) {
    QString type = "float";
    for (std::size_t i = 1; i < call.children.size(); ++i) {
        const Node& child = call.children[i];
        const auto value = [&](const Node& source) {
            const QString last = QString::fromStdString(dottedName(source)).section(u'.', -1).toLower();
            if (i == 2 && name.endsWith("norm", Qt::CaseInsensitive) && (last == "inf" || last == "infinity"))
                return Value::scalar(std::numeric_limits<double>::infinity());
            // What a record or a model does not need must not keep the rest from being read.
            const Value result = deferringFaults([&] { return evaluate(source, context); });
            return child.kind == Node::Kind::Keyword || name == "struct" ? result : readable(result);
        };
        if (child.kind == Node::Kind::Keyword && child.text == "dtype")
            type = elementTypeIn(child.children[0]);
        else if (child.kind == Node::Kind::Keyword)
            arguments.options[child.text] = value(child.children[0]);
        else if (!arguments.values.empty() && !elementTypeIn(child).isEmpty())
            type = elementTypeIn(child);
        else
            arguments.values.push_back(value(child));
        checkSize(0, std::ssize(arguments.values));
    }
    if (const auto shape = arguments.options.extract("shape"); shape && arguments.values.empty())
        arguments.values.push_back(shape.mapped());
    Value result = callFunction(name == "astype" ? "copy" : name, std::move(arguments), context, outputs);
    if (type.isEmpty() || (type.contains("int") && result.entries != Matrix(result.entries.array().floor())))
        refuse("the dtype would change the entries");
    return result;
}

Value callValue(const Node& node, Context& context, int outputs) {
    const Node& callee = node.children[0];
    const std::string name = dottedName(callee);
    if (context.scope != nullptr && node.kind == Node::Kind::Call) {
        if (std::optional<Value> result = context.scope->resultOf(node, outputs))
            return *result;
    }
    if (!name.empty() && !startsWithVariable(name, context)) {
        const QString function = libraryName(name, context);
        if (function == "numpy.r_" || function == "numpy.c_") {
            std::vector<Value> blocks;
            for (std::size_t i = 1; i < node.children.size(); ++i)
                blocks.push_back(evaluate(node.children[i], context));
            return callFunction(function == "numpy.r_" ? "concatenate" : "column_stack",
                                {{Value::sequence(blocks)}}, context);
        }
        if (!isFunction(function) || node.kind == Node::Kind::Subscript ||
            (context.scope != nullptr && context.dialect == Dialect::Matlab &&
             (function != function.toLower() || function.contains(u'.'))))
            refuse(QString::fromStdString(name).left(40) + " is unknown");
        return calledFunction(function, node, {}, context, outputs);
    }
    const bool method = node.kind == Node::Kind::Call && callee.kind == Node::Kind::Member &&
                        (context.dialect == Dialect::Python || !context.isCode);
    if (method)
        return calledFunction(QString::fromStdString(callee.text), node,
                              {{evaluate(callee.children[0], context)}}, context, 1);
    if (!context.isCode)
        refuse("a part of " + QString::fromStdString(name).left(40) +
               " cannot be picked out; write the numbers themselves");
    const Value whole = evaluate(callee, context);
    if (node.kind == Node::Kind::Call && (whole.object || context.dialect == Dialect::Python))
        refuse(QString::fromStdString(name).left(40) +
               " is neither a matrix nor a function that can be read");
    return partOf(whole, node, context);
}

} // namespace

Value memberOf(const Value& owner, const std::string& name, Context& context) {
    if (holds(owner, Object::Kind::StateSpace)) {
        if (name == "nstates" || name == "ninputs")
            return Value::scalar(
                static_cast<double>(fieldOf(owner, name == "nstates" ? "A" : "B").entries.cols()));
        if (name.size() == 1)
            return fieldOf(owner, QString::fromStdString(name).toUpper().toStdString());
        return fieldOf(owner, name == "dt" ? "Ts" : name);
    }
    if (readable(owner).object)
        return fieldOf(owner, name);
    if (name == "T")
        return owner.shape == Value::Shape::Flat ? owner : transposed(owner, context);
    if (name == "I" && owner.algebra == Value::Algebra::Matrices)
        return inverted(owner, context);
    if (name == "shape" || name == "size" || name == "real" || name == "imag")
        return callFunction(QString::fromStdString(name), {{owner}}, context);
    return fieldOf(owner, name);
}

Value namedValue(const Node& node, Context& context, int outputs) {
    if (node.kind == Node::Kind::Call || node.kind == Node::Kind::Subscript)
        return callValue(node, context, outputs);
    const std::string name = dottedName(node);
    if (name == "end" && context.extent && context.dialect == Dialect::Matlab)
        return Value::scalar(static_cast<double>(*context.extent));
    const bool variable = !name.empty() && startsWithVariable(name, context);
    Value value;
    if (variable && context.scope != nullptr)
        value = context.scope->valueOf(name);
    else if (!name.empty() && (!variable || context.variables.contains(QString::fromStdString(name))))
        value = valueOfName(libraryName(name, context), context);
    else
        value = memberOf(evaluate(node.children[0], context), node.text, context);
    context.spend(value.entries.size());
    return readable(value);
}

} // namespace halfspace::text
