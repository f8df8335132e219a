#include "ui/window/notice_bar.h"

#include "ui/widgets/widgets.h"

#include <QAccessible>

namespace halfspace {

NoticeBar::NoticeBar(Workspace& workspace)
    : text_(makeParagraph()), action_(makeButton("Act on the notice", {})),
      otherAction_(makeButton("Act otherwise", {})) {
    setProperty("notice", true);
    text_->setObjectName("notice");
    QToolButton* close = makeIconButton(Glyph::Close, "Close the notice");
    QHBoxLayout* row = makeRow({text_, action_, otherAction_, close});
    row->setContentsMargins(10, 3, 3, 3);
    row->setStretch(0, 1);
    setLayout(row);
    hide();

    expiry_.setSingleShot(true);
    connect(&expiry_, &QTimer::timeout, this, &QWidget::hide);
    connect(close, &QToolButton::clicked, this, &QWidget::hide);
    for (const auto& [button, action] :
         {std::pair{action_, &notice_.action}, {otherAction_, &notice_.otherAction}}) {
        connect(button, &QPushButton::clicked, this, [this, &workspace, chosen = action] {
            hide();
            workspace.attempt(std::function(*chosen)); // a copy, since the action may post another notice
        });
    }
    connect(&workspace, &Workspace::noticed, this, &NoticeBar::post);
    connect(&workspace.document(), &Document::changed, this, [this] {
        if (notice_.isProblem)
            hide();
    });
    connect(&workspace.document(), &Document::replaced, this, [this] {
        if (!notice_.action) // it told of another scenario
            hide();
    });
}

void NoticeBar::post(const Notice& notice) {
    notice_ = notice;
    constexpr qsizetype longest = 700;
    const bool isCut = notice.text.size() > longest;
    const qsizetype end = std::max(longest / 2, notice.text.left(longest).lastIndexOf(". ") + 1);
    text_->setText((notice.isProblem ? "⚠ " : "") + (isCut ? notice.text.left(end) + " …" : notice.text));
    setToolTip(isCut ? "<p>" + notice.text.left(10 * longest).toHtmlEscaped() : QString());
    setStyleFlag(*text_, "wrong", notice.isProblem);
    action_->setText(notice.actionText);
    action_->setVisible(notice.action != nullptr);
    otherAction_->setText(notice.otherActionText);
    otherAction_->setVisible(notice.otherAction != nullptr);
    setVisible(!notice.text.isEmpty());
    expiry_.stop();
    if (!notice.isProblem && !notice.action)
        expiry_.start(static_cast<int>(6000 + 60 * text_->text().size()));
    QAccessibleEvent alert(text_, QAccessible::Alert);
    QAccessible::updateAccessibility(&alert);
}

} // namespace halfspace
