// What changes a value although no assignment names it.
#include "core/import/evaluation/patterns.h"
#include "core/import/script/statement_reader.h"

#include <algorithm>
#include <array>

namespace halfspace::script {
namespace {

class EffectFinder {
public:
    EffectFinder(const Program& program, Routine& routine, int& budget)
        : program_(program), routine_(routine), budget_(budget) {}

    /// Returns whether it found any that is new.
    bool addEffects() {
        for (time_ = 0; time_ < routine_.end(); ++time_) {
            const Statement& statement = routine_.at(time_);
            forEachNode(statement.value, [&](const Node& node) {
                const bool bare = &node == &statement.value && statement.targets.empty();
                if (node.kind != Node::Kind::Call && !bare)
                    return;
                if (const Routine* callee = program_.calledBy(node, routine_))
                    addEffectsOf(*callee, node);
                else if (node.kind == Node::Kind::Call)
                    addEffectsOfUnknown(node, bare && !isReturned());
            });
        }
        if (program_.dialect == Dialect::Python)
            addSharing();
        return added_;
    }

private:
    bool isReturned() const {
        const auto found = routine_.definitions.find(returnName);
        return found != routine_.definitions.end() &&
               std::ranges::binary_search(found->second, time_, {}, &Definition::time);
    }

    void spend() const {
        if (--budget_ < 0)
            text::refuseText("The script is too long and tangled to be read");
    }

    void add(Definition::Kind kind, const std::string& name, const QString& how, const Node* call = nullptr) {
        const auto found = routine_.definitions.find(name);
        if (name.empty() || (found != routine_.definitions.end() &&
                             std::ranges::binary_search(found->second, time_, {}, &Definition::time)))
            return;
        budget_ -= 20;
        routine_.define({.kind = kind,
                         .name = name,
                         .time = time_,
                         .node = call,
                         .reason = QString::fromStdString(name) + " may be changed " + how});
        added_ = true;
    }

    static bool changesInPlace(const Definition& definition) {
        return definition.inPlace || definition.kind == Definition::Kind::Updated ||
               definition.kind == Definition::Kind::Shared;
    }

    void addEffectsOf(const Routine& callee, const Node& call) {
        const bool python = program_.dialect == Dialect::Python;
        const QString how = "by " + QString::fromStdString(callee.name);
        std::vector<std::pair<std::string, bool>> changed; // the callee's names, and whether in place
        for (const auto& [name, list] : callee.definitions) {
            spend();
            const auto first = list.begin() + (list[0].kind == Definition::Kind::Parameter ? 1 : 0);
            if (first != list.end())
                changed.emplace_back(name, changesInPlace(*first) || name.find('.') != std::string::npos);
        }
        for (const auto& [name, inPlace] : changed) {
            const std::string root = name.substr(0, name.find('.'));
            const std::string path = name.substr(root.size());
            const auto parameter = std::ranges::find(callee.parameters, root);
            const auto own = callee.definitions.find(root);
            if (path.size() > 200)
                continue;
            if (parameter == callee.parameters.end()) {
                const bool outer =
                    python ? inPlace && (own == callee.definitions.end() || changesInPlace(own->second[0]))
                           : callee.parent == &routine_;
                if (callee.globals.contains(root) || outer)
                    add(Definition::Kind::Unknown, name, how);
            } else if (python && inPlace && root == "self" && callee.owner != nullptr) {
                add(Definition::Kind::ByMethod, formula::dottedName(call.children[0].children.at(0)) + path,
                    how, &call);
            } else if (python && inPlace) {
                const std::string argument = argumentFor(callee, call, parameter - callee.parameters.begin());
                add(path.empty() ? Definition::Kind::Shared : Definition::Kind::Unknown,
                    argument.empty() ? "" : argument + path, how);
            }
        }
    }

    static std::string argumentFor(const Routine& callee, const Node& call, std::ptrdiff_t parameter) {
        for (const Node& child : call.children) {
            if (child.kind == Node::Kind::Keyword &&
                child.text == callee.parameters[static_cast<std::size_t>(parameter)])
                return nameUnder(child.children[0]);
        }
        const auto place = static_cast<std::size_t>(parameter) + (callee.parameters[0] == "self" ? 0 : 1);
        return place < call.children.size() ? nameUnder(call.children[place]) : "";
    }

    /// A bare call of an unknown Python function with one array can only be there to show it or to change it.
    void addEffectsOfUnknown(const Node& call, bool bare) {
        static const std::set<std::string> methods{"fill",    "resize", "sort",    "append",
                                                   "extend",  "insert", "pop",     "put",
                                                   "itemset", "update", "reverse", "setfield"};
        static const std::set<std::string> functions{"fill_diagonal", "copyto",  "putmask",
                                                     "shuffle",       "setattr", "at"};
        static const text::Pattern harmless(
            R"(\A(?:numpy|scipy|control|matplotlib|plt|sympy)\.|)"
            R"((?i:print|show|plot|disp|check|log|save|write|dump|append|assert|eig|rank|step|len|type|test))");
        const Node& callee = call.children[0];
        const std::string name = program_.imported(formula::dottedName(callee));
        const QString how = "by " + QString::fromStdString(lastPart(name));
        const std::string first = call.children.size() > 1 ? nameUnder(call.children[1]) : "";
        if (program_.dialect != Dialect::Python) {
            if (name == "set" && call.children.size() > 2 && call.children[2].text.size() <= 2)
                add(Definition::Kind::Unknown, first, how);
            return;
        }
        for (const Node& child : call.children) {
            if (child.kind == Node::Kind::Keyword && child.text == "out")
                add(Definition::Kind::Shared, nameUnder(child.children[0]), how);
        }
        const bool library = name.starts_with("numpy.");
        const auto isNamed = [](const Node& node) { return !formula::dottedName(node).empty(); };
        if (callee.kind == Node::Kind::Member && methods.contains(callee.text) && !library)
            add(Definition::Kind::Unknown, nameUnder(callee.children[0]), how);
        else if (functions.contains(lastPart(name)) || name == "numpy.put" || name == "numpy.place" ||
                 (bare && callee.kind == Node::Kind::Name && !harmless.isIn(QString::fromStdString(name)) &&
                  std::count_if(call.children.begin() + 1, call.children.end(), isNamed) == 1))
            add(Definition::Kind::Shared, first, how);
    }

    /// After b = a, b = a.T or b = a[0], both names lead to the same numbers until one is assigned anew.
    void addSharing() {
        for (int start = 0; start < routine_.end(); ++start) {
            const Statement& statement = routine_.at(start);
            const bool view = statement.value.kind != Node::Kind::Call && statement.targets.size() == 1;
            const std::array names{view ? formula::dottedName(statement.targets[0]) : "",
                                   nameUnder(statement.value)};
            if (names[0].empty() || names[1].empty() || names[0] == names[1])
                continue;
            int end = routine_.end();
            std::vector<std::pair<int, std::size_t>> changes;
            for (std::size_t side = 0; side < 2; ++side) {
                const auto found = routine_.definitions.find(names[side]);
                for (std::size_t i = 0; found != routine_.definitions.end() && i < found->second.size();
                     ++i) {
                    const Definition& definition = found->second[i];
                    spend();
                    if (definition.time > start && changesInPlace(definition))
                        changes.emplace_back(definition.time, side);
                    else if (definition.time > start && routine_.blockAt(definition.time) == statement.block)
                        end = std::min(end, definition.time);
                }
            }
            for (const auto& [time, side] : changes) {
                time_ = time;
                // A single entry that was taken out is a copy.
                if (time < end && !(side == 0 && statement.value.kind == Node::Kind::Subscript &&
                                    statement.value.children.size() == 3 &&
                                    statement.value.children[1].kind == Node::Kind::Number &&
                                    statement.value.children[2].kind == Node::Kind::Number))
                    add(Definition::Kind::Shared, names[1 - side],
                        "through " + QString::fromStdString(names[side]));
            }
        }
    }

    const Program& program_;
    Routine& routine_;
    int& budget_;
    int time_ = 0;
    bool added_ = false;
};

} // namespace

void addSideEffects(Program& program) {
    int budget = 2'000'000;
    // Each round carries effects one call further out.
    for (int round = 0, changed = 1; round < 6 && changed > 0; ++round) {
        changed = 0;
        for (Routine& routine : program.routines)
            changed += EffectFinder(program, routine, budget).addEffects() ? 1 : 0;
    }
}

} // namespace halfspace::script
