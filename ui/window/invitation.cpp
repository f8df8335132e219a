#include "ui/window/invitation.h"

#include "ui/document/storage.h"
#include "ui/widgets/widgets.h"

namespace halfspace {

QToolButton* makeLessonsButton(QMenu& lessons, Document& document, const std::function<void()>& startFirst) {
    QToolButton* button = makeFlatButton({}, {});
    button->setMenu(&lessons);
    const auto follow = [&document, button] {
        if (document.isBorrowed())
            Settings().setValue("hasSeenLesson", true);
        const bool invites = !Theme::instance().isProjector() && !Settings().value("hasSeenLesson").toBool();
        button->setPopupMode(invites ? QToolButton::MenuButtonPopup : QToolButton::InstantPopup);
        setStyleFlag(*button, "inviting", invites);
        button->setText(invites ? "Start lesson 1" : "Lessons");
        button->setAccessibleName(button->text());
        button->setToolTip(invites ? "It assumes no knowledge of the subject. The arrow lists all lessons."
                                   : "Choose a lesson (Ctrl+L)");
    };
    follow();
    QObject::connect(button, &QToolButton::clicked, button, startFirst);
    QObject::connect(&document, &Document::fileStateChanged, button, [&document, follow] {
        if (document.isBorrowed())
            follow();
    });
    QObject::connect(&Theme::instance(), &Theme::changed, button, follow);
    return button;
}

} // namespace halfspace
