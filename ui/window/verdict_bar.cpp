#include "ui/window/verdict_bar.h"

#include "core/reports/findings.h"
#include "core/reports/plant_caveats.h"
#include "core/text/table.h"
#include "ui/widgets/changing_text.h"
#include "ui/widgets/widgets.h"

#include <algorithm>

namespace halfspace {

namespace {

constexpr size_t mostRulesListed = 5;

QString coloured(const QString& html, const QColor& colour) {
    return "<span style='color:" + colour.name() + "'>" + html + "</span>";
}

QString escapedName(const QString& name) {
    return shortened(name, 30).toHtmlEscaped();
}

QString otherRules(const std::vector<double>& events, size_t failures) {
    const auto [least, most] = std::minmax_element(events.begin(), events.end());
    const QString text = QString("<b>%1&nbsp;more</b>&nbsp;N&nbsp;=&nbsp;%2&nbsp;to&nbsp;%3")
                             .arg(events.size())
                             .arg(shownCount(*least), shownCount(*most));
    const QString failing = QString("%1&nbsp;%2").arg(failures).arg(failures == 1 ? "fails" : "fail");
    return failures == 0 ? text : text + ",&nbsp;" + coloured(failing, Theme::instance().bad());
}

} // namespace

VerdictBar::VerdictBar(Workspace& workspace)
    : workspace_(workspace), verdict_(makeChangingText()), tally_(makeChangingText()),
      remedy_(makeButton("Mend the chatter", {})) {
    verdict_->setObjectName("verdict");
    tally_->setObjectName("tally");
    QHBoxLayout* row = makeRow({makeSteadyColumn({verdict_, tally_}, 1), remedy_});
    row->setContentsMargins(4, 0, 4, 0);
    row->setStretch(0, 1);
    setLayout(row);
    remedy_->hide();
    connect(remedy_, &QPushButton::clicked, this, [this] {
        const std::function<void()> mend = mend_; // which is replaced as it runs
        mend();
    });
    connect(&workspace.workbench(), &Workbench::statusChanged, this, &VerdictBar::refresh);
    connect(&workspace, &Workspace::viewChanged, this, &VerdictBar::refresh);
    connect(&Theme::instance(), &Theme::changed, this, &VerdictBar::refresh);
}

void VerdictBar::setPage(Page page) {
    page_ = page;
    tally_->setVisible(page == Page::Live);
    workspace_.workbench().require(this, page == Page::Live ? Need::RunPeriodicBaselines : Needs());
    refresh();
}

void VerdictBar::refresh() {
    const Results& results = workspace_.results();
    const Fault* fault =
        workspace_.workbench().fault(page_ == Page::Gate ? Need::Gate | Need::Live : Need::Live);
    tally_->setEnabled(fault == nullptr || fault->diagnosis);
    if (fault != nullptr || page_ != Page::Live)
        remedy_->hide();
    if (fault != nullptr) {
        if (fault->diagnosis)
            tally_->setText(
                "There is no V, and no rule is run. The plots show u = −Kx applied at every instant.");
        else if (!results.live)
            tally_->setText({});
        setVerdict({false, fault->diagnosis ? "Not stable" : "Cannot run",
                    fault->message.section(". ", 0, 0).left(160)});
    } else if (page_ == Page::Gate && results.gate) {
        const Model& gated = *results.gate.model;
        const Verdict verdict = gateVerdict(*gated.loop, gated.scenario, *results.gate);
        QString note = results.gate->note;
        if (results.gate->policy == "builtin:adversary") // or it would seem that the gates do nothing
            note += (note.isEmpty() ? "The adversary" : " It") +
                    QString(" keeps just inside what a gate admits.");
        setVerdict(verdict, note);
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
    const RunSettings& settings = model.scenario.run;
    const std::optional<Verdict> measured = measuredVerdict(live->findings(focus), rule.guarantee, settings,
                                                            live->runs()[focus], live->judgement(focus));
    Verdict verdict = measured ? *measured : runVerdict(rule.guarantee, live->judgement(focus));
    if (rule.guarantee.certificate.certified && model.loop->plant.hasFormulas())
        verdict.caveat = ". " + reachOfCertificate(model.loop->plant);
    if (model.rules.size() > 1)
        verdict.reason.prepend(shortened(rule.name, 30) + ", ");
    const QString periodicBaseline = page_ == Page::Live ? periodicBaselineSentence(focus) : "";
    if (verdict.caveat.isEmpty() && !periodicBaseline.isEmpty())
        verdict.reason += ".";
    setVerdict(verdict, periodicBaseline);
    if (page_ == Page::Live)
        offerRemedy(focus);
    tally_->setText(tally(mostRulesListed).join("&nbsp;&nbsp;&nbsp;&nbsp; "));

    QString all;
    for (const size_t each : model.visibleRules()) {
        if (live->judgement(each).works())
            all += "<p><b>" + escapedName(model.rules[each].name) + ".</b> " + periodicBaselineSentence(each);
    }
    const bool isAbridged = model.visibleRules().size() > mostRulesListed;
    tally_->setToolTip(isAbridged ? "<p>" + tally(model.rules.size()).join("<br>") : all);
}

void VerdictBar::offerRemedy(size_t focus) {
    const Stage<Playback>& live = workspace_.results().live;
    std::vector<size_t> rules = live.model->visibleRules();
    rules.insert(rules.begin(), focus);
    const auto found = std::find_if(rules.begin(), rules.end(), [&](size_t rule) {
        return live->findings(rule).chatter && live->findings(rule).chatter->remedy;
    });
    remedy_->setVisible(found != rules.end());
    if (found == rules.end())
        return;
    const Chatter& chatter = *live->findings(*found).chatter;
    const Remedy remedy = *chatter.remedy;
    const QString name = shortened(live.model->rules[*found].name, 16);
    remedy_->setText(withoutMnemonic("Use " + remedyText(remedy)) + "\n" + withoutMnemonic(name) + ": " +
                     totalsText(remedy.outcome));
    remedy_->setToolTip("<p>" + name.toHtmlEscaped() + " sends so often because " + chatterText(chatter) +
                        ". This remedy was run from x₀, and these are its totals.");
    // It was checked for that scenario and no other.
    mend_ = [this, remedy, rule = *found, model = live.model] {
        if (workspace_.scenario() == model->scenario)
            workspace_.document().edit(remedyText(remedy),
                                       [&](Scenario& s) { s.rules[rule] = remedy.appliedTo(s.rules[rule]); });
    };
}

QString VerdictBar::periodicBaselineSentence(size_t rule) const {
    const Results& results = workspace_.results();
    const Trigger& trigger = results.live.model->rules[rule].trigger;
    if (!results.live->judgement(rule).works() || (trigger.period && trigger.deadband == 0))
        return {};
    const std::vector<PeriodicBaseline>* periodicBaselines = results.periodicBaselinesOfRuns();
    if (periodicBaselines != nullptr && !(*periodicBaselines)[rule].events)
        return "No periodic rule up to N = " + shownCount((*periodicBaselines)[rule].mostTried) +
               " has so low a J.";
    if (periodicBaselines != nullptr && (*periodicBaselines)[rule].excessCost > 0)
        return "No period tried has so low a J; the nearest has N = " +
               periodicBaselineText((*periodicBaselines)[rule]) + ".";
    if (periodicBaselines != nullptr && (*periodicBaselines)[rule].events == 0)
        return "Sending nothing at all gives a J as low.";
    return "At equal J, periodic sampling needs N = " +
           (periodicBaselines != nullptr ? periodicBaselineText((*periodicBaselines)[rule]) + "." : "…");
}

void VerdictBar::setVerdict(const Verdict& verdict, const QString& afterword) {
    const Theme& theme = Theme::instance();
    verdict_->setText(coloured((verdict.good     ? "<b>✓ "
                                : verdict.isCalm ? "<b>○ "
                                                 : "<b>⚠ ") +
                                   verdict.headline.toHtmlEscaped() + ":</b> ",
                               verdict.good     ? theme.good()
                               : verdict.isCalm ? theme.look().colour(Ink::Text)
                                                : theme.bad()) +
                      verdict.reason.toHtmlEscaped() +
                      coloured(verdict.caveat.toHtmlEscaped(), theme.look().colour(Ink::Muted)) +
                      (afterword.isEmpty() ? "" : " " + afterword.toHtmlEscaped()));
}

QStringList VerdictBar::tally(size_t most) const {
    const Stage<Playback>& live = workspace_.results().live;
    const Model& model = *live.model;
    const size_t baseline = baselineRule(model.scenario);
    const std::vector<size_t> visible = model.visibleRules();
    QStringList parts;
    std::vector<double> otherCounts;
    size_t otherFailures = 0;
    for (const size_t rule : visible) {
        const Judgement& run = live->judgement(rule);
        if (visible.size() > most && rule != baseline && rule != model.focus(workspace_.options().focus)) {
            otherCounts.push_back(run.events);
            otherFailures += run.works() ? 0 : 1;
            continue;
        }
        QString facts = "N = " + shownCount(run.events) + ", J = " + shown(run.cost, 3);
        const QString flaw = flawOf(live->findings(rule));
        const QString remark = !run.works() ? run.failure + (live->runs()[rule].status != Status::Limit ||
                                                                     !live->runs()[rule].cause.empty()
                                                                 ? ""
                                                             : flaw.isEmpty() ? ": shorten T"
                                                                              : ": " + flaw)
                               : !flaw.isEmpty()                                                 ? flaw
                               : rule != baseline && !flawOf(live->findings(baseline)).isEmpty() ? ""
                               : rule != baseline       ? savingText(run, live->judgement(baseline))
                               : model.rules.size() > 1 ? "baseline"
                                                        : "";
        const QString unbroken = QString(remark).replace(' ', "&nbsp;");
        facts.replace(' ', "&nbsp;");
        if (!remark.isEmpty())
            facts += ",&nbsp;" +
                     (run.works() && flaw.isEmpty() ? unbroken : coloured(unbroken, Theme::instance().bad()));
        const QString name =
            coloured("<b>" + escapedName(model.rules[rule].name).replace(' ', "&nbsp;") + "</b>",
                     Theme::instance().look().colour(model.style(rule).ink));
        parts << name + "&nbsp;" + facts;
    }
    if (!otherCounts.empty())
        parts << otherRules(otherCounts, otherFailures);
    if (model.rules.size() > 1 && !model.rules[baseline].rule.visible)
        parts << "against&nbsp;" + escapedName(model.rules[baseline].name);
    return parts;
}

} // namespace halfspace
