#include "ui/window/projector_sliders.h"

#include "core/text/table.h"
#include "ui/editors/parameter_slider.h"
#include "ui/widgets/changing_text.h"
#include "ui/widgets/widgets.h"

#include <QMenu>

namespace halfspace {

namespace {

constexpr qsizetype mostProjectedSliders = 4;

ValueSlider* sliderNamed(const QWidget& panel, const QString& name) {
    return dynamic_cast<ValueSlider*>(panel.findChild<QSlider*>(name));
}

QString captionOf(const QSlider& slider) {
    return shortened(slider.accessibleName().remove(" slider"), 20);
}

} // namespace

class ProjectorSliders::Line : public QWidget {
public:
    explicit Line(const QWidget& panel)
        : panel_(panel), slider_(new ValueSlider([this](double value, Gesture gesture) {
              if (const ValueSlider* original = sliderNamed(panel_, name_))
                  original->write(value, gesture);
          })) {
        slider_->setObjectName("projector slider");
        slider_->setFocusPolicy(Qt::TabFocus);
        ends_[0]->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
        QHBoxLayout* row = makeRow({value_, ends_[0], slider_, ends_[1]});
        row->setContentsMargins(6, 0, 0, 0);
        row->setStretchFactor(slider_, 1);
        setLayout(row);
        connect(slider_, &QSlider::sliderReleased, this, [this] { mirror(name_); });
    }

    void mirror(const QString& name) {
        name_ = name;
        const ValueSlider* original = sliderNamed(panel_, name);
        if (original == nullptr)
            return;
        slider_->mirror(*original);
        slider_->setAccessibleName(original->accessibleName());
        value_->setText(captionOf(*original) + " = " + shown(original->number()));
        const auto* ofRule = dynamic_cast<const ParameterSlider*>(original);
        for (size_t end = 0; end < ends_.size(); ++end)
            ends_[end]->setText(ofRule != nullptr ? ofRule->ends()[end] : QString());
    }

private:
    const QWidget& panel_;
    QString name_;
    ValueSlider* slider_;
    QLabel* value_ = makeReadout(23);
    std::array<QLabel*, 2> ends_{makeReadout(17, "muted"), makeReadout(17, "muted")};
};

ProjectorSliders::ProjectorSliders(Workspace& workspace, const QWidget& panel)
    : workspace_(workspace), panel_(panel) {
    setObjectName("projector sliders");
    QVBoxLayout* column = makeColumn(this, 0, 2);
    while (std::ssize(lines_) < mostProjectedSliders)
        column->addWidget(lines_.emplace_back(new Line(panel)));
    hide();
    // Queued, so that the originals have followed first.
    connect(&workspace.workbench(), &Workbench::statusChanged, this, &ProjectorSliders::follow,
            Qt::QueuedConnection);
    connect(&workspace, &Workspace::viewChanged, this, &ProjectorSliders::follow, Qt::QueuedConnection);
}

void ProjectorSliders::showEvent(QShowEvent* /*event*/) {
    follow();
}

QString ProjectorSliders::followedSlider() const {
    const auto& model = workspace_.results().model;
    return QString("rule.%1.slider").arg(model ? model->focus(workspace_.options().focus) + 1 : 1);
}

QStringList ProjectorSliders::picked() const {
    QStringList names = picks_.value_or(QStringList(followedSlider()));
    names.removeIf([this](const QString& name) { return sliderNamed(panel_, name) == nullptr; });
    return names;
}

void ProjectorSliders::nudge(int direction) {
    if (ValueSlider* slider = sliderNamed(panel_, followedSlider()))
        slider->triggerAction(direction > 0 ? QSlider::SliderSingleStepAdd : QSlider::SliderSingleStepSub);
}

void ProjectorSliders::offerIn(QMenu& menu) {
    const QStringList names = picked();
    for (const QSlider* slider : panel_.findChildren<QSlider*>()) {
        const QString name = slider->objectName();
        if (name.isEmpty() || sliderNamed(panel_, name) != slider)
            continue;
        QAction* item = menu.addAction(withoutMnemonic(captionOf(*slider)), this, [this, name] {
            QStringList now = picked();
            if (!now.removeOne(name))
                now << name;
            picks_ = now.last(std::min(now.size(), mostProjectedSliders));
            follow();
        });
        item->setCheckable(true);
        item->setChecked(names.contains(name));
    }
}

void ProjectorSliders::follow() {
    if (isHidden())
        return;
    const QStringList names = picked();
    for (qsizetype i = 0; i < mostProjectedSliders; ++i) {
        Line& line = *lines_[static_cast<size_t>(i)];
        line.setVisible(i < names.size());
        if (i < names.size())
            line.mirror(names[i]);
    }
}

} // namespace halfspace
