#include "core/evaluation/functions.h"

#include "core/evaluation/arithmetic.h"
#include "core/text/patterns.h"

#include <cmath>
#include <numbers>

namespace halfspace::text {
namespace {

struct Call {
    QString name; ///< unqualified and in lower case
    const std::vector<Value>& arguments;
    Context& context;
    bool numpy = false;

    void expect(std::size_t fewest, std::size_t most) const {
        if (arguments.size() < fewest || arguments.size() > most)
            refuse(name + " cannot be read with these arguments");
    }

    const Value& only() const {
        expect(1, 1);
        return arguments[0];
    }
};

QString unqualified(const QString& name) {
    return name.sliced(name.lastIndexOf(u'.') + 1);
}

/// The sizes in f(2, 3) or f((2, 3)), from one argument on.
std::vector<Index> sizesIn(const Call& call, std::size_t first) {
    call.expect(first + 1, first + 2);
    std::vector<Index> sizes;
    for (std::size_t i = first; i < call.arguments.size(); ++i) {
        const Matrix& entries = call.arguments[i].entries;
        for (Index k = 0; k < entries.size(); ++k)
            sizes.push_back(wholeNumberOf(Value::scalar(entries(k))));
    }
    if (sizes.size() > 2)
        refuse("a matrix has only two dimensions");
    return sizes;
}

Value filledMatrix(const Call& call) {
    const std::vector<Index> sizes = sizesIn(call, 0);
    if (sizes.front() < 1 || sizes.back() < 1)
        refuse(call.name + " needs sizes of at least 1");
    checkSize(sizes.front(), sizes.back());
    if (call.name != "zeros" && call.name != "ones")
        return {Matrix::Identity(sizes.front(), sizes.back())};
    const double fill = call.name == "ones" ? 1 : 0;
    if (sizes.size() == 1 && (call.numpy || call.context.dialect == Dialect::Julia))
        return {Matrix::Constant(1, sizes[0], fill), Value::Shape::Flat};
    return {Matrix::Constant(sizes.front(), sizes.back(), fill)};
}

Value blockDiagonal(const Call& call) {
    call.expect(1, 100);
    Index rows = 0;
    Index columns = 0;
    for (const Value& block : call.arguments)
        checkSize(rows += block.entries.rows(), columns += block.entries.cols());
    Matrix result = Matrix::Zero(rows, columns);
    rows = columns = 0;
    for (const Value& block : call.arguments) {
        result.block(rows, columns, block.entries.rows(), block.entries.cols()) = block.entries;
        rows += block.entries.rows();
        columns += block.entries.cols();
    }
    return {result};
}

Value diagonalMatrix(const Call& call) {
    call.expect(1, 100);
    // diag(1, 2, 3), as papers and SymPy write it.
    if (call.arguments[0].shape == Value::Shape::Scalar && call.arguments.size() > 1) {
        if (call.arguments.size() == 2 && call.context.dialect == Dialect::Matlab)
            call.context.note("The two numbers in diag(a, b) were read as the diagonal.");
        return blockDiagonal(call);
    }
    const Value& source = call.arguments[0];
    const Matrix& entries = source.entries;
    const bool vector =
        call.numpy ? source.shape != Value::Shape::Grid : entries.rows() == 1 || entries.cols() == 1;
    if (!vector) {
        call.expect(1, 1);
        if (call.name != "diag")
            return {entries.cwiseProduct(Matrix::Identity(entries.rows(), entries.cols()))};
        return call.numpy ? Value{entries.diagonal().transpose(), Value::Shape::Flat}
                          : Value{entries.diagonal()};
    }
    call.expect(1, 2);
    const Index offset = call.arguments.size() == 2 ? wholeNumberOf(call.arguments[1]) : 0;
    const Index size = entries.size() + std::abs(offset);
    checkSize(size, size);
    Matrix result = Matrix::Zero(size, size);
    for (Index i = 0; i < entries.size(); ++i)
        result(i + std::max<Index>(0, -offset), i + std::max<Index>(0, offset)) = entries(i);
    return {result};
}

Value reshapedMatrix(const Call& call) {
    const std::vector<Index> sizes = sizesIn(call, 1);
    const Matrix& entries = call.arguments[0].entries;
    Index rows = sizes.size() == 1 ? 1 : sizes.front();
    Index columns = sizes.back();
    if (rows == -1 && columns > 0)
        rows = entries.size() / columns;
    if (columns == -1 && rows > 0)
        columns = entries.size() / rows;
    if (rows < 1 || rows * columns != entries.size())
        refuse("reshape cannot change the number of entries");
    checkSize(rows, columns);
    Value result{Matrix(rows, columns), sizes.size() == 1 ? Value::Shape::Flat : Value::Shape::Grid};
    for (Index i = 0; i < entries.size(); ++i) {
        if (call.context.dialect == Dialect::Python)
            result.entries(i / columns, i % columns) = entries(i / entries.cols(), i % entries.cols());
        else
            result.entries(i) = entries(i);
    }
    return result;
}

/// SymPy's Matrix(rows, columns, entries), or a wrapper that changes nothing but the type.
Value constructedMatrix(const Call& call) {
    if (call.arguments.size() == 3 && call.context.dialect == Dialect::Python)
        return reshapedMatrix(
            {call.name, {call.arguments[2], call.arguments[0], call.arguments[1]}, call.context});
    return call.only();
}

Value sizeOfMatrix(const Call& call) {
    call.expect(1, 2);
    const Matrix& entries = call.arguments[0].entries;
    const Matrix sizes{{static_cast<double>(entries.rows()), static_cast<double>(entries.cols())}};
    const Index dimension = call.arguments.size() == 2 ? wholeNumberOf(call.arguments[1]) : 0;
    if (call.context.dialect != Dialect::Matlab ||
        (call.arguments.size() == 2 && dimension != 1 && dimension != 2))
        refuse(call.name + " cannot be read here; write the number itself");
    return dimension == 0 ? Value{sizes, Value::Shape::Flat} : Value::scalar(sizes(dimension - 1));
}

Value quotientOf(const Call& call) {
    call.expect(1, 2);
    return call.arguments.size() == 1
               ? call.only()
               : applyOperator(u"./", call.arguments[0], call.arguments[1], call.context);
}

std::function<Value(const Call&)> forEachEntry(double (*function)(double)) {
    return [function](const Call& call) {
        Value result = call.only();
        for (Index i = 0; i < result.entries.size(); ++i) {
            if (result.entries(i) < 0 && (call.name == "sqrt" || call.name.startsWith('l')))
                refuseEntry("is complex, but entries must be real");
            result.entries(i) = function(result.entries(i));
        }
        return result;
    };
}

using FunctionTable = std::map<QString, std::function<Value(const Call&)>>;

const FunctionTable& functionTable() {
    static const FunctionTable table = [] {
        constexpr double degree = std::numbers::pi / 180;
        FunctionTable all;
        const auto add = [&](const char* names, const FunctionTable::mapped_type& function) {
            for (const QString& name : QString(names).split(u' '))
                all[name] = function;
        };
        const auto addScalar = [&](const char* names, double (*function)(double)) {
            add(names, forEachEntry(function));
        };
        add("eye identity identitymatrix zeros ones", filledMatrix);
        add("diag diagm diagonal diagonalmatrix", diagonalMatrix);
        add("blkdiag block_diag", blockDiagonal);
        add("reshape", reshapedMatrix);
        add("matrix mat immutablematrix mutabledensematrix immutabledensematrix", constructedMatrix);
        add("array asarray block bmat hstack vstack tensor double float float32 float64 int64 integer "
            "matrixform",
            [](const Call& call) { return call.only(); });
        add("rational fraction", quotientOf);
        add("size", sizeOfMatrix);
        add("length", [](const Call& call) {
            return Value::scalar(sizeOfMatrix({call.name, {call.only()}, call.context}).entries.maxCoeff());
        });
        add("transpose", [](const Call& call) { return transposed(call.only(), call.context); });
        add("inv inverse", [](const Call& call) { return inverted(call.only(), call.context); });
        addScalar("sqrt", [](double x) { return std::sqrt(x); });
        addScalar("exp", [](double x) { return std::exp(x); });
        addScalar("log ln", [](double x) { return std::log(x); });
        addScalar("log10", [](double x) { return std::log10(x); });
        addScalar("log2", [](double x) { return std::log2(x); });
        addScalar("abs", [](double x) { return std::abs(x); });
        addScalar("sin", [](double x) { return std::sin(x); });
        addScalar("cos", [](double x) { return std::cos(x); });
        addScalar("tan", [](double x) { return std::tan(x); });
        addScalar("sinh", [](double x) { return std::sinh(x); });
        addScalar("cosh", [](double x) { return std::cosh(x); });
        addScalar("tanh", [](double x) { return std::tanh(x); });
        addScalar("asin arcsin", [](double x) { return std::asin(x); });
        addScalar("acos arccos", [](double x) { return std::acos(x); });
        addScalar("atan arctan", [](double x) { return std::atan(x); });
        addScalar("sind", [](double x) { return std::sin(x * degree); });
        addScalar("cosd", [](double x) { return std::cos(x * degree); });
        addScalar("deg2rad radians", [](double x) { return x * degree; });
        return all;
    }();
    return table;
}

} // namespace

Value valueOfName(const QString& name, const Context& context) {
    static const Pattern sizedIdentity(R"(\AI_(\d{1,3})\z)");
    if (const auto found = context.variables.find(name); found != context.variables.end())
        return found->second;
    const QString base = unqualified(name);
    const QString lower = base.toLower();
    const bool symbolic = context.dialect == Dialect::Mathematica || context.dialect == Dialect::Python;
    if (lower == "pi" || base == "π")
        return Value::scalar(std::numbers::pi);
    if (base == "ℯ" || (base == "e" && base != name) || (base == "E" && symbolic))
        return Value::scalar(std::numbers::e);
    if (lower == "nan" || base == "NA" || lower == "none" || lower == "missing" || lower == "null")
        refuseEntry("is not a number (" + base + ')');
    if (lower == "inf" || lower == "infinity" || lower == "infty" || base == "oo")
        refuseEntry("is not finite (" + base + ')');
    if (base == "i" || base == "j" || base == "im" || (base == "I" && symbolic))
        refuseEntry("is complex, but entries must be real");
    if (const Match found = sizedIdentity.match(name); found.hasMatch() && found.captured(1).toInt() > 0) {
        const Index size = found.captured(1).toInt();
        checkSize(size, size);
        return {Matrix::Identity(size, size)};
    }
    refuse(name.left(40) + (name == "I" ? " is unknown; write the identity as eye(n)" : " is unknown"));
}

bool isFunction(const QString& name) {
    return name == "I" || functionTable().contains(unqualified(name).toLower());
}

Value callFunction(const QString& name, const std::vector<Value>& arguments, Context& context) {
    const QString base = name == "I" ? "eye" : unqualified(name).toLower();
    const bool python = context.dialect == Dialect::Python;
    const bool sympy = name.startsWith("sp.") || name.startsWith("sym") || unqualified(name)[0].isUpper();
    const bool matrixType = base.endsWith("mat") || base.endsWith("matrix");
    const Call call{base, arguments, context, python && !sympy};
    Value result = checkedFinite(functionTable().at(base)(call));
    context.spend(4 * result.entries.size());
    const bool keepsType = (base == "transpose" || base == "inv" || base == "reshape") &&
                           result.algebra != Value::Algebra::PythonLists;
    if (keepsType)
        result.algebra =
            arguments[0].algebra == Value::Algebra::Matrices ? arguments[0].algebra : Value::Algebra::Arrays;
    else if (context.dialect == Dialect::Mathematica || (call.numpy && !matrixType))
        result.algebra =
            result.shape == Value::Shape::Scalar ? Value::Algebra::Matrices : Value::Algebra::Arrays;
    else
        result.algebra = Value::Algebra::Matrices;
    // SymPy makes a column of a flat list, and np.matrix a row.
    if (python && matrixType && result.shape == Value::Shape::Flat)
        return {sympy ? Matrix(result.entries.transpose()) : result.entries};
    return result;
}

} // namespace halfspace::text
