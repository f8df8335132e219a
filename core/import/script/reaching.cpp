// Which definition of a name counts at a moment.
#include "core/import/evaluation/expression.h"
#include "core/import/script/slicer.h"

#include <algorithm>

namespace halfspace::script {
namespace {

bool encloses(const Routine& routine, int outer, int inner) {
    while (inner != noBlock && inner != outer)
        inner = routine.block(inner).parent;
    return inner == outer;
}

int firstBranch(const Routine& routine, int block) {
    while (routine.block(block).previous != noBlock)
        block = routine.block(block).previous;
    return block;
}

Fault doubtAbout(const Routine& routine, const Definition& definition) {
    bool looped = false;
    for (int block = routine.blockAt(definition.time); block != noBlock; block = routine.block(block).parent)
        looped = looped || routine.block(block).kind == Block::Kind::Loop;
    const QString name = definition.name == everyName ? "it" : QString::fromStdString(definition.name);
    Fault fault{name + (looped ? " is changed in a loop, and loops are not run"
                               : " is set under a condition that cannot be decided")};
    fault.line = routine.lineAt(definition.time);
    return fault;
}

} // namespace

Slicer::Chance Slicer::conditionOf(Frame& frame, int block) {
    const Block& branch = frame.routine.block(block);
    const Statement& header = frame.routine.at(branch.header);
    if (branch.kind != Block::Kind::Branch || header.fault)
        return branch.kind == Block::Kind::Skipped ? Chance::Never : Chance::Unknown;
    if (header.value.kind == Node::Kind::Omitted)
        return Chance::Always;
    if (frame.conditions.try_emplace(block).second)
        frame.conditions[block] = valueOf({&frame, branch.header}, header.value);
    const Value& value = frame.conditions[block].value;
    if (!value.isSingle() || value.isComplex() || value.algebra == Value::Algebra::PythonLists)
        return Chance::Unknown;
    return text::truthOf(value) ? Chance::Always : Chance::Never;
}

/// Whether a block has run, given that the block `seenFrom` is running.
Slicer::Chance Slicer::chanceOf(Frame& frame, int block, int seenFrom) {
    const Routine& routine = frame.routine;
    Chance chance = Chance::Always;
    for (; block != noBlock && !encloses(routine, block, seenFrom); block = routine.block(block).parent) {
        for (int running = seenFrom; running != noBlock; running = routine.block(running).parent) {
            if (firstBranch(routine, running) == firstBranch(routine, block))
                return Chance::Never;
        }
        for (int branch = block; branch != noBlock; branch = routine.block(branch).previous) {
            context_.spend(20);
            const Chance holds = conditionOf(frame, branch);
            if (holds == (branch == block ? Chance::Never : Chance::Always))
                return Chance::Never;
            chance = holds == Chance::Unknown ? holds : chance;
        }
    }
    return chance;
}

bool Slicer::isSkipped(Moment moment) {
    return chanceOf(*moment.frame, moment.frame->routine.blockAt(moment.time), noBlock) == Chance::Never;
}

/// `sole` says that the name has no value but from this list.
Slicer::Reaching Slicer::reachingIn(Moment moment, const std::vector<Definition>& list, bool sole) {
    const Routine& routine = moment.frame->routine;
    const int here = routine.blockAt(moment.time);
    const auto next = std::ranges::lower_bound(list, moment.time, {}, &Definition::time);
    Reaching carried; // from the last turn of a loop around this moment
    for (int block = here; block != noBlock && next != list.end(); block = routine.block(block).parent) {
        const Block& loop = routine.block(block);
        if (loop.kind == Block::Kind::Loop && next->time < loop.end) {
            carried = {&*next, loop.header, doubtAbout(routine, *next)};
            break;
        }
    }
    for (auto earlier = std::make_reverse_iterator(next);
         earlier != list.rend() && earlier->time > carried.time; ++earlier) {
        context_.spend(5);
        const Chance chance = chanceOf(*moment.frame, routine.blockAt(earlier->time), here);
        // With a single definition, a name has that value or none.
        if (chance == Chance::Always || (chance == Chance::Unknown && sole && list.size() == 1))
            return {&*earlier, earlier->time};
        if (chance == Chance::Unknown)
            return {&*earlier, earlier->time, doubtAbout(routine, *earlier)};
    }
    return carried;
}

/// The latest definition of the name, of a structure that holds it, or of every name.
Slicer::Reaching Slicer::reaching(Moment moment, const std::string& name) {
    const Routine& routine = moment.frame->routine;
    const std::string root = name.substr(0, name.find('.'));
    const auto all = routine.definitions.find(everyName);
    const bool loaded = all != routine.definitions.end() &&
                        std::ranges::any_of(all->second, [&](const Definition& definition) {
                            context_.spend(1);
                            return definition.kind == Definition::Kind::Unknown;
                        });
    Reaching latest;
    const auto consider = [&](const std::string& key) {
        const auto found = routine.definitions.find(key);
        const bool sole = key != everyName && !loaded && !routine.globals.contains(root) &&
                          (key == root || !routine.definitions.contains(root));
        if (found == routine.definitions.end())
            return;
        Reaching reached = reachingIn(moment, found->second, sole);
        if (reached.time > latest.time)
            latest = std::move(reached);
    };
    for (std::size_t end = name.size(); end != std::string::npos && end > 0; end = name.rfind('.', end - 1))
        consider(name.substr(0, end));
    consider(everyName);
    return latest;
}

const Definition* Slicer::definitionOf(Moment moment, const std::string& name) {
    const Definition* definition = reaching(moment, name).definition;
    return definition != nullptr && definition->kind != Definition::Kind::Cleared ? definition : nullptr;
}

bool Slicer::knows(Moment moment, const std::string& name) {
    for (; moment.frame != nullptr; moment = outerMoment(moment, name.substr(0, name.find('.')))) {
        if (moment.frame->routine.definitions.contains(name) && definitionOf(moment, name) != nullptr)
            return true;
    }
    return false;
}

/// Where a name that a routine has not set comes from: the routine around it, or MATLAB's globals.
Moment Slicer::outerMoment(Moment moment, const std::string& root) {
    const Routine& routine = moment.frame->routine;
    const bool global = program_.dialect != Dialect::Python && routine.globals.contains(root);
    if (routine.parent == nullptr && !global)
        return {};
    for (Moment caller = moment.frame->caller; caller.frame != nullptr; caller = caller.frame->caller) {
        if (global ? caller.frame->routine.globals.contains(root) : &caller.frame->routine == routine.parent)
            return caller;
    }
    for (Frame& frame : frames_) {
        const bool sets = frame.routine.globals.contains(root) && frame.routine.definitions.contains(root);
        if (&frame == moment.frame)
            break;
        if (global ? sets : &frame.routine == routine.parent)
            return frame.end();
    }
    return {};
}

bool Slicer::defines(Moment moment, const std::string& root) {
    for (; moment.frame != nullptr; moment = outerMoment(moment, root)) {
        const auto& definitions = moment.frame->routine.definitions;
        for (auto entry = definitions.lower_bound(root);
             entry != definitions.end() && entry->first.starts_with(root); ++entry) {
            context_.spend(2);
            if (entry->first.size() > root.size() && entry->first[root.size()] > '.')
                break;
            if (entry->second[0].time < moment.time)
                return true;
        }
    }
    return false;
}

} // namespace halfspace::script
