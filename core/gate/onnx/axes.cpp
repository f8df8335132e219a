#include "core/gate/onnx/axes.h"

#include "core/base/input_error.h"

#include <algorithm>
#include <numeric>

namespace halfspace::network {

Index fromEitherEnd(Index position, Index length) {
    return position < 0 ? position + length : position;
}

Index checkedPosition(const char* what, Index position, Index length) {
    if (position < -length || position >= length)
        throw InputError(std::string("The ") + what + ' ' + std::to_string(position) + " is out of range.");
    return fromEitherEnd(position, length);
}

Shape checkedAxes(const Shape& axes, Index rank) {
    Shape checked;
    for (const Index given : axes) {
        const Index axis = checkedPosition("axis", given, rank);
        if (std::count(checked.begin(), checked.end(), axis) > 0)
            throw InputError("The axis " + std::to_string(given) + " is given twice.");
        checked.push_back(axis);
    }
    return checked;
}

Shape axesBetween(Index from, Index to) {
    Shape axes(to - from);
    std::iota(axes.begin(), axes.end(), from);
    return axes;
}

Index sizeOfAxes(const Tensor& x, Index from, Index to) {
    return sizeOf({x.shape.begin() + from, x.shape.begin() + to});
}

} // namespace halfspace::network
