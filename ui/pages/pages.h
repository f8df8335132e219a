#pragma once

#include "ui/document/workspace.h"

#include <QWidget>

namespace halfspace {

/// The pages besides the live one.

QWidget* makeAnalysisPage(Workspace& workspace);
/// `showLive` turns to the live page, after a run of the study has been put in the scenario.
QWidget* makeComparePage(Workspace& workspace, const std::function<void()>& showLive);
/// Turns the Compare page to its energy budget, or away from it.
void showEnergyPart(QWidget& comparePage, bool shown);
bool showsEnergyPart(const QWidget& page);
QWidget* makeGatePage(Workspace& workspace);
/// A part of the Compare page.
QWidget* makeEnergyPage(Workspace& workspace);
QWidget* makeExplorePage(Workspace& workspace);

/// The progress of the computations in view, with a button that cancels or starts them. It is empty when all
/// is done.
QWidget* makeProgressStrip(Workspace& workspace);

/// Puts an ONNX file in the scenario as its policy, and reads it afresh.
void usePolicyFile(Workspace& workspace, const QString& path);

} // namespace halfspace
