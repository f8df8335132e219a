#pragma once

#include "ui/document/workspace.h"
#include "ui/widgets/widgets.h"

namespace halfspace {

/// The list of rules, each with its slider. It is built from the kinds' own descriptions.
class RulesEditor : public Section {
public:
    explicit RulesEditor(Workspace& workspace);

private:
    void followDocument();

    Workspace& workspace_;
    QToolButton* add_;
    std::vector<std::string> kinds_;
    std::vector<QWidget*> rows_;
};

} // namespace halfspace
