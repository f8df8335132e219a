#include "ui/course/goal_box.h"

#include "ui/widgets/theme.h"

#include <QGuiApplication>

namespace halfspace {

GoalBox::GoalBox(Workspace& workspace)
    : workspace_(workspace), checking_([this](const auto& error) {
          check_ = {{{Fault::of(error).message.section(". ", 0, 0)}}};
          showParts();
          announce();
      }) {
    setObjectName("goal");
    setTextFormat(Qt::RichText);
    setWordWrap(true);
    setMinimumWidth(40);
    awaitingRelease_.setSingleShot(true);
    awaitingRelease_.setInterval(50);
    connect(&awaitingRelease_, &QTimer::timeout, this, &GoalBox::announce);
    connect(&workspace.document(), &Document::changed, this, &GoalBox::check);
    connect(&Theme::instance(), &Theme::changed, this, &GoalBox::showParts);
}

void GoalBox::watch(const LessonStep& step) {
    step_ = step;
    check_ = {};
    checking_.cancel();
    setVisible(step.goal.has_value());
    showParts();
    check();
}

void GoalBox::stop() {
    LessonStep withoutGoal = step_;
    withoutGoal.goal.reset();
    watch(withoutGoal);
}

void GoalBox::check() {
    awaitingRelease_.stop();
    if (!step_.goal)
        return;
    checking_.request([this, step = step_, scenario = workspace_.scenario()](Job& job) {
        return [this, scenario, result = checkGoal(step, scenario, &job)] {
            check_ = result;
            showParts();
            if (scenario == workspace_.scenario())
                announce();
        };
    });
}

void GoalBox::announce() {
    if (!check_.isMet())
        emit missed();
    else if (QGuiApplication::mouseButtons() != Qt::NoButton)
        awaitingRelease_.start();
    else
        emit met();
}

void GoalBox::showParts() {
    constexpr size_t mostPartsShown = 10;
    const Theme& theme = Theme::instance();
    QString rows;
    for (size_t i = 0; i < std::min(check_.parts.size(), mostPartsShown); ++i) {
        const GoalCheck::Part& part = check_.parts[i];
        rows += QString("<tr><td style='color:%1'><b>%2</b>&nbsp;</td><td>%3</td></tr>")
                    .arg((part.holds ? theme.good() : theme.bad()).name(), part.holds ? "✓" : "✗",
                         part.text.left(200).toHtmlEscaped());
    }
    const QString headline = check_.parts.empty() ? "Checking…"
                             : check_.isMet()     ? "Goal met"
                                                  : "Goal not met";
    setText("<b>" + headline + "</b><table>" + rows + "</table>");
}

} // namespace halfspace
