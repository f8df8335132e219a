#pragma once

#include "core/import/evaluation/context.h"

#include <deque>
#include <set>

/// A script as data: which statement gives which name a value, and under which loops and conditions.
/// A statement's time is its index in its routine.
namespace halfspace::script {

using formula::Dialect;
using formula::Node;
using text::Fault;
using text::Value;

inline constexpr int noBlock = -1;

struct Statement {
    int line = 0;
    int block = noBlock;
    Node value{};                 ///< the right side, the condition, or the whole of a bare expression
    std::optional<Fault> fault{}; ///< why there is no value
    std::vector<Node> targets{};
};

struct Block {
    /// Skipped is what handles an error, or follows a return.
    enum class Kind { Branch, Loop, Skipped };

    Kind kind = Kind::Branch;
    int parent = noBlock;
    int previous = noBlock; ///< the branch before this one, in the same if or switch
    int header = 0;         ///< the time of its condition, which is Omitted for an else
    int end = 0;
};

struct Definition {
    enum class Kind {
        Assigned, ///< name = value
        Updated,  ///< name(places) = value
        Parameter,
        Given,    ///< a value that came with no text
        ByMethod, ///< the method that `node` calls assigns this field of its object
        Shared,   ///< changed in place through another name, unless it is a single number
        Unknown,
        Cleared,
    };

    Kind kind = Kind::Assigned;
    std::string name;
    int time = -1;
    const Node* node = nullptr; ///< the target, the call, or a parameter's default
    int output = 0;             ///< which of `outputs` results it takes
    int outputs = 1;
    bool inPlace = false; ///< as Python's += is
    QString reason{};     ///< why it cannot be read, as a clause
    Value given{};
};

/// Stands for all names, in a definition by load, eval or clear.
inline const std::string everyName = "*";
inline const std::string returnName = "return";

/// The script itself, a function, a method, or the body of a class.
struct Routine {
    std::string name;
    const Routine* parent = nullptr; ///< whose names it sees
    const Routine* owner = nullptr;  ///< a method's class
    bool isClass = false;
    std::vector<std::string> parameters{};
    std::vector<std::string> results{}; ///< MATLAB's
    std::set<std::string> globals{};
    std::deque<Statement> statements{};
    std::vector<Block> blocks{};
    std::map<std::string, std::vector<Definition>> definitions{}; ///< by dotted name, in order of time

    int end() const { return static_cast<int>(statements.size()); }
    const Statement& at(int time) const { return statements[static_cast<std::size_t>(time)]; }
    const Block& block(int index) const { return blocks[static_cast<std::size_t>(index)]; }
    int blockAt(int time) const { return time >= 0 && time < end() ? at(time).block : noBlock; }
    int lineAt(int time) const { return time >= 0 && time < end() ? at(time).line : 0; }
    void define(Definition definition);
};

struct Program {
    Dialect dialect = Dialect::Matlab;
    std::deque<Routine> routines; ///< the script itself comes first
    std::multimap<std::string, const Routine*> named{};
    std::map<std::string, std::string> imports{}; ///< the full name of each alias
    std::deque<Node> defaults{};
    bool hasPrintedNumbers = false; ///< some of it is a printout or a table rather than code
    bool mentionsDiscreteTime = false;

    /// The function, class or method that a call in `from` names, if the script has it.
    const Routine* calledBy(const Node& call, const Routine& from) const;
    const Routine* methodOf(const Routine& type, const std::string& name) const;
    std::string imported(const std::string& name) const;
};

/// Never refuses a statement: one that cannot be parsed makes what it assigns unknown.
Program readProgram(std::string_view source, Dialect dialect);

/// The name that a node such as A(1, 2), x[k].T or p['m'] belongs to; empty if there is none.
std::string nameUnder(const Node& node);

/// "A" for "self.plant.A".
std::string lastPart(const std::string& name);

template <class Visit>
void forEachNode(const Node& node, const Visit& visit) {
    visit(node);
    for (const Node& child : node.children)
        forEachNode(child, visit);
}

} // namespace halfspace::script
