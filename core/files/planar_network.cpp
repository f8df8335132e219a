#include "core/files/planar_network.h"

#include "core/gate/onnx/quick_tanh.h"

#include <QFile>
#include <QJsonArray>
#include <QJsonDocument>

#include <stdexcept>

namespace halfspace {
namespace {

/// u = W₃ tanh(W₂ tanh(W₁x)). train_planar.py writes the weights, layer by layer and row by row.
class PlanarNetwork final : public Policy {
public:
    PlanarNetwork() {
        QFile file(":/policies/planar.json");
        if (!file.open(QIODevice::ReadOnly))
            throw std::logic_error("The weights of the built-in network are missing.");
        const QJsonArray layers = QJsonDocument::fromJson(file.readAll()).array();
        fill(first_, layers.at(0).toArray());
        fill(second_, layers.at(1).toArray());
        fill(last_, layers.at(2).toArray());
    }

    void propose(const Observation& seen, Vector& input) override {
        const Units hidden = activated(first_ * seen.state.head<2>());
        input[0] = last_.dot(activated(second_.lazyProduct(hidden)));
    }

private:
    static constexpr int width = 16;
    using Units = Eigen::Matrix<double, width, 1>;

    static Units activated(const Units& sums) {
        return sums.unaryExpr([](double sum) { return network::quickTanh(sum); });
    }

    template <class Weights>
    static void fill(Weights& weights, const QJsonArray& rows) {
        for (Index row = 0; row < weights.rows(); ++row) {
            for (Index column = 0; column < weights.cols(); ++column)
                weights(row, column) = rows.at(row)[column].toDouble();
        }
    }

    Eigen::Matrix<double, width, 2> first_;
    Eigen::Matrix<double, width, width> second_;
    Eigen::Matrix<double, 1, width> last_;
};

} // namespace

std::unique_ptr<Policy> makePlanarNetwork() {
    static const PlanarNetwork trained;
    return std::make_unique<PlanarNetwork>(trained);
}

} // namespace halfspace
