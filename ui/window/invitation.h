#pragma once

#include "ui/document/document.h"

#include <QToolButton>

namespace halfspace {

/// The button of the lessons' menu. Until a lesson has been begun it offers the first, and its arrow the
/// rest.
QToolButton* makeLessonsButton(QMenu& lessons, Document& document, const std::function<void()>& startFirst);

} // namespace halfspace
