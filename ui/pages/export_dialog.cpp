#include "ui/pages/export_dialog.h"

#include "core/files/atomic_file.h"
#include "core/text/table.h"
#include "ui/editors/file_chooser.h"
#include "ui/editors/wait.h"
#include "ui/export/data_tables.h"
#include "ui/export/picture.h"
#include "ui/export/unwritable.h"
#include "ui/pages/export_form.h"
#include "ui/pages/pages.h"
#include "ui/widgets/widgets.h"

#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QDir>
#include <QMimeData>
#include <QScrollArea>

namespace halfspace {

void copyFigure(const Figure& figure, const PageSetup& page, const QString& title) {
    auto data = std::make_unique<QMimeData>();
    data->setImageData(toImage(figure, page));
    data->setData("image/svg+xml", toSvg(figure, page, title));
    QApplication::clipboard()->setMimeData(data.release());
}

ExportDialog* ExportDialog::open(Workspace& workspace, const QString& subject, QWidget* parent) {
    auto* dialog = new ExportDialog(workspace, subject, parent);
    // When the file chooser has only just closed, a window manager may give the keys to another program.
    connect(dialog, &QDialog::accepted, parent, &QWidget::activateWindow, Qt::QueuedConnection);
    dialog->QDialog::open();
    return dialog;
}

ExportDialog::ExportDialog(Workspace& workspace, const QString& subject, QWidget* parent)
    : QDialog(parent), workspace_(workspace), wasPlaying_(workspace.clock().isPlaying()),
      form_(new ExportForm(workspace, subject)), preview_(makeLabel()), message_(makeParagraph()),
      copy_(makeButton("Copy", "Copy the picture to the clipboard")),
      export_(makeButton("Export…", "Choose a file and write it")) {
    setWindowTitle("Export");
    setAttribute(Qt::WA_DeleteOnClose);
    workspace.clock().setPlaying(false);

    preview_->setObjectName("preview");
    preview_->setAlignment(Qt::AlignCenter);
    preview_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    message_->setObjectName("export message");
    QPushButton* close = makeButton("Close", {});
    export_->setDefault(true);

    auto* top = new QHBoxLayout;
    auto* scroller = new QScrollArea;
    scroller->setWidget(form_);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroller->setFixedWidth(fontMetrics().horizontalAdvance('0') * 42);
    top->addWidget(scroller);
    top->addWidget(preview_, 1);
    QVBoxLayout* column = makeColumn(this, 12, 10);
    column->addLayout(top, 1);
    QHBoxLayout* buttons = makeRow({message_, makeProgressStrip(workspace), close, copy_, export_});
    buttons->setStretch(0, 1);
    column->addLayout(buttons);
    resize(QSize(1060, 640).boundedTo(parent->size()));
    QAction* undo = workspace.document().history().createUndoAction(this);
    QAction* redo = workspace.document().history().createRedoAction(this);
    undo->setShortcuts(QKeySequence::Undo);
    redo->setShortcuts(QKeySequence::Redo);
    addActions({undo, redo});

    const auto followForm = [this] {
        workspace_.workbench().require(this, form_->needs());
        refreshPreview();
    };
    connect(form_, &ExportForm::changed, this, followForm);
    connect(&workspace.workbench(), &Workbench::statusChanged, this, &ExportDialog::refreshPreview);
    connect(close, &QPushButton::clicked, this, &QDialog::reject);
    connect(export_, &QPushButton::clicked, this, &ExportDialog::chooseAndExport);
    connect(copy_, &QPushButton::clicked, this, [this] {
        try {
            const FigureExport plan = form_->plan();
            copyFigure(plan.figure(), plan.page, plan.kind.title);
            say("Copied.", false);
        } catch (const std::exception&) {
            say(Fault::of(std::current_exception()).message, true);
        }
    });
    followForm();
}

ExportDialog::~ExportDialog() {
    workspace_.workbench().disconnect(this);
    workspace_.workbench().require(this, {});
    form_->disconnect(this);
    if (const Fault* fault = workspace_.workbench().fault(); fault != nullptr && fault->isAt("figure"))
        workspace_.workbench().setDraftFault({});
    workspace_.clock().setPlaying(wasPlaying_);
}

void ExportDialog::refreshPreview() {
    const Workbench& workbench = workspace_.workbench();
    export_->setEnabled(false);
    copy_->setEnabled(false);
    preview_->setEnabled(false);
    const Fault* fault = workbench.fault(form_->needs());
    const bool showsUnstable = fault != nullptr && fault->diagnosis && workspace_.results().unstable &&
                               form_->kind() != nullptr && !form_->isFilm();
    if (fault != nullptr && !showsUnstable)
        return say(fault->message, true);
    if (!showsUnstable && !workbench.isCurrent(form_->needs()))
        return say(workbench.isStopped(form_->needs()) ? "This needs results that have not been computed."
                                                       : "Computing…",
                   false);
    try {
        if (form_->kind() != nullptr) {
            showFigure();
        } else {
            const size_t count = form_->isFolder() ? form_->plans().size() : 0;
            preview_->setText(
                form_->subject() == "all"
                    ? "Every figure as PDF, SVG, PNG, PGFPlots and CSV,\nthe data as CSV, "
                      ".mat and .npz, and the scenario."
                : form_->isFolder()
                    ? (count == 1 ? QString("The figure") : QString("The %1 figures").arg(count)) +
                          " that the scenario keeps,\nas PDF, SVG, PNG, PGFPlots and CSV."
                : form_->ending() == "csv"
                    ? "A table in full precision, with a header row."
                    : "Arrays for each rule in full precision,\nwith A, B, K, Q and P.");
            say({}, false);
        }
        export_->setEnabled(true);
        copy_->setEnabled(form_->kind() != nullptr);
        preview_->setEnabled(true);
    } catch (const std::exception&) {
        say(Fault::of(std::current_exception()).message, true);
    }
}

void ExportDialog::showFigure() {
    form_->describeFigure();
    const FigureExport plan = form_->plan();
    const Figure figure = plan.figure();
    const QSizeF size = plan.page.logicalSize();
    const double zoom =
        std::max(0.02, std::min({preview_->width() / size.width(), preview_->height() / size.height(), 2.0}));
    PageSetup onScreen = plan.page;
    onScreen.size = size;
    onScreen.inPixels = false;
    onScreen.dpi = 96 * zoom * devicePixelRatioF();
    QImage image = toImage(figure, onScreen);
    image.setDevicePixelRatio(devicePixelRatioF());
    preview_->setPixmap(QPixmap::fromImage(image));
    const QSize pixels = plan.page.pixels();
    const QString extent =
        form_->ending() == "png" || form_->isFilm()
            ? QString("%1 × %2 pixels").arg(pixels.width()).arg(pixels.height())
            : shown(size.width() * 2.54 / 96, 3) + " × " + shown(size.height() * 2.54 / 96, 3) + " cm";
    const QStringList remarks = plan.remarksOn(figure) + unwritable(figure, plan.page, form_->ending());
    say(remarks.isEmpty() ? extent : extent + ". " + remarks.join(' '), false);
}

void ExportDialog::resizeEvent(QResizeEvent* event) {
    QDialog::resizeEvent(event);
    refreshPreview();
}

void ExportDialog::chooseAndExport() {
    const QString path = form_->isFolder()
                             ? chooseFolderToWriteIn(this, "Where to make the new folder")
                             : chooseFileToWrite(this, "Export", form_->subject() + "." + form_->ending(),
                                                 form_->formatTitle(), form_->endings());
    if (!path.isEmpty() && exportTo(path))
        accept();
}

bool ExportDialog::exportTo(const QString& path) {
    try {
        const WrittenExport written = write(path);
        const QStringList lines{"Exported to " + QDir::toNativeSeparators(written.path)};
        emit workspace_.noticed({(lines + written.remarks).join(". "), !written.remarks.isEmpty()});
        return true;
    } catch (const Cancelled&) {
        say("The export was cancelled, and nothing was written.", true);
    } catch (const std::exception&) {
        say(Fault::of(std::current_exception()).message, true);
    }
    return false;
}

WrittenExport ExportDialog::write(const QString& path) {
    if (!form_->isFolder())
        form_->followEnding(QFileInfo(path).suffix());
    const Results results = workspace_.results();
    Wait wait("Exporting…");
    const ExportProgress progress = [&](double share) { return wait.advance(share); };
    if (form_->isFilm())
        return exportAnimation(form_->plan(), form_->animation(), path, progress);
    if (form_->isFolder()) {
        const QString folder = unusedPath(QDir(path).filePath("halfspace-figures"));
        return {folder, exportFolder(form_->plans(), form_->subject() == "all" ? &results : nullptr, folder,
                                     progress)};
    }
    if (form_->kind() != nullptr)
        return {path, exportFigure(form_->plan(), path)};
    const DataSet dataSet = findDataKind(form_->subject())->collect(results);
    QByteArray bytes;
    wait.run([&](Job& /*job*/) { bytes = dataFormatOf(path).write(dataSet); });
    writeAtomically(path, bytes);
    return {path, {}};
}

void ExportDialog::say(const QString& text, bool isProblem) {
    message_->setText((isProblem ? "⚠ " : "") + text);
    setStyleFlag(*message_, "wrong", isProblem);
}

} // namespace halfspace
