// MinGW's GCC 12 gives a path's string() in UTF-8, but reads a narrow string into a path byte by byte. Names with any
// other letters than ASCII would not be found. sdk/CMakeLists.txt has the linker send that conversion here instead.
#ifdef SAUNTER_NARROW_TO_WIDE

#include <codecvt>
#include <locale>

extern "C" std::codecvt_base::result saunter_path_from_utf8(
    const void* /*facet*/, std::mbstate_t& state, const char* from, const char* from_end, const char*& from_next,
    wchar_t* to, wchar_t* to_end, wchar_t*& to_next) __asm__("__wrap_" SAUNTER_NARROW_TO_WIDE);

std::codecvt_base::result saunter_path_from_utf8(const void* /*facet*/, std::mbstate_t& state, const char* from,
                                                 const char* from_end, const char*& from_next, wchar_t* to,
                                                 wchar_t* to_end, wchar_t*& to_next) {
    return std::codecvt_utf8_utf16<wchar_t>().in(state, from, from_end, from_next, to, to_end, to_next);
}

#endif
