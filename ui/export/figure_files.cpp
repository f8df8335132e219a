#include "ui/export/figure_files.h"

#include "core/base/input_error.h"
#include "core/files/atomic_file.h"
#include "core/files/scenario_writer.h"
#include "core/text/spelling.h"
#include "ui/export/csv.h"
#include "ui/export/data_tables.h"
#include "ui/export/interruption.h"
#include "ui/export/pgfplots.h"
#include "ui/export/picture.h"
#include "ui/export/unwritable.h"

#include <QDir>
#include <QSaveFile>

namespace halfspace {

namespace {

void writeTogether(const std::map<QString, QByteArray>& files, const QDir& folder) {
    const DeferredInterruption untilAllAreWritten;
    const bool existed = folder.exists();
    if (!existed && !QDir().mkpath(folder.path()))
        throw FileError(folder.path(), "The folder cannot be made.");
    std::vector<std::unique_ptr<QSaveFile>> pending;
    for (const auto& [name, bytes] : files) {
        QSaveFile& file = *pending.emplace_back(std::make_unique<QSaveFile>(folder.filePath(name)));
        if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size() || !file.flush()) {
            const QString cause = file.errorString();
            pending.clear();
            if (!existed)
                QDir().rmdir(folder.path());
            throw FileError(folder.filePath(name), cause);
        }
    }
    for (const auto& file : pending) {
        if (!file->commit())
            throw FileError(file->fileName(), file->errorString());
    }
}

/// A figure that is built once for all formats.
struct BuiltFigure {
    const FigureExport& plan;
    Figure data = plan.figureAsData();
    Figure picture = plan.reworded(data);

    QByteArray bytesIn(const FigureFormat& format) const {
        return format.write(format.ending == "csv" ? data : picture, plan.page, plan.kind.title);
    }
    QStringList remarksIn(const QString& ending) const {
        return plan.remarksOn(picture) + unwritable(picture, plan.page, ending);
    }
};

} // namespace

const std::vector<FigureFormat>& figureFormats() {
    static const std::vector<FigureFormat> formats{
        {"pdf", "PDF", toPdf},
        {"svg", "SVG", toSvg},
        {"png", "PNG",
         [](const Figure& figure, const PageSetup& page, const QString&) { return toPng(figure, page); }},
        {"tex", "PGFPlots",
         [](const Figure& figure, const PageSetup& page, const QString&) {
             return toPgfplots(figure, page);
         }},
        {"csv", "CSV data",
         [](const Figure& figure, const PageSetup&, const QString&) { return figureCsv(figure); }}};
    return formats;
}

const FigureFormat& formatOf(const QString& path) {
    for (const FigureFormat& format : figureFormats()) {
        if (path.endsWith("." + format.ending, Qt::CaseInsensitive))
            return format;
    }
    throw InputError("The file " + quotedForMessage(QFileInfo(path).fileName().toStdString()) +
                     " must end in .pdf, .svg, .png, .tex or .csv, or for an animation .gif or .mp4. "
                     "For .mat and .npz, export run-samples, run-events, study-runs or map-runs.");
}

bool hasEndingOfExport(const QString& path) {
    const QString ending = QFileInfo(path).suffix().toLower();
    const auto isIt = [&](const auto& format) { return format.ending == ending; };
    return isFilmEnding(ending) || std::any_of(figureFormats().begin(), figureFormats().end(), isIt) ||
           std::any_of(dataFormats().begin(), dataFormats().end(), isIt);
}

QStringList exportFigure(const FigureExport& plan, const QString& path) {
    const BuiltFigure figure{plan};
    const FigureFormat& format = formatOf(path);
    writeAtomically(path, figure.bytesIn(format));
    return figure.remarksIn(format.ending);
}

QStringList exportFolder(const std::vector<FigureExport>& plans, const Results* data, const QString& folder,
                         const ExportProgress& progress) {
    std::map<QString, QByteArray> files;
    QStringList remarks;
    const auto steps = static_cast<double>(plans.size() + (data != nullptr ? dataCatalog().size() : 0));
    double done = 0;
    const auto advance = [&] {
        if (progress && !progress(done++ / steps))
            throw Cancelled();
    };
    for (const FigureExport& plan : plans) {
        advance();
        const BuiltFigure figure{plan};
        for (const FigureFormat& format : figureFormats())
            files[plan.name + "." + format.ending] = figure.bytesIn(format);
        remarks += figure.remarksIn("pdf") + figure.remarksIn("tex");
        remarks.removeDuplicates();
    }
    if (data != nullptr) {
        files["exported-scenario.toml"] =
            writeScenario(data->model->scenario, QDir(folder).absolutePath()).toUtf8();
        for (const DataKind& kind : dataCatalog()) {
            advance();
            const DataSet tables = kind.collect(*data);
            for (const DataFormat& format : dataFormats())
                files[kind.name + "." + format.ending] = format.write(tables);
        }
    }
    writeTogether(files, folder);
    return remarks;
}

} // namespace halfspace
