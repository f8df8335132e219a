#include "core/import/evaluation/brackets.h"

namespace halfspace::text {

void BracketContents::add(const Value& item) {
    if (item.entries.size() == 0)
        return;
    if (!items_.empty() && item.entries.rows() != items_.front().rows())
        refuse("blocks that stand side by side differ in height");
    width_ += item.entries.cols();
    checkSize(height_ + item.entries.rows(), width_);
    items_.push_back(item.complexEntries());
}

void BracketContents::endRow() {
    if (items_.empty())
        return;
    if (!rows_.empty() && width_ != rows_.front().cols())
        refuseRagged(height_, width_, rows_.front().cols());
    Eigen::MatrixXcd joined(items_.front().rows(), width_);
    Index filled = 0;
    for (const Eigen::MatrixXcd& item : items_) {
        joined.middleCols(filled, item.cols()) = item;
        filled += item.cols();
    }
    height_ += joined.rows();
    width_ = 0;
    items_.clear();
    rows_.push_back(std::move(joined));
}

Value BracketContents::finish() {
    endRow();
    if (rows_.empty())
        return {};
    Eigen::MatrixXcd joined(height_, rows_.front().cols());
    Index filled = 0;
    for (const Eigen::MatrixXcd& band : rows_) {
        joined.middleRows(filled, band.rows()) = band;
        filled += band.rows();
    }
    return Value::complex(joined, Value::Shape::Grid);
}

} // namespace halfspace::text
