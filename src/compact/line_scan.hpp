#pragma once

// LineScan and code_of_letter, in the portable form and in that for this processor.
#include "compact/line_scan_portable.hpp"

#if defined(__x86_64__)
#include "compact/line_scan_avx2.hpp"
#elif defined(__aarch64__)
#include "compact/line_scan_neon.hpp"
#endif
