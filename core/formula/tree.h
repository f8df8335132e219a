#pragma once

#include <cstddef>
#include <string>
#include <vector>

/// The one formula language: cells, matrices, scripts, a plant's dynamics and typed rules all become this
/// tree. It holds no meaning of names; evaluating and expanding in series are separate readers of it.
namespace halfspace::formula {

/// A stretch of the UTF-8 source, in bytes.
struct Span {
    std::size_t offset = 0;
    std::size_t length = 0;

    std::size_t end() const { return offset + length; }
};

enum class Operator {
    None,
    Add,
    Subtract,
    Multiply,   ///< *
    Divide,     ///< /
    LeftDivide, ///< a\b
    Power,      ///< ^, or Python's **
    EntryMultiply,
    EntryDivide,
    EntryPower,
    MatrixMultiply, ///< Python's @, Mathematica's dot
    Juxtapose,      ///< a product with no sign, as in 2pi
    FloorDivide,
    Remainder,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
    Negate,
    Not,
    Transpose,      ///< ', which also conjugates
    PlainTranspose, ///< .'
};

/// Round brackets that only group, and a plus sign in front, leave no node.
struct Node {
    enum class Kind {
        Number,    ///< `number`, spelled as `text`
        Imaginary, ///< `number` times i
        Text,      ///< `text`, without its quotes
        Name,      ///< `text`
        Unary,     ///< `op` of one child
        Binary,    ///< `op` of two children
        Call,      ///< f(a, b): the callee, then the arguments. MATLAB's x(1) is one too.
        Subscript, ///< a[i, j] or a{i}: the value, then the places
        Member,    ///< the field `text` of one child
        Keyword,   ///< an argument `text` = child, or an entry of a dictionary
        Range,     ///< MATLAB's first:last or first:step:last
        Slice,     ///< Python's start:stop:step, always three children; MATLAB's lone colon has them omitted
        Omitted,
        Matrix, ///< [a b; c d]: Rows, whose items are joined side by side
        Row,
        List,     ///< items that nest: a list, tuple, dictionary or cell array, opened by the bracket `text`
        Function, ///< @(x) body or lambda x: body: the parameters, then the body
        Choice,   ///< a if condition else b: the condition, a and b
    };

    Kind kind = Kind::Omitted;
    Operator op = Operator::None;
    double number = 0;
    std::string text;
    std::vector<Node> children;
    Span span;
    int height = 1;        ///< of the tree from here down; at most `tallestTree`, so readers may recurse
    bool oriented = false; ///< a Matrix that is written with semicolons

    bool isName(const char* name) const { return kind == Kind::Name && text == name; }
};

/// Whether it is one of < <= > >= == ~=.
bool isComparison(Operator op);

/// As MATLAB writes it, for messages.
const char* symbolOf(Operator op);

/// "np.linalg.inv" for a name and its members; empty for any other node.
std::string dottedName(const Node& node);

} // namespace halfspace::formula
