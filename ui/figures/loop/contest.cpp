#include "ui/figures/loop/contest.h"

#include "core/text/table.h"

#include <algorithm>

namespace halfspace {

namespace {

constexpr double longestBar = 0.88; // the lower one can be seen to pass it

/// For a rule whose allowance is that share of the upper bar.
Contest sharedOut(const Margin& margin, const QString& upper, const QString& lower, const QString& allows) {
    const double scale = longestBar / std::max(margin.whole, margin.allowed);
    return {scale * margin.whole,
            scale * margin.used,
            scale * margin.allowed,
            upper,
            lower,
            allows + shown(100 * margin.allowed / margin.whole, margin.allowed < margin.whole ? 2 : 3) +
                " %"};
}

} // namespace

Contest contestOf(const Margin& margin, const RuleModel& rule, bool isExact) {
    const auto filling = [&](const QString& upper, const QString& lower) {
        return Contest{longestBar, longestBar * (1 - margin.share), longestBar, upper, lower};
    };
    const QString matrix = watchedSymbol(rule);
    const QString error = "error ‖" + matrix + "e‖";
    switch (margin.kind) {
    case Margin::Kind::Harm: {
        if (!(margin.whole > 0))
            return filling("allowance", "harm 2vᵀe");
        const bool saves = rule.trigger.memory != Trigger::Memory::None;
        Contest contest = sharedOut(margin, "decay xᵀQx", margin.used < 0 ? "e helps" : "harm 2vᵀe",
                                    saves ? "σ, η allow " : "σ allows ");
        if (isExact)
            contest.outcome = margin.used < margin.whole ? "V falls" : "V rises";
        return contest;
    }
    case Margin::Kind::Radius:
        return margin.whole > 0 ? sharedOut(margin, "state ‖" + matrix + "x‖", error, "σ allows ")
                                : filling("allowance", error);
    case Margin::Kind::Savings:
        return filling("η + V", "V; sends when η = 0");
    case Margin::Kind::Envelope:
        return filling("falling bound", "V");
    case Margin::Kind::Typed:
        return filling("gap between the sides", "closed so far");
    case Margin::Kind::Deadband:
        return filling("deadband", error);
    case Margin::Kind::Period:
        return filling("period", "time waited");
    case Margin::Kind::Wait:
        return filling("minimum interval", "time waited");
    case Margin::Kind::Deadline:
        return filling("maximum interval", "time waited");
    case Margin::Kind::Retry:
        return filling("time to a retry", "time waited");
    case Margin::Kind::Sleep:
        return filling("planned sleep", "time slept");
    default:
        return filling("at rest", {});
    }
}

void drawContest(const Sketch& sketch, const QRectF& area, const Contest& contest, Ink ink, bool fires) {
    constexpr double thickness = 0.75;
    constexpr double farthestBack = -0.16; // more help than this is an arrow
    const double middle = area.center().y();
    const double zero = area.left() + 0.17 * area.width();
    const auto at = [&](double share) {
        return zero + std::clamp(share, farthestBack, 1.0) * (area.right() - zero);
    };
    const auto band = [&](double from, double to, double low, double high) {
        return Points{{at(from), low}, {at(to), low}, {at(to), high}, {at(from), high}};
    };
    const double top = middle + 0.06 + thickness;
    const double bottom = middle - 0.06 - thickness;
    sketch.fill(band(0, contest.upper, top - thickness, top), Ink::Slate, 0.4);
    sketch.fill(band(contest.line, 1, bottom, bottom + thickness), ink, fires ? 0.4 : 0.15);
    sketch.fill(band(0, contest.lower, bottom, bottom + thickness), ink, 0.9);
    if (const double end = at(farthestBack); contest.lower < farthestBack)
        sketch.fill({{end + 0.02, bottom},
                     {area.left() - 0.2, bottom + thickness / 2},
                     {end + 0.02, bottom + thickness}},
                    ink, 0.9);
    sketch.line({{zero, bottom}, {zero, top}}, {.ink = Ink::Slate, .size = 0.5});
    sketch.line({{at(contest.line), bottom - 0.15}, {at(contest.line), top + 0.15}},
                {.ink = ink, .size = 1.2});

    const auto addRow = [&](double y, const QString& name, const QString& remark, Ink colour) {
        const double width = (remark.isEmpty() ? 1 : 0.48) * area.width();
        sketch.text({area.left(), y}, Qt::AlignLeft, width, name, colour);
        sketch.text({area.right(), y}, Qt::AlignRight, width, remark, colour);
    };
    addRow(top + 0.7, contest.upperName, contest.outcome, Ink::Slate);
    addRow(bottom - 0.75, contest.lowerName, contest.lineName, ink);
}

} // namespace halfspace
