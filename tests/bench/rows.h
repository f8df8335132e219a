#pragma once

namespace halfspace::bench {

/// Each measures and prints a few rows. One whose baseline does not get our answer throws.

void againstOdeint();
void againstScipy();
void studyOnThreads();
void tableUnderEuler();
void growthOfCost();
void mapAgainstItsRuns();

void playbackAndEdits();
void denseEvents();

void firstFrame();
void pausedWindow();
void memoryWithMap();
void memoryOver(int minutes);

} // namespace halfspace::bench
