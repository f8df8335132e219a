#pragma once

#include <QTextBrowser>

namespace halfspace {

/// Shows Markdown with $formulas$. HTML in it stays text, and it loads nothing.
class ProseView : public QTextBrowser {
public:
    ProseView();

    void setProse(const QString& markdown);
    /// Makes the view as tall as its text, up to so many lines.
    void fitHeight(int mostLines);

    QVariant loadResource(int type, const QUrl& name) override;

private:
    void compose();

    QString markdown_;
};

} // namespace halfspace
