#include "core/import/evaluation/functions.h"

#include "core/import/evaluation/call.h"
#include "core/import/evaluation/patterns.h"

#include <algorithm>
#include <limits>
#include <numbers>

namespace halfspace::text {
namespace {

QString unqualified(const QString& name) {
    return name.sliced(name.lastIndexOf(u'.') + 1);
}

const FunctionTable& functionTable() {
    static const FunctionTable table = [] {
        FunctionTable all;
        addBuildingFunctions(all);
        addNumericFunctions(all);
        addSystemFunctions(all);
        addDesignFunctions(all);
        return all;
    }();
    return table;
}

/// What the operators will do with a function's result.
void setAlgebra(Value& result, const Call& call) {
    using Algebra = Value::Algebra;
    static const QStringList keepers{"transpose", "inv", "reshape", "copy",
                                     "deepcopy",  "dot", "matmul",  "conj"};
    const bool matrixType = call.name.endsWith("mat") || call.name.endsWith("matrix");
    if (keepers.contains(call.name))
        result.algebra = call.arguments[0].algebra == Algebra::Matrices && !call.arguments[0].isSingle()
                             ? Algebra::Matrices
                             : call.arrayAlgebra();
    else
        result.algebra =
            matrixType && call.context.dialect == Dialect::Python ? Algebra::Matrices : call.arrayAlgebra();
    // SymPy makes a column of a flat list, and np.matrix a row.
    if (call.context.dialect == Dialect::Python && matrixType && result.shape == Value::Shape::Flat) {
        result = rearranged(result, [&](const Matrix& m) { return call.numpy ? m : Matrix(m.transpose()); });
        result.shape = Value::Shape::Grid;
    }
    if (result.shape == Value::Shape::Scalar)
        result.algebra = Algebra::Matrices;
}

} // namespace

void Call::expect(std::size_t fewest, std::size_t most) const {
    if (arguments.size() < fewest || arguments.size() > most)
        refuse(name + " cannot be read with these arguments");
}

const Value& Call::only() const {
    expect(1, 1);
    return arguments[0];
}

double Call::number(std::size_t index) const {
    expect(index + 1, arguments.size());
    const Value value = realNumbersOf(arguments[index]);
    if (!value.isSingle())
        refuse(name + " cannot be read with these arguments");
    return value.entries(0);
}

const Value* Call::option(const std::string& key) const {
    const auto found = options.find(key);
    heeded.insert(key);
    return found == options.end() ? nullptr : &found->second;
}

const Value* Call::given(std::size_t index, const std::string& key) const {
    return index < arguments.size() ? &arguments[index] : option(key);
}

Value::Algebra Call::arrayAlgebra() const {
    return numpy || context.dialect == Dialect::Mathematica ? Value::Algebra::Arrays
                                                            : Value::Algebra::Matrices;
}

Value Call::results(std::vector<Value> all) const {
    for (Value& value : all)
        value.algebra = value.shape == Value::Shape::Scalar ? Value::Algebra::Matrices : arrayAlgebra();
    return context.dialect != Dialect::Python && outputs == 1 ? all[0] : Value::sequence(std::move(all));
}

void FunctionTable::add(const char* names, Takes takes, const std::function<Value(const Call&)>& compute) {
    for (const QString& name : QString(names).split(u' '))
        functions[name] = {takes, compute};
}

Value valueOfName(const QString& name, const Context& context) {
    static const Pattern sizedIdentity(R"(\AI_(\d{1,3})\z)");
    if (const auto found = context.variables.find(name); found != context.variables.end())
        return found->second;
    const QString base = unqualified(name);
    const QString lower = base.toLower();
    // In a script, any other name may come from a module or a file that is not in the text.
    const bool script = context.scope != nullptr;
    const bool symbolic =
        !script && (context.dialect == Dialect::Mathematica || context.dialect == Dialect::Python);
    if ((script ? base : lower) == "pi" || base == "π")
        return Value::scalar(std::numbers::pi);
    if (base == "ℯ" || (base == "e" && base != name && (!script || name == "numpy.e" || name == "math.e")) ||
        (base == "E" && symbolic))
        return Value::scalar(std::numbers::e);
    if (context.isCode) {
        if ((name == "i" || name == "j") && context.dialect == Dialect::Matlab)
            return Value::complex(Eigen::MatrixXcd::Constant(1, 1, {0, 1}), Value::Shape::Scalar);
        if (lower == "true" || lower == "false")
            return Value::truth(lower == "true");
        if (name == "None" || base == "newaxis")
            return Value::of({});
        if (name == "eps")
            return Value::scalar(std::numeric_limits<double>::epsilon());
        if (name == "scipy.constants.g")
            return Value::scalar(9.80665);
        if (name == "__name__")
            return Value::of({.kind = Object::Kind::Text, .text = "__main__"});
    }
    if (lower == "nan" || base == "NA" || lower == "none" || lower == "missing" || lower == "null")
        refuseEntry("is not a number (" + base + ')');
    if (lower == "inf" || lower == "infinity" || lower == "infty" || base == "oo")
        refuseEntry("is not finite (" + base + ')');
    if (!script && (base == "i" || base == "j" || base == "im" || (base == "I" && symbolic)))
        refuseEntry("is complex, but entries must be real");
    if (const Match found = sizedIdentity.match(name);
        !script && found.hasMatch() && found.captured(1).toInt() > 0) {
        const Index size = found.captured(1).toInt();
        checkSize(size, size);
        return {Matrix::Identity(size, size)};
    }
    refuse(name.left(40) +
           (name == "I" && !script ? " is unknown; write the identity as eye(n)" : " is unknown"));
}

bool isFunction(const QString& name) {
    return name == "I" || functionTable().functions.contains(unqualified(name).toLower());
}

Value callFunction(const QString& name, Arguments arguments, Context& context, int outputs) {
    const QString base = name == "I" ? "eye" : unqualified(name).toLower();
    const auto found = functionTable().functions.find(base);
    if (found == functionTable().functions.end())
        refuse(name.left(40) + " is unknown");
    const bool sympy = name.startsWith("sp.") || name.startsWith("sym") ||
                       (unqualified(name)[0].isUpper() && base != "statespace");
    Call call{base,
              std::move(arguments.values),
              std::move(arguments.options),
              context,
              context.dialect == Dialect::Python && !sympy,
              outputs,
              name};
    for (Value& argument : call.arguments) {
        if (found->second.takes != Takes::Anything)
            argument = found->second.takes == Takes::Reals ? realNumbersOf(argument) : numbersOf(argument);
    }
    Value result;
    try {
        result = checkedFinite(found->second.compute(call));
    } catch (const InputError& error) {
        refuse(base + " fails. " + QString(error.what()).chopped(1));
    }
    for (const auto& option : call.options) {
        if (!call.heeded.contains(option.first))
            refuse("the option " + quoted(QString::fromStdString(option.first)) + " cannot be read");
    }
    checkSize(result.entries.rows(), result.entries.cols());
    context.spend(4 * result.entries.size());
    setAlgebra(result, call);
    return result;
}

} // namespace halfspace::text
