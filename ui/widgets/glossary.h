#pragma once

#include <QRegularExpression>

#include <vector>

namespace halfspace {

/// A symbol, word or verdict that the window uses.
struct GlossaryEntry {
    QString term;
    QRegularExpression spelling; ///< finds it in plain text
    QString meaning;
};

const std::vector<GlossaryEntry>& glossary();

/// The entries that a plain text uses, in its order.
std::vector<const GlossaryEntry*> termsIn(const QString& text);

} // namespace halfspace
