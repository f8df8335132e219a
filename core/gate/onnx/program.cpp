#include "core/gate/onnx/program.h"

#include "core/base/input_error.h"

#include <algorithm>
#include <numeric>

namespace halfspace::network {
namespace {

constexpr std::size_t mostAxes = 8;
constexpr Index mostNumbers = 40'000'000;
constexpr Index numbersForAnyFile = 1'000'000;
constexpr Index mostWork = 40'000'000;
constexpr Index workOfACall = 100;

} // namespace

Index Tensor::size() const {
    return std::accumulate(shape.begin(), shape.end(), Index{1}, std::multiplies<>());
}

Index sizeOf(const Shape& shape) {
    if (shape.size() > mostAxes)
        throw InputError("A tensor passes the limit of 8 axes.");
    Index size = 1;
    Index bound = 1; // an empty axis must not hide huge ones
    for (const Index length : shape) {
        if (length < 0)
            throw InputError("The shape " + describe(shape) + " has a negative length.");
        if (length > mostNumbers / bound)
            throw InputError("The shape " + describe(shape) + " passes the limit of 40 million numbers.");
        size *= length;
        bound *= std::max<Index>(length, 1);
    }
    return size;
}

std::string describe(const Shape& shape) {
    std::string text;
    for (const Index length : shape)
        text += (text.empty() ? "" : ", ") + std::to_string(length);
    return '[' + printable(text) + ']';
}

std::string printable(std::string_view name) {
    constexpr std::size_t longest = 80;
    std::string text(name.substr(0, longest));
    for (char& c : text)
        c = c < ' ' || c > '~' ? '?' : c;
    return name.size() > longest ? text + "…" : text;
}

Program::Program(std::size_t fileBytes)
    : numbersLeft_(std::min(mostNumbers, numbersForAnyFile + static_cast<Index>(fileBytes))),
      workLeft_(mostWork) {}

void Program::reserve(Index count) {
    numbersLeft_ -= count;
    if (numbersLeft_ < 0)
        throw InputError("The network passes the limit on memory for a file of its size.");
}

double* Program::allocate(Index count) {
    reserve(count);
    return buffers_.emplace_back(std::max<Index>(count, 1)).data();
}

Tensor Program::constant(Shape shape, const std::vector<double>& entries, bool integer) {
    double* data = allocate(sizeOf(shape));
    std::copy(entries.begin(), entries.end(), data);
    return {std::move(shape), data, true, integer};
}

Tensor Program::compute(Tensor result, Index work, Step step) {
    workLeft_ -= work + workOfACall;
    if (workLeft_ < 0)
        throw InputError("The network passes the limit of 40 million operations for one proposal.");
    const Index size = sizeOf(result.shape);
    double* data = allocate(size);
    result.data = data;
    if (size == 0)
        return result;
    if (result.constant)
        step(data);
    else
        steps_.emplace_back(std::move(step), data);
    return result;
}

} // namespace halfspace::network
