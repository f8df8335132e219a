#include "ui/pages/pages.h"
#include "ui/widgets/widgets.h"

#include <QProgressBar>

namespace halfspace {

QWidget* makeProgressStrip(Workspace& workspace) {
    auto* strip = new QWidget;
    strip->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    auto* bar = new QProgressBar;
    bar->setAccessibleName("Progress");
    bar->setFixedSize(70, 8);
    bar->setTextVisible(false);
    QPushButton* cancel = makeButton("Cancel", "Stop the computation");
    QPushButton* start =
        makeButton("Compute", "Run what has been cancelled, or is too large to start by itself");
    strip->setLayout(makeRow({nullptr, bar, cancel, start}));

    Workbench& workbench = workspace.workbench();
    const auto follow = [=, &workbench] {
        const Needs needs = workbench.required();
        const std::optional<double> progress = workbench.slowProgress(needs);
        bar->setMaximum(progress > 0 ? 100 : 0); // without one, the bar only shows that work goes on
        bar->setValue(static_cast<int>(100 * progress.value_or(0)));
        bar->setVisible(progress.has_value());
        cancel->setVisible(progress.has_value());
        start->setVisible(!progress && workbench.isStopped(needs));
    };
    follow();
    QObject::connect(&workbench, &Workbench::statusChanged, strip, follow);
    QObject::connect(cancel, &QPushButton::clicked, strip,
                     [&workbench] { workbench.stop(workbench.required()); });
    QObject::connect(start, &QPushButton::clicked, strip,
                     [&workbench] { workbench.resume(workbench.required()); });
    return strip;
}

} // namespace halfspace
