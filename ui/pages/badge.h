#pragma once

#include "ui/results/results.h"

#include <QAbstractButton>

namespace halfspace {

/// What is proved about a rule in this very loop, or what went wrong in its run, in a word or two.
struct Standing {
    enum class Tone : std::uint8_t { Proved, Unknown, Failed };

    Tone tone = Tone::Unknown;
    QString words; ///< empty while there is nothing to say
};

/// A run that fails is never called proved.
Standing standingOf(const Stage<Playback>& live, size_t rule);

/// Shows a standing. A click asks for the reason.
class Badge : public QAbstractButton {
public:
    explicit Badge(QWidget* parent);

    void setStanding(const Standing& standing);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Standing::Tone tone_ = Standing::Tone::Unknown;
};

} // namespace halfspace
