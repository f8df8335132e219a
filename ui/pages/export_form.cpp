#include "ui/pages/export_form.h"

#include "core/text/matrix_reader.h"
#include "ui/export/csv.h"
#include "ui/widgets/widgets.h"

#include <QCheckBox>
#include <QFormLayout>
#include <QLineEdit>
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

ExportForm::ExportForm(Workspace& workspace, const QString& subject)
    : workspace_(workspace), form_(new QFormLayout(this)), subject_(makeChoice("Figure")),
      format_(makeChoice("Format")), size_(makeChoice("Size")), dpi_(new QSpinBox),
      transparent_(new QCheckBox("Transparent background")),
      instant_(new QCheckBox("Mark the present instant")),
      from_(new QLineEdit(QString::number(workspace.clock().window().from))),
      until_(new QLineEdit(QString::number(workspace.clock().window().to))), seconds_(new QSpinBox) {
    form_->setContentsMargins({});
    buildForm();
    subject_->setCurrentIndex(std::max(0, subject_->findData(subject)));
    followSubject();

    connect(subject_, &QComboBox::currentIndexChanged, this, &ExportForm::followSubject);
    connect(format_, &QComboBox::currentIndexChanged, this, &ExportForm::followFormat);
    connect(size_, &QComboBox::currentTextChanged, this, &ExportForm::followSize);
    connect(dpi_, &QSpinBox::valueChanged, this, &ExportForm::changed);
    for (QCheckBox* box : {instant_, transparent_})
        connect(box, &QCheckBox::toggled, this, &ExportForm::changed);
    for (QLineEdit* field : {from_, until_})
        connect(field, &QLineEdit::textChanged, this, &ExportForm::changed);
}

void ExportForm::buildForm() {
    for (const FigureKind& figure : figureCatalog())
        subject_->addItem(figure.title, figure.name);
    for (const DataKind& table : dataCatalog())
        subject_->addItem(table.title, table.name);
    subject_->addItem("Everything, into a new folder", "all");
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
    instant_->setChecked(true);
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

QString ExportForm::subject() const {
    return subject_->currentData().toString();
}

QString ExportForm::ending() const {
    return format_->currentData().toString();
}

QStringList ExportForm::endings() const {
    QStringList all{ending()};
    for (int i = 0; i < format_->count(); ++i) {
        if (const QString other = format_->itemData(i).toString();
            (other == "gif" || other == "mp4") == isFilm())
            all << other;
    }
    return all;
}

QString ExportForm::formatTitle() const {
    return format_->currentText();
}

const FigureKind* ExportForm::kind() const {
    return subject() == "all" || findDataKind(subject()) != nullptr ? nullptr : &figureKind(subject());
}

Needs ExportForm::needs() const {
    if (kind() != nullptr) // curves that are too slow to start by themselves are not waited for
        return kind()->needs | (workspace_.workbench().isStopped(kind()->extras) ? Needs() : kind()->extras);
    return subject() == "all" ? everyNeed : findDataKind(subject())->needs;
}

QString ExportForm::sizeText() const {
    const int preset = size_->findText(size_->currentText());
    return preset < 0 ? size_->currentText() : size_->itemData(preset).toString();
}

PageSetup ExportForm::page() const {
    const QString size = sizeText().isEmpty() && isFilm() ? "960x600px" : sizeText();
    const bool chosen = form_->isRowVisible(dpi_);
    PageSetup setup = makePageSetup(size, kind() != nullptr ? *kind() : figureCatalog().front(),
                                    chosen     ? std::optional<double>(dpi_->value())
                                    : isFilm() ? std::optional(96.0)
                                               : std::nullopt);
    setup.transparent = transparent_->isChecked() && form_->isRowVisible(transparent_);
    return setup;
}

View ExportForm::view() const {
    View shown = workspace_.viewOf(subject());
    if (isFilm()) {
        shown.window = animation().times;
        shown.time = shown.window->at(0.3);
    } else if (!instant_->isChecked() && form_->isRowVisible(instant_)) {
        shown.time.reset();
    }
    return shown;
}

Animation ExportForm::animation() const {
    const Span times{readNumber(from_->text()), readNumber(until_->text())};
    checkAnimationTimes(times, workspace_.scenario().run.horizon);
    return {times, static_cast<double>(seconds_->value())};
}

void ExportForm::followSubject() {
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
    followFormat();
}

void ExportForm::followFormat() {
    const bool picture = kind() != nullptr && ending() != "csv";
    form_->setRowVisible(format_, format_->count() > 0);
    form_->setRowVisible(size_, picture || subject() == "all");
    form_->setRowVisible(transparent_, picture && !isFilm());
    form_->setRowVisible(instant_, subject() == "all" || (kind() != nullptr && kind()->moves() && !isFilm() &&
                                                          subject() != "region"));
    for (QWidget* field : std::initializer_list<QWidget*>{from_, until_, seconds_})
        form_->setRowVisible(field, isFilm());
    followSize();
}

void ExportForm::followSize() {
    form_->setRowVisible(dpi_, ending() == "png" && !sizeText().trimmed().endsWith("px"));
    emit changed();
}

} // namespace halfspace
