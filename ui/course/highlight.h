#pragma once

#include <QPointer>
#include <QTimer>
#include <QWidget>

namespace halfspace {

/// Draws a ring around parts of a window, and follows them as they move, come and go.
class Highlight : public QWidget {
public:
    explicit Highlight(QWidget& window);

    /// The names are those of widgetsNamed().
    void setParts(const QStringList& names);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void place();
    QRect visibleAreaOf(const QString& name);

    QStringList names_;
    QList<QRect> rings_;
    QList<QPointer<QWidget>> watched_;
    QTimer placing_;
};

} // namespace halfspace
