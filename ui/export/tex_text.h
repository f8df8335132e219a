#pragma once

#include <QStringList>

namespace halfspace {

struct TexText {
    QString tex;
    QStringList
        unwritten; ///< the letters that pdflatex has nothing for, each of which became a question mark
};

/// A label as pdflatex sets it in type of 10 pt, with no package. It is written anew letter by letter, so no
/// command in the label reaches TeX.
TexText toTex(const QString& label, bool serif);

} // namespace halfspace
