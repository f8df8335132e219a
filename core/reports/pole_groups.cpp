#include "core/reports/pole_groups.h"

#include "core/text/table.h"
#include "core/words/wording.h"

#include <algorithm>
#include <numeric>
#include <span>

namespace halfspace {
namespace {

using Pole = std::complex<double>;

Pole meanOfPoles(std::span<const Pole> poles) {
    return std::accumulate(poles.begin(), poles.end(), Pole()) / static_cast<double>(poles.size());
}

/// The roots are those of (s − mean)ᵏ if and only if their power sums about the mean vanish.
bool isOnePole(std::span<const Pole> poles) {
    const Pole mean = meanOfPoles(poles);
    for (int power = 2; power <= static_cast<int>(poles.size()); ++power) {
        Pole sum;
        for (const Pole pole : poles)
            sum += pole == mean ? Pole() : std::pow((pole - mean) / std::abs(mean), power);
        if (!(std::abs(sum) < 1e-9))
            return false;
    }
    return true;
}

} // namespace

std::vector<PoleGroup> groupedPoles(const Poles& poles) {
    if (!poles.allFinite())
        return {};
    std::vector<Pole> left(poles.begin(), poles.end());
    std::vector<PoleGroup> groups;
    while (!left.empty()) {
        std::vector<Pole> near = left;
        std::stable_sort(near.begin(), near.end(), [first = left.front()](Pole a, Pole b) {
            return std::abs(a - first) < std::abs(b - first);
        });
        while (!isOnePole(near))
            near.pop_back();
        const Pole mean = meanOfPoles(near);
        const bool isReal = near.size() > 1 && std::abs(mean.imag()) < 1e-12 * std::abs(mean);
        groups.push_back({isReal ? mean.real() : mean, static_cast<int>(near.size())});
        for (const Pole pole : near)
            left.erase(std::find(left.begin(), left.end(), pole));
    }
    return groups;
}

QString poleList(const Poles& poles, int digits, qsizetype most) {
    QStringList entries;
    for (const auto& [place, count] : groupedPoles(poles)) {
        if (place.imag() >= 0)
            entries << qt(pretty(Poles::Constant(1, place), digits)) +
                           (count > 1 ? QString(" (×%1)").arg(count) : QString());
    }
    if (entries.size() <= most)
        return entries.join(", ");
    return (entries.first(most - 2) << "…" << entries.last()).join(", ") +
           QString(" (%1 in all)").arg(poles.size());
}

} // namespace halfspace
