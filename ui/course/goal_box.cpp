#include "ui/course/goal_box.h"

#include "ui/widgets/theme.h"

namespace halfspace {

GoalBox::GoalBox(Workspace& workspace)
    : workspace_(workspace), checking_([this](const auto& error) {
          check_ = {{{Fault::of(error).message.section(". ", 0, 0)}}};
          showParts();
      }) {
    setObjectName("goal");
    setTextFormat(Qt::RichText);
    setWordWrap(true);
    setMinimumWidth(40);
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
    if (!step_.goal)
        return;
    checking_.request([this, step = step_, scenario = workspace_.scenario()](Job& job) {
        return [this, scenario, result = checkGoal(step, scenario, &job)] {
            check_ = result;
            showParts();
            if (result.isMet())
                emit met(scenario);
        };
    });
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
