#pragma once

#include "ui/charts/text/typesetting.h"
#include "ui/export/page_setup.h"

/// The text of an exported page.
namespace halfspace {

std::vector<Caption> captionsOn(const Figure& figure, const PageSetup& page);

/// Qt's PDF names a glyph by the first character that has it: a space by the tab, and in some fonts ” by
/// U+02EE. This puts in the characters of the captions, so that a search finds them. The file keeps its size.
void nameGlyphsAsIn(const std::vector<Caption>& captions, const Look& look, QByteArray& pdf);

} // namespace halfspace
