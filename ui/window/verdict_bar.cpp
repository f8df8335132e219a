#include "ui/window/verdict_bar.h"

#include "core/reports/findings.h"
#include "core/reports/plant_caveats.h"
#include "core/text/table.h"
#include "ui/pages/badge.h"
#include "ui/widgets/changing_text.h"
#include "ui/widgets/widgets.h"

#include <QApplication>

#include <algorithm>
#include <utility>

namespace halfspace {

namespace {

QString coloured(const QString& html, const QColor& colour) {
    return "<span style='color:" + colour.name() + "'>" + html + "</span>";
}

QString purposeOf(Page page, const Scenario& scenario) {
    if (page == Page::Live && scenario.agents.exist())
        return "Each agent steers by what it last heard, and broadcasts only when its own rule fires.";
    if (page == Page::Live && scenario.nodes.size() > 1)
        return "Several sensors share one channel, and each runs its own copy of the rule.";
    if (page == Page::Live && scenario.controller.isDynamic())
        return "A sensor sends the output only when the controller's copy is too far off.";
    switch (page) {
    case Page::Live:
        return "A sensor sends the state only when the controller's old copy gets harmful.";
    case Page::Analysis:
        return "What the theory promises about this loop, from every start.";
    case Page::Gate:
        return "A gate lets an untrusted controller act only while V falls fast enough, and applies the safe "
               "input otherwise.";
    case Page::Explore:
        return {};
    default:
        return "Each rule is run from many random starts.";
    }
}

} // namespace

VerdictBar::VerdictBar(Workspace& workspace)
    : workspace_(workspace), purpose_(makeChangingText()), verdict_(makeChangingText()),
      remedy_(makeButton("Mend the chatter", {})) {
    setObjectName("top line");
    purpose_->setObjectName("purpose");
    purpose_->setProperty("lead", true);
    verdict_->setObjectName("verdict");
    QHBoxLayout* row = makeRow({makeSteadyColumn({purpose_, verdict_}, 1), remedy_});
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
    refresh();
}

void VerdictBar::setAsked(bool asked) {
    isAsked_ = asked;
    refresh();
}

void VerdictBar::refresh() {
    purpose_->setText(purposeOf(page_, workspace_.scenario()));
    const bool judges = judgePage();
    verdict_->setVisible(judges);
    purpose_->setVisible(!judges || (page_ == Page::Gate && !Theme::instance().isProjector()));
    // With room for two lines, a warning that comes up during a drag moves nothing.
    setMinimumHeight((page_ == Page::Gate ? 1 : 2) * QFontMetrics(QApplication::font()).lineSpacing() + 2);
    if (const bool needed = judges && page_ == Page::Live; std::exchange(needsBaselines_, needed) != needed)
        workspace_.workbench().require(this, needed ? Need::RunPeriodicBaselines : Needs());
}

bool VerdictBar::judgePage() {
    const Results& results = workspace_.results();
    const Fault* fault =
        workspace_.workbench().fault(page_ == Page::Gate ? Need::Gate | Need::Live : Need::Live);
    if (fault != nullptr || page_ != Page::Live)
        remedy_->hide();
    if (fault != nullptr) {
        const bool isUnstable = static_cast<bool>(fault->diagnosis);
        QString reason = fault->message.section(". ", 0, 0).left(160);
        if (isUnstable && workspace_.scenario().agents.exist()) {
            setVerdict({false, "The agents split", reason + (reason.endsWith('.') ? "" : ".")},
                       page_ == Page::Live ? "No rule is run. The plots show continuous feedback." : "");
            return true;
        }
        if (isUnstable && page_ == Page::Live)
            reason += QString(reason.endsWith('.') ? "" : ".") +
                      " There is no V, and no rule is run. The plots show u = −Kx applied at every instant.";
        setVerdict({false, isUnstable ? "Not stable" : "Cannot run", reason});
        return true;
    }
    if (page_ == Page::Gate && results.gate) {
        const Model& gated = *results.gate.model;
        QString note = results.gate->note;
        if (results.gate->policy == "builtin:adversary") // or it would seem that the gates do nothing
            note += (note.isEmpty() ? "The adversary" : " It") +
                    QString(" keeps just inside what a gate admits.");
        setVerdict(gateVerdict(*gated.loop, gated.scenario, *results.gate), note);
        return true;
    }
    return results.live && judgeRun();
}

bool VerdictBar::judgeRun() {
    // From the run's own model, so that the verdict and the pictures change together.
    const Stage<Playback>& live = workspace_.results().live;
    const Model& model = *live.model;
    const size_t focus = model.focus(workspace_.options().focus);
    const RuleModel& rule = model.rules[focus];
    const Judgement& run = live->judgement(focus);
    if (page_ == Page::Live)
        offerRemedy(focus);
    const std::optional<Verdict> measured =
        measuredVerdict(live->findings(focus), rule.guarantee, model.scenario.run, live->runs()[focus], run);
    const bool fails = standingOf(live, focus).tone == Standing::Tone::Failed;
    if (!measured && !fails && !(isAsked_ && page_ == Page::Live) && page_ != Page::Explore)
        return false;

    Verdict verdict = measured ? *measured : runVerdict(rule.guarantee, run);
    if (!measured && !run.works() && !run.runaway) {
        const bool isTooLong = live->runs()[focus].status == Status::Limit;
        verdict = {false, "Unfinished", run.failure, isTooLong ? ". Shorten T." : "."};
    } else if (rule.guarantee.certificate.certified && model.loop->plant.hasFormulas()) {
        verdict.caveat = ". " + reachOfCertificate(model.loop->plant);
    }
    if (model.rules.size() > 1)
        verdict.reason.prepend(shortened(rule.name, 30) + ", ");
    const QString comparison = page_ == Page::Live && !fails
                                   ? (savingSentence(focus) + periodicBaselineSentence(focus)).trimmed()
                                   : "";
    if (verdict.caveat.isEmpty() && !comparison.isEmpty())
        verdict.reason += ".";
    setVerdict(verdict, comparison);
    return true;
}

QString VerdictBar::savingSentence(size_t rule) const {
    const Stage<Playback>& live = workspace_.results().live;
    const size_t baseline = baselineRule(live.model->scenario);
    const QString saving = savingText(live->judgement(rule), live->judgement(baseline));
    if (!isAsked_ || rule == baseline || saving.isEmpty() || !flawOf(live->findings(baseline)).isEmpty())
        return {};
    return "Against " + shortened(live.model->rules[baseline].name, 30) + " it " + saving + ". ";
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

} // namespace halfspace
