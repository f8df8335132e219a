#include "tests/core/sim/plain_loop.h"

#include <cmath>

namespace halfspace::test {
namespace {

constexpr double plainStep = 1e-3; // of the Runge–Kutta method
constexpr double plainSlack = 1e-12;

/// Integrates y = [x; η; J].
class PlainLoop {
public:
    PlainLoop(const Loop& loop, const Rule& rule, const RunSettings& settings)
        : loop_(loop), rule_(rule), settings_(settings), n_(loop.states()), y_(Vector::Zero(n_ + 2)),
          held_(settings.x0) {
        y_.head(n_) = settings.x0;
    }

    PlainRun complete() {
        const bool watched = settings_.timing == Timing::Continuous;
        const bool euler = settings_.timing == Timing::Euler;
        const double step = watched ? plainStep : settings_.step;
        auto kick = settings_.kicks.begin();
        for (int k = 1; time_ < settings_.horizon - plainSlack; ++k) {
            const double end = std::min(k * step, settings_.horizon);
            for (; kick != settings_.kicks.end() && kick->time <= end + plainSlack; ++kick) {
                flowTo(euler ? end : kick->time);
                y_.head(n_) += kick->by;
                if (watched && fires(y_, time_))
                    transmit();
            }
            flowTo(end);
            if (!watched && time_ < settings_.horizon - plainSlack && fires(y_, time_ + plainSlack))
                transmit();
        }
        run_.cost = y_[n_ + 1];
        run_.end = y_.head(n_);
        return run_;
    }

private:
    double value(const char* key) const { return rule_.values.at(key); }

    double g(const Vector& x) const {
        const Vector input = loop_.K * Vector(x - held_);
        return value("sigma") * x.dot((rule_.weight == Weight::P ? loop_.P : loop_.Q) * x) -
               2 * x.dot(loop_.P * Vector(loop_.plant.B * input));
    }

    bool fires(const Vector& y, double time) const {
        const Vector x = y.head(n_);
        if (rule_.kind == "directional")
            return g(x) <= 0;
        if (rule_.kind == "dynamic")
            return y[n_] + value("theta") * g(x) <= 0;
        if (rule_.kind == "isotropic")
            return (x - held_).norm() >= value("sigma") * x.norm();
        if (rule_.kind == "envelope")
            return x.dot(loop_.P * x) >
                   held_.dot(loop_.P * held_) * std::exp(-value("alpha") * (time - sent_));
        return time - sent_ >= value("period");
    }

    Vector slope(const Vector& y) const {
        const Vector x = y.head(n_);
        Vector d(n_ + 2);
        d.head(n_) = loop_.plant.A * x - loop_.plant.B * Vector(loop_.K * held_);
        d[n_] = rule_.kind == "dynamic" ? g(x) - value("decay") * y[n_] : 0.0;
        d[n_ + 1] = x.dot(loop_.Q * x);
        return d;
    }

    Vector after(double h) const {
        const Vector k1 = slope(y_);
        if (settings_.timing == Timing::Euler)
            return y_ + h * k1;
        const Vector k2 = slope(y_ + h / 2 * k1);
        const Vector k3 = slope(y_ + h / 2 * k2);
        return y_ + h / 6 * (k1 + 2 * k2 + 2 * k3 + slope(y_ + h * k3));
    }

    void flowTo(double end) {
        while (time_ < end - plainSlack) {
            double h = settings_.timing == Timing::Euler ? end - time_ : std::min(plainStep, end - time_);
            const bool crosses = settings_.timing == Timing::Continuous && fires(after(h), time_ + h);
            for (double low = 0; crosses && h - low > 1e-15;) {
                const double middle = (low + h) / 2;
                (fires(after(middle), time_ + middle) ? h : low) = middle;
            }
            y_ = after(h);
            time_ += h;
            if (crosses)
                transmit();
        }
    }

    void transmit() {
        held_ = y_.head(n_);
        sent_ = time_;
        run_.eventTimes.push_back(time_);
    }

    const Loop& loop_;
    const Rule& rule_;
    const RunSettings& settings_;
    Index n_;
    Vector y_;
    Vector held_;
    double time_ = 0;
    double sent_ = 0;
    PlainRun run_;
};

} // namespace

PlainRun runPlainly(const Loop& loop, const Rule& rule, const RunSettings& settings) {
    return PlainLoop(loop, rule, settings).complete();
}

} // namespace halfspace::test
