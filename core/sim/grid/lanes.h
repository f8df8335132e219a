#pragma once

#include "core/sim/grid/fixed_step.h"

#include <cstdint>
#include <limits>
#include <utility>

namespace halfspace {

/// Steps `Count` runs side by side, one in each row, so that every operation fills SIMD registers and no run
/// waits for its own previous result. `Size` is the number of states, padded with zeros, or Eigen::Dynamic.
template <int Count, int Size>
class Lanes {
public:
    Lanes(const FixedStep& step, const Trigger& trigger)
        : states_(step.ofState.rows()), size_(Size == Eigen::Dynamic ? states_ : Size),
          ofState_(padded(step.ofState.transpose())), ofHeld_(padded(step.ofHeld.transpose())),
          margin_(*this, HeldForm::ofTrigger(trigger).times(trigger.gain)), cost_(*this, step.cost),
          feed_(*this, step.feed), retention_(step.retention), memoryKind_(trigger.memory),
          isPeriodic_(trigger.period.has_value()), x_(Block::Zero(Count, size_)), drift_(x_), scratch_(x_),
          held_(Row::Zero(1, size_)), scratchRow_(held_) {
        for (int lane = 0; lane < Count; ++lane)
            silence(lane);
    }

    void put(int lane, const LoopState& state) {
        x_.row(lane).head(states_) = state.x.transpose();
        held_.head(states_) = state.held.transpose();
        scratchRow_.noalias() = held_ * ofHeld_;
        drift_.row(lane) = scratchRow_;
        margin_.hold(lane, held_);
        cost_.hold(lane, held_);
        if (memoryKind_ == Trigger::Memory::Integrating)
            feed_.hold(lane, held_);
        memory_[lane] = state.memory;
        if (isPeriodic_ || state.isAtRest())
            silence(lane);
    }

    /// Writes x and η, and hands over the cost gathered since the last call.
    double get(int lane, LoopState& state) {
        state.x = x_.row(lane).head(states_).transpose();
        state.memory = memory_[lane];
        return std::exchange(gathered_[lane], 0.0);
    }

    /// Parks a lane whose run has stopped.
    void clear(int lane) {
        x_.row(lane).setZero();
        drift_.row(lane).setZero();
        memory_[lane] = 0;
        silence(lane);
    }

    /// Takes `most` steps, or fewer if a rule fires, and returns how many.
    std::int64_t coast(std::int64_t most) {
        if constexpr (Size == Eigen::Dynamic)
            return coastOn(x_, scratch_, most);
        Block x = x_; // locals stay in registers
        Block scratch;
        const std::int64_t taken = coastOn(x, scratch, most);
        x_ = x;
        return taken;
    }

    bool fires(int lane) const { return margins_[lane] <= 0; }

private:
    using Square =
        Eigen::Matrix<double, Size, Size, Size == Eigen::Dynamic ? Eigen::RowMajor : Eigen::ColMajor>;
    using Block = Eigen::Matrix<double, Count, Size>;
    using Row = Eigen::Matrix<double, 1, Size>;
    using Column = Eigen::Array<double, Count, 1>;

    /// x·m, each entry summed in the order of k. Eigen's products choose their order by the shape, and on ARM
    /// fuse some, so a run would be rounded differently alone and in a batch.
    EIGEN_ALWAYS_INLINE static void multiply(const Block& x, const Square& m, Block& product) {
        if constexpr (Count == 1 && Size == Eigen::Dynamic) {
            product = x[0] * m.row(0);
            for (Index k = 1; k < x.cols(); ++k)
                product += x[k] * m.row(k);
        } else {
            for (Index i = 0; i < x.cols(); ++i) {
                Column sum = x.col(0).array() * m(0, i);
                for (Index k = 1; k < x.cols(); ++k)
                    sum += x.col(k).array() * m(k, i);
                product.col(i) = sum;
            }
        }
    }

    /// A HeldForm with each lane's held state multiplied in.
    struct Form {
        Square xx;
        Square twiceHx;
        Square hh;
        Block linear;
        Column constant = Column::Zero();
        Row scratchRow;

        Form(const Lanes& lanes, const HeldForm& form)
            : xx(lanes.padded(form.xx)), twiceHx(lanes.padded(2 * form.xh.transpose())),
              hh(lanes.padded(form.hh)), linear(Block::Zero(Count, lanes.size_)),
              scratchRow(Row::Zero(1, lanes.size_)) {}

        void hold(int lane, const Row& held) {
            scratchRow.noalias() = held * twiceHx;
            linear.row(lane) = scratchRow;
            scratchRow.noalias() = held * hh;
            constant[lane] = scratchRow.dot(held);
        }

        EIGEN_ALWAYS_INLINE Column operator()(const Block& x, Block& scratch) const {
            Column sum = constant;
            if constexpr (Size == Eigen::Dynamic) {
                multiply(x, xx, scratch);
                for (Index i = 0; i < x.cols(); ++i)
                    sum += (scratch.col(i) + linear.col(i)).array() * x.col(i).array();
            } else {
                for (int i = 0; i < Size; ++i) { // each product xᵢxⱼ once
                    Column factor = linear.col(i).array() + xx(i, i) * x.col(i).array();
                    for (int j = i + 1; j < Size; ++j)
                        factor += 2 * xx(i, j) * x.col(j).array();
                    sum += factor * x.col(i).array();
                }
            }
            return sum;
        }
    };

    Square padded(const Matrix& m) const {
        Square square = Square::Zero(size_, size_);
        square.topLeftCorner(states_, states_) = m;
        return square;
    }

    void silence(int lane) { margin_.constant[lane] = std::numeric_limits<double>::infinity(); }

    EIGEN_ALWAYS_INLINE void advance(Block& x, Block& scratch) const {
        multiply(x, ofState_, scratch);
        x += scratch + drift_;
    }

    EIGEN_ALWAYS_INLINE std::int64_t coastOn(Block& x, Block& scratch, std::int64_t most) {
        Column gathered = gathered_;
        Column margins;
        std::int64_t taken = 0;
        do {
            gathered += cost_(x, scratch);
            if (memoryKind_ != Trigger::Memory::None)
                memory_ *= retention_;
            if (memoryKind_ == Trigger::Memory::Integrating)
                memory_ += feed_(x, scratch);
            advance(x, scratch);
            margins = margin_(x, scratch);
            if (memoryKind_ != Trigger::Memory::None)
                margins += memory_;
        } while (++taken < most && margins.minCoeff() > 0);
        gathered_ = gathered;
        margins_ = margins;
        return taken;
    }

    Index states_;
    Index size_;
    Square ofState_;
    Square ofHeld_;
    Form margin_;
    Form cost_;
    Form feed_;
    double retention_;
    Trigger::Memory memoryKind_;
    bool isPeriodic_;

    Block x_;
    Block drift_;
    Block scratch_;
    Row held_;
    Row scratchRow_;
    Column memory_ = Column::Zero();
    Column gathered_ = Column::Zero();
    Column margins_ = Column::Ones();
};

} // namespace halfspace
