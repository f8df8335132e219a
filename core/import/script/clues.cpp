#include "core/import/script/clues.h"

#include "core/import/script/naming.h"

#include <algorithm>

namespace halfspace::script {
namespace {

using formula::Operator;

struct Term {
    std::vector<const Node*> factors{};
    int sign = 1;
};

void collectFactors(const Node& node, Term& term) {
    const bool call = node.kind == Node::Kind::Call;
    const std::string function = call ? node.children[0].text : "";
    if (node.op == Operator::Negate) {
        term.sign = -term.sign;
        collectFactors(node.children[0], term);
    } else if (node.op == Operator::Multiply || node.op == Operator::MatrixMultiply) {
        collectFactors(node.children[0], term);
        collectFactors(node.children[1], term);
    } else if ((function == "dot" || function == "matmul") && node.children.size() == 3) {
        collectFactors(node.children[1], term);
        collectFactors(node.children[2], term);
    } else if (function == "dot" && node.children.size() == 2 &&
               node.children[0].kind == Node::Kind::Member) {
        collectFactors(node.children[0].children[0], term);
        collectFactors(node.children[1], term);
    } else {
        term.factors.push_back(&node);
    }
}

bool isSum(const Node& node) {
    return node.op == Operator::Add || node.op == Operator::Subtract;
}

void collectTerms(const Node& node, int sign, std::vector<Term>& terms) {
    if (isSum(node)) {
        collectTerms(node.children[0], sign, terms);
        collectTerms(node.children[1], node.op == Operator::Add ? sign : -sign, terms);
    } else {
        collectFactors(node, terms.emplace_back(Term{{}, sign}));
    }
}

std::vector<Term> termsOf(const Node& node) {
    std::vector<Term> terms;
    collectTerms(node, 1, terms);
    return terms;
}

/// A for A', A.T or transpose(A); null for any other node.
const Node* untransposed(const Node& node) {
    if (node.op == Operator::Transpose || node.op == Operator::PlainTranspose ||
        (node.kind == Node::Kind::Member && node.text == "T"))
        return node.children.data();
    if (node.kind != Node::Kind::Call || node.children[0].text != "transpose")
        return nullptr;
    return node.children.size() == 2 ? &node.children[1] : node.children[0].children.data();
}

bool isAmong(const std::string& word, std::string_view list) {
    return !word.empty() && list.find(' ' + word + ' ') != std::string_view::npos;
}

class Surveyor {
public:
    explicit Surveyor(Slicer& slicer) : slicer_(slicer) {}

    Survey survey() {
        walk(slicer_.top());
        const auto& routines = slicer_.program().routines;
        // First those that nothing calls, so that the others get their arguments.
        std::set<const Routine*> called;
        for (const Routine& routine : routines) {
            for (const Statement& statement : routine.statements)
                forEachNode(statement.value, [&](const Node& node) {
                    called.insert(slicer_.program().calledBy(node, routine));
                });
        }
        for (const bool calledToo : {false, true}) {
            for (const Routine& routine : routines) {
                if (!routine.isClass && !walked_.contains(&routine) &&
                    (calledToo || (!called.contains(&routine) && routine.owner == nullptr)))
                    walk(slicer_.alone(routine, objects_[routine.owner]));
            }
        }
        return std::move(survey_);
    }

private:
    void walk(Frame& frame) {
        constexpr std::size_t mostFrames = 300;
        constexpr int mostCalls = 6; // of one routine
        if (survey_.frames.size() == mostFrames || ++walked_[&frame.routine] > mostCalls || depth_ > 8)
            return;
        survey_.frames.push_back(&frame);
        if (frame.routine.name == "__init__" && objects_[frame.routine.owner] == nullptr)
            objects_[frame.routine.owner] = &frame;
        ++depth_;
        for (int time = 0; time < frame.routine.end(); ++time) {
            if (!slicer_.isSkipped({&frame, time}))
                readStatement({&frame, time});
        }
        --depth_;
    }

    void readStatement(Moment moment) {
        const Statement& statement = moment.frame->routine.at(moment.time);
        const std::string target = statement.targets.size() == 1 ? nameUnder(statement.targets[0]) : "";
        if (isInputName(target)) {
            const Node* law = &statement.value;
            while (law->kind == Node::Kind::Call && law->children.size() > 1 &&
                   isAmong(law->children[0].text, " float clip "))
                law = &law->children[1];
            for (const Term& term : termsOf(*law)) {
                if (term.factors.size() > 1)
                    add({.kind = Clue::Kind::Law,
                         .moment = moment,
                         .factors = {term.factors.begin(), term.factors.end() - 1},
                         .sign = term.sign * signOfError(*term.factors.back())});
            }
        }
        if (!isDerivativeName(target) && stepOf(target, statement.value) == TimeBase::Discrete) {
            const Term leading = termsOf(*termsOf(statement.value)[0].factors[0])[0];
            if (leading.factors.size() == 1 &&
                rankAsStateMatrix(formula::dottedName(*leading.factors[0])) > 0)
                add({Clue::Kind::Step, moment, leading.factors[0]});
        }
        readNode(moment, statement.value,
                 isDerivativeName(target) ? TimeBase::Continuous : stepOf(target, statement.value));
    }

    /// −1 for a factor such as (r − x), and 0 where the sign of the state in it is not plain.
    static int signOfError(const Node& factor) {
        const auto isState = [](const Node& node) {
            const QString name = QString::fromStdString(lastPart(nameUnder(node))).toLower();
            return (name.startsWith('x') || name.startsWith("state")) && !name.contains("ref") &&
                   !name.contains("des") && !name.contains("err");
        };
        if (factor.op == Operator::Subtract && isState(factor.children[0]) != isState(factor.children[1]))
            return isState(factor.children[0]) ? 1 : -1;
        return isState(factor) ? 1 : 0;
    }

    /// x(k+1) = A*x(k) + … is a step in discrete time.
    static TimeBase stepOf(const std::string& target, const Node& value) {
        const Term first = termsOf(value)[0];
        const bool steps = !target.empty() && first.factors.size() == 2 &&
                           (nameUnder(*first.factors[1]) == target || isNextStateName(target));
        return steps ? TimeBase::Discrete : TimeBase::Unknown;
    }

    void readNode(Moment moment, const Node& node, TimeBase time) {
        if (node.kind == Node::Kind::Function) {
            const std::size_t before = survey_.clues.size();
            readNode(moment, node.children.back(),
                     node.children[0].isName("t") ? TimeBase::Continuous : TimeBase::Unknown);
            forgetThoseUsing(node, before);
        } else if (node.op == Operator::Equal) {
            readNode(moment, node.children[1], stepOf(nameUnder(node.children[0]), node.children[1]));
        } else if (isSum(node) || node.op == Operator::Multiply || node.op == Operator::MatrixMultiply) {
            const std::vector<Term> terms = termsOf(node);
            readSum(moment, terms, time);
            for (const Term& term : terms) {
                const bool integrated = std::ranges::any_of(term.factors, [](const Node* factor) {
                    return rankAsPeriod(formula::dottedName(*factor)) > 0;
                });
                for (const Node* factor : term.factors) {
                    const bool leads = factor == terms[0].factors[0];
                    readNode(moment, *factor,
                             integrated ? TimeBase::Continuous : (leads ? time : TimeBase::Unknown));
                }
            }
        } else {
            for (const Node& child : node.children)
                readNode(moment, child, TimeBase::Unknown);
            if (node.kind == Node::Kind::Call)
                readCall(moment, node);
            if (node.kind == Node::Kind::Call || node.kind == Node::Kind::Name)
                follow(moment, node);
        }
    }

    /// An anonymous function's parameters hide the script's names.
    void forgetThoseUsing(const Node& function, std::size_t first) {
        const auto isHidden = [&](const Node* node) {
            return node != nullptr &&
                   std::any_of(function.children.begin(), function.children.end() - 1,
                               [&](const Node& parameter) { return parameter.text == nameUnder(*node); });
        };
        const auto kept = std::remove_if(survey_.clues.begin() + static_cast<std::ptrdiff_t>(first),
                                         survey_.clues.end(), [&](const Clue& clue) {
                                             return isHidden(clue.a) || isHidden(clue.b) ||
                                                    std::ranges::any_of(clue.factors, isHidden);
                                         });
        survey_.clues.erase(kept, survey_.clues.end());
    }

    void follow(Moment moment, const Node& call) {
        if (call.kind == Node::Kind::Name && &call != &moment.frame->routine.at(moment.time).value)
            return;
        text::deferringFaults([&] {
            if (Frame* callee = slicer_.enter(moment, call))
                walk(*callee);
            return Value();
        });
    }

    void readSum(Moment moment, const std::vector<Term>& terms, TimeBase time) {
        const Term& first = terms[0];
        if (first.sign < 0 || first.factors.size() > 2 || nameUnder(*first.factors[0]).empty())
            return;
        for (std::size_t i = 1; i < terms.size(); ++i) {
            const std::vector<const Node*>& factors = terms[i].factors;
            if (factors.size() < 2 || nameUnder(*factors[0]).empty())
                continue;
            Clue clue{Clue::Kind::Loop, moment, first.factors[0], factors[0], time};
            clue.sign = terms[i].sign;
            clue.factors = {factors.begin() + 1, factors.end()};
            if (first.factors.size() == 2) {
                const std::string last = nameUnder(*factors.back());
                if (factors.size() == 2 && !isInputName(last) &&
                    !(i == 1 && isNamedAfter(nameUnder(*factors[0]), 'B')))
                    continue;
                clue.sign *= signOfError(*factors.back());
                clue.factors.pop_back();
                clue.kind = clue.factors.empty() ? Clue::Kind::Dynamics : Clue::Kind::Loop;
            }
            add(std::move(clue));
        }
    }

    void readCall(Moment moment, const Node& call) {
        const std::string imported = slicer_.program().imported(formula::dottedName(call.children[0]));
        const std::string function = imported.empty() ? call.children[0].text : lastPart(imported);
        const bool listed = function == "cont2discrete" && call.children.size() > 1 &&
                            call.children[1].kind == Node::Kind::List;
        std::vector<const Node*> arguments;
        const Node* period = nullptr;
        for (const Node& child : listed ? call.children[1].children : call.children) {
            if (child.kind == Node::Kind::Keyword && child.text == "dt")
                period = child.children.data();
            else if (child.kind != Node::Kind::Keyword && &child != call.children.data())
                arguments.push_back(&child);
        }
        if (arguments.empty())
            return;
        Clue clue{Clue::Kind::Model, moment, arguments[0], arguments.size() > 1 ? arguments[1] : nullptr,
                  TimeBase::Unknown, &call,  function};
        if (isAmong(function, " lqr lqrd care icare solve_continuous_are c2d cont2discrete "))
            clue.time = TimeBase::Continuous;
        if (isAmong(function, " dlqr dare idare solve_discrete_are dlti dlsim dstep d2c "))
            clue.time = TimeBase::Discrete;
        if (isAmong(function, " lqr lqrd dlqr care icare dare idare solve_continuous_are solve_discrete_are "
                              "place acker place_acker place_poles ")) {
            const Node* dual = untransposed(*arguments[0]);
            clue.kind = dual != nullptr ? Clue::Kind::Observer : Clue::Kind::Design;
            clue.a = dual != nullptr ? dual : clue.a;
        } else if (isAmong(function, " ss dss StateSpace lti dlti ") && arguments.size() >= 4) {
            clue.period =
                arguments.size() > 4 && arguments[4]->kind != Node::Kind::Text ? arguments[4] : period;
            for (std::size_t i = 4; i + 1 < arguments.size(); ++i)
                clue.period = arguments[i]->kind == Node::Kind::Text && arguments[i]->text == "Ts"
                                  ? arguments[i + 1]
                                  : clue.period;
            clue.factors = {arguments[2]};
        } else if (function == "lqe") {
            clue.kind = Clue::Kind::Observer;
        } else if (!isAmong(function, " ctrb ss2tf c2d d2c cont2discrete ") &&
                   !(isAmong(function, " lsim step initial dlsim dstep ") && arguments.size() >= 4 &&
                     rankAsStateMatrix(nameUnder(*arguments[0])) > 0)) {
            return;
        }
        add(std::move(clue));
    }

    void add(Clue clue) {
        constexpr std::size_t mostClues = 1000;
        if (survey_.clues.size() < mostClues)
            survey_.clues.push_back(std::move(clue));
    }

    Slicer& slicer_;
    Survey survey_;
    std::map<const Routine*, int> walked_;
    std::map<const Routine*, Frame*> objects_; ///< the first construction of each class
    int depth_ = 0;
};

} // namespace

Survey surveyOf(Slicer& slicer) {
    return Surveyor(slicer).survey();
}

} // namespace halfspace::script
