#pragma once

#include "ui/widgets/application.h"

#include <memory>

namespace halfspace {

/// Where Qt would abort for want of a display, this says why and ends the program with status 1.
std::unique_ptr<Application> connectToDisplay(int& argc, char** argv);

} // namespace halfspace
