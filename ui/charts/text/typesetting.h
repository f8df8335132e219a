#pragma once

#include "core/words/markup.h"
#include "ui/charts/text/caption.h"

#include <QPointF>

#include <optional>
#include <vector>

namespace halfspace {

/// Text that is drawn in one go, at a place on the baseline.
struct TypePiece {
    QString text;
    QFont font;
    QPointF at;
    std::optional<QPointF> inText{}; ///< of an accent: where a search expects it, after its letter
};

struct TypeLine {
    std::vector<TypePiece> pieces;
    double width = 0;
};

/// Sets a label from the origin. Only the scripts that need it are shaped, since shaping is slow and makes a
/// PDF hard to search. Accents are placed by the letters' outlines, as few fonts say where a dot goes on θ.
TypeLine typeset(const QString& label, const Look& look, double scale, bool bold);

/// Where a caption's baseline starts on the page.
QPointF startOf(const Caption& caption, const Look& look);

/// plainText() for Qt.
QString plainLabel(const QString& label);

/// Each letter with its accents, and each emoji whole. Characters that only steer the direction are left out.
QStringList lettersOf(const QString& text);

/// The letters that no installed font has.
QStringList lettersWithoutGlyph(const TypeLine& line);

} // namespace halfspace
