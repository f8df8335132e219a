#include "ui/figures/loop/margin.h"

#include "core/text/table.h"
#include "ui/figures/live/send_set.h"

#include <QRegularExpression>

#include <cmath>

namespace halfspace {

namespace {

/// With no allowance at all, only the sign of what is used counts.
Margin comparedMargin(Margin::Kind kind, double used, double allowed, std::int64_t exponent,
                      double whole = 0) {
    const double share = allowed > 0      ? 1 - used / allowed
                         : used < allowed ? 1.0
                         : used > allowed ? -1.0
                                          : 0.0;
    return {kind, std::isnan(share) ? 0 : share, used, allowed, exponent, whole};
}

} // namespace

QString watchedSymbol(const RuleModel& rule) {
    return rule.rule.on == Watched::Input ? "K" : rule.trigger.watched.size() > 0 ? "C" : "";
}

TypedSides sidesOf(const std::string& when) {
    static const QRegularExpression comparison("[<>]=?|[≤≥⩽⩾]");
    const QString text = qt(when).simplified();
    const QRegularExpressionMatch match = comparison.match(text);
    const QString sign = match.captured();
    return {text.left(match.capturedStart()).trimmed(), text.mid(match.capturedEnd()).trimmed(),
            QStringLiteral(">≥⩾").contains(sign.left(1)), sign == "<" || sign == ">"};
}

MarginGauge::MarginGauge(const LoopModel& model)
    : loop_(*model.design), trigger_(model.nodes.trigger), schedule_(model.nodes.schedule) {
    if (trigger_.when.empty())
        return;
    condition_ = std::make_unique<Condition>(loop_, trigger_, model.sensor.observer.L);
    const TypedSides sides = sidesOf(trigger_.when);
    firesAbove_ = sides.firesAbove;
    Trigger left = trigger_;
    left.when = sides.left.toStdString() + " <= 0";
    try {
        leftSide_ = std::make_unique<Condition>(loop_, left, model.sensor.observer.L);
    } catch (const InputError&) { // brackets enclose the comparison; the margin alone must then do
    }
}

Margin MarginGauge::read(const LoopState& state, double time, double sinceSent, bool wasLost) {
    Vector s = state.atSensor();
    Vector e = s - state.held;
    if (trigger_.watched.size() > 0) {
        s = trigger_.watched * s;
        e = trigger_.watched * e;
    }
    Margin margin = trigger_.period ? ofTimer(Margin::Kind::Period, *trigger_.period, sinceSent)
                    : condition_    ? ofCondition(state, time, sinceSent)
                                    : ofForm(state, s, e);
    const bool ignoresState = trigger_.period || (condition_ && margin.used != margin.allowed &&
                                                  !std::isnan(margin.used - margin.allowed));
    if (!ignoresState && s.isZero(0) && e.isZero(0))
        margin = {};

    // The rule, the deadband and the minimum inter-event time must all agree to send; a timer needs no
    // agreement.
    const auto also = [&](const Margin& other) { margin = other.share > margin.share ? other : margin; };
    const auto orElse = [&](const Margin& other) { margin = other.share < margin.share ? other : margin; };
    if (trigger_.deadband > 0)
        also(comparedMargin(
            Margin::Kind::Deadband,
            timesPowerOfTwo(errorSize(loop_, trigger_, state.atSensor() - state.held), state.exponent),
            trigger_.deadband, 0));
    if (trigger_.minInterval > 0)
        also(ofTimer(Margin::Kind::Wait, trigger_.minInterval, sinceSent));
    if (trigger_.maxInterval)
        orElse(ofTimer(Margin::Kind::Deadline, *trigger_.maxInterval, sinceSent));
    if (wasLost && schedule_.retry < never)
        orElse(ofTimer(Margin::Kind::Retry, schedule_.retry, sinceSent));
    return margin;
}

Margin MarginGauge::ofForm(const LoopState& state, const Vector& s, const Vector& e) const {
    const double allowance = s.dot(trigger_.state * s);
    const std::int64_t squared = 2 * state.exponent;
    if (trigger_.memory == Trigger::Memory::Restarting)
        return comparedMargin(Margin::Kind::Envelope, -allowance, state.memory, squared);
    if (trigger_.error < 0)
        return comparedMargin(Margin::Kind::Radius, e.norm(), std::sqrt(allowance), state.exponent, s.norm());
    if (trigger_.gain == 0) {
        const double whole = std::abs(state.memory) + s.dot(loop_.P * s);
        return {Margin::Kind::Savings, whole > 0 ? state.memory / whole : 0, 0, state.memory, squared};
    }
    return comparedMargin(Margin::Kind::Harm, -2 * s.dot(trigger_.cross * e),
                          allowance + state.memory / trigger_.gain, squared, s.dot(loop_.Q * s));
}

Margin MarginGauge::ofCondition(const LoopState& state, double time, double sinceSent) {
    const Vector& s = state.atSensor();
    const Vector e = s - state.held;
    const double now = condition_->margin(s, e, time, sinceSent, state.exponent, state.memory);
    // The whole margin is what a fresh sample would have. Where that has no margin, V gives the scale.
    double full = condition_->margin(s, Vector::Zero(s.size()), time, 0, state.exponent, state.memory);
    const double size = std::pow(condition_->unit(state.exponent), 2) * s.dot(loop_.P * s);
    if (!(full > 1e-9 * std::abs(now)) || std::isinf(full))
        full = std::abs(now) + size;
    const double share = now == 0 ? 0 : now / full;

    const Vector trueS = state.unscaled(s);
    const Vector trueE = state.unscaled(e);
    const double eta = timesPowerOfTwo(state.memory, 2 * state.exponent);
    const double gap = condition_->margin(trueS, trueE, time, sinceSent, 0, eta);
    const double left = leftSide_ ? leftSide_->margin(trueS, trueE, time, sinceSent, 0, eta) : 0;
    return {Margin::Kind::Typed, std::isnan(share) ? 1 : share, left, firesAbove_ ? left + gap : left - gap};
}

Margin MarginGauge::ofTimer(Margin::Kind kind, double span, double sinceSent) const {
    return comparedMargin(kind, sinceSent, schedule_.rounded(span), 0);
}

} // namespace halfspace
