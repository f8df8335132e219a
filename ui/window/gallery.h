#pragma once

#include <QDialog>

namespace halfspace {

/// The built-in scenarios by subject, with pictures and notes.
class Gallery : public QDialog {
    Q_OBJECT

public:
    explicit Gallery(QWidget* parent);

signals:
    /// As example:NAME.
    void chosen(const QString& source);
};

} // namespace halfspace
