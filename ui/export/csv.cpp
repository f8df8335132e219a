#include "ui/export/csv.h"

#include "core/text/matrix_writer.h"
#include "ui/charts/text/typesetting.h"

#include <QRegularExpression>

#include <cmath>
#include <limits>

namespace halfspace {

namespace {

class CsvWriter {
public:
    CsvWriter& operator<<(QString text) {
        // A spreadsheet evaluates a cell that starts with one of these, unless an apostrophe comes first.
        static const QRegularExpression formula(R"(^(\s*[=+\-@]|[\t\r]))");
        static const QRegularExpression special(R"([",;\t\r\n])");
        if (text.contains(formula))
            text.prepend('\'');
        return add(text.contains(special) ? '"' + text.replace('"', "\"\"") + '"' : text);
    }

    CsvWriter& operator<<(double value) {
        return add(std::isnan(value)   ? ""
                   : std::isinf(value) ? (value > 0 ? "inf" : "-inf")
                                       : exactNumber(value));
    }

    CsvWriter& operator<<(qint64 value) { return add(QString::number(value)); }

    void endRow() { bytes_.back() = '\n'; }
    QByteArray bytes() const { return bytes_; }

private:
    CsvWriter& add(const QString& cell) {
        bytes_ += cell.toUtf8() + ',';
        return *this;
    }

    QByteArray bytes_;
};

QString columnName(const Axis& axis) {
    if (axis.scale == Axis::Scale::Bare && axis.title.isEmpty())
        return "Lane";
    if (axis.knee > 0)
        return QString("asinh((%1) / %2)").arg(plainLabel(axis.title), exactNumber(axis.knee));
    return (axis.scale == Axis::Scale::Log ? "log10 " : "") + plainLabel(axis.title) +
           (axis.decade == 0 ? "" : " in units of 1e" + QString::number(axis.decade));
}

void addMarkRows(CsvWriter& csv, const Plot& plot, const QString& title, const Mark& mark,
                 const std::optional<Axis>& colours) {
    const double none = std::numeric_limits<double>::quiet_NaN();
    const QString plainTitle = plainLabel(title);
    const QString series = plainLabel(mark.name);
    const bool ticks = mark.kind == Mark::Kind::Segments && plot.y.scale == Axis::Scale::Bare;
    for (qsizetype i = 0; i < mark.points.size() && !mark.name.isEmpty(); i += ticks ? 2 : 1) {
        const QPointF point = mark.points[i];
        if (std::isnan(point.x()))
            continue;
        csv << plainTitle << series << columnName(plot.x)
            << (mark.kind == Mark::Kind::Horizontal ? none : point.x()) << columnName(plot.y)
            << (mark.kind == Mark::Kind::Vertical || ticks ? none : point.y());
        if (colours)
            csv << plainLabel(colours->title)
                << (mark.values.empty() ? none : mark.values[static_cast<size_t>(i)]);
        csv.endRow();
    }
}

void addDataCells(CsvWriter& csv, const DataArray& array, size_t row) {
    const auto count = static_cast<size_t>(array.headers.size());
    for (size_t column = 0; column < count; ++column) {
        const size_t index = array.axes == 0 ? 0 : row * count + column;
        if (array.type == DataArray::Type::Text)
            csv << array.text(index);
        else if (array.type == DataArray::Type::Whole)
            csv << static_cast<qint64>(array.values[index]);
        else
            csv << array.values[index];
    }
}

} // namespace

QByteArray figureCsv(const Figure& figure) {
    CsvWriter csv;
    for (const char* column : {"plot", "series", "x_axis", "x", "y_axis", "y"})
        csv << column;
    if (figure.colours)
        csv << "value_axis"
            << "value";
    csv.endRow();
    for (const Plot& plot : figure.plots) {
        for (const auto* marks : {&plot.still, &plot.moving}) {
            for (const Mark& mark : *marks)
                addMarkRows(csv, plot, figure.sharedX ? plot.y.title : plot.title, mark, figure.colours);
        }
    }
    return csv.bytes();
}

QByteArray toCsv(const DataSet& data) {
    CsvWriter csv;
    for (const DataArray& array : data.rules.front()) {
        for (const QString& header : array.headers)
            csv << header;
    }
    csv.endRow();
    for (const std::vector<DataArray>& arrays : data.rules) {
        const size_t rows = arrays.back().values.size() / static_cast<size_t>(arrays.back().headers.size());
        for (size_t row = 0; row < rows; ++row) {
            for (const DataArray& array : arrays)
                addDataCells(csv, array, row);
            csv.endRow();
        }
    }
    return csv.bytes();
}

} // namespace halfspace
