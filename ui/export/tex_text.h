#pragma once

#include <QString>

namespace halfspace {

/// Plain text as pdflatex sets it with no package: TeX's own characters are escaped, and Greek letters,
/// symbols and sub- and superscripts become mathematics. A character that it has no glyph for becomes
/// [U+XXXX].
QString toTex(const QString& text);

} // namespace halfspace
