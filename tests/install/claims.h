#pragma once

#include <core/model/matrix.h>

#include <cmath>
#include <iostream>

inline int failures = 0;

inline void check(bool holds, const char* claim) {
    if (!holds) {
        std::cout << "Broken: " << claim << '\n';
        ++failures;
    }
}

#define CHECK(...) check(__VA_ARGS__, #__VA_ARGS__)

inline bool close(double found, double wanted) {
    return std::abs(found - wanted) < 1e-6;
}

inline halfspace::Matrix scalar(double value) {
    return halfspace::Matrix::Constant(1, 1, value);
}
