#pragma once

#include "core/import/script/program.h"

namespace halfspace::script {

struct Frame;

/// Just before a statement, in one call of a routine.
struct Moment {
    Frame* frame = nullptr;
    int time = 0;
};

/// A value, which may be unreadable, and what went into it.
struct Traced {
    Value value;
    std::set<const Definition*> sources{};
    QStringList notes{};

    const Fault* fault() const {
        return value.object && value.object->fault ? &*value.object->fault : nullptr;
    }
};

/// One call of a routine, or the routine taken alone if the script never calls it.
struct Frame {
    const Routine& routine;
    Moment caller{};
    const Node* call = nullptr;
    Frame* object = nullptr; ///< for a method taken alone, the construction of its object
    std::map<const Definition*, Traced> values{};
    std::map<int, Traced> conditions{};
    std::map<const Node*, Frame*> callees{};

    Moment end() { return {this, routine.end()}; }
};

/// Works back from a wanted value, and evaluates only the statements that it depends on. It follows a
/// condition that it can decide, and runs no loop: a value that either may change is unreadable.
class Slicer {
public:
    explicit Slicer(const Program& program);

    const Program& program() const { return program_; }
    text::Context& context() { return context_; }
    Frame& top() { return frames_.front(); }
    Frame& alone(const Routine& routine, Frame* object);
    /// The frame of a call of one of the script's own routines, or null.
    Frame* enter(Moment moment, const Node& call);

    Traced valueOf(Moment moment, const Node& node, int outputs = 1);
    Traced valueOf(Moment moment, const std::string& name);
    /// The definition that gives the name its value there, if there is one.
    const Definition* definitionOf(Moment moment, const std::string& name);
    /// Whether the name has a definition there or in a routine around it.
    bool knows(Moment moment, const std::string& name);
    bool isSkipped(Moment moment);
    /// Frames are known by the address of their call, so a node that is made up must outlive them.
    const Node& kept(Node node) { return madeUp_.emplace_back(std::move(node)); }

private:
    class MomentScope;
    enum class Chance { Never, Always, Unknown };

    /// The last definition before a moment, and why it may not be the one that counts.
    struct Reaching {
        const Definition* definition = nullptr;
        int time = -2;
        std::optional<Fault> doubt{};
    };

    template <class Compute>
    Traced traced(Compute compute);
    Value use(const Traced& traced);

    Chance conditionOf(Frame& frame, int block);
    Chance chanceOf(Frame& frame, int block, int seenFrom);
    Reaching reachingIn(Moment moment, const std::vector<Definition>& list, bool sole);
    Reaching reaching(Moment moment, const std::string& name);
    Moment outerMoment(Moment moment, const std::string& root);
    bool defines(Moment moment, const std::string& root);

    Value evaluate(Moment moment, const Node& node, int outputs = 1);
    Value lookUp(Moment moment, const std::string& name);
    Value inherited(Moment moment, const std::string& name, const Reaching& found);
    Value memberAlong(Value value, const std::string& path);
    Value definedValue(Frame& frame, const Definition& definition);
    Value compute(Frame& frame, const Definition& definition);
    Value rightSide(Frame& frame, const Definition& definition);
    Value parameterValue(Frame& frame, const Definition& definition);
    Value classFields(Frame& frame);
    Value resultOf(Frame& callee, int outputs);

    const Program& program_;
    text::Context context_;
    std::deque<Frame> frames_;
    std::deque<Node> madeUp_;
    std::set<const Definition*> sources_;
};

/// The argument that a call gives for a parameter, or null.
const Node* argumentOf(const Frame& frame, const std::string& parameter);

} // namespace halfspace::script
