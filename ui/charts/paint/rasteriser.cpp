#include "ui/charts/paint/rasteriser.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <utility>

namespace halfspace {

namespace {

constexpr unsigned fullCover = 256;

/// Two channels to a multiplication. The weight is out of fullCover.
QRgb mixedPixel(QRgb below, QRgb colour, unsigned weight) {
    const auto mix = [&](unsigned shift) {
        return ((below >> shift & 0xff00ffU) * (fullCover - weight) + (colour >> shift & 0xff00ffU) * weight +
                0x800080U) &
               0xff00ff00U;
    };
    return mix(0) >> 8 | mix(8);
}

/// The same for a row of pixels, written so that compilers use vector registers.
void mixPixels(QRgb* first, QRgb* end, QRgb colour, unsigned weight) {
    if (weight == fullCover)
        return std::fill(first, end, colour);
    const auto keep = static_cast<std::uint16_t>(fullCover - weight);
    const auto added = [&](unsigned shift) {
        const QRgb pair = (colour >> shift & 0xff00ffU) * weight + 0x800080U;
        return std::bit_cast<std::array<std::uint16_t, 8>>(std::array{pair, pair, pair, pair});
    };
    const auto low = added(0);
    const auto high = added(8);
    for (; end - first >= 4; first += 4) {
        std::array<std::uint16_t, 8> pairs;
        std::memcpy(pairs.data(), first, sizeof pairs);
        for (size_t i = 0; i < pairs.size(); ++i) {
            const auto lower = static_cast<std::uint16_t>((pairs[i] & 0xff) * keep + low[i]);
            const auto upper = static_cast<std::uint16_t>((pairs[i] >> 8) * keep + high[i]);
            pairs[i] = static_cast<std::uint16_t>(lower >> 8 | (upper & 0xff00));
        }
        std::memcpy(first, pairs.data(), sizeof pairs);
    }
    for (; first < end; ++first)
        *first = mixedPixel(*first, colour, weight);
}

} // namespace

bool Rasteriser::takes(const QImage& image) {
    return image.format() == QImage::Format_RGB32 || image.format() == QImage::Format_ARGB32_Premultiplied;
}

Rasteriser::Rasteriser(QImage& image, const QRect& clip)
    : clip_(clip & image.rect()), bits_(image.bits()), stride_(image.bytesPerLine()),
      firstEdges_(static_cast<size_t>(clip_.height()), -1), topRow_(clip_.height()),
      steps_(static_cast<size_t>(clip_.width()) + 2), touched_(steps_.size() / 64 + 1) {}

void Rasteriser::addEdge(QPointF from, QPointF to) {
    const float sign = from.y() < to.y() ? 1 : -1;
    if (sign < 0)
        std::swap(from, to);
    const double start = from.y() - clip_.top();
    const double top = std::max(start, 0.0);
    const double bottom = std::min<double>(to.y() - clip_.top(), clip_.height());
    const double slope = (to.x() - from.x()) / (to.y() - from.y());
    const double x = from.x() - clip_.left() + (top - start) * slope;
    if (!(top < bottom) || !std::isfinite(x + slope))
        return;
    const auto row = static_cast<int>(top);
    const int next = std::exchange(firstEdges_[static_cast<size_t>(row)], static_cast<int>(edges_.size()));
    edges_.push_back({x, top, bottom, slope, sign, next});
    topRow_ = std::min(topRow_, row);
}

void Rasteriser::addPolygon(const QPolygonF& polygon, QPointF shift) {
    for (qsizetype i = 0; i < polygon.size(); ++i)
        addEdge((i == 0 ? polygon.back() : polygon[i - 1]) + shift, polygon[i] + shift);
}

void Rasteriser::fill(QRgb colour, Qt::FillRule rule) {
    size_t waiting = edges_.size();
    for (int row = std::exchange(topRow_, clip_.height()); waiting > 0 || !active_.empty(); ++row) {
        for (int edge = std::exchange(firstEdges_[static_cast<size_t>(row)], -1); edge >= 0; --waiting)
            edge = active_.emplace_back(edges_[static_cast<size_t>(edge)]).next;
        if (active_.empty())
            continue;
        const double floor = row + 1;
        for (size_t i = active_.size(); i-- > 0;) {
            Edge& edge = active_[i];
            const double rise = std::min(edge.bottom, floor) - std::exchange(edge.top, floor);
            const double from = std::exchange(edge.x, edge.x + rise * edge.slope);
            crossRow(std::min(from, edge.x), std::max(from, edge.x), edge.sign * static_cast<float>(rise));
            if (edge.bottom <= floor) {
                edge = active_.back();
                active_.pop_back();
            }
        }
        paintRow(reinterpret_cast<QRgb*>(bits_ + (clip_.top() + row) * stride_) + clip_.left(), colour, rule);
    }
    edges_.clear();
}

/// An edge covers all of the row to its right, by as much as it rises within the row.
inline void Rasteriser::crossRow(double from, double to, float rise) {
    const double width = clip_.width();
    if (from < 0 || to > width) { // what lies beside the clip counts as on its border
        const auto share = [&](double part) { return static_cast<float>(std::min(1.0, part / (to - from))); };
        const float before = from < 0 ? rise * share(-from) : 0;
        const float after = to > width ? rise * share(to - width) : 0;
        addToCell(0, 0, before);
        addToCell(clip_.width(), 0, after);
        rise -= before + after;
        from = std::clamp(from, 0.0, width);
        to = std::clamp(to, 0.0, width);
    }
    auto cell = static_cast<int>(from);
    if (to <= cell + 1)
        return addToCell(cell, static_cast<float>((from + to) / 2 - cell), rise);
    for (const double rate = rise / (to - from); from < to; ++cell) {
        const double end = std::min<double>(to, cell + 1);
        addToCell(cell, static_cast<float>((from + end) / 2 - cell), static_cast<float>(rate * (end - from)));
        from = end;
    }
}

inline void Rasteriser::addToCell(int cell, float middle, float rise) {
    const auto at = static_cast<size_t>(cell);
    steps_[at] += rise * (1 - middle);
    steps_[at + 1] += rise * middle;
    touched_[at / 64] |= std::uint64_t{1} << at % 64;
}

void Rasteriser::paintRow(QRgb* pixels, QRgb colour, Qt::FillRule rule) {
    const float opacity = static_cast<float>(qAlpha(colour)) * fullCover / 255;
    colour |= 0xff000000U;
    const auto weightOf = [&](float cover) {
        cover = std::abs(cover);
        if (rule == Qt::OddEvenFill && cover > 1)
            cover = std::abs(std::remainder(cover, 2.0F));
        return static_cast<unsigned>(static_cast<int>(std::min(cover, 1.0F) * opacity + 0.499F));
    };
    const auto width = static_cast<size_t>(clip_.width());
    float cover = 0;
    size_t done = 0;
    for (size_t word = 0; word < touched_.size(); ++word) {
        for (std::uint64_t bits = std::exchange(touched_[word], 0); bits != 0; bits &= bits - 1) {
            const size_t at = 64 * word + static_cast<size_t>(std::countr_zero(bits));
            if (at > done) { // no edge crosses these, so their cover is even
                cover += std::exchange(steps_[done], 0.0F);
                if (const unsigned weight = weightOf(cover); weight > 0)
                    mixPixels(pixels + done, pixels + at, colour, weight);
            }
            cover += std::exchange(steps_[at], 0.0F);
            if (at < width)
                pixels[at] = mixedPixel(pixels[at], colour, weightOf(cover));
            done = at + 1;
        }
    }
    steps_[done] = 0;
}

} // namespace halfspace
