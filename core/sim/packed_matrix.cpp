#include "core/sim/packed_matrix.h"

namespace halfspace {

PackedMatrix::PackedMatrix(const std::vector<Matrix>& parts) : columns_(parts.front().cols()) {
    const Index pairs = (parts.front().rows() + 1) / 2;
    blocks_ = pairs * static_cast<Index>(parts.size() / 4);
    entries_.reserve(static_cast<size_t>(4 * blocks_ * columns_));
    for (Index p = 0; p < pairs; ++p) {
        for (size_t first = 0; first < parts.size(); first += 4) {
            for (Index k = 0; k < columns_; ++k) {
                for (size_t part = first; part < first + 4; ++part)
                    entries_.push_back(pairOf(parts[part].col(k), p));
            }
        }
    }
}

} // namespace halfspace
