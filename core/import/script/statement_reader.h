#pragma once

#include "core/formula/lexer.h"
#include "core/import/script/program.h"

namespace halfspace::script {

/// The tokens of a statement; one with an unclosed quotation mark is cut short there.
std::vector<formula::Token> tokensOf(std::string_view source, Dialect dialect);

/// The pieces of `source` between the separators that stand outside brackets.
std::vector<std::string_view> splitOutsideBrackets(std::string_view source, std::string_view separator,
                                                   Dialect dialect);

/// Adds statements to one block of a routine.
struct StatementReader {
    Program& program;
    Routine& routine;
    int block = noBlock;
    int line = 0;

    /// A condition or any other expression. Returns its time.
    int addExpression(std::string_view source) const;
    /// An assignment, a command or a bare expression.
    void addSimple(std::string_view source) const;
    /// Makes every name in `names` unknown from here on; `reason` follows the name.
    void addUnknown(std::string_view names, const QString& reason) const;

private:
    void addAssignment(std::string_view left, std::string_view right, bool inPlace) const;
    void addTarget(const Node& target, int output, int outputs, bool inPlace) const;
    bool addCommand(std::string_view source) const;
    void addImport(std::string_view source) const;
};

/// Adds the definitions that calls and shared arrays imply, once all routines are known.
void addSideEffects(Program& program);

} // namespace halfspace::script
