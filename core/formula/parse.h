#pragma once

#include "core/base/input_error.h"
#include "core/formula/tree.h"

#include <functional>
#include <string_view>

namespace halfspace::formula {

inline constexpr std::size_t mostTokens = 400'000;
inline constexpr int deepestNesting = 40; ///< of brackets
inline constexpr int tallestTree = 250;   ///< a sum of n terms is n tall

enum class Dialect { Matlab, Python, Julia, Mathematica, Latex };

struct Notation {
    Dialect dialect = Dialect::Matlab;
    /// Also takes what people and consoles write but the language does not, such as 2pi and [[0 1] [2 3]],
    /// and refuses what languages read differently, such as 2^3^2.
    bool lenient = false;
    /// Tells f[x] from a subscript in lenient text, and f(x) from a product where spaces multiply.
    std::function<bool(const std::string&)> isFunction = {};
};

/// How a cause joins the place of its fault.
enum class Wording {
    Clause,    ///< "k is unknown"
    Predicate, ///< "is empty", said of the entry
    Sentence,  ///< complete
};

/// A formula that cannot be parsed. Between brackets, place() has the row and column of the item.
class SyntaxError : public InputError {
public:
    SyntaxError(std::string reason, Wording form, Span where, Place item = {});

    std::string cause;
    Wording wording;
    Span span;
};

struct Formula {
    Node root;
    std::vector<std::string> notes; ///< how lenient text was read where there was a choice
};

/// One expression, without comments. Throws SyntaxError, also past the limits above.
Formula parse(std::string_view source, const Notation& notation = {});

} // namespace halfspace::formula
