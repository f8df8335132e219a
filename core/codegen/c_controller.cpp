#include "core/codegen/c_controller.h"

#include "core/codegen/c_condition.h"
#include "core/linalg/exponential.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/root_scan.h"

namespace halfspace::code {
namespace {

constexpr auto feedbackInC = R"(
/* The input for the newest state that has arrived. The two arrays must not overlap. */
static inline void halfspace_control(const halfspace_real sent[], halfspace_real u[]) {
%1}
)";

constexpr auto gainInC = R"(    for (int i = 0; i < HALFSPACE_INPUTS; ++i) {
        halfspace_real sum = 0;
        for (int j = 0; j < HALFSPACE_STATES; ++j)
            sum -= halfspace_K[i][j] * sent[j];
%1        u[i] = sum;
    }
)";

constexpr auto clippedLawInC = R"(    for (int i = 0; i < HALFSPACE_INPUTS; ++i) {
        halfspace_real sum = u[i];
%1        u[i] = sum;
    }
)";

constexpr auto clippingInC = R"(        if (sum > halfspace_limit[i][0])
            sum = halfspace_limit[i][0];
        if (sum < -halfspace_limit[i][0])
            sum = -halfspace_limit[i][0];
)";

constexpr auto compensatorInC = R"(
#define HALFSPACE_CONTROLLER_STATES %1

typedef struct halfspace_controller {
    halfspace_real xc[HALFSPACE_CONTROLLER_STATES];
} halfspace_controller;

/* Call once, before the first step. */
static inline void halfspace_reset(halfspace_controller *controller) {
    volatile halfspace_real *xc = controller->xc; /* so that no compiler calls memset */
    for (int i = 0; i < HALFSPACE_CONTROLLER_STATES; ++i)
        xc[i] = 0;
}

/* Call every HALFSPACE_STEP, from t = 0 on, with the setpoint and the newest output that has arrived.
 * It gives the input, and moves the controller's state to the next step. */
static inline void halfspace_control(halfspace_controller *controller, const halfspace_real r[],
                                     const halfspace_real sent[], halfspace_real u[]) {
    halfspace_real change[HALFSPACE_CONTROLLER_STATES];
    for (int i = 0; i < HALFSPACE_INPUTS; ++i) {
        halfspace_real sum = 0;
        for (int j = 0; j < HALFSPACE_CONTROLLER_STATES; ++j)
            sum += halfspace_Cc[i][j] * controller->xc[j];
        for (int j = 0; j < HALFSPACE_STATES; ++j)
            sum += halfspace_Dc[i][j] * (r[j] - sent[j]);
%2        u[i] = sum;
    }
    for (int i = 0; i < HALFSPACE_CONTROLLER_STATES; ++i) {
        change[i] = 0;
        for (int j = 0; j < HALFSPACE_CONTROLLER_STATES; ++j)
            change[i] += halfspace_Ad[i][j] * controller->xc[j];
        for (int j = 0; j < HALFSPACE_STATES; ++j)
            change[i] += halfspace_Bd[i][j] * (r[j] - sent[j]);
    }
    for (int i = 0; i < HALFSPACE_CONTROLLER_STATES; ++i)
        controller->xc[i] += change[i];
}
)";

QString compensatorCode(StateSpace system, double step, const QString& clipping, Numbers& numbers) {
    if (system.states() == 0) // C has no empty arrays
        system = {Matrix::Zero(1, 1), Matrix::Zero(1, system.D.cols()), Matrix::Zero(system.D.rows(), 1),
                  system.D};
    const Propagator flow(system.A, step);
    numbers.table("halfspace_Ad", flow.change,
                  "A step adds Ad xc + Bd (r - sent) to xc, which is exact. Ad = exp(Ac step) - I");
    numbers.table("halfspace_Bd", flow.integral * system.B, "Bd = the integral of exp(Ac t) Bc over a step");
    numbers.table("halfspace_Cc", system.C, "u = Cc xc + Dc (r - sent)");
    numbers.table("halfspace_Dc", system.D, "Dc");
    return QString(compensatorInC).arg(QString::number(system.states()), clipping);
}

} // namespace

QString controllerCode(const LoopModel& model, const QString& before, Numbers& numbers) {
    const Loop& loop = *model.design;
    const Vector& limit = model.controller.limit;
    if (limit.size() > 0)
        numbers.table("halfspace_limit", limit, "Each input is clipped to plus or minus its limit");
    const QString clipping = limit.size() > 0 ? clippingInC : "";
    if (loop.controller.isDynamic())
        return compensatorCode(loop.compensator, model.nodes.schedule.check, clipping, numbers);
    if (!loop.law)
        return QString(feedbackInC).arg(QString(gainInC).arg(clipping));

    FormulaCode law = lawCode(loop, numbers);
    law.helpers.removeIf([&](const QString& helper) { return before.contains(helper); });
    return law.helpers.join(QString()) +
           QString(feedbackInC)
               .arg(law.body + (limit.size() > 0 ? QString(clippedLawInC).arg(clipping) : ""));
}

bool isStableInSteps(const Loop& loop, double step) {
    const Plant& plant = loop.ownPlant();
    const Index own = loop.compensator.states();
    const Propagator flow(plant.A, step);
    Matrix change = Matrix::Zero(loop.states(), loop.states()); // of (x, xc) in a step
    change.topRows(plant.states()) = flow.integral * loop.closedLoop.topRows(plant.states());
    if (own > 0)
        change.bottomRows(own) =
            Propagator(loop.compensator.A, step).integral * loop.closedLoop.bottomRows(own);
    return radiusExcess(eigenvalues(change)) < 0;
}

} // namespace halfspace::code
