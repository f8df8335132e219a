#include "ui/pages/export_form.h"

#include "core/import/matrix/matrix_reader.h"
#include "core/text/table.h"
#include "ui/export/data_tables.h"
#include "ui/figures/kept_view.h"
#include "ui/pages/figure_options_form.h"
#include "ui/widgets/widgets.h"

#include <QCheckBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QScopedValueRollback>
#include <QSpinBox>

namespace halfspace {

namespace {

constexpr int usualDpi = 300;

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
      transparent_(new QCheckBox("Transparent background")), instant_(new QCheckBox("Mark the instant")),
      from_(new QLineEdit), until_(new QLineEdit), seconds_(new QSpinBox),
      options_(
          new FigureOptionsForm(workspace, [this](FigureSettings& settings) { keepAsShown(settings); })) {
    form_->setContentsMargins({});
    buildForm();
    subject_->setCurrentIndex(std::max(0, subject_->findData(subject)));
    followDocument();
    followSubject();

    connect(&workspace.document(), &Document::changed, this, &ExportForm::followDocument);
    connect(subject_, &QComboBox::currentIndexChanged, this, &ExportForm::followSubject);
    connect(format_, &QComboBox::currentIndexChanged, this, &ExportForm::followFormat);
    connect(size_, &QComboBox::currentTextChanged, this, &ExportForm::takePage);
    connect(dpi_, &QSpinBox::valueChanged, this, &ExportForm::takePage);
    connect(transparent_, &QCheckBox::toggled, this, &ExportForm::takePage);
    connect(instant_, &QCheckBox::toggled, this, &ExportForm::changed);
    for (QLineEdit* field : {from_, until_})
        connect(field, &QLineEdit::textEdited, this, &ExportForm::changed);
}

void ExportForm::buildForm() {
    for (const FigureKind& figure : figureCatalog())
        subject_->addItem(figure.title, figure.name);
    for (const auto& [name, settings] : workspace_.scenario().figures) {
        if (subject_->findData(qt(name)) < 0)
            subject_->addItem(qt(name), qt(name));
    }
    for (const DataKind& table : dataCatalog())
        subject_->addItem(table.title, table.name);
    subject_->addItem("Everything, into a new folder", "all");
    subject_->setMaxVisibleItems(subject_->count() + 1);
    subject_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    size_->setEditable(true);
    size_->setInsertPolicy(QComboBox::NoInsert);
    size_->setFocusPolicy(Qt::StrongFocus);
    for (const auto& [title, size] : sizePresets)
        size_->addItem(title, size);
    dpi_->setRange(10, 4800);
    dpi_->setValue(usualDpi);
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
    form_->addRow(options_);
}

QString ExportForm::subject() const {
    return subject_->currentData().toString();
}

QString ExportForm::ending() const {
    return format_->currentData().toString();
}

QStringList ExportForm::endings() const {
    QStringList all{ending(), "gif", "mp4", "jpg", "jpeg", "eps", "tif", "tiff"};
    for (const FigureFormat& format : figureFormats())
        all << format.ending;
    for (const DataFormat& format : dataFormats())
        all << format.ending;
    return all;
}

void ExportForm::followEnding(const QString& wanted) {
    const int index = format_->findData(wanted.toLower());
    if (index >= 0)
        return format_->setCurrentIndex(index);
    QStringList offered;
    for (int i = 0; i < format_->count(); ++i)
        offered << '.' + format_->itemData(i).toString();
    throw InputError(
        ("This cannot be written as ." + wanted + ". Its formats are " + offered.join(", ") + ".")
            .toStdString());
}

QString ExportForm::formatTitle() const {
    return format_->currentText();
}

const FigureKind* ExportForm::kind() const {
    return isFolder() || findDataKind(subject()) != nullptr ? nullptr
                                                            : &figureKindIn(workspace_.scenario(), subject());
}

Needs ExportForm::needs() const {
    if (kind() != nullptr) // curves that are too slow to start by themselves are not waited for
        return kind()->needs | (workspace_.workbench().isStopped(kind()->extras) ? Needs() : kind()->extras);
    if (subject() == "kept")
        return needsOfFigures(workspace_.scenario(), figuresOfSet(workspace_.scenario(), subject()));
    return isFolder() ? everyNeed : findDataKind(subject())->needs;
}

QString ExportForm::sizeText() const {
    const int preset = size_->findText(size_->currentText());
    return preset < 0 ? size_->currentText() : size_->itemData(preset).toString();
}

bool ExportForm::isKept() const {
    return workspace_.scenario().figures.contains(subject().toStdString());
}

View ExportForm::viewOf(const QString& name) const {
    if (workspace_.scenario().figures.contains(name.toStdString()))
        return {};
    View shown = workspace_.viewOf(name);
    if (!instant_->isChecked() && form_->isRowVisible(instant_))
        shown.time.reset();
    return shown;
}

void ExportForm::putPageInto(FigureSettings& settings) const {
    settings.size = sizeText().toStdString();
    if (form_->isRowVisible(dpi_) || sizeText().trimmed().endsWith("px"))
        settings.dpi = form_->isRowVisible(dpi_) && dpi_->value() != usualDpi
                           ? std::optional<double>(dpi_->value())
                           : std::nullopt;
    settings.transparent = transparent_->isChecked() ? std::optional(true) : std::nullopt;
}

void ExportForm::keepAsShown(FigureSettings& settings) const {
    if (!kind()->canShow(workspace_.results()))
        throw InputError("The figure has not been computed yet.");
    View shown = isKept() ? workspace_.viewOf(kind()->name) : viewOf(subject());
    if (!isKept())
        putPageInto(settings);
    else if (!settings.time && kind()->name != "region")
        shown.time.reset();
    keepView(settings, *kind(), workspace_.results(), shown);
}

FigureExport ExportForm::plan() const {
    FigureSettings settings = keptSettings(workspace_.scenario(), subject());
    if (!isKept())
        putPageInto(settings);
    if (isFilm()) {
        const Span times = animation().times;
        settings.from = times.from;
        settings.until = times.to;
        settings.time = times.at(0.3);
        settings.dpi.reset();
    }
    return planExport(subject(), settings, workspace_.results(), viewOf(subject()), isFilm());
}

std::vector<FigureExport> ExportForm::plans() const {
    const QStringList names = figuresOfSet(workspace_.scenario(), subject());
    std::vector<FigureExport> all;
    all.reserve(static_cast<size_t>(names.size()));
    for (const QString& name : names) {
        FigureSettings settings = keptSettings(workspace_.scenario(), name);
        if (subject() == "all" && !sizeText().isEmpty())
            settings.size = sizeText().toStdString();
        all.push_back(planExport(name, settings, workspace_.results(), viewOf(name)));
    }
    return all;
}

Animation ExportForm::animation() const {
    const Span times{readNumber(from_->text()), readNumber(until_->text())};
    checkAnimationTimes(times, workspace_.scenario().run.horizon);
    return {times, static_cast<double>(seconds_->value())};
}

void ExportForm::describeFigure() {
    const FigureExport planned = plan();
    options_->describe(planned.kind.make(planned.results, planned.view));
}

void ExportForm::showKeptPage() {
    const bool didShow = std::exchange(showsKeptPage_, isKept());
    if (isEditingPage_ || (!showsKeptPage_ && !didShow))
        return;
    const FigureSettings kept = keptSettings(workspace_.scenario(), subject());
    const QSignalBlocker sizeSilence(size_), dpiSilence(dpi_), boxSilence(transparent_);
    const int preset = size_->findData(qt(kept.size));
    size_->setCurrentIndex(preset);
    size_->setEditText(preset < 0 ? qt(kept.size) : size_->itemText(preset));
    dpi_->setValue(static_cast<int>(std::clamp<double>(kept.dpi.value_or(usualDpi), 10, 4800)));
    transparent_->setChecked(kept.transparent.value_or(false));
}

void ExportForm::takePage() {
    showRows();
    const QScopedValueRollback editing(isEditingPage_, true);
    if (isKept())
        workspace_.document().edit(
            "Size of a figure",
            [this](Scenario& scenario) { putPageInto(scenario.figures[subject().toStdString()]); },
            pageGesture_);
    emit changed();
}

void ExportForm::followDocument() {
    const Scenario& scenario = workspace_.scenario();
    for (int i = subject_->count() - 1; i >= std::ssize(figureCatalog());
         --i) { // an undo may take a figure away
        const QString name = subject_->itemData(i).toString();
        const bool exists = name == "kept" ? !scenario.figures.empty()
                                           : name == "all" || findDataKind(name) != nullptr ||
                                                 scenario.figures.contains(name.toStdString());
        if (!exists && i == subject_->currentIndex())
            subject_->setCurrentIndex(0);
        if (!exists)
            subject_->removeItem(i);
    }
    if (!scenario.figures.empty() && subject_->findData("kept") < 0)
        subject_->addItem("The kept figures, into a new folder", "kept");
    if (!isEditingPage_)
        pageGesture_.end();
    showKeptPage();
    showRows();
}

void ExportForm::followSubject() {
    const QString before = ending();
    const QSignalBlocker silence(format_);
    format_->clear();
    if (kind() != nullptr) {
        for (const FigureFormat& format : figureFormats())
            format_->addItem(format.title, format.ending);
    } else if (!isFolder()) {
        for (const DataFormat& format : dataFormats())
            format_->addItem(format.title, format.ending);
    }
    if (kind() != nullptr && kind()->moves() && ffmpegPath().isEmpty()) {
        format_->addItem("Animation, PNG frames", "gif");
        format_->setItemData(format_->count() - 1, "GIF and MP4 need ffmpeg, which is not installed.",
                             Qt::ToolTipRole);
    } else if (kind() != nullptr && kind()->moves()) {
        format_->addItem("Animation, GIF", "gif");
        format_->addItem("Animation, MP4", "mp4");
    }
    format_->setCurrentIndex(std::max(0, format_->findData(before)));
    pageGesture_.end();
    showKeptPage();
    followFormat();
}

void ExportForm::followFormat() {
    if (!isFilm() || !form_->isRowVisible(from_) || isKept()) {
        const FigureSettings kept = keptSettings(workspace_.scenario(), subject());
        const Span shown = workspace_.clock().window();
        const double from = kept.from.value_or(kept.until ? 0 : shown.from);
        from_->setText(QString::number(from));
        until_->setText(QString::number(
            kept.until.value_or(std::min(from + shown.length(), workspace_.clock().horizon()))));
    }
    options_->setSubject(kind() != nullptr ? subject() : QString(), isFilm());
    showRows();
    emit changed();
}

void ExportForm::showRows() {
    const bool picture = kind() != nullptr && ending() != "csv";
    const bool marksInstant = kind() != nullptr && kind()->moves() && !isFilm() && subject() != "region";
    form_->setRowVisible(format_, format_->count() > 0);
    form_->setRowVisible(size_, picture || subject() == "all");
    form_->setRowVisible(dpi_, ending() == "png" && !sizeText().trimmed().endsWith("px"));
    form_->setRowVisible(transparent_, picture && !isFilm());
    form_->setRowVisible(instant_, subject() == "all" || marksInstant);
    instant_->setEnabled(!isKept()); // then the figure options hold the instant
    if (isKept()) {
        const QSignalBlocker silence(instant_);
        instant_->setChecked(keptSettings(workspace_.scenario(), subject()).time.has_value());
    }
    for (QWidget* field : std::initializer_list<QWidget*>{from_, until_, seconds_})
        form_->setRowVisible(field, isFilm());
    form_->setRowVisible(options_, picture || (kind() != nullptr && isKept()));
}

} // namespace halfspace
