#include "core/evaluation/brackets.h"

namespace halfspace::text {

void BracketContents::add(Value item) {
    if (!items_.empty() && item.entries.rows() != items_.front().rows())
        refuse("blocks that stand side by side differ in height");
    width_ += item.entries.cols();
    checkSize(height_ + item.entries.rows(), width_);
    items_.push_back(std::move(item.entries));
}

void BracketContents::endRow() {
    if (items_.empty())
        return;
    if (!rows_.empty() && width_ != rows_.front().cols())
        refuseRagged(height_, width_, rows_.front().cols());
    Matrix joined(items_.front().rows(), width_);
    Index filled = 0;
    for (const Matrix& item : items_) {
        joined.middleCols(filled, item.cols()) = item;
        filled += item.cols();
    }
    height_ += joined.rows();
    width_ = 0;
    items_.clear();
    rows_.push_back(std::move(joined));
}

Matrix BracketContents::finish() {
    endRow();
    if (rows_.empty())
        refuse("the brackets are empty");
    Matrix joined(height_, rows_.front().cols());
    Index filled = 0;
    for (const Matrix& band : rows_) {
        joined.middleRows(filled, band.rows()) = band;
        filled += band.rows();
    }
    return joined;
}

} // namespace halfspace::text
