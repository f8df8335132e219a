#pragma once

#include "core/import/evaluation/value.h"

#include <vector>

namespace halfspace::text {

/// Puts together the items between a pair of brackets, side by side and row under row.
class BracketContents {
public:
    /// Adds an entry or a block to the right of the last one. An empty one adds nothing.
    void add(const Value& item);
    void endRow();

    /// Where the next item goes.
    Index row() const { return height_; }
    Index column() const { return width_; }

    bool isEmpty() const { return rows_.empty() && items_.empty(); }
    Value finish();

private:
    std::vector<Eigen::MatrixXcd> rows_;
    std::vector<Eigen::MatrixXcd> items_;
    Index height_ = 0;
    Index width_ = 0;
};

} // namespace halfspace::text
