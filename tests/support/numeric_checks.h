#pragma once

#include "core/base/input_error.h"
#include "core/base/matrix.h"

#include <QTest>

#include <cmath>

namespace halfspace::test {

inline QByteArray differenceText(const char* what, double actual, double expected) {
    return QByteArray(what) + " is " + QByteArray::number(actual, 'g', 17) + ", expected " +
           QByteArray::number(expected, 'g', 17);
}

/// ‖actual − expected‖/‖expected‖ in the Frobenius norm.
inline double relativeError(const Matrix& actual, const Matrix& expected) {
    return (actual - expected).norm() / expected.norm();
}

/// The InputError that the action throws; one with no message if it throws none.
template <class Action>
InputError errorOf(Action act) {
    try {
        act();
    } catch (const InputError& error) {
        return error;
    }
    return InputError("");
}

} // namespace halfspace::test

/// Fails on NaN too.
#define CHECK_NEAR(actual, expected, tolerance)                                                              \
    do {                                                                                                     \
        const double got = (actual);                                                                         \
        const double want = (expected);                                                                      \
        QVERIFY2(std::abs(got - want) <= (tolerance), halfspace::test::differenceText(#actual, got, want));  \
    } while (false)

#define CHECK_RELATIVE(actual, expected, share) CHECK_NEAR(actual, expected, std::abs(want) * (share))

#define CHECK_SAYS(error, words)                                                                             \
    do {                                                                                                     \
        const QString said = QString::fromUtf8((error).what());                                              \
        QVERIFY2(said.contains(words), qPrintable("The message is: " + said));                               \
    } while (false)
