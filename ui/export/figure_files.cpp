#include "ui/export/figure_files.h"

#include "core/files/atomic_file.h"
#include "core/files/scenario_writer.h"
#include "core/model/input_error.h"
#include "core/text/spelling.h"
#include "ui/export/csv.h"
#include "ui/export/interruption.h"
#include "ui/export/pgfplots.h"
#include "ui/export/picture.h"
#include "ui/figures/exploring.h"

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
                     " must end in .pdf, .svg, .png, .tex or .csv, or for an animation .gif or .mp4.");
}

void exportFigure(const FigureKind& kind, const Results& results, const View& view, const PageSetup& page,
                  const QString& path) {
    writeAtomically(path, formatOf(path).write(kind.make(results, view), page, kind.title));
}

void exportAll(const Results& results, const View& view, const QString& size, std::optional<double> dpi,
               const QString& folder, const ExportProgress& progress) {
    std::map<QString, QByteArray> files{
        {"exported-scenario.toml",
         writeScenario(results.model->scenario, QDir(folder).absolutePath()).toUtf8()}};
    double done = 0;
    for (const FigureKind& kind : figureCatalog()) {
        if (progress && !progress(done++ / static_cast<double>(figureCatalog().size())))
            throw Cancelled();
        if (!appliesTo(kind, results.model->scenario))
            continue;
        const PageSetup page = makePageSetup(size, kind, dpi);
        const Figure figure = kind.make(results, view.of(kind.name));
        for (const FigureFormat& format : figureFormats())
            files[kind.name + "." + format.ending] = format.write(figure, page, kind.title);
    }
    for (const DataKind& kind : dataCatalog())
        files[kind.name + ".csv"] = kind.write(results);
    writeTogether(files, folder);
}

} // namespace halfspace
