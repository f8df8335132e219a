#pragma once

#include "core/base/matrix.h"

#include <deque>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

/// The reader of ONNX files.
namespace halfspace::network {

using Shape = std::vector<Index>;

/// Entries in row-major order, owned by a Program. Every number type is held as double.
struct Tensor {
    Shape shape;
    const double* data = nullptr;
    bool constant = true; ///< independent of the state, and so known while planning
    bool integer = false;

    Index rank() const { return std::ssize(shape); }
    Index size() const;
};

/// The number of entries. Throws InputError for a shape that is negative or past the limits.
Index sizeOf(const Shape& shape);

/// Such as "[1, 2]".
std::string describe(const Shape& shape);

/// A name from the file, made short and printable.
std::string printable(std::string_view name);

/// A network as a list of steps over fixed buffers, within a budget of memory and of work.
class Program {
public:
    using Step = std::function<void(double* result)>;

    /// A small file gets a small budget, however large the shapes that it asks for.
    explicit Program(std::size_t fileBytes);

    /// Zeros that live as long as the program.
    double* allocate(Index count);

    Tensor constant(Shape shape, const std::vector<double>& entries, bool integer = false);

    /// Gives `result` the entries that `step` writes in `work` operations: at once if it is constant, else
    /// at every run.
    Tensor compute(Tensor result, Index work, Step step);

    /// Counts memory that is held outside the buffers, in numbers.
    void reserve(Index count);

    void run() const {
        for (const auto& [step, result] : steps_)
            step(result);
    }

private:
    std::deque<std::vector<double>> buffers_;
    std::vector<std::pair<Step, double*>> steps_;
    Index numbersLeft_;
    Index workLeft_;
};

} // namespace halfspace::network
