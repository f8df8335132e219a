#include "core/text/spelling.h"

#include <QString>

#include <algorithm>
#include <numeric>

namespace halfspace {
namespace {

char folded(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

/// Levenshtein's distance.
size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        size_t diagonal = row[0]++;
        for (size_t j = 0; j < b.size(); ++j) {
            const size_t replaced = diagonal + (folded(letter) == folded(b[j]) ? 0 : 1);
            diagonal = row[j + 1];
            row[j + 1] = std::min({replaced, row[j] + 1, row[j + 1] + 1});
        }
    }
    return row.back();
}

} // namespace

bool equalIgnoringCase(std::string_view a, std::string_view b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                      [](char x, char y) { return folded(x) == folded(y); });
}

std::string didYouMean(std::string_view word, const std::vector<std::string>& candidates,
                       const std::string& prefix) {
    word = word.substr(0, 64);
    const auto distance = [&](const std::string& candidate) {
        const bool isShortened =
            word.size() >= 3 && equalIgnoringCase(word, candidate.substr(0, word.size()));
        return isShortened ? 1 : editDistance(word, candidate);
    };
    const auto nearest = std::ranges::min_element(candidates, {}, distance);
    if (nearest == candidates.end() || distance(*nearest) > (std::max(word.size(), nearest->size()) + 1) / 2)
        return {};
    return " Did you mean " + quotedForMessage(prefix + *nearest) + "?";
}

std::string quotedForMessage(std::string_view text) {
    QString shown =
        QString::fromUtf8(text.data(), static_cast<qsizetype>(std::min<size_t>(text.size(), 400)));
    if (shown.size() > 80)
        shown = shown.left(80) + QChar(0x2026);
    for (QChar& c : shown) {
        if (c.category() == QChar::Other_Control)
            c = QLatin1Char(' ');
    }
    return "\"" + shown.toStdString() + "\"";
}

std::string listed(const std::vector<std::string>& words) {
    std::string text;
    for (const std::string& word : words)
        text += (text.empty() ? "" : ", ") + word;
    return text;
}

} // namespace halfspace
