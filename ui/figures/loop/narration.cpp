#include "ui/figures/loop/narration.h"

#include "core/text/table.h"
#include "core/words/wording.h"

#include <cmath>

namespace halfspace {

namespace {

/// How a margin is spoken of. A timer has no symbols.
struct MarginWords {
    QString silent;
    QString fired;
    QString used{};
    QString allowed{};
};

MarginWords wordsFor(const Margin& margin, const RuleModel& rule) {
    const QString matrix = watchedSymbol(rule);
    const QString error = "‖" + matrix + "e‖";
    switch (margin.kind) {
    case Margin::Kind::Harm: {
        const QString own = rule.rule.weight == Weight::P ? "σV" : "σxᵀQx";
        return {margin.used < 0 ? "the error even helps" : "the error does little harm",
                "the harm reached its allowance", "2vᵀe",
                rule.trigger.memory == Trigger::Memory::None ? own : own + " + η/θ"};
    }
    case Margin::Kind::Savings:
        return {"some saved margin is left", "the saved margin ran out", {}, "η"};
    case Margin::Kind::Radius:
        return {"the error is still small", "the error grew to its allowance", error, "σ‖" + matrix + "x‖"};
    case Margin::Kind::Envelope:
        return {"V is under its falling bound", "V met its falling bound", "V", "bound"};
    case Margin::Kind::Typed: {
        const TypedSides sides = sidesOf(rule.trigger.when);
        const auto named = [](const QString& side, const char* otherwise) {
            const bool isWhole = side.count('(') == side.count(')');
            return side.size() <= 22 && isWhole ? side : QString(otherwise);
        };
        return {"the condition does not hold", "the condition came true", named(sides.left, "left side"),
                named(sides.right, "right side")};
    }
    case Margin::Kind::Deadband:
        return {"the error is inside the deadband", "the error left the deadband", error, "deadband"};
    case Margin::Kind::Period:
        return {"the period is not over", "the period is over"};
    case Margin::Kind::Wait:
        return {"the minimum inter-event time is not over",
                "the rule was due, and the minimum inter-event time is over"};
    case Margin::Kind::Deadline:
        return {"the maximum inter-event time is not over", "the maximum inter-event time is over"};
    case Margin::Kind::Retry:
        return {"the retry is not due yet", "the packet before was lost, and its retry is due"};
    case Margin::Kind::Sleep:
        return {"the sensor sleeps", "the sleep that it had planned is over"};
    default:
        return {"what the rule watches rests at zero", "the state came to rest"};
    }
}

QString marginNumbers(Margin margin, const MarginWords& words, const RuleModel& rule, bool isDue) {
    if (margin.kind == Margin::Kind::Rest || std::isnan(margin.used - margin.allowed))
        return {};
    if (margin.kind == Margin::Kind::Savings)
        return " (η = " + shownScaled(isDue ? 0 : margin.allowed, margin.exponent) + ")";
    if (words.used.isEmpty()) {
        const QString span = qt(prettyTime(margin.allowed, 3));
        const TimeUnit unit = timeUnitFor(margin.allowed);
        return " (" + (isDue ? span : instantText(margin.used, 10 * margin.allowed, unit) + " of " + span) +
               ")";
    }
    const bool above = margin.kind != Margin::Kind::Typed || sidesOf(rule.trigger.when).firesAbove;
    if (std::abs(margin.share) < 1e-7) // they are equal but for rounding
        margin.used = margin.allowed;
    const auto text = [&](double value, int digits) { return shownScaled(value, margin.exponent, digits); };
    int digits = 3;
    while (digits < 8 && !isDue && margin.used != margin.allowed &&
           text(margin.used, digits) == text(margin.allowed, digits))
        ++digits;
    const auto side = [&](const QString& symbol, double value) {
        bool isNumber = false;
        symbol.toDouble(&isNumber);
        return isNumber ? symbol : symbol + " = " + text(value, digits);
    };
    const char* const sign = isDue                           ? (above ? " ≥ " : " ≤ ")
                             : margin.used == margin.allowed ? ", "
                             : above                         ? " < "
                                                             : " > ";
    return " (" + side(words.used, margin.used) + sign + side(words.allowed, margin.allowed) + ")";
}

QString whyItStopped(const Run& run) {
    if (!run.cause.empty())
        return "The run stops here. " + qt(run.cause);
    return run.status == Status::Zeno
               ? "The run stops here with Zeno behaviour: no time passes between events."
           : run.status == Status::Diverged ? "The run stops here: the state has run away."
                                            : "The run stops here: it needs too many events or steps.";
}

QString fateOfLastPacket(const Moment& moment) {
    const QString packet = moment.cause ? " It" : " Packet " + shownCount(static_cast<double>(moment.sent));
    return moment.lastPacket == Flight::Stage::Flying ? packet + " is on its way."
           : moment.lastPacket == Flight::Stage::Lost ? packet + " was lost."
                                                      : QString();
}

} // namespace

QString shownScaled(double value, std::int64_t exponent, int digits) {
    const double plain = timesPowerOfTwo(value, exponent);
    if (value == 0 || !std::isfinite(value) || std::isnormal(plain))
        return shown(plain + 0.0, digits);
    const double logarithm = std::log10(std::abs(value)) + static_cast<double>(exponent) * std::log10(2.0);
    const double decade = std::floor(logarithm);
    return shown(std::copysign(std::pow(10, logarithm - decade), value), digits) + "×10" +
           qt(superscript(std::llround(decade)));
}

QString narrationOf(const LoopReader& reader, const Moment& moment, bool isPlaying) {
    const RuleModel& rule = reader.model().rules[reader.rule()];
    const LoopModel& parts = reader.parts();
    const QString sample = parts.design->controller.isDynamic() ? "the output y"
                           : parts.sensor.observer.exists()     ? "the estimate of x"
                           : parts.sensor.isNoisy()             ? "the measured x"
                                                                : "the state x";
    if (reader.run().status != Status::Ok && moment.time >= reader.run().endTime)
        return whyItStopped(reader.run());
    if (moment.time == 0 && moment.sent == 0)
        return "At the start the controller gets " + sample +
               (parts.hold == Hold::Model ? ". Its model predicts from that sample"
                                          : ". It holds that sample") +
               " until the sensor sends another.";

    const Margin margin = moment.cause.value_or(moment.margin);
    const MarginWords words = wordsFor(margin, rule);
    const bool waitsForCheck = parts.nodes.schedule.isOnGrid() && margin.share < -1e-7;
    const QString numbers = isPlaying && !moment.cause
                                ? QString()
                                : marginNumbers(margin, words, rule, moment.cause || waitsForCheck);
    if (moment.cause)
        return "Event " + shownCount(static_cast<double>(moment.sent)) + " sent " + sample + ": " +
               words.fired + numbers + "." + fateOfLastPacket(moment);
    if (waitsForCheck)
        return "Waiting for the next check: " + words.fired + numbers + "." + fateOfLastPacket(moment);
    return "Nothing is sent: " + words.silent + numbers + "." + fateOfLastPacket(moment);
}

} // namespace halfspace
