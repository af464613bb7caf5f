// SAUNTER_FLATTEN inlines all that a function calls, for one of every frame whose many small calls cost more than their
// work. SAUNTER_OUT_OF_LINE keeps one copy, for one with many callers: a saved state has hundreds of fields.
#pragma once

#ifdef __GNUC__
#define SAUNTER_FLATTEN [[gnu::flatten]]
#define SAUNTER_OUT_OF_LINE [[gnu::noinline]]
#else
#define SAUNTER_FLATTEN
#define SAUNTER_OUT_OF_LINE
#endif

/// One copy, however many flattened callers there are, with all that it calls inside it.
#define SAUNTER_SHARED SAUNTER_FLATTEN SAUNTER_OUT_OF_LINE
