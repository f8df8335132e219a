#pragma once

// The path under which this header was released.
#include "core/base/matrix.h"
