#include "core/import/evaluation/value.h"

#include "core/import/evaluation/brackets.h"

#include <cmath>

namespace halfspace::text {

Value Value::complex(const Eigen::MatrixXcd& numbers, Shape shape) {
    Value value{numbers.real(), shape};
    if (!numbers.imag().isZero(0))
        value.imaginary = numbers.imag();
    return value;
}

Value Value::of(Object object) {
    return {.entries = {}, .object = std::make_shared<const Object>(std::move(object))};
}

Value Value::sequence(std::vector<Value> items) {
    return of({.kind = Object::Kind::Sequence, .items = std::move(items)});
}

Eigen::MatrixXcd Value::complexEntries() const {
    Eigen::MatrixXcd numbers = entries.cast<std::complex<double>>();
    if (isComplex())
        numbers.imag() = imaginary;
    return numbers;
}

bool holds(const Value& value, Object::Kind kind) {
    return value.object && value.object->kind == kind;
}

const Value& readable(const Value& value) {
    if (value.object && value.object->fault)
        throw Fault(*value.object->fault);
    return value;
}

Value numbersOf(const Value& value) {
    if (!readable(value).object)
        return value;
    if (!holds(value, Object::Kind::Sequence))
        refuseEntry(holds(value, Object::Kind::Text) ? "is text, not a number" : "is not a number");
    BracketContents contents;
    bool flat = true;
    for (const Value& item : value.object->items) {
        if (holds(item, Object::Kind::Sequence) && !item.object->items.empty() &&
            holds(item.object->items[0], Object::Kind::Sequence))
            refuse("a matrix has only two dimensions");
        const Value row = numbersOf(item);
        if (row.shape == Value::Shape::Grid)
            refuse("a matrix has only two dimensions");
        contents.add(row);
        if (row.shape == Value::Shape::Flat)
            contents.endRow();
        flat = flat && row.shape == Value::Shape::Scalar;
    }
    Value joined = contents.finish();
    joined.shape = flat ? Value::Shape::Flat : Value::Shape::Grid;
    joined.algebra = Value::Algebra::PythonLists;
    return joined;
}

Value realNumbersOf(const Value& value) {
    Value numbers = numbersOf(value);
    if (numbers.isComplex())
        refuseEntry("is complex, but entries must be real");
    if (numbers.entries.size() == 0)
        refuse("the brackets are empty");
    return numbers;
}

std::vector<Value> itemsOf(const Value& value) {
    if (holds(readable(value), Object::Kind::Sequence))
        return value.object->items;
    if (value.object || value.shape == Value::Shape::Scalar)
        refuse("a list is expected");
    const bool flat = value.shape == Value::Shape::Flat;
    std::vector<Value> items;
    for (Index i = 0; i < (flat ? value.entries.size() : value.entries.rows()); ++i) {
        Value item = rearranged(value, [&](const Matrix& m) { return flat ? Matrix(m.col(i)) : m.row(i); });
        if (flat || value.algebra != Value::Algebra::Matrices)
            item.shape = flat ? Value::Shape::Scalar : Value::Shape::Flat;
        if (flat)
            item.algebra = Value::Algebra::Matrices;
        items.push_back(std::move(item));
    }
    return items;
}

const Value& fieldOf(const Value& value, const std::string& name) {
    if (readable(value).object) {
        if (const auto found = value.object->fields.find(name); found != value.object->fields.end())
            return readable(found->second);
    }
    refuse("the field " + quoted(QString::fromStdString(name)) + " is unknown");
}

Index wholeNumberOf(const Value& value) {
    if (!readable(value).isSingle() || value.isComplex() || value.entries(0) != std::floor(value.entries(0)))
        refuse("a size, a count or the power of a matrix must be one whole number");
    if (std::abs(value.entries(0)) > 1e6)
        refuseTooLong();
    return static_cast<Index>(value.entries(0));
}

bool truthOf(const Value& value) {
    if (holds(readable(value), Object::Kind::Nothing))
        return false;
    if (!value.isSingle() || value.isComplex() || value.algebra == Value::Algebra::PythonLists)
        refuse("a condition must be one number");
    return value.entries(0) != 0;
}

Value checkedFinite(Value value) {
    if (!value.entries.allFinite() || !value.imaginary.allFinite())
        refuseEntry("is not finite");
    return value;
}

} // namespace halfspace::text
