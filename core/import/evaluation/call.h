#pragma once

#include "core/import/evaluation/context.h"

#include <functional>
#include <set>

namespace halfspace::text {

/// One call of a built-in function.
struct Call {
    QString name; ///< unqualified and in lower case
    std::vector<Value> arguments;
    std::map<std::string, Value> options; ///< one that the function does not ask for refuses the call
    Context& context;
    bool numpy = false;
    int outputs = 1;
    QString qualifiedName{};
    mutable std::set<std::string> heeded{};

    void expect(std::size_t fewest, std::size_t most) const;
    const Value& only() const;
    double number(std::size_t index) const;
    const Value* option(const std::string& key) const;
    /// An argument by its place or by its name; null if it is absent.
    const Value* given(std::size_t index, const std::string& key) const;
    Value::Algebra arrayAlgebra() const;
    /// All of them in Python, and in MATLAB the first unless more are asked for.
    Value results(std::vector<Value> all) const;
};

/// What the arguments are checked and converted to before a function sees them.
enum class Takes { Reals, Numbers, Anything };

struct FunctionTable {
    struct Entry {
        Takes takes = Takes::Reals;
        std::function<Value(const Call&)> compute;
    };

    /// `names` are separated by spaces.
    void add(const char* names, Takes takes, const std::function<Value(const Call&)>& compute);

    std::map<QString, Entry> functions;
};

void addBuildingFunctions(FunctionTable& table);
void addNumericFunctions(FunctionTable& table);
void addSystemFunctions(FunctionTable& table);
void addDesignFunctions(FunctionTable& table);

} // namespace halfspace::text
