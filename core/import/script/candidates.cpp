#include "core/import/script/candidates.h"

#include "core/import/evaluation/systems.h"
#include "core/import/script/naming.h"
#include "core/linalg/linear_algebra.h"

#include <algorithm>

namespace halfspace::script {
namespace {

using text::Object;

/// Gives a candidate its matrices, or its fault. Returns false if the values are no plant.
bool fill(Candidate& candidate, const Traced& a, const Traced* b, Slicer& slicer) {
    candidate.sources = candidate.sourcesOfA = a.sources;
    candidate.notes = a.notes;
    const bool model = text::isModel(a.value);
    if (!model && b == nullptr)
        return false;
    if (!model) {
        candidate.sources.insert(b->sources.begin(), b->sources.end());
        candidate.notes += b->notes;
        if (const Fault* fault = a.fault() != nullptr ? a.fault() : b->fault()) {
            candidate.fault = *fault;
            candidate.fault->name =
                QString::fromStdString(a.fault() != nullptr ? candidate.aName : candidate.bName);
            const bool square =
                a.fault() != nullptr || (matrixIn(a) && a.value.entries.rows() == a.value.entries.cols());
            return square && !(fault->isArgument && (a.fault() == nullptr ||
                                                     fault->cause.startsWith(candidate.fault->name + ' ')));
        }
    }
    try {
        if (!model) {
            candidate.plant = text::plantOf(a.value, b->value);
            return true;
        }
        text::Context context;
        const text::LinearModel linear = text::modelOf(a.value, context);
        slicer.context().spend(linear.A.size());
        candidate.plant = {linear.A, linear.B, linear.C};
        candidate.period = linear.period;
        candidate.notes += context.notes;
        candidate.fromTransfer = text::holds(a.value, Object::Kind::Transfer);
        candidate.modelled = !candidate.fromTransfer;
        candidate.continuousUse = linear.period == 0;
        candidate.bName.clear();
        return true;
    } catch (const Fault& fault) {
        candidate.fault = fault;
        candidate.fault->line = fault.line > 0 ? fault.line : candidate.line;
        return !model && rankAsStateMatrix(candidate.aName) == 3 &&
               (a.value.object || a.value.entries.size() > 1);
    }
}

class CandidateFinder {
public:
    explicit CandidateFinder(Slicer& slicer) : slicer_(slicer) {}

    std::vector<Candidate> find(const Survey& survey) {
        for (const Clue& clue : survey.clues)
            addByUse(clue);
        for (Frame* frame : survey.frames) {
            if (const auto all = frame->routine.definitions.find(everyName);
                all != frame->routine.definitions.end()) {
                for (const Definition& definition : all->second) {
                    if (definition.kind == Definition::Kind::Cleared)
                        addByName({frame, definition.time});
                }
            }
            addByName(frame->end());
        }
        if (candidates_.empty())
            addBySize(slicer_.top().end());
        for (const Clue& clue : survey.clues) {
            const std::optional<Matrix> a = clue.kind == Clue::Kind::Step
                                                ? matrixIn(slicer_.valueOf(clue.moment, *clue.a))
                                                : std::nullopt;
            for (Candidate& candidate : candidates_)
                candidate.discreteUse = candidate.discreteUse || (a && identical(*a, candidate.plant.A));
        }
        return std::move(candidates_);
    }

private:
    Candidate start(Moment moment, const std::string& a, const std::string& b) {
        const Definition* definition = a.empty() ? nullptr : slicer_.definitionOf(moment, a);
        const Routine& routine = moment.frame->routine;
        const int line =
            routine.lineAt(definition != nullptr && definition->time >= 0 ? definition->time : moment.time);
        return {.plant = {},
                .aName = a,
                .bName = b,
                .moment = moment,
                .line = line,
                .nameRank = rankAsStateMatrix(a)};
    }

    void add(Candidate added) {
        constexpr std::size_t mostCandidates = 60;
        const auto same = std::ranges::find_if(candidates_, [&](const Candidate& known) {
            if (known.fault || added.fault)
                return known.fault && added.fault && known.fault->line == added.fault->line &&
                       known.aName == added.aName;
            return identical(known.plant.A, added.plant.A) && identical(known.plant.B, added.plant.B);
        });
        if (same == candidates_.end()) {
            if (candidates_.size() < mostCandidates)
                candidates_.push_back(std::move(added));
            return;
        }
        if (added.nameRank > same->nameRank || (same->aName.empty() && !added.aName.empty())) {
            same->aName = added.aName;
            same->bName = added.bName;
            same->moment = added.moment;
            same->nameRank = added.nameRank;
        }
        if (added.sourcesOfA.size() < same->sourcesOfA.size() && !added.sourcesOfA.empty()) {
            same->sourcesOfA = added.sourcesOfA;
            same->line = added.line;
        }
        for (const auto use : {&Candidate::modelled, &Candidate::designed, &Candidate::simulated,
                               &Candidate::continuousUse, &Candidate::discreteUse})
            (*same).*use = (*same).*use || added.*use;
        same->period = added.period > 0 || same->period == 0 ? added.period : same->period;
        same->notes += added.notes;
        if (same->plant.C.size() == 0)
            same->plant.C = added.plant.C;
    }

    /// A parameter's name says nothing of what is passed for it.
    static bool isPassed(Moment moment, const std::string& name) {
        const std::vector<std::string>& parameters = moment.frame->routine.parameters;
        return std::ranges::find(parameters, name) != parameters.end() && moment.frame->call != nullptr;
    }

    /// Single numbers called a and b are mostly coefficients of something else.
    bool mayBeScalar(const Candidate& candidate) {
        return candidate.nameRank == 3 ||
               (candidate.nameRank == 2 && candidate.moment.frame == &slicer_.top());
    }

    void addByUse(const Clue& clue) {
        if (clue.kind == Clue::Kind::Law || clue.kind == Clue::Kind::Observer ||
            clue.kind == Clue::Kind::Step)
            return;
        const std::string aName = formula::dottedName(*clue.a);
        const std::string bName = clue.b != nullptr ? formula::dottedName(*clue.b) : "";
        const bool arithmetic = clue.call == nullptr;
        if (arithmetic) { // such sums are everywhere, so names must speak for them too
            const bool namedA = rankAsStateMatrix(nameUnder(*clue.a)) > 0;
            const std::string b = nameUnder(*clue.b);
            const std::vector<std::string> partners = partnerNames(nameUnder(*clue.a), 'B');
            const bool namedB = isNamedAfter(b, 'B') || std::ranges::find(partners, b) != partners.end();
            const bool closes = clue.kind == Clue::Kind::Dynamics ||
                                (rankAsGain(nameUnder(*clue.factors[0])) > 0 && !isNamedAfter(b, 'L'));
            if (!(namedA && namedB) && !closes)
                return;
        }
        Candidate candidate = start(clue.moment, aName, bName);
        candidate.nameRank = isPassed(clue.moment, aName) ? 1 : candidate.nameRank;
        const Traced a = slicer_.valueOf(clue.moment, *clue.a);
        const Traced b =
            clue.b != nullptr && !text::isModel(a.value) ? slicer_.valueOf(clue.moment, *clue.b) : Traced();
        if (!fill(candidate, a, clue.b != nullptr ? &b : nullptr, slicer_) ||
            (arithmetic && !candidate.fault && candidate.plant.states() == 1 && !mayBeScalar(candidate)))
            return;
        if (candidate.fault && arithmetic && candidate.nameRank < 2)
            return;
        const std::vector<std::string> partners = partnerNames(aName, 'B');
        const bool other = !partners.empty() && !text::isModel(a.value) && bName != partners[0] &&
                           slicer_.knows(clue.moment, partners[0]);
        if (other) // as with B and a disturbance side by side
            candidate.nameRank = std::min(candidate.nameRank, 1);
        if (!text::isModel(a.value)) {
            candidate.continuousUse = clue.time == TimeBase::Continuous;
            candidate.discreteUse = clue.time == TimeBase::Discrete;
        }
        candidate.modelled = candidate.modelled || clue.kind == Clue::Kind::Model;
        candidate.designed = clue.kind == Clue::Kind::Design;
        candidate.simulated = arithmetic;
        if (bName.empty() && !text::isModel(a.value) && !nameUnder(*clue.b).empty())
            candidate.bName = "a part of " + nameUnder(*clue.b);
        if (clue.kind == Clue::Kind::Model && !clue.factors.empty())
            readModelCall(clue, candidate);
        add(std::move(candidate));
    }

    void readModelCall(const Clue& clue, Candidate& candidate) {
        if (clue.function == "dss")
            text::refuseText(
                QString("The model in line %1 is Eẋ = Ax + Bu, which cannot be read. Give E\\A and E\\B")
                    .arg(clue.line()));
        if (std::ranges::any_of(clue.call->children,
                                [](const Node& child) { return child.text.ends_with("Delay"); }))
            candidate.notes.append(QString("The model's delay (line %1) was left out.").arg(clue.line()));
        candidate.plant.C = matrixIn(slicer_.valueOf(clue.moment, *clue.factors[0])).value_or(Matrix());
        if (clue.period != nullptr) {
            try {
                candidate.period = text::periodOf(slicer_.valueOf(clue.moment, *clue.period).value);
            } catch (const Fault&) {
                candidate.period = -1;
            }
        }
        candidate.continuousUse = candidate.period == 0 && !candidate.discreteUse;
    }

    void addByName(Moment moment) {
        for (const auto& [name, list] : moment.frame->routine.definitions) {
            if (list.back().kind == Definition::Kind::Parameter ||
                slicer_.definitionOf(moment, name) == nullptr)
                continue;
            if (makesModel(moment.frame->routine, list.back()))
                addModel(moment, name);
            std::vector<std::string> partners = partnerNames(name, 'B');
            if (rankAsStateMatrix(name) > 0 && !partners.empty() && isNamedAfter(name, 'A')) {
                const std::string owner = name.substr(0, name.size() - lastPart(name).size());
                for (const char* other : {"B", "Bu", "B_u", "B2", "B1"}) {
                    if (rankAsStateMatrix(name) == 3 || other[1] == '\0')
                        partners.push_back(owner + other);
                }
            }
            addPairs(moment, name, partners);
        }
    }

    /// With the first partner that there is; B1 and B2 are both offered.
    void addPairs(Moment moment, const std::string& name, const std::vector<std::string>& partners) {
        for (std::size_t i = 0; i < partners.size(); ++i) {
            if (!slicer_.knows(moment, partners[i]))
                continue;
            Candidate candidate = start(moment, name, partners[i]);
            const Traced b = slicer_.valueOf(moment, partners[i]);
            if (!fill(candidate, slicer_.valueOf(moment, name), &b, slicer_))
                continue;
            const bool borrowed = i >= 2 && candidate.nameRank < 3; // as A1 takes B
            const bool single = !candidate.fault && candidate.plant.states() == 1;
            if ((single && (candidate.nameRank < 3 || moment.frame->routine.definitions.size() > 8)) ||
                (candidate.fault && (borrowed || candidate.nameRank < 2)))
                continue;
            if (single || borrowed)
                candidate.nameRank = single && candidate.nameRank == 3 ? 1 : 0;
            readStatedPeriod(candidate);
            add(std::move(candidate));
            if (lastPart(partners[i]) != "B2")
                return;
        }
    }

    /// A structure with the fields A, B and Ts is a model.
    void readStatedPeriod(Candidate& candidate) {
        const std::string owner =
            candidate.aName.substr(0, candidate.aName.size() - lastPart(candidate.aName).size());
        const Definition* definition =
            owner.empty() ? nullptr : slicer_.definitionOf(candidate.moment, owner + "Ts");
        if (definition == nullptr || definition->kind != Definition::Kind::Given)
            return;
        const std::optional<Matrix> period = matrixIn(slicer_.valueOf(candidate.moment, owner + "Ts"));
        candidate.period = period && period->size() == 1 && (*period)(0) >= 0 ? (*period)(0) : -1;
    }

    static bool makesModel(const Routine& routine, const Definition& definition) {
        static const std::set<std::string> makers{"ss",  "StateSpace", "tf",   "TransferFunction",
                                                  "zpk", "lti",        "dlti", "tf2ss"};
        bool found = false;
        if (definition.kind == Definition::Kind::Assigned && definition.outputs == 1) {
            forEachNode(routine.at(definition.time).value, [&](const Node& node) {
                found = found || (node.kind == Node::Kind::Call && makers.contains(node.children[0].text)) ||
                        node.isName("s");
            });
        }
        return found;
    }

    void addModel(Moment moment, const std::string& name) {
        static const std::set<std::string> usual{"G", "Gp", "Gs", "P", "plant", "Plant", "sys"};
        Candidate candidate = start(moment, name, {});
        candidate.nameRank = usual.contains(lastPart(name)) || name.starts_with("P_") ? 1 : 0;
        if (fill(candidate, slicer_.valueOf(moment, name), nullptr, slicer_))
            add(std::move(candidate));
    }

    /// Whatever their names, one square matrix that is no weight and one other matrix of its height.
    void addBySize(Moment moment) {
        std::vector<std::pair<std::string, Traced>> squares;
        std::vector<std::pair<std::string, Traced>> others;
        for (const auto& [name, list] : moment.frame->routine.definitions) {
            const bool literal = list.back().kind == Definition::Kind::Given ||
                                 (list.back().kind == Definition::Kind::Assigned &&
                                  moment.frame->routine.at(list.back().time).value.height > 2);
            if (!literal || isStartName(name) || rankAsGain(name) == 3 || lastPart(name) == "x")
                continue;
            Traced value = slicer_.valueOf(moment, name);
            const Matrix m = matrixIn(value).value_or(Matrix());
            if (m.rows() > 1 && m.rows() == m.cols() && !m.isApprox(m.transpose()))
                squares.emplace_back(name, std::move(value));
            else if (m.rows() > m.cols())
                others.emplace_back(name, std::move(value));
        }
        if (squares.size() != 1)
            return;
        std::erase_if(others, [&](const auto& other) {
            return other.second.value.entries.rows() != squares[0].second.value.entries.rows();
        });
        Candidate candidate = start(moment, squares[0].first, others.empty() ? "" : others[0].first);
        if (others.size() == 1 && fill(candidate, squares[0].second, &others[0].second, slicer_)) {
            candidate.notes.append(candidate.title() + " were taken for A and B by their sizes alone.");
            add(std::move(candidate));
        }
    }

    Slicer& slicer_;
    std::vector<Candidate> candidates_;
};

} // namespace

QString Candidate::title() const {
    if (aName.empty())
        return "the unnamed plant";
    return QString::fromStdString(aName.substr(0, 40) + (bName.empty() ? "" : " and " + bName.substr(0, 40)));
}

std::vector<Candidate> findCandidates(Slicer& slicer, const Survey& survey) {
    return CandidateFinder(slicer).find(survey);
}

std::optional<Plant> plantIn(Slicer& slicer, const Clue& clue) {
    Candidate candidate;
    const Traced a = slicer.valueOf(clue.moment, *clue.a);
    const Traced b =
        clue.b != nullptr && !text::isModel(a.value) ? slicer.valueOf(clue.moment, *clue.b) : Traced();
    if (!fill(candidate, a, &b, slicer) || candidate.fault)
        return {};
    return candidate.plant;
}

std::optional<Matrix> matrixIn(const Traced& traced) {
    const Value value = text::deferringFaults([&] { return text::realNumbersOf(traced.value); });
    return value.object ? std::nullopt : std::optional(value.entries);
}

} // namespace halfspace::script
