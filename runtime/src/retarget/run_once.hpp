#pragma once

/// For the code that makes a retarget, which is compiled for size to keep the library small.
#ifdef __GNUC__
#define SAUNTER_RUN_ONCE [[gnu::cold]]
#else
#define SAUNTER_RUN_ONCE
#endif
