#pragma once

#include "core/base/matrix.h"

#include <QStringList>

/// The pieces of C text.
namespace halfspace::code {

/// A block comment of those paragraphs, wrapped; one that starts with a space keeps its layout. No text can
/// end it, open another or splice lines.
QString blockComment(const QStringList& paragraphs);

/// Writes numbers of the type halfspace_real, and notes whether single precision can hold them.
class Numbers {
public:
    /// With every digit. Throws InputError if it is not finite.
    QString literal(double value);

    /// These two add to the constants, under a comment.
    void define(const QString& name, double value, const QString& meaning);
    void table(const QString& name, const Matrix& values, const QString& meaning);

    /// For a value that the code computes from the constants.
    void mustHold(double value);

    const QString& constants() const { return constants_; }
    bool needDouble() const { return needDouble_; }

private:
    QString constants_;
    bool needDouble_ = false;
};

} // namespace halfspace::code
