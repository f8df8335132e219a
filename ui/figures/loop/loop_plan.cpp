#include "ui/figures/loop/loop_plan.h"

namespace halfspace {

const LoopPlan& loopPlan(LoopShape shape) {
    static const LoopPlan page{.size = {44, 26.4},
                               .plant = {0.6, 16.2, 22, 9.6},
                               .sensor = {27.4, 17.7, 16, 6.6},
                               .controller = {0.6, 3.8, 22, 9.6},
                               .measuring = {{22.6, 21}, {27.4, 21}},
                               .link = {{40.4, 17.7}, {40.4, 8.6}, {22.6, 8.6}},
                               .acting = {{3.6, 13.4}, {3.6, 16.2}},
                               .measured = {{24.8, 21.9}, Qt::AlignHCenter, 2},
                               .linkName = {{31.5, 10.25}, Qt::AlignHCenter, 15.4},
                               .count = {{31.5, 7.05}, Qt::AlignHCenter, 15},
                               .input = {{4.4, 14.8}, Qt::AlignLeft, 28},
                               .standsAlone = true};
    static const LoopPlan strip{.size = {70, 7.6},
                                .plant = {0.3, 0.2, 18, 7.2},
                                .sensor = {21.3, 1.4, 14.4, 6},
                                .controller = {51.7, 0.2, 18, 7.2},
                                .measuring = {{18.3, 4.85}, {21.3, 4.85}},
                                .link = {{35.7, 4.85}, {51.7, 4.85}},
                                .acting = {{51.7, 0.8}, {18.3, 0.8}},
                                .measured = {{19.6, 5.75}, Qt::AlignHCenter, 2},
                                .linkName = {{43.7, 6.5}, Qt::AlignHCenter, 15.4},
                                .count = {{43.7, 3.3}, Qt::AlignHCenter, 15},
                                .input = {{37, 1.55}, Qt::AlignLeft, 14.4}};
    return shape == LoopShape::Page ? page : strip;
}

} // namespace halfspace
