/* The smallest host: it sends a drunk three metres east, and checks that he gets there. */
#include <saunter/saunter.h>
#include <stdio.h>

static int report(void) {
    fprintf(stderr, "%s\n", saunter_last_error());
    return 1;
}

int main(int argc, char** argv) {
    saunter_model* model;
    saunter_character* hero;
    if (saunter_model_load_file(argc > 1 ? argv[1] : NULL, &model) != SAUNTER_OK) return report();
    if (saunter_character_create(model, NULL, &hero) != SAUNTER_OK) return report();

    saunter_character_fade_to(hero, saunter_model_find_style(model, "drunk"), 0.5F);
    saunter_character_walk_to(hero, (saunter_vec3){3, 0, 0}, SAUNTER_NATURAL_SPEED);
    for (int frame = 0; frame < 300; ++frame) saunter_character_update(hero, 1.0F / 30);

    saunter_state state = {sizeof(saunter_state)};
    saunter_character_get_state(hero, &state);
    printf("stopped at x = %.2f m\n", state.root.translation.x);
    saunter_character_destroy(hero);
    saunter_model_destroy(model);
    return state.standing && state.root.translation.x > 2.9F && state.root.translation.x < 3.1F ? 0 : 1;
}
