#pragma once

#include "core/import/evaluation/fault.h"

#include <map>
#include <memory>
#include <optional>
#include <vector>

namespace halfspace::text {

struct Object;

/// Numbers, or an object such as a structure or a model.
struct Value {
    enum class Shape { Scalar, Flat, Grid };
    /// What the operators do: `*` multiplies matrices, multiplies arrays entry by entry, and repeats lists.
    enum class Algebra { Matrices, Arrays, PythonLists };

    Matrix entries;
    Shape shape = Shape::Grid;
    Algebra algebra = Algebra::Matrices;
    Matrix imaginary{}; ///< empty if all entries are real
    std::shared_ptr<const Object> object{};
    bool isTruth = false; ///< True or False, which count as 1 and 0

    static Value scalar(double number) { return {Matrix::Constant(1, 1, number), Shape::Scalar}; }
    static Value truth(bool holds) {
        return {.entries = Matrix::Constant(1, 1, holds ? 1 : 0), .shape = Shape::Scalar, .isTruth = true};
    }
    static Value complex(const Eigen::MatrixXcd& numbers, Shape shape);
    static Value of(Object object);
    static Value sequence(std::vector<Value> items);

    bool isSingle() const { return entries.size() == 1; }
    bool isComplex() const { return imaginary.size() > 0; }
    Eigen::MatrixXcd complexEntries() const;
};

struct Object {
    enum class Kind {
        Nothing, ///< Python's None
        Text,
        Sequence,   ///< `items`: a cell array, several results, or a list that is no matrix
        Record,     ///< `fields`
        StateSpace, ///< the fields A, B, C, D and Ts, which is 0 in continuous time and −1 if not stated
        Transfer,   ///< the fields num, den and Ts
        Unreadable, ///< an item or field that fails only when it is used
    };

    Kind kind = Kind::Nothing;
    std::string text{};
    std::vector<Value> items{};
    std::map<std::string, Value> fields{};
    std::optional<Fault> fault{};
};

bool holds(const Value& value, Object::Kind kind);

/// Throws the fault of an unreadable value.
const Value& readable(const Value& value);

/// What `compute` gives, or its fault kept for later.
template <class Compute>
Value deferringFaults(Compute compute) {
    try {
        return compute();
    } catch (const Fault& fault) {
        return Value::of({.kind = Object::Kind::Unreadable, .fault = fault});
    }
}

/// The value as a matrix; a sequence of rows is stacked. Refuses any other object.
Value numbersOf(const Value& value);

/// The same, but also refuses complex entries and a matrix with none.
Value realNumbersOf(const Value& value);

/// What Python iterates over: the items of a sequence, the rows of a matrix, the entries of a flat list.
std::vector<Value> itemsOf(const Value& value);

const Value& fieldOf(const Value& value, const std::string& name);

/// The value as a count or an offset.
Index wholeNumberOf(const Value& value);

/// Whether a condition holds.
bool truthOf(const Value& value);

/// Refuses a result with an entry that is not finite.
Value checkedFinite(Value value);

/// Applies a function that only moves entries to the real and to the imaginary parts.
template <class Move>
Value rearranged(Value value, Move move) {
    value.entries = Matrix(move(value.entries));
    if (value.isComplex())
        value.imaginary = Matrix(move(value.imaginary));
    if (value.imaginary.isZero(0))
        value.imaginary = {};
    return value;
}

} // namespace halfspace::text
