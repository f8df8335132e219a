#include "ui/pages/badge.h"

#include "core/reports/findings.h"
#include "ui/widgets/theme.h"

#include <QPainter>

namespace halfspace {

Standing standingOf(const Stage<Playback>& live, size_t rule) {
    const Judgement& run = live->judgement(rule);
    const Findings& findings = live->findings(rule);
    const QString flaw = flawOf(findings);
    if (run.runaway)
        return {Standing::Tone::Failed, "⚠ runs away"};
    if (!flaw.isEmpty() || !run.works())
        return {Standing::Tone::Failed, "⚠ " + (run.works() ? flaw : "unfinished")};
    // A clock under a constant delay has an exact test of its own.
    const bool passesExactTest = !findings.uncovered.isEmpty() && findings.isStable.value_or(false);
    if (live.model->rules[rule].guarantee.holds() || passesExactTest)
        return {Standing::Tone::Proved, "✓ proved"};
    return {Standing::Tone::Unknown, "not proved"};
}

Badge::Badge(QWidget* parent) : QAbstractButton(parent) {
    setAttribute(Qt::WA_Hover);
    setFocusPolicy(Qt::TabFocus);
    setCursor(Qt::PointingHandCursor);
    setToolTip("Click for the reason.");
}

void Badge::setStanding(const Standing& standing) {
    tone_ = standing.tone;
    setText(standing.words);
    setVisible(!standing.words.isEmpty());
}

void Badge::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = Theme::instance();
    const QColor ink = !isEnabled() || tone_ == Standing::Tone::Unknown ? theme.look().colour(Ink::Muted)
                       : tone_ == Standing::Tone::Proved                ? theme.good()
                                                                        : theme.bad();
    QColor fill = ink;
    fill.setAlphaF(underMouse() ? 0.22F : 0.11F);
    const QRectF pill = QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(hasFocus() ? QPen(palette().text(), 1, Qt::DashLine) : QPen(Qt::NoPen));
    painter.setBrush(fill);
    painter.drawRoundedRect(pill, pill.height() / 2, pill.height() / 2);
    painter.setPen(ink);
    painter.drawText(rect(), Qt::AlignCenter, text());
}

} // namespace halfspace
