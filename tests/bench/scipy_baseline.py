"""Times the paper's directional run in SciPy.

Given the last event time, it prints the loosest tolerance that finds it to 1e-9, and the milliseconds taken.
"""
import statistics
import sys
import timeit

import numpy as np
from scipy.integrate import solve_ivp

A = np.array([[0.0, 1], [-2, 3]])
BK = np.array([[0.0, 0], [-1, 4]])
P = np.array([[1.5, 0.5], [0.5, 1]])
FORM = 0.1 * P - 2 * P @ BK


def flow(_, state, drift, cross):
    x = state[:2]
    rate = A @ x + drift
    return rate[0], rate[1], x @ x


def margin(_, state, drift, cross):
    x = state[:2]
    return x @ (FORM @ x + cross)


margin.terminal = True
margin.direction = -1


def last_event(tolerance):
    time, x = 0.0, np.array([4.0, 3.0])
    while True:
        x = x / np.linalg.norm(x)
        part = solve_ivp(flow, (time, 50), [*x, 0], "DOP853", events=margin, args=(-BK @ x, 2 * P @ BK @ x),
                         rtol=tolerance, atol=tolerance)
        if part.status != 1:
            return time
        time, x = part.t[-1], part.y[:2, -1]


def main():
    for tolerance in 10 ** -np.arange(6, 13.6, 0.5):
        if abs(last_event(tolerance) - float(sys.argv[1])) <= 1e-9:
            seconds = timeit.repeat(lambda: last_event(tolerance), number=1, repeat=15)
            print(tolerance, 1000 * statistics.median(seconds))
            return
    sys.exit("No tolerance gives that event time.")


main()
