/* Closes a loop around rule.h with no library, for count_instructions.py, which supplies plant.h. */
#define HALFSPACE_REAL float
#include "plant.h"
#include "rule.h"

static halfspace_rule rule;

/* The compiler may assume nothing about the callers of these. */
__attribute__((noipa)) int counted_check(halfspace_rule *of, const float x[]) {
    return halfspace_check(of, x);
}

__attribute__((noipa)) void counted_control(const float sent[], float u[]) {
    halfspace_control(sent, u);
}

void _start(void) {
    static float u[HALFSPACE_INPUTS], change[HALFSPACE_STATES];
    halfspace_start(&rule, state);
    counted_control(state, u);
    for (int step = 0; step < CHECKS; ++step) {
        for (int i = 0; i < HALFSPACE_STATES; ++i) {
            change[i] = 0;
            for (int j = 0; j < HALFSPACE_STATES; ++j)
                change[i] += A[i][j] * state[j];
            for (int j = 0; j < HALFSPACE_INPUTS; ++j)
                change[i] += B[i][j] * u[j];
        }
        for (int i = 0; i < HALFSPACE_STATES; ++i)
            state[i] += HALFSPACE_STEP * change[i];
        if (counted_check(&rule, state))
            counted_control(state, u);
    }
    __asm__ volatile("movs r0, #0\n movs r7, #1\n svc 0"); /* Linux's exit */
}
