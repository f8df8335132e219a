#pragma once

#include "core/formula/parse.h"
#include "core/import/evaluation/value.h"

#include <QStringList>

#include <map>

namespace halfspace::text {

using formula::Dialect;

/// The names of a script, as one of its statements sees them.
class Scope {
public:
    virtual ~Scope() = default;

    /// Whether the script has given this plain name, or a field of it, a value.
    virtual bool defines(const std::string& name) = 0;
    /// The value of a name such as `A` or `sys.A`.
    virtual Value valueOf(const std::string& name) = 0;
    /// The result of a call, if the script defines the function.
    virtual std::optional<Value> resultOf(const formula::Node& call, int outputs) = 0;
    /// A library's name with its import resolved, as numpy.eye for np.eye.
    virtual std::string imported(const std::string& name) = 0;
};

/// What the statements of one text share.
struct Context {
    Dialect dialect = Dialect::Matlab;
    std::map<QString, Value> variables;
    QStringList notes;
    Index work = 0;
    /// Code means what its language says, and may hold complex numbers, subscripts and empty matrices.
    bool isCode = false;
    Scope* scope = nullptr;        ///< in a script, instead of `variables`
    std::optional<Index> extent{}; ///< what `end` stands for in a subscript
    int depth = 0;                 ///< of evaluations within evaluations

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
