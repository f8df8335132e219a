#pragma once

#include "core/text/fault.h"

#include <QStringList>

#include <map>

namespace halfspace::text {

/// The language of a text, where it changes what an expression means.
enum class Dialect { Matlab, Python, Julia, Mathematica, Latex };

struct Value {
    enum class Shape { Scalar, Flat, Grid };
    /// What the operators do: `*` multiplies matrices, multiplies arrays entry by entry, and repeats lists.
    enum class Algebra { Matrices, Arrays, PythonLists };

    Matrix entries;
    Shape shape = Shape::Grid;
    Algebra algebra = Algebra::Matrices;

    static Value scalar(double number) { return {Matrix::Constant(1, 1, number), Shape::Scalar}; }
    bool isSingle() const { return entries.size() == 1; }
};

/// What the statements of one text share.
struct Context {
    Dialect dialect = Dialect::Matlab;
    std::map<QString, Value> variables;
    QStringList notes;
    Index work = 0;

    void note(const QString& sentence) {
        constexpr qsizetype most = 20;
        if (notes.size() < most && !notes.contains(sentence))
            notes.append(sentence);
    }

    /// Bounds the time that any text can take. A unit is about one entry handled.
    void spend(Index units) {
        constexpr Index budget = 30'000'000;
        work += units;
        if (work > budget)
            refuseTooLong();
    }
};

} // namespace halfspace::text
