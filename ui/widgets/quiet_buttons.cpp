#include "ui/widgets/quiet_buttons.h"

#include <QEvent>
#include <QVariant>

namespace halfspace {

namespace {

class QuietingFilter : public QObject {
public:
    QuietingFilter(QWidget& button, std::function<bool()> isOfUse)
        : QObject(&button), button_(button), isOfUse_(std::move(isOfUse)) {
        button.installEventFilter(this);
    }

    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() == QEvent::Enter || event->type() == QEvent::Leave)
            button_.update();
        return watched == &button_ && event->type() == QEvent::Paint && !isOfUse_();
    }

private:
    QWidget& button_;
    std::function<bool()> isOfUse_;
};

} // namespace

void drawOnlyWhen(QWidget& button, const std::function<bool()>& isOfUse) {
    new QuietingFilter(button, isOfUse);
}

void drawNearPointer(QWidget& button, QWidget& area) {
    area.installEventFilter(new QuietingFilter(button, [&button, &area] {
        return area.underMouse() || button.property("checked").toBool() || button.hasFocus() ||
               button.property("steady").toBool();
    }));
}

} // namespace halfspace
