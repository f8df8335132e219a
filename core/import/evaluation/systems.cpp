#include "core/import/evaluation/systems.h"

#include "core/import/evaluation/call.h"
#include "core/model/discrete.h"

#include <algorithm>

namespace halfspace::text {
namespace {

struct Ratio {
    Matrix numerator;
    Matrix denominator = Matrix::Ones(1, 1);
    double period = 0;
};

Matrix withoutLeadingZeros(const Matrix& polynomial) {
    if (std::min(polynomial.rows(), polynomial.cols()) != 1)
        refuse("a polynomial must be one list of coefficients");
    Index first = 0;
    while (first + 1 < polynomial.size() && polynomial(first) == 0)
        ++first;
    return polynomial.reshaped().tail(polynomial.size() - first).transpose();
}

Matrix polynomialSum(const Matrix& first, const Matrix& second) {
    Matrix sum = Matrix::Zero(1, std::max(first.size(), second.size()));
    sum.rightCols(first.size()) += first;
    sum.rightCols(second.size()) += second;
    return sum;
}

Value transferValue(const Ratio& ratio) {
    const auto coefficients = [](const Matrix& polynomial) {
        return checkedFinite({withoutLeadingZeros(polynomial), Value::Shape::Flat, Value::Algebra::Arrays});
    };
    return Value::of({.kind = Object::Kind::Transfer,
                      .fields = {{"num", coefficients(ratio.numerator)},
                                 {"den", coefficients(ratio.denominator)},
                                 {"Ts", Value::scalar(ratio.period)}}});
}

Ratio ratioOf(const Value& value) {
    const auto part = [&](const char* name) {
        return withoutLeadingZeros(realNumbersOf(fieldOf(value, name)).entries);
    };
    if (holds(value, Object::Kind::Transfer))
        return {part("num"), part("den"), part("Ts")(0)};
    if (!realNumbersOf(value).isSingle())
        refuse("only transfer functions with one input and one output can be read");
    return {numbersOf(value).entries};
}

std::vector<Value> matricesOf(const LinearModel& model, const Call& call) {
    std::vector<Value> all;
    for (const Matrix* matrix : {&model.A, &model.B, &model.C, &model.D})
        all.push_back(checkedFinite({*matrix, Value::Shape::Grid, call.arrayAlgebra()}));
    return all;
}

Value stateSpaceValue(const LinearModel& model, const Call& call) {
    const std::vector<Value> all = matricesOf(model, call);
    return Value::of({.kind = Object::Kind::StateSpace,
                      .fields = {{"A", all[0]},
                                 {"B", all[1]},
                                 {"C", all[2]},
                                 {"D", all[3]},
                                 {"Ts", Value::scalar(model.period)}}});
}

/// The period after `count` other arguments. Names of signals change nothing, and delays are refused.
double periodAfter(const Call& call, std::size_t count) {
    for (const char* label : {"name", "inputs", "outputs", "states"})
        call.option(label);
    const bool placed = count < call.arguments.size() && !holds(call.arguments[count], Object::Kind::Text);
    const Value* period = placed ? &call.arguments[count] : call.option("dt");
    for (std::size_t i = count + (placed ? 1 : 0); i < call.arguments.size(); i += 2) {
        const QString key = holds(call.arguments[i], Object::Kind::Text)
                                ? QString::fromStdString(call.arguments[i].object->text).toLower()
                                : "";
        if (key == "ts" && i + 1 < call.arguments.size())
            period = &call.arguments[i + 1];
        else if (!key.contains("name") && !key.endsWith("putunit") && key != "stateunit")
            refuse("the option " + quoted(key) + " of " + call.name + " cannot be read");
    }
    if (period == nullptr)
        return call.name == "dlti" ? -1 : 0;
    return periodOf(*period);
}

LinearModel modelFromMatrices(const std::vector<Value>& parts) {
    const Plant plant = plantOf(parts[0], parts[1]);
    const Matrix c = numbersOf(parts[2]).entries;
    return {plant.A, plant.B, c, numbersOf(parts[3]).entries};
}

Value makeTransfer(const Call& call) {
    call.expect(1, 20);
    const Value& first = call.arguments[0];
    if (holds(first, Object::Kind::Text) && (first.object->text == "s" || first.object->text == "z")) {
        const double period = periodAfter(call, 1);
        return transferValue(
            {Matrix{{1, 0}}, Matrix::Ones(1, 1), first.object->text == "z" && period == 0 ? -1 : period});
    }
    if (holds(first, Object::Kind::Transfer))
        return call.only();
    if (call.name == "zpk") {
        call.expect(3, 20);
        const auto polynomial = [&](std::size_t i) {
            return polynomialWithRoots(numbersOf(call.arguments[i]).complexEntries().reshaped());
        };
        return transferValue({call.number(2) * polynomial(0), polynomial(1), periodAfter(call, 3)});
    }
    call.expect(2, 20);
    return transferValue(
        {realNumbersOf(first).entries, realNumbersOf(call.arguments[1]).entries, periodAfter(call, 2)});
}

Value makeStateSpace(const Call& call) {
    if (call.arguments.size() == 2 && call.name.endsWith("lti"))
        return makeTransfer(call);
    if (call.arguments.size() == 1)
        return stateSpaceValue(modelOf(call.only(), call.context), call);
    call.expect(4, 20);
    LinearModel model = modelFromMatrices(call.arguments);
    model.period = periodAfter(call, 4);
    return stateSpaceValue(model, call);
}

Value realiseTransfer(const Call& call) {
    if (call.arguments.size() == 1)
        return makeStateSpace(call);
    call.expect(2, 2);
    const LinearModel model =
        realised(realNumbersOf(call.arguments[0]).entries, realNumbersOf(call.arguments[1]).entries);
    return call.qualifiedName.startsWith("control.") ? stateSpaceValue(model, call)
                                                     : call.results(matricesOf(model, call));
}

Value sampleModel(const Call& call) {
    call.expect(1, 4);
    const Value& first = call.arguments[0];
    if (!first.object) { // [Ad, Bd] = c2d(A, B, Ts)
        call.expect(3, 3);
        const Plant sampled = sampledPlant(plantOf(first, call.arguments[1]), call.number(2));
        return call.results({checkedFinite({sampled.A}), checkedFinite({sampled.B})});
    }
    const bool listed = holds(first, Object::Kind::Sequence) && first.object->items.size() == 4;
    LinearModel model = listed ? modelFromMatrices(first.object->items) : modelOf(first, call.context);
    const Value* period = call.given(1, call.options.contains("Ts") ? "Ts" : "dt");
    const Value* method = call.given(2, "method");
    if (method != nullptr && !(holds(*method, Object::Kind::Text) &&
                               QString::fromStdString(method->object->text).toLower().startsWith('z')))
        refuse("only sampling with a zero-order hold can be read");
    if (period == nullptr || model.period != 0 || periodOf(*period) <= 0)
        refuse(call.name + " cannot be read with these arguments");
    call.context.spend(model.A.size() * model.A.rows());
    model.period = periodOf(*period);
    const Plant sampled = sampledPlant({model.A, model.B}, model.period);
    model.A = sampled.A;
    model.B = sampled.B;
    if (!listed)
        return stateSpaceValue(model, call);
    std::vector<Value> all = matricesOf(model, call);
    all.push_back(Value::scalar(model.period));
    return call.results(all);
}

} // namespace

bool isModel(const Value& value) {
    return holds(value, Object::Kind::StateSpace) || holds(value, Object::Kind::Transfer);
}

LinearModel modelOf(const Value& value, Context& context) {
    if (!isModel(readable(value)))
        refuse("a state-space model or a transfer function is expected");
    LinearModel model;
    if (holds(value, Object::Kind::StateSpace)) {
        model = modelFromMatrices(
            {fieldOf(value, "A"), fieldOf(value, "B"), fieldOf(value, "C"), fieldOf(value, "D")});
    } else {
        const Ratio ratio = ratioOf(value);
        model = realised(ratio.numerator, ratio.denominator);
        context.note("The transfer function's states are those of tf2ss; other tools may scale or order them "
                     "differently.");
    }
    model.period = periodOf(fieldOf(value, "Ts"));
    return model;
}

Plant plantOf(const Value& a, const Value& b) {
    Plant plant{realNumbersOf(a).entries, realNumbersOf(b).entries};
    if (plant.B.rows() == 1 && plant.B.cols() == plant.A.rows())
        plant.B.transposeInPlace();
    if (plant.A.rows() != plant.A.cols() || plant.B.rows() != plant.A.rows())
        refuse(QString("the sizes %1×%2 and %3×%4 are not those of a plant's A and B")
                   .arg(plant.A.rows())
                   .arg(plant.A.cols())
                   .arg(plant.B.rows())
                   .arg(plant.B.cols()));
    return plant;
}

double periodOf(const Value& value) {
    if (holds(value, Object::Kind::Nothing))
        return 0;
    const Value period = numbersOf(value);
    if (period.entries.size() > 1)
        refuse("a sampling period must be one number");
    if (value.isTruth)
        return truthOf(value) ? -1 : 0;
    return period.isSingle() && period.entries(0) >= 0 ? period.entries(0) : -1;
}

LinearModel realised(const Matrix& numerator, const Matrix& denominator) {
    const Matrix below = withoutLeadingZeros(denominator);
    const Matrix above = withoutLeadingZeros(numerator);
    const Index n = below.size() - 1;
    if (n == 0 || above.size() > below.size())
        refuse("a transfer function without poles, or with more zeros than poles, has no states");
    const Matrix padded = polynomialSum(Matrix::Zero(1, n + 1), above) / below(0);
    LinearModel model{Matrix::Zero(n, n), Matrix::Identity(n, 1)};
    model.A.row(0) = -below.rightCols(n) / below(0);
    model.A.bottomLeftCorner(n - 1, n - 1).setIdentity();
    model.C = padded.rightCols(n) + padded(0) * model.A.row(0);
    model.D = padded.leftCols(1);
    checkedFinite({model.A});
    checkedFinite({model.C});
    return model;
}

Matrix polynomialWithRoots(const Poles& roots) {
    checkSize(1, roots.size() + 1);
    Poles coefficients = Poles::Unit(roots.size() + 1, 0);
    for (Index i = 0; i < roots.size(); ++i)
        coefficients.segment(1, i + 1) -= (roots[i] * coefficients.head(i + 1)).eval();
    if (coefficients.imag().norm() > 1e-9 * coefficients.norm())
        refuseEntry("is complex, but entries must be real");
    return coefficients.real().transpose();
}

Matrix polynomialProduct(const Matrix& first, const Matrix& second) {
    checkSize(1, first.size() + second.size() - 1);
    Matrix product = Matrix::Zero(1, first.size() + second.size() - 1);
    for (Index i = 0; i < first.size(); ++i)
        product.middleCols(i, second.size()) += first(i) * second.reshaped().transpose();
    return product;
}

Value combineTransfers(QChar symbol, const Value& left, const Value& right, Context& context) {
    const Ratio a = ratioOf(left);
    Ratio b = ratioOf(right);
    Ratio result{Matrix::Ones(1, 1), Matrix::Ones(1, 1), a.period != 0 ? a.period : b.period};
    context.spend(1000);
    if (symbol == u'^') {
        const Index power = wholeNumberOf(right);
        checkSize(1, std::abs(power));
        for (Index i = 0; i < std::abs(power); ++i) {
            result.numerator = polynomialProduct(result.numerator, power > 0 ? a.numerator : a.denominator);
            result.denominator =
                polynomialProduct(result.denominator, power > 0 ? a.denominator : a.numerator);
        }
        return transferValue(result);
    }
    if (symbol == u'/')
        std::swap(b.numerator, b.denominator);
    result.denominator = polynomialProduct(a.denominator, b.denominator);
    if (symbol == u'*' || symbol == u'/')
        result.numerator = polynomialProduct(a.numerator, b.numerator);
    else if (symbol == u'+' || symbol == u'-')
        result.numerator =
            polynomialSum(polynomialProduct(a.numerator, b.denominator),
                          (symbol == u'+' ? 1 : -1) * polynomialProduct(b.numerator, a.denominator));
    else
        refuse(quoted(QString(symbol)) + " does not apply to a transfer function");
    return transferValue(result);
}

void addSystemFunctions(FunctionTable& table) {
    table.add("ss statespace lti dlti to_ss", Takes::Anything, makeStateSpace);
    table.add("tf transferfunction zpk", Takes::Anything, makeTransfer);
    table.add("tf2ss", Takes::Anything, realiseTransfer);
    table.add("c2d sample sample_system to_discrete cont2discrete", Takes::Anything, sampleModel);
    table.add("ssdata", Takes::Anything, [](const Call& call) {
        const LinearModel model = modelOf(call.only(), call.context);
        std::vector<Value> all = matricesOf(model, call);
        if (!call.numpy)
            all.push_back(Value::scalar(model.period));
        return call.results(all);
    });
    table.add("ctrb obsv", Takes::Anything, [](const Call& call) {
        call.expect(2, 2);
        const bool dual = call.name == "obsv";
        const auto part = [&](std::size_t i) {
            const Matrix entries = realNumbersOf(call.arguments[i]).entries;
            return Value{dual ? entries.transpose() : entries};
        };
        Plant plant = plantOf(part(0), part(1));
        checkSize(1, plant.B.size());
        Matrix blocks(plant.states(), plant.B.size());
        for (Index i = 0; i < plant.states(); ++i, plant.B = plant.A * plant.B)
            blocks.middleCols(i * plant.inputs(), plant.inputs()) = plant.B;
        call.context.spend(blocks.size() * plant.states());
        return Value{dual ? blocks.transpose() : blocks};
    });
}

} // namespace halfspace::text
