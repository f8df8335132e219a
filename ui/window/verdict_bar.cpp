#include "ui/window/verdict_bar.h"

#include "core/reports/reports.h"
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
    refresh();
}

void VerdictBar::refresh() {
    const Results& results = workspace_.results();
    const Fault* fault =
        workspace_.workbench().fault(page_ == Page::Gate ? Need::Gate | Need::Live : Need::Live);
    tally_->setEnabled(fault == nullptr);
    if (fault != nullptr)
        return setVerdict(false, fault->diagnosis ? "Not stable" : "Cannot run",
                          fault->message.section(". ", 0, 0).left(160).toHtmlEscaped());
    if (page_ == Page::Gate && results.gate) {
        const Model& gated = *results.gate.model;
        if (const QString warning = gateStepWarning(*gated.loop, gated.scenario.gate, *results.gate);
            !warning.isEmpty())
            return setVerdict(false, "Not safe", warning);
        const Certificate& certificate = results.gate->certificate;
        return setVerdict(
            certificate.certified,
            certificate.certified ? "Certified by Theorem 3" : "Not certified by Theorem 3",
            (qt(certificate.reason) + ", for a gate that is checked continuously. " + results.gate->note)
                .toHtmlEscaped());
    }
    if (!results.live)
        return;
    // From the run's own model, so that the verdict and the pictures change together.
    const Model& model = *results.live.model;
    const RuleModel& rule = model.rules[model.focus(workspace_.options().focus)];
    QString reason = (model.rules.size() > 1 ? escapedName(rule.name) + ", " : "") +
                     qt(rule.certificate.reason).toHtmlEscaped();
    if (!rule.certificate.certified && !rule.trigger.period)
        reason += coloured(". The bound is sufficient, not necessary.",
                           Theme::instance().look().colour(Ink::Muted));
    else if (model.scenario.run.timing != Timing::Continuous)
        reason += coloured(", if checked continuously.", Theme::instance().look().colour(Ink::Muted));
    setVerdict(rule.certificate.certified, rule.certificate.certified ? "Certified" : "Not certified",
               reason);
    tally_->setText(tally());
}

void VerdictBar::setVerdict(bool good, const QString& headline, const QString& reason) {
    const Theme& theme = Theme::instance();
    verdict_->setText(
        coloured((good ? "<b>✓ " : "<b>⚠ ") + headline + ":</b> ", good ? theme.good() : theme.bad()) +
        reason);
}

QString VerdictBar::tally() const {
    const Stage<Playback>& live = workspace_.results().live;
    const Model& model = *live.model;
    const size_t baseline = baselineRule(model.scenario);
    const Run& reference = live->runs()[baseline];
    QStringList parts;
    for (const size_t rule : model.visibleRules()) {
        const Run& run = live->runs()[rule];
        QString facts = "N = " + shownCount(run.events) + ", J = " + shown(run.cost, 3);
        const double saved = saving(run.events, reference.events);
        if (run.status != Status::Ok)
            facts += ", " + statusText(run.status, run.endTime) +
                     (run.status == Status::Limit ? ": shorten T" : "");
        else if (model.rules.size() > 1 && rule == baseline)
            facts += ", baseline";
        else if (rule != baseline && reference.status == Status::Ok && !std::isnan(saved))
            facts += saved >= 0 ? ", saves " + shownPercent(saved) : ", " + shownPercent(-saved) + " more";
        const QString name =
            coloured("<b>" + escapedName(model.rules[rule].name).replace(' ', "&nbsp;") + "</b>",
                     Theme::instance().look().colour(model.style(rule).ink));
        parts << name + "&nbsp;" + facts.replace(' ', "&nbsp;");
    }
    if (model.rules.size() > 1 && !model.rules[baseline].rule.visible)
        parts << "against&nbsp;" + escapedName(model.rules[baseline].name);
    return parts.join("&nbsp;&nbsp;&nbsp;&nbsp; ");
}

} // namespace halfspace
