#pragma once

#include "core/evaluation/context.h"

#include <vector>

namespace halfspace::text {

/// Puts together the items between a pair of brackets, side by side and row under row.
class BracketContents {
public:
    /// Adds an entry or a block to the right of the last one.
    void add(Value item);
    void endRow();

    /// Where the next item goes.
    Index row() const { return height_; }
    Index column() const { return width_; }

    bool isEmpty() const { return rows_.empty() && items_.empty(); }
    Matrix finish();

private:
    std::vector<Matrix> rows_;
    std::vector<Matrix> items_;
    Index height_ = 0;
    Index width_ = 0;
};

} // namespace halfspace::text
