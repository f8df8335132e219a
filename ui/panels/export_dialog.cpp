#include "ui/panels/export_dialog.h"

#include "core/io/atomic_file.h"
#include "core/io/table.h"
#include "core/io/text/matrix_reader.h"
#include "ui/document/storage.h"
#include "ui/export/csv.h"
#include "ui/export/picture.h"
#include "ui/panels/pages.h"
#include "ui/panels/widgets.h"

#include <QApplication>
#include <QCheckBox>
#include <QClipboard>
#include <QFileDialog>
#include <QFormLayout>
#include <QLineEdit>
#include <QMimeData>
#include <QProgressDialog>
#include <QSpinBox>

namespace halfspace {

namespace {

constexpr std::array<std::pair<const char*, const char*>, 6> sizePresets{
    {{"To suit the figure", ""},
     {"One column, 8.9 cm", "column"},
     {"Two columns, 18.2 cm", "two-columns"},
     {"Slide, 16:9", "slide"},
     {"12cm x 8cm", "12cmx8cm"},
     {"1280 x 720px", "1280x720px"}}};

} // namespace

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
      form_(new QFormLayout), subject_(makeChoice("Figure")), format_(makeChoice("Format")),
      size_(makeChoice("Size")), dpi_(new QSpinBox), transparent_(new QCheckBox("Transparent background")),
      instant_(new QCheckBox("Mark the present instant")),
      from_(new QLineEdit(QString::number(workspace.clock().window().from))),
      until_(new QLineEdit(QString::number(workspace.clock().window().to))), seconds_(new QSpinBox),
      preview_(makeLabel()), message_(makeParagraph()),
      copy_(makeButton("Copy", "Copy the picture to the clipboard")),
      export_(makeButton("Export…", "Choose a file and write it")) {
    setWindowTitle("Export");
    setAttribute(Qt::WA_DeleteOnClose);
    workspace.clock().setPlaying(false);
    buildForm();
    subject_->setCurrentIndex(std::max(0, subject_->findData(subject)));
    preview_->setObjectName("preview");
    preview_->setAlignment(Qt::AlignCenter);
    preview_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    message_->setObjectName("export message");
    QPushButton* close = makeButton("Close", {});
    export_->setDefault(true);

    auto* top = new QHBoxLayout;
    top->addLayout(form_);
    top->addWidget(preview_, 1);
    QVBoxLayout* column = makeColumn(this, 12, 10);
    column->addLayout(top, 1);
    QHBoxLayout* buttons =
        makeRow({message_, makeProgressStrip(workspace, everyNeed), close, copy_, export_});
    buttons->setStretch(0, 1);
    column->addLayout(buttons);
    resize(QSize(1000, 600).boundedTo(parent->size()));

    connect(subject_, &QComboBox::currentIndexChanged, this, &ExportDialog::followSubject);
    connect(format_, &QComboBox::currentIndexChanged, this, &ExportDialog::followFormat);
    connect(size_, &QComboBox::currentTextChanged, this, &ExportDialog::refreshPreview);
    connect(dpi_, &QSpinBox::valueChanged, this, &ExportDialog::refreshPreview);
    connect(instant_, &QCheckBox::toggled, this, &ExportDialog::refreshPreview);
    connect(transparent_, &QCheckBox::toggled, this, &ExportDialog::refreshPreview);
    for (QLineEdit* field : {from_, until_})
        connect(field, &QLineEdit::textChanged, this, &ExportDialog::refreshPreview);
    connect(&workspace.workbench(), &Workbench::statusChanged, this, &ExportDialog::refreshPreview);
    connect(close, &QPushButton::clicked, this, &QDialog::reject);
    connect(export_, &QPushButton::clicked, this, &ExportDialog::chooseAndExport);
    connect(copy_, &QPushButton::clicked, this, [this] {
        try {
            copyFigure(kind()->make(workspace_.results(), view()), page(), kind()->title);
            say("Copied.", false);
        } catch (const InputError& error) {
            say(error.what(), true);
        }
    });
    followSubject();
}

ExportDialog::~ExportDialog() {
    workspace_.workbench().disconnect(this);
    workspace_.workbench().require(this, {});
    workspace_.clock().setPlaying(wasPlaying_);
}

void ExportDialog::buildForm() {
    for (const FigureKind& figure : figureCatalog())
        subject_->addItem(figure.title, figure.name);
    for (const DataKind& table : dataCatalog())
        subject_->addItem(table.title, table.name);
    subject_->addItem("Everything, into a folder", "all");
    subject_->setMaxVisibleItems(subject_->count());
    size_->setEditable(true);
    size_->setInsertPolicy(QComboBox::NoInsert);
    size_->setFocusPolicy(Qt::StrongFocus);
    for (const auto& [title, size] : sizePresets)
        size_->addItem(title, size);
    dpi_->setRange(10, 4800);
    dpi_->setValue(300);
    dpi_->setKeyboardTracking(false);
    seconds_->setRange(1, 600);
    seconds_->setValue(10);
    form_->addRow(labelFor(subject_, "Figure", "What to export"), subject_);
    form_->addRow(labelFor(format_, "Format", "The kind of file"), format_);
    form_->addRow(labelFor(size_, "Size", "A preset, or a size such as 12cm x 8cm, in cm, mm, in or px"),
                  size_);
    form_->addRow(labelFor(dpi_, "Dpi", "Pixels to the inch"), dpi_);
    form_->addRow(labelFor(from_, "From (s)", "Where in the run the animation starts"), from_);
    form_->addRow(labelFor(until_, "Until (s)", "Where in the run it ends"), until_);
    form_->addRow(labelFor(seconds_, "Plays for (s)", "How long the animation lasts"), seconds_);
    form_->addRow(transparent_);
    form_->addRow(instant_);
}

QString ExportDialog::subject() const {
    return subject_->currentData().toString();
}

QString ExportDialog::ending() const {
    return format_->currentData().toString();
}

const FigureKind* ExportDialog::kind() const {
    return subject() == "all" || findDataKind(subject()) != nullptr ? nullptr : &figureKind(subject());
}

Needs ExportDialog::needs() const {
    if (kind() != nullptr) // curves that are too slow to start by themselves are not waited for
        return kind()->needs | (workspace_.workbench().isStopped(kind()->extras) ? Needs() : kind()->extras);
    return subject() == "all" ? everyNeed : findDataKind(subject())->needs;
}

QString ExportDialog::sizeText() const {
    const int preset = size_->findText(size_->currentText());
    return preset < 0 ? size_->currentText() : size_->itemData(preset).toString();
}

PageSetup ExportDialog::page() const {
    const QString size = sizeText().isEmpty() && isFilm() ? "960x600px" : sizeText();
    const bool chosen = form_->isRowVisible(dpi_);
    PageSetup setup = makePageSetup(size, kind() != nullptr ? *kind() : figureCatalog().front(),
                                    chosen     ? std::optional<double>(dpi_->value())
                                    : isFilm() ? std::optional(96.0)
                                               : std::nullopt);
    setup.transparent = transparent_->isChecked() && form_->isRowVisible(transparent_);
    return setup;
}

View ExportDialog::view() const {
    View shown = workspace_.viewOf(subject());
    if (isFilm()) {
        shown.window = animation().times;
        shown.time = shown.window->at(0.3);
    } else if (!instant_->isChecked() && subject() != "region") {
        shown.time.reset();
    }
    return shown;
}

Animation ExportDialog::animation() const {
    const Span times{readNumber(from_->text()), readNumber(until_->text())};
    checkAnimationTimes(times, workspace_.scenario().run.horizon);
    return {times, static_cast<double>(seconds_->value())};
}

void ExportDialog::followSubject() {
    const QString before = ending();
    const QSignalBlocker silence(format_);
    format_->clear();
    for (const FigureFormat& format : figureFormats()) {
        if (kind() != nullptr || (subject() != "all" && format.ending == "csv"))
            format_->addItem(format.title, format.ending);
    }
    if (kind() != nullptr && kind()->moves() && ffmpegPath().isEmpty()) {
        format_->addItem("Animation, PNG frames", "gif");
    } else if (kind() != nullptr && kind()->moves()) {
        format_->addItem("Animation, GIF", "gif");
        format_->addItem("Animation, MP4", "mp4");
    }
    format_->setCurrentIndex(std::max(0, format_->findData(before)));
    workspace_.workbench().require(this, needs());
    followFormat();
}

void ExportDialog::followFormat() {
    const bool picture = kind() != nullptr && ending() != "csv";
    form_->setRowVisible(format_, format_->count() > 0);
    form_->setRowVisible(size_, picture || subject() == "all");
    form_->setRowVisible(transparent_, picture && !isFilm());
    form_->setRowVisible(instant_,
                         kind() != nullptr && kind()->moves() && !isFilm() && subject() != "region");
    for (QWidget* field : std::initializer_list<QWidget*>{from_, until_, seconds_})
        form_->setRowVisible(field, isFilm());
    refreshPreview();
}

void ExportDialog::refreshPreview() {
    const Workbench& workbench = workspace_.workbench();
    form_->setRowVisible(dpi_, ending() == "png" && !sizeText().trimmed().endsWith("px"));
    export_->setEnabled(false);
    copy_->setEnabled(false);
    preview_->setEnabled(false);
    if (const Fault* fault = workbench.fault(needs()))
        return say(fault->message, true);
    if (!workbench.isCurrent(needs()))
        return say(workbench.isStopped(needs()) ? "This needs results that have not been computed."
                                                : "Computing…",
                   false);
    try {
        const PageSetup setup = page();
        const QSizeF size = setup.logicalSize();
        if (kind() == nullptr) {
            preview_->setText(subject() == "all" ? "Every figure as PDF, SVG, PNG, PGFPlots and CSV,\nthe "
                                                   "samples, events and runs, and the scenario."
                                                 : "A table in full precision, with a header row.");
            say({}, false);
        } else {
            const double zoom = std::max(
                0.02, std::min({preview_->width() / size.width(), preview_->height() / size.height(), 2.0}));
            QImage image = toImage(kind()->make(workspace_.results(), view()),
                                   {size, false, 96 * zoom * devicePixelRatioF(), setup.transparent});
            image.setDevicePixelRatio(devicePixelRatioF());
            preview_->setPixmap(QPixmap::fromImage(image));
            const bool bitmap = ending() == "png" || isFilm();
            say(bitmap ? QString("%1 × %2 pixels").arg(setup.pixels().width()).arg(setup.pixels().height())
                       : shown(size.width() * 2.54 / 96, 3) + " × " + shown(size.height() * 2.54 / 96, 3) +
                             " cm",
                false);
        }
        export_->setEnabled(true);
        copy_->setEnabled(kind() != nullptr);
        preview_->setEnabled(true);
    } catch (const InputError& error) {
        say(error.what(), true);
    }
}

void ExportDialog::resizeEvent(QResizeEvent* event) {
    QDialog::resizeEvent(event);
    refreshPreview();
}

void ExportDialog::chooseAndExport() {
    Settings settings;
    QFileDialog chooser(this, "Export", settings.value("exportFolder").toString());
    if (subject() == "all") {
        chooser.setFileMode(QFileDialog::Directory);
    } else {
        chooser.setAcceptMode(QFileDialog::AcceptSave);
        chooser.setNameFilter(format_->currentText() + " (*." + ending() + ")");
        chooser.setDefaultSuffix(ending());
        chooser.selectFile(subject() + "." + ending());
    }
    if (chooser.exec() != Accepted)
        return;
    settings.setValue("exportFolder", chooser.directory().path());
    if (exportTo(chooser.selectedFiles().front()))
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
    if (isFilm())
        return exportAnimation(*kind(), results, view(), page(), animation(), path, progress);
    if (subject() == "all")
        exportAll(results, view(), sizeText(), {}, path, progress);
    else if (kind() == nullptr)
        writeAtomically(path, findDataKind(subject())->write(results));
    else
        exportFigure(*kind(), results, view(), page(), path);
    return path;
}

void ExportDialog::say(const QString& text, bool isProblem) {
    message_->setText((isProblem ? "⚠ " : "") + text);
    setStyleFlag(*message_, "wrong", isProblem);
}

} // namespace halfspace
