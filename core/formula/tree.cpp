#include "core/formula/tree.h"

#include <array>

namespace halfspace::formula {

bool isComparison(Operator op) {
    return op >= Operator::Less && op <= Operator::NotEqual;
}

const char* symbolOf(Operator op) {
    static constexpr std::array symbols{
        "",  "+", "-",  "*", "/",  "\\", "^",  ".*", "./", ".^", "@", "*", "//",
        "%", "<", "<=", ">", ">=", "==", "~=", "&&", "||", "-",  "~", "'", ".'"};
    static_assert(symbols.size() == static_cast<std::size_t>(Operator::PlainTranspose) + 1);
    return symbols[static_cast<std::size_t>(op)];
}

std::string dottedName(const Node& node) {
    if (node.kind == Node::Kind::Name)
        return node.text;
    const std::string owner = node.kind == Node::Kind::Member ? dottedName(node.children[0]) : "";
    return owner.empty() ? owner : owner + '.' + node.text;
}

} // namespace halfspace::formula
