#pragma once

#include "ui/charts/look.h"

#include <QIcon>
#include <QObject>

namespace halfspace {

/// The application's colours and type size.
class Theme : public QObject {
    Q_OBJECT

public:
    static Theme& instance();

    void apply(bool dark, bool projector);
    const Look& look() const { return look_; }
    bool isDark() const { return look_.dark; }
    bool isProjector() const { return projector_; }

    /// For text that reports something good or bad; it always says so in words too.
    QColor good() const;
    QColor bad() const;

signals:
    void changed();

private:
    Look look_;
    bool projector_ = false;
};

enum class Glyph : std::uint8_t {
    Play,
    Pause,
    Restart,
    Previous,
    Next,
    Enlarge,
    Shrink,
    More,
    Close,
    Folded,
    Unfolded
};

/// Drawn in the text colour of the moment, at any size.
QIcon glyphIcon(Glyph glyph);
/// A rule's line and marker.
QIcon swatchIcon(const Style& style);

} // namespace halfspace
