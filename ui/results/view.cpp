#include "ui/results/view.h"

#include <QStringList>

namespace halfspace {

View View::of(const QString& figure) const {
    View view = *this;
    const QStringList parts = figure == "live" ? QStringList{"region", "phase"} : QStringList{figure};
    for (qsizetype part = 0; part < parts.size(); ++part) {
        if (const auto found = zooms.find(parts[part]); found != zooms.end()) {
            for (const auto& [plot, ranges] : found->second)
                view.zoom[plot + static_cast<size_t>(part)] = ranges;
        }
    }
    return view;
}

View View::ofPlot(size_t plot) const {
    View view = *this;
    view.zoom.clear();
    if (zoom.contains(plot))
        view.zoom[0] = zoom.at(plot);
    return view;
}

} // namespace halfspace
