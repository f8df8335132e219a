/* Runs rule.h, which holds a dynamic controller. It reads r and y for each step, and prints whether that step
 * sends, and u. */
#include "rule.h"

#include <stdio.h>

static int read_signal(halfspace_real *signal) {
    for (int i = 0; i < HALFSPACE_STATES; ++i) {
        double number;
        if (scanf("%lf", &number) != 1)
            return 0;
        signal[i] = (halfspace_real)number;
    }
    return 1;
}

int main(void) {
    halfspace_real r[HALFSPACE_STATES], y[HALFSPACE_STATES], u[HALFSPACE_INPUTS];
    halfspace_rule rule;
    halfspace_controller controller;
    halfspace_reset(&controller);
    for (int step = 0; read_signal(r) && read_signal(y); ++step) {
        if (step == 0)
            halfspace_start(&rule, y);
        halfspace_set(&rule, r);
        printf("%d ", step > 0 && halfspace_check(&rule, y));
        halfspace_control(&controller, r, rule.sent, u);
        for (int i = 0; i < HALFSPACE_INPUTS; ++i)
            printf("%.17g ", (double)u[i]);
    }
    return 0;
}
