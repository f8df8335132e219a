#include "ui/pages/export_dialog.h"

#include "core/files/atomic_file.h"
#include "core/text/table.h"
#include "ui/document/storage.h"
#include "ui/export/csv.h"
#include "ui/export/picture.h"
#include "ui/pages/export_form.h"
#include "ui/pages/pages.h"
#include "ui/widgets/file_chooser.h"
#include "ui/widgets/widgets.h"

#include <QApplication>
#include <QClipboard>
#include <QFileDialog>
#include <QMimeData>
#include <QProgressDialog>

namespace halfspace {

void copyFigure(const Figure& figure, const PageSetup& page, const QString& title) {
    auto data = std::make_unique<QMimeData>();
    data->setImageData(toImage(figure, page));
    data->setData("image/svg+xml", toSvg(figure, page, title));
    QApplication::clipboard()->setMimeData(data.release());
}

ExportDialog* ExportDialog::open(Workspace& workspace, const QString& subject, QWidget* parent) {
    auto* dialog = new ExportDialog(workspace, subject, parent);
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
    top->addWidget(form_);
    top->addWidget(preview_, 1);
    QVBoxLayout* column = makeColumn(this, 12, 10);
    column->addLayout(top, 1);
    QHBoxLayout* buttons =
        makeRow({message_, makeProgressStrip(workspace, everyNeed), close, copy_, export_});
    buttons->setStretch(0, 1);
    column->addLayout(buttons);
    resize(QSize(1000, 600).boundedTo(parent->size()));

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
            copyFigure(form_->kind()->make(workspace_.results(), form_->view()), form_->page(),
                       form_->kind()->title);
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
        const PageSetup setup = form_->page();
        const QSizeF size = setup.logicalSize();
        if (form_->kind() == nullptr) {
            preview_->setText(form_->subject() == "all"
                                  ? "Every figure as PDF, SVG, PNG, PGFPlots and CSV,\nthe "
                                    "samples, events and runs, and the scenario."
                                  : "A table in full precision, with a header row.");
            say({}, false);
        } else {
            const double zoom = std::max(
                0.02, std::min({preview_->width() / size.width(), preview_->height() / size.height(), 2.0}));
            QImage image = toImage(form_->kind()->make(workspace_.results(), form_->view()),
                                   {size, false, 96 * zoom * devicePixelRatioF(), setup.transparent});
            image.setDevicePixelRatio(devicePixelRatioF());
            preview_->setPixmap(QPixmap::fromImage(image));
            const bool bitmap = form_->ending() == "png" || form_->isFilm();
            say(bitmap ? QString("%1 × %2 pixels").arg(setup.pixels().width()).arg(setup.pixels().height())
                       : shown(size.width() * 2.54 / 96, 3) + " × " + shown(size.height() * 2.54 / 96, 3) +
                             " cm",
                false);
        }
        export_->setEnabled(true);
        copy_->setEnabled(form_->kind() != nullptr);
        preview_->setEnabled(true);
    } catch (const std::exception&) {
        say(Fault::of(std::current_exception()).message, true);
    }
}

void ExportDialog::resizeEvent(QResizeEvent* event) {
    QDialog::resizeEvent(event);
    refreshPreview();
}

void ExportDialog::chooseAndExport() {
    Settings settings;
    const QDir folder(settings.value("exportFolder").toString());
    const bool isFolder = form_->subject() == "all";
    const QString path =
        isFolder
            ? QFileDialog::getExistingDirectory(this, "Where to make the new folder", folder.path())
            : chooseFileToWrite(this, "Export", folder.filePath(form_->subject() + "." + form_->ending()),
                                form_->formatTitle(), form_->endings());
    if (path.isEmpty())
        return;
    settings.setValue("exportFolder", isFolder ? path : QFileInfo(path).path());
    if (exportTo(path))
        accept();
}

bool ExportDialog::exportTo(const QString& path) {
    try {
        emit workspace_.noticed({"Exported to " + QDir::toNativeSeparators(write(path))});
        return true;
    } catch (const Cancelled&) {
        say("The export was cancelled, and nothing was written.", true);
    } catch (const std::exception&) {
        say(Fault::of(std::current_exception()).message, true);
    }
    return false;
}

QString ExportDialog::write(const QString& path) {
    const Results results = workspace_.results();
    QProgressDialog waiting("Exporting…", "Cancel", 0, 100, this);
    waiting.setWindowModality(Qt::WindowModal);
    waiting.setMinimumDuration(300);
    const ExportProgress progress = [&](double share) {
        waiting.setValue(static_cast<int>(99 * share));
        QApplication::processEvents(waiting.isVisible() ? QEventLoop::AllEvents
                                                        : QEventLoop::ExcludeUserInputEvents);
        return !waiting.wasCanceled();
    };
    if (form_->isFilm())
        return exportAnimation(*form_->kind(), results, form_->view(), form_->page(), form_->animation(),
                               path, progress);
    if (form_->subject() == "all") {
        QString folder = unusedPath(QDir(path).filePath("halfspace-figures"));
        exportAll(results, form_->view(), form_->sizeText(), {}, folder, progress);
        return folder;
    }
    if (form_->kind() == nullptr)
        writeAtomically(path, findDataKind(form_->subject())->write(results));
    else
        exportFigure(*form_->kind(), results, form_->view(), form_->page(), path);
    return path;
}

void ExportDialog::say(const QString& text, bool isProblem) {
    message_->setText((isProblem ? "⚠ " : "") + text);
    setStyleFlag(*message_, "wrong", isProblem);
}

} // namespace halfspace
