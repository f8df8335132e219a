#pragma once

#include "ui/document/paste.h"
#include "ui/document/workspace.h"

namespace halfspace {

/// Pastes as one undo step, and tells the user how the text was read or why it was refused.
void pasteText(Workspace& workspace, const QString& text, PasteTarget target);
void pasteFile(Workspace& workspace, const QString& path, PasteTarget target);

/// Says how the loop in the document was read, and offers the other readings.
void announceImport(Workspace& workspace, const std::vector<LoopReading>& loops, std::size_t taken,
                    const QStringList& notes);

} // namespace halfspace
