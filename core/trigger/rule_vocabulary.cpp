#include "core/trigger/rule_vocabulary.h"

#include "core/model/control_law.h"

namespace halfspace {
namespace {

using formula::Grid;

/// The signals of one node, as forms in the tape's inputs. Each is made only if a formula uses it.
class NodeForms {
public:
    NodeForms(const RuleSetting& setting, formula::TapeBuilder& builder)
        : setting_(setting), loop_(setting.loop), inputs_(loop_), builder_(builder) {}

    Grid state() const { return Grid::inputs(0, loop_.states()); }

    Grid x() const {
        const Grid own = ofNode(asSignals(state()));
        return loop_.hasAgents() ? sum(own, Grid::inputs(inputs_.anchor, own.rows)) : own;
    }
    Grid e() const { return ofNode(errors()); }
    Grid xk() const { return loop_.hasAgents() ? sum(x(), e(), -1) : ofNode(samples()); }
    Grid z() const { return loop_.hasAgents() ? againstNeighbours(state()) : x(); }
    Grid zk() const { return loop_.hasAgents() ? againstNeighbours(samples()) : xk(); }
    double degree() const { return loop_.hasAgents() ? loop_.graph.row(node()).sum() : 0.0; }

    /// The input that the samples sent give, or that they would give with a fresh one of this node.
    Grid input(bool isFresh) const {
        Grid sent = samples();
        if (isFresh && !loop_.hasSeveralNodes())
            sent = asSignals(state());
        for (size_t i = 0; isFresh && loop_.hasSeveralNodes() && i < loop_.nodes[setting_.node].size(); ++i) {
            const auto signal = static_cast<size_t>(loop_.nodes[setting_.node][i]);
            sent.entries[signal] = builder_.sum(sent.entries[signal], errors().entries[signal]);
        }
        if (loop_.hasAgents())
            return times(-loop_.unitGain, againstNeighbours(sent));
        if (loop_.law && !setting_.linearisesLaw)
            return lawAt(builder_, loop_.plant, loop_.controller.law, sent);
        const StateSpace& system = loop_.compensator;
        if (!loop_.controller.isDynamic())
            return times(-loop_.K, sent);
        const Grid direct = times(-system.D, sent);
        return system.states() == 0
                   ? direct
                   : sum(direct, times(system.C, Grid::inputs(loop_.layout().plant, system.states())));
    }

private:
    Index node() const { return static_cast<Index>(setting_.node); }
    Grid times(const Matrix& m, const Grid& column) const {
        return product(builder_, Grid::constant(m), column);
    }
    Grid sum(const Grid& a, const Grid& b, double weight = 1) const {
        return entrywise(a, b, [&](const auto& p, const auto& q) { return builder_.sum(p, q, weight); });
    }

    Grid asSignals(const Grid& states) const {
        return loop_.controller.isDynamic() ? times(loop_.plant.C, states) : states;
    }
    /// One node keeps its error and its sample as whole states, and several keep them as signals.
    Grid errors() const {
        const Grid kept = Grid::inputs(inputs_.error, inputs_.sample - inputs_.error);
        return loop_.hasSeveralNodes() ? kept : asSignals(kept);
    }
    Grid samples() const {
        return loop_.hasSeveralNodes() ? sum(asSignals(state()), errors(), -1)
                                       : asSignals(Grid::inputs(inputs_.sample, loop_.states()));
    }

    Grid ofNode(const Grid& signals, Index which) const {
        Grid own{0, 1};
        for (const Index signal : loop_.nodes[static_cast<size_t>(which)])
            own.entries.push_back(signals.at(signal, 0));
        own.rows = std::ssize(own.entries);
        return own;
    }
    Grid ofNode(const Grid& signals) const {
        return loop_.hasSeveralNodes() ? ofNode(signals, node()) : signals;
    }

    /// Σⱼ aᵢⱼ(sᵢ − sⱼ).
    Grid againstNeighbours(const Grid& signals) const {
        Grid total = Grid::constant(Vector::Zero(loop_.unit.states()));
        for (Index other = 0; other < loop_.graph.cols(); ++other) {
            if (const double weight = loop_.graph(node(), other); weight > 0)
                total = sum(total, sum(ofNode(signals), ofNode(signals, other), -1), weight);
        }
        return total;
    }

    RuleSetting setting_;
    const Loop& loop_;
    RuleInputs inputs_;
    formula::TapeBuilder& builder_;
};

void addVector(formula::Vocabulary& vocabulary, const std::string& name, Index size,
               const std::function<Grid()>& make) {
    vocabulary.names[name] = make;
    for (Index i = 0; i < size; ++i)
        vocabulary.names[name + std::to_string(i + 1)] = [make, i] { return Grid::scalar(make().at(i, 0)); };
}

/// A parameter may take the name of a matrix, but not that of a signal.
void addOwnParameters(formula::Vocabulary& vocabulary, const Trigger& trigger, const std::string& key) {
    for (const auto& [typed, parameter] : trigger.parameters) {
        const formula::Source source(typed, "The name of a parameter",
                                     {std::string(key).append(".parameters.").append(typed)});
        const std::string& name = source.root().text;
        const std::string stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
        bool isSignal = false;
        for (const char* taken : {"x", "e", "xk", "u", "u_fresh", "t", "tau", "eta", "V", "sigma"})
            isSignal = isSignal || (stem == taken && vocabulary.names.contains(name));
        if (source.root().kind != formula::Node::Kind::Name || isSignal)
            source.refuse(source.root().span, source.textOf(source.root()) + " is no name, or is taken");
        vocabulary.add(name, parameter.value);
        vocabulary.summary += ", " + typed;
    }
}

} // namespace

RuleInputs::RuleInputs(const Loop& loop)
    : error(static_cast<int>(loop.states())),
      sample(error + static_cast<int>(loop.hasSeveralNodes() ? loop.signalCount() : loop.states())),
      time(2 * sample - error), tau(time + 1), eta(time + 2), anchor(time + 3),
      count(anchor + static_cast<int>(loop.hasAgents() ? loop.unit.states() : 0)) {}

std::vector<double> RuleInputs::degrees() const {
    std::vector<double> values(static_cast<size_t>(count), 1.0);
    values[static_cast<size_t>(time)] = values[static_cast<size_t>(tau)] = 0;
    values[static_cast<size_t>(eta)] = 2;
    return values;
}

formula::Vocabulary ruleVocabulary(const RuleSetting& setting, const std::string& key,
                                   formula::TapeBuilder& builder) {
    const Loop& loop = setting.loop;
    const Plant& plant = loop.ownPlant();
    const RuleInputs inputs(loop);
    const NodeForms forms(setting, builder);
    const Index own = loop.hasSeveralNodes() ? std::ssize(loop.nodes[setting.node]) : loop.signalCount();
    const bool hasEta = setting.trigger.memory == Trigger::Memory::Typed;

    // The plant's parameters may hide these.
    formula::Vocabulary vocabulary;
    addVector(vocabulary, "u", plant.inputs(), [forms] { return forms.input(false); });
    addVector(vocabulary, "u_fresh", plant.inputs(), [forms] { return forms.input(true); });
    addVector(vocabulary, "z", own, [forms] { return forms.z(); });
    addVector(vocabulary, "zk", own, [forms] { return forms.zk(); });
    vocabulary.add("degree", Grid::scalar({forms.degree()}));
    vocabulary.add("i", Grid::scalar({static_cast<double>(setting.node + 1)}));
    for (const auto& [name, value] : plant.dynamics.parameters)
        vocabulary.add(formula::plainSpelling(name), Grid::scalar({value}));

    addVector(vocabulary, "x", own, [forms] { return forms.x(); });
    addVector(vocabulary, "e", own, [forms] { return forms.e(); });
    addVector(vocabulary, "xk", own, [forms] { return forms.xk(); });
    vocabulary.add("t", Grid::inputs(inputs.time, 1));
    vocabulary.add("tau", Grid::inputs(inputs.tau, 1));
    if (hasEta)
        vocabulary.add("eta", Grid::inputs(inputs.eta, 1));
    vocabulary.add("sigma", Grid::scalar({setting.trigger.sigma}));
    vocabulary.add("A", plant.A);
    vocabulary.add("B", plant.B);
    vocabulary.add("C", plant.outputMatrix());
    if (!loop.controller.isDynamic())
        vocabulary.add("K", loop.hasAgents() ? loop.unitGain : loop.K);
    vocabulary.names["P"] = [&loop] { return Grid::constant(loop.P); };
    vocabulary.names["Q"] = [&loop, own] {
        return Grid::constant(loop.hasAgents() ? Matrix(loop.reduced->Q.topLeftCorner(own, own)) : loop.Q);
    };
    if (setting.observerGain.size() > 0)
        vocabulary.add("L", setting.observerGain);
    vocabulary.names["V"] = [&loop, &builder, x = forms.state()] {
        return product(builder, product(builder, x.transposed(), Grid::constant(loop.P)), x);
    };
    vocabulary.summary = "x, e, xk, their entries such as x1 and e" + std::to_string(own) +
                         ", u, u_fresh, t, tau, " + (hasEta ? "eta, " : "") +
                         (loop.hasSeveralNodes() ? "z, zk, degree, i, " : "") + "V, sigma, A, B, C, " +
                         (loop.controller.isDynamic() ? "" : "K, ") + "P, Q" +
                         (setting.observerGain.size() > 0 ? ", L" : "");
    addOwnParameters(vocabulary, setting.trigger, key);
    return vocabulary;
}

} // namespace halfspace
