#pragma once

#include "ui/document/document.h"

class QToolBar;

namespace halfspace {

/// Adds a button that points a newcomer to the first lesson. It goes for good once any lesson has begun.
void addInvitation(QToolBar& bar, Document& document, const std::function<void()>& startFirstLesson);

} // namespace halfspace
