#include "ui/window/invitation.h"

#include "ui/document/storage.h"
#include "ui/widgets/widgets.h"

#include <QToolBar>

namespace halfspace {

void addInvitation(QToolBar& bar, Document& document, const std::function<void()>& startFirstLesson) {
    if (Settings().value("hasSeenLesson").toBool())
        return;
    QToolButton* button = makeToggle("New here? Start lesson 1", "It assumes no knowledge of the subject");
    button->setChecked(true); // for the tint
    QAction* place = bar.addWidget(button);
    QObject::connect(button, &QToolButton::clicked, button, startFirstLesson);
    QObject::connect(&document, &Document::fileStateChanged, button, [&document, place] {
        if (!document.isBorrowed())
            return;
        Settings().setValue("hasSeenLesson", true);
        place->setVisible(false);
    });
    QObject::connect(&Theme::instance(), &Theme::changed, button, [place] {
        place->setVisible(!Theme::instance().isProjector() && !Settings().value("hasSeenLesson").toBool());
    });
}

} // namespace halfspace
