#pragma once

#include "ui/document/workspace.h"

#include <QFrame>
#include <QLabel>
#include <QPushButton>

namespace halfspace {

/// Shows the latest notice. A problem stays until it is closed or the scenario is edited; other notices fade.
class NoticeBar : public QFrame {
public:
    explicit NoticeBar(Workspace& workspace);

private:
    void post(const Notice& notice);

    Notice notice_;
    QLabel* text_;
    QPushButton* action_;
    QPushButton* otherAction_;
    QTimer expiry_;
};

} // namespace halfspace
