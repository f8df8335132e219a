#include "ui/window/verdict_bar.h"

#include "core/text/table.h"
#include "ui/widgets/widgets.h"

namespace halfspace {

namespace {

QString coloured(const QString& html, const QColor& colour) {
    return "<span style='color:" + colour.name() + "'>" + html + "</span>";
}

QString escapedName(const QString& name) {
    return shortened(name, 30).toHtmlEscaped();
}

} // namespace

VerdictBar::VerdictBar(Workspace& workspace)
    : workspace_(workspace), verdict_(makeParagraph()), tally_(makeParagraph()) {
    verdict_->setObjectName("verdict");
    tally_->setObjectName("tally");
    QVBoxLayout* column = makeColumn(this, 0, 1);
    column->setContentsMargins(4, 0, 4, 0);
    for (QLabel* label : {verdict_, tally_}) {
        label->setTextFormat(Qt::RichText);
        column->addWidget(label);
    }
    connect(&workspace.workbench(), &Workbench::statusChanged, this, &VerdictBar::refresh);
    connect(&workspace, &Workspace::viewChanged, this, &VerdictBar::refresh);
    connect(&Theme::instance(), &Theme::changed, this, &VerdictBar::refresh);
}

void VerdictBar::setPage(Page page) {
    page_ = page;
    tally_->setVisible(page == Page::Live);
    workspace_.workbench().require(this, page == Page::Live ? Need::RunYardsticks : Needs());
    refresh();
}

void VerdictBar::refresh() {
    const Results& results = workspace_.results();
    const Fault* fault =
        workspace_.workbench().fault(page_ == Page::Gate ? Need::Gate | Need::Live : Need::Live);
    tally_->setEnabled(fault == nullptr || fault->diagnosis);
    if (fault != nullptr) {
        if (fault->diagnosis)
            tally_->setText(
                "There is no V, and no rule is run. The plots show u = −Kx applied at every instant.");
        setVerdict({false, fault->diagnosis ? "Not stable" : "Cannot run",
                    fault->message.section(". ", 0, 0).left(160)});
    } else if (page_ == Page::Gate && results.gate) {
        const Model& gated = *results.gate.model;
        setVerdict(gateVerdict(*gated.loop, gated.scenario, *results.gate), results.gate->note);
    } else if (results.live) {
        showRuns();
    }
}

void VerdictBar::showRuns() {
    // From the run's own model, so that the verdict and the pictures change together.
    const Stage<Playback>& live = workspace_.results().live;
    const Model& model = *live.model;
    const size_t focus = model.focus(workspace_.options().focus);
    const RuleModel& rule = model.rules[focus];
    Verdict verdict = runVerdict(rule.certificate, rule.trigger, model.scenario.run, live->judgement(focus));
    if (model.rules.size() > 1)
        verdict.reason.prepend(shortened(rule.name, 30) + ", ");
    const QString yardstick = page_ == Page::Live ? yardstickSentence(focus) : "";
    if (verdict.caveat.isEmpty() && !yardstick.isEmpty())
        verdict.reason += ".";
    setVerdict(verdict, yardstick);
    tally_->setText(tally());

    QString all;
    for (const size_t each : model.visibleRules()) {
        if (live->judgement(each).works())
            all += "<p><b>" + escapedName(model.rules[each].name) + ".</b> " + yardstickSentence(each);
    }
    tally_->setToolTip(all);
}

QString VerdictBar::yardstickSentence(size_t rule) const {
    const Results& results = workspace_.results();
    if (!results.live->judgement(rule).works())
        return {};
    const std::vector<Yardstick>* yardsticks = results.yardsticksOfRuns();
    if (yardsticks != nullptr && !(*yardsticks)[rule].events)
        return "No clock up to N = " + shownCount((*yardsticks)[rule].mostTried) + " has so low a J.";
    return "For as low a J, a clock needs N = " +
           (yardsticks != nullptr ? yardstickText((*yardsticks)[rule]) + "." : "…");
}

void VerdictBar::setVerdict(const Verdict& verdict, const QString& afterword) {
    const Theme& theme = Theme::instance();
    verdict_->setText(
        coloured((verdict.good ? "<b>✓ " : "<b>⚠ ") + verdict.headline.toHtmlEscaped() + ":</b> ",
                 verdict.good ? theme.good() : theme.bad()) +
        verdict.reason.toHtmlEscaped() +
        coloured(verdict.caveat.toHtmlEscaped(), theme.look().colour(Ink::Muted)) +
        (afterword.isEmpty() ? "" : " " + afterword.toHtmlEscaped()));
}

QString VerdictBar::tally() const {
    const Stage<Playback>& live = workspace_.results().live;
    const Model& model = *live.model;
    const size_t baseline = baselineRule(model.scenario);
    QStringList parts;
    for (const size_t rule : model.visibleRules()) {
        const Judgement& run = live->judgement(rule);
        QString facts = "N = " + shownCount(run.events) + ", J = " + shown(run.cost, 3);
        const QString remark =
            !run.works() ? run.failure + (live->runs()[rule].status == Status::Limit ? ": shorten T" : "")
            : rule != baseline       ? savingText(run, live->judgement(baseline))
            : model.rules.size() > 1 ? "baseline"
                                     : "";
        const QString unbroken = QString(remark).replace(' ', "&nbsp;");
        facts.replace(' ', "&nbsp;");
        if (!remark.isEmpty())
            facts += ",&nbsp;" + (run.works() ? unbroken : coloured(unbroken, Theme::instance().bad()));
        const QString name =
            coloured("<b>" + escapedName(model.rules[rule].name).replace(' ', "&nbsp;") + "</b>",
                     Theme::instance().look().colour(model.style(rule).ink));
        parts << name + "&nbsp;" + facts;
    }
    if (model.rules.size() > 1 && !model.rules[baseline].rule.visible)
        parts << "against&nbsp;" + escapedName(model.rules[baseline].name);
    return parts.join("&nbsp;&nbsp;&nbsp;&nbsp; ");
}

} // namespace halfspace
