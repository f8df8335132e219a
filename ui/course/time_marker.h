#pragma once

#include <QPointer>
#include <QWidget>

#include <optional>

namespace halfspace {

/// Lies over every time axis within a widget. It labels the part that is hidden, and shows and takes a guess.
class TimeMarker : public QObject {
    Q_OBJECT

public:
    struct State {
        std::optional<double> revealTime{};
        std::optional<double> guess{};
        bool takesClicks = false;
    };

    using QObject::QObject;

    void cover(const QWidget& stage);
    void setState(const State& state);

signals:
    void clicked(double time);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    State state_;
    QList<QPointer<QWidget>> sheets_;
};

} // namespace halfspace
