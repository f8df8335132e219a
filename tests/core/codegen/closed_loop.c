/* Closes a loop around rule.h, and prints the number of each step that sends.
 * It reads: the steps, the step of a kick, and then x0, the kick, F and G of x <- x + F x + G u. */
#include "rule.h"

#include <stdio.h>

enum { N = HALFSPACE_STATES, M = HALFSPACE_INPUTS };

static int read_numbers(double *numbers, int count) {
    for (int i = 0; i < count; ++i) {
        if (scanf("%lf", numbers + i) != 1)
            return 0;
    }
    return 1;
}

static void sense(const double *x, halfspace_real *sensed) {
    for (int i = 0; i < N; ++i)
        sensed[i] = (halfspace_real)x[i];
}

int main(void) {
    static double counts[2], x[N], kick[N], F[N * N], G[N * M], change[N];
    halfspace_real sensed[N], u[M];
    halfspace_rule rule;
    if (!read_numbers(counts, 2) || !read_numbers(x, N) || !read_numbers(kick, N) || !read_numbers(F, N * N) ||
        !read_numbers(G, N * M))
        return 1;
    sense(x, sensed);
    halfspace_start(&rule, sensed);
    halfspace_control(sensed, u);
    for (long step = 1; step < (long)counts[0]; ++step) {
        for (int i = 0; i < N; ++i) {
            change[i] = step == (long)counts[1] ? kick[i] : 0.0;
            for (int j = 0; j < N; ++j)
                change[i] += F[j * N + i] * x[j];
            for (int j = 0; j < M; ++j)
                change[i] += G[j * N + i] * (double)u[j];
        }
        for (int i = 0; i < N; ++i)
            x[i] += change[i];
        sense(x, sensed);
        if (halfspace_check(&rule, sensed)) {
            printf("%ld ", step);
            halfspace_control(sensed, u);
        }
    }
    return 0;
}
