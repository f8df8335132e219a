#include "core/reports/pole_groups.h"
#include "ui/figures/analysis/certificate_table.h"
#include "ui/pages/figure_card.h"
#include "ui/pages/pages.h"
#include "ui/pages/report_table.h"
#include "ui/widgets/matrix_view.h"

#include <QScrollArea>

namespace halfspace {

namespace {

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

    auto* page = new CardGrid;
    page->add(new FigureCard(workspace, "poles"), {0, 0, 3, 1});
    page->add(new FigureCard(workspace, "margin"), {3, 0, 3, 1});
    page->add(new FigureCard(workspace, "intervals"), {6, 0, 4, 1});
    page->add(makeLyapunovCard(workspace), {0, 1, 3, 1});
    page->add(certificates, {3, 1, 7, 1});
    return page;
}

} // namespace halfspace
