#include "ui/window/transport.h"

#include "core/reports/reports.h"
#include "ui/widgets/changing_text.h"
#include "ui/widgets/quiet_buttons.h"
#include "ui/widgets/widgets.h"

#include <QAction>
#include <QMouseEvent>
#include <QSlider>
#include <QStyle>

namespace halfspace {

namespace {

constexpr int scrubberSteps = 10'000;
constexpr std::array speeds{0.05, 0.1, 0.25, 0.5, 1.0, 2.0, 5.0, 10.0, 50.0};

/// Goes straight to where it is clicked.
class Scrubber : public QSlider {
public:
    Scrubber() : QSlider(Qt::Horizontal) {}

protected:
    void mousePressEvent(QMouseEvent* event) override {
        setSliderDown(true);
        mouseMoveEvent(event);
    }

    void mouseMoveEvent(QMouseEvent* event) override {
        const int handle = style()->pixelMetric(QStyle::PM_SliderLength, nullptr, this);
        if (isSliderDown())
            setSliderPosition(QStyle::sliderValueFromPosition(0, maximum(), event->pos().x() - handle / 2,
                                                              width() - handle));
    }

    void mouseReleaseEvent(QMouseEvent* /*event*/) override { setSliderDown(false); }
};

} // namespace

Transport::Transport(Workspace& workspace) : workspace_(workspace), speed_(makeSpeed()) {
    setObjectName("transport");
    Clock& clock = workspace.clock();
    QToolButton* restart = makeIconButton(Glyph::Restart, "Restart (Home)");
    QToolButton* previous = makeIconButton(Glyph::Previous, "Previous event (Left)");
    QToolButton* play = makeIconButton(Glyph::Play, "Play or pause (Space)");
    QToolButton* next = makeIconButton(Glyph::Next, "Next event (Right)");
    play->setIconSize({22, 22});
    play->setObjectName("play");
    next->setObjectName("next event");
    speed_->setObjectName("speed");
    QLabel* time = makeReadout(12);
    time->setObjectName("time");
    time->setToolTip("t, the present instant");
    QWidget* scrubber = makeScrubber();
    QHBoxLayout* row = makeRow({restart, previous, play, next, scrubber, time, speed_}, 5);
    row->setStretchFactor(scrubber, 1);
    setLayout(row);

    connect(restart, &QToolButton::clicked, this, [&clock] { clock.seek(0); });
    connect(previous, &QToolButton::clicked, this, [&workspace] { workspace.stepToEvent(-1); });
    connect(next, &QToolButton::clicked, this, [&workspace] { workspace.stepToEvent(1); });
    connect(play, &QToolButton::clicked, this, [&clock] { clock.setPlaying(!clock.isPlaying()); });
    connect(&clock, &Clock::stateChanged, this,
            [&clock, play] { play->setIcon(glyphIcon(clock.isPlaying() ? Glyph::Pause : Glyph::Play)); });
    connect(&clock, &Clock::timeChanged, this, [&clock, time] {
        time->setText("t = " +
                      instantText(clock.time(), clock.window().length(), timeUnitFor(clock.opening())));
    });
}

void Transport::addToggle(QAction* action) {
    QToolButton* button = makeToggle(action->iconText(), {});
    button->setDefaultAction(action);
    layout()->addWidget(button);
    drawNearPointer(*button, *this);
}

QWidget* Transport::makeScrubber() {
    Clock& clock = workspace_.clock();
    auto* scrubber = new Scrubber;
    scrubber->setAccessibleName("Time");
    scrubber->setMinimumWidth(90);
    scrubber->setRange(0, scrubberSteps);
    scrubber->setSingleStep(scrubberSteps / 1000);
    scrubber->setPageStep(scrubberSteps / 20);
    scrubber->setFocusPolicy(Qt::TabFocus);
    connect(scrubber, &QSlider::valueChanged, this,
            [&clock](int step) { clock.seek(clock.horizon() * step / scrubberSteps); });
    connect(scrubber, &QSlider::sliderPressed, this, [&clock] { clock.setHeld(true); });
    connect(scrubber, &QSlider::sliderReleased, this, [&clock] { clock.setHeld(false); });
    connect(&clock, &Clock::timeChanged, this, [&clock, scrubber] {
        const QSignalBlocker silence(scrubber);
        scrubber->setValue(qRound(scrubberSteps * clock.time() / clock.horizon()));
    });
    return scrubber;
}

void Transport::stepSpeed(int direction) {
    speed_->setCurrentIndex(std::clamp(speed_->currentIndex() + direction, 0, speed_->count() - 1));
}

QComboBox* Transport::makeSpeed() {
    Clock& clock = workspace_.clock();
    QComboBox* choice = makeChoice("Speed");
    choice->setToolTip("Speed. At 1×, the first picture's stretch of time plays in ten seconds.");
    for (const double speed : speeds)
        choice->addItem(QString::number(speed) + "×", speed);
    choice->setCurrentIndex(choice->findData(clock.speed()));
    connect(choice, &QComboBox::currentIndexChanged, this,
            [&clock, choice] { clock.setSpeed(choice->currentData().toDouble()); });
    return choice;
}

} // namespace halfspace
