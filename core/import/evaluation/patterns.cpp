#include "core/import/evaluation/patterns.h"

#include "core/import/evaluation/fault.h"

namespace halfspace::text {

QString Pattern::replace(const QString& subject,
                         const std::function<QString(const Match&)>& replacement) const {
    constexpr int mostMatches = 100'000;
    QString result;
    qsizetype copied = 0;
    int count = 0;
    for (auto matches = expression_.globalMatch(subject); matches.hasNext();) {
        if (++count > mostMatches)
            refuseTooLong();
        const Match found = matches.next();
        result += QStringView(subject).sliced(copied, found.capturedStart() - copied);
        result += replacement(found);
        copied = found.capturedEnd();
    }
    if (count == 0)
        return subject;
    result += QStringView(subject).sliced(copied);
    return result;
}

QString Pattern::replace(const QString& subject, const QString& replacement) const {
    return replace(subject, [&](const Match&) { return replacement; });
}

qsizetype closingBracket(QStringView source, qsizetype opening) {
    int depth = 0;
    for (qsizetype i = opening; i < source.size(); ++i) {
        depth += bracketStep(source[i]);
        if (depth <= 0)
            return i > opening ? i : -1;
    }
    return -1;
}

bool isBalanced(QStringView source) {
    int depth = 0;
    for (const QChar c : source)
        depth += bracketStep(c);
    return depth == 0;
}

} // namespace halfspace::text
