// What JavaScript cannot do for itself: make a C function pointer.
#include <saunter/saunter.h>

extern "C" {

/// Imported from src/runtime.ts.
int32_t saunter_web_ground(void* character, saunter_vec3 point, float* height, saunter_vec3* normal);

void saunter_web_use_ground(saunter_character* character, int32_t use) {
    saunter_character_set_ground(character, use != 0 ? saunter_web_ground : nullptr, character);
}
}
