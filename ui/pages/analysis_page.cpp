#include "core/reports/findings.h"
#include "core/reports/pole_groups.h"
#include "ui/figures/analysis/certificate_table.h"
#include "ui/pages/figure_card.h"
#include "ui/pages/pages.h"
#include "ui/pages/report_table.h"
#include "ui/widgets/changing_text.h"
#include "ui/widgets/matrix_view.h"

#include <QScrollArea>

#include <cmath>

namespace halfspace {

namespace {

Table answerTable(const Results& results) {
    const Model& model = *results.analysis.model;
    Table table{{"Rule", "Is it proved stable?", "Up to which value?", "How fast does V fall?",
                 "How soon can it send again?"}};
    for (const size_t index : model.visibleRules()) {
        const RuleModel& rule = model.rules[index];
        const Guarantee& guarantee = rule.guarantee;
        const std::optional<double> rate = guarantee.decayRate();
        const std::optional<double>& wait = guarantee.certificate.minInterval;
        table.rows.append(
            {model.caption(index),
             guarantee.holds()                 ? "Yes"
             : guarantee.certificate.certified ? "For " + qt(assumptionText(guarantee.unmet)) + " only"
                                               : "No",
             rule.bound > 0 ? qt(kindOf(rule.rule).mainParameter().symbol) + " < " + shown(rule.bound) : "–",
             rate ? "at " + shown(*rate) + " /s or faster" : "–",
             wait && guarantee.holds() ? "not within " + shownTime(*wait) : "–"});
    }
    return table;
}

QLabel* makePeriodAnswer(Workspace& workspace) {
    QLabel* answer = makeChangingText();
    answer->setObjectName("period answer");
    const auto follow = [&workspace, answer] {
        const Stage<Analysis>& analysis = workspace.results().analysis;
        if (!analysis || workspace.workbench().fault() != nullptr)
            return answer->clear();
        const Scenario& scenario = analysis.model->scenario;
        const double period = analysis->largestStablePeriod;
        answer->setText(
            "Periodic sampling is stable " +
            (std::isfinite(period) ? "up to a period of " + shownTime(period) + "." : "at every period.") +
            (isIdeal(scenario) ? ""
                               : " The bounds on this page leave out " + nonIdealitiesText(scenario) + "."));
    };
    QObject::connect(&workspace.workbench(), &Workbench::statusChanged, answer, follow);
    follow();
    return answer;
}

Card* makeLyapunovCard(Workspace& workspace) {
    auto* content = new QWidget;
    auto* matrix = new MatrixView("P");
    QLabel* equation = makeParagraph("muted");
    equation->setText("V = xᵀPx, where P solves\n(A − BK)ᵀP + P(A − BK) = −Q");
    QLabel* spectra = makeParagraph();
    spectra->setObjectName("spectra");
    QVBoxLayout* column = makeColumn(content, 6);
    column->addWidget(equation);
    column->addLayout(
        makeRow({labelFor(matrix, "P", "P, the Lyapunov matrix. Its menu copies it."), matrix, nullptr}));
    column->addWidget(spectra);
    column->addStretch();

    const auto followModel = [&workspace, matrix, spectra] {
        matrix->setVisible(workspace.results().model != nullptr);
        if (!workspace.results().model)
            return spectra->clear();
        const Loop& loop = *workspace.results().model->loop;
        matrix->setMatrix(loop.P);
        const auto lists = [&loop](qsizetype most) {
            return "Eigenvalues of P: " + poleList(Poles(loop.spectrumP), 4, most) +
                   "\nOpen-loop poles: " + poleList(loop.openPoles, 4, most) +
                   "\nClosed-loop poles: " + poleList(loop.closedPoles, 4, most);
        };
        spectra->setText(lists(4).replace(" ± ", "\u00a0±\u00a0").replace(" (×", "\u00a0(×"));
        spectra->setToolTip(loop.states() > 4 ? "<p>" + lists(loop.states()).replace('\n', "<p>") : "");
    };
    const auto followFault = [&workspace, content] {
        content->setEnabled(workspace.workbench().fault() == nullptr);
    };
    QObject::connect(&workspace.workbench(), &Workbench::resultsChanged, content, followModel);
    QObject::connect(&workspace.workbench(), &Workbench::statusChanged, content, followFault);
    followModel();
    followFault();

    auto* scroller = new QScrollArea;
    scroller->setWidget(content);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setFocusPolicy(Qt::NoFocus);
    scroller->viewport()->setAutoFillBackground(false);
    content->setAutoFillBackground(false);
    auto* card = new Card("Lyapunov function");
    card->setContent(scroller);
    return card;
}

} // namespace

QWidget* makeAnalysisPage(Workspace& workspace) {
    auto* certificates = new Card("Certificates");
    auto* table = new ReportTable(workspace, "Certificates", Need::Analysis, certificateTable);
    table->fillSpace();
    certificates->setContent(table);

    auto* workings = new CardGrid;
    workings->add(makeLyapunovCard(workspace), {0, 0, 3, 1});
    workings->add(certificates, {3, 0, 7, 1});
    auto* formulas = new Section("Formulas", false);
    formulas->body().addWidget(workings);

    auto* figures = new CardGrid;
    figures->add(new FigureCard(workspace, "poles"), {0, 0, 3, 1});
    figures->add(new FigureCard(workspace, "margin"), {3, 0, 3, 1});
    figures->add(new FigureCard(workspace, "intervals"), {6, 0, 4, 1});

    auto* page = new QWidget;
    QVBoxLayout* column = makeColumn(page);
    column->addWidget(new ReportTable(workspace, "Answers", Need::Analysis, answerTable));
    QHBoxLayout* period = makeRow({makeSteadyColumn({makePeriodAnswer(workspace)}, 0)});
    period->setContentsMargins(4, 0, 4, 0);
    column->addLayout(period);
    column->addWidget(figures, 1);
    column->addWidget(formulas);
    QObject::connect(&formulas->heading(), &QToolButton::toggled, page,
                     [column, formulas](bool open) { column->setStretchFactor(formulas, open ? 1 : 0); });
    return page;
}

} // namespace halfspace
