// GLSL. Lighting is in linear colour, and each fragment shader ends by converting to the display's.
#pragma once

namespace saunter::viewer::shaders {

inline constexpr int kMostOccluders = 12;  // the length of u_occluders

/// Precedes every stage of every program.
inline constexpr const char* kShared = R"(
uniform mat4 u_view_projection;
uniform mat4 u_to_shadow;  // world to the shadow map's unit cube
uniform sampler2D u_shadow_depth;
uniform sampler2DShadow u_shadow;
uniform vec3 u_eye;
uniform vec3 u_focus;
uniform vec3 u_sun;    // towards it
uniform float u_size;  // the subject's height
uniform float u_sight;  // how many of those the haze lets one see

const vec3 kSunlight = vec3(2.35, 2.12, 1.80);
const vec3 kHorizon = vec3(0.300, 0.365, 0.480);
const vec3 kZenith = vec3(0.035, 0.065, 0.150);

vec3 sky(vec3 direction) {
    float rise = max(direction.y, 0.0);
    return mix(kZenith, kHorizon, exp(-9.0 * rise * rise / (rise + 0.06)));
}

vec3 ambient(vec3 normal) { return mix(vec3(0.17, 0.17, 0.20), vec3(0.36, 0.45, 0.64), 0.5 + 0.5 * normal.y); }

float haze(vec3 point) {
    float range = distance(point.xz, u_focus.xz) / (u_sight * u_size + distance(u_eye, u_focus));
    return 1.0 - exp(-range * range / (0.45 + 0.5 * range));
}

vec3 to_display(vec3 colour) {
    colour = colour * (1.0 + colour * 0.35) / (1.0 + colour * (0.25 + colour * 0.35));
    return pow(clamp(colour, 0.0, 1.0), vec3(1.0 / 2.2));
}

// Evenly spread over the unit disc.
vec2 spiral(int tap, int taps) {
    float angle = 2.39996 * float(tap);
    return sqrt((float(tap) + 0.5) / float(taps)) * vec2(cos(angle), sin(angle));
}

float filtered_shadow(vec3 at, float radius) {
    float lit = 0.0;
    for (int tap = 0; tap < 20; ++tap) lit += textureLod(u_shadow, at + vec3(spiral(tap, 20) * radius, 0.0), 0.0);
    return lit / 20.0;
}
)";

inline constexpr const char* kSkyVertex = R"(
uniform mat4 u_from_screen;
out vec4 v_far;
void main() {
    gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 1.0, 1.0);
    v_far = u_from_screen * vec4(gl_Position.xy, 0.9, 1.0);
}
)";

inline constexpr const char* kSkyFragment = R"(
in vec4 v_far;
out vec4 o_colour;
void main() { o_colour = vec4(to_display(sky(normalize(v_far.xyz / v_far.w))), 1.0); }
)";

inline constexpr const char* kGroundVertex = R"(
layout(location = 0) in vec3 a_position;
layout(location = 1) in vec3 a_normal;
uniform vec3 u_offset;
out vec3 v_position;
out vec3 v_normal;
void main() {
    v_position = a_position + u_offset;
    v_normal = a_normal;
    gl_Position = u_view_projection * vec4(v_position, 1.0);
}
)";

inline constexpr const char* kGroundFragment = R"(
in vec3 v_position;
in vec3 v_normal;
uniform vec3 u_colour;
uniform float u_plain;  // 1 leaves out the chequer
uniform vec4 u_occluders[12];  // spheres
uniform int u_occluder_count;
out vec4 o_colour;

// One-metre squares from -1 to 1, averaged over the pixel so that they do not shimmer.
float chequer(vec2 point) {
    vec2 width = fwidth(point) + 1e-3;
    vec2 wave = 2.0 * (abs(fract((point - 0.5 * width) * 0.5) - 0.5) - abs(fract((point + 0.5 * width) * 0.5) - 0.5));
    return wave.x * wave.y / (width.x * width.y);
}

// Sharp at the feet, and softer the further the body is from its shadow.
float sunlit() {
    vec3 at = (u_to_shadow * vec4(v_position, 1.0)).xyz;
    if (any(greaterThan(abs(at.xy - 0.5), vec2(0.48)))) return 1.0;
    float gap = 0.0;
    float blockers = 0.0;
    for (int tap = 0; tap < 12; ++tap) {
        float depth = textureLod(u_shadow_depth, at.xy + spiral(tap, 12) * 0.014, 0.0).r;
        float blocks = float(depth < min(at.z, 1.0));
        gap += blocks * (at.z - depth);
        blockers += blocks;
    }
    float radius = clamp(0.055 * gap / max(blockers, 1.0), 0.002, 0.013);
    return filtered_shadow(vec3(at.xy, min(at.z, 1.0)), radius);
}

float open_sky() {
    float open = 1.0;
    for (int k = 0; k < u_occluder_count; ++k) {
        vec3 way = u_occluders[k].xyz - v_position;
        float size = u_occluders[k].w * u_occluders[k].w;
        open *= 1.0 - 0.6 * size / (dot(way, way) + size);
    }
    return open;
}

void main() {
    vec3 normal = normalize(v_normal);
    // The nudge keeps a riser that lies on a square's edge in one square.
    vec3 albedo = u_colour * (1.0 + 0.13 * (1.0 - u_plain) * chequer(v_position.xz + 0.013)) * (0.62 + 0.38 * normal.y);
    vec2 away = (v_position.xz - u_focus.xz) / (3.2 * u_size);
    float pool = 0.5 + 0.5 * exp(-dot(away, away));
    vec3 light = ambient(normal) + kSunlight * pool * max(dot(normal, u_sun), 0.0) * sunlit();
    o_colour = vec4(to_display(mix(albedo * light * open_sky(), kHorizon, haze(v_position))), 1.0);
}
)";

inline constexpr const char* kMarkingVertex = R"(
layout(location = 0) in vec3 a_position;
layout(location = 1) in vec4 a_colour;
out vec4 v_colour;
void main() {
    v_colour = vec4(a_colour.rgb, a_colour.a * (1.0 - haze(a_position)));
    gl_Position = u_view_projection * vec4(a_position, 1.0);
}
)";

inline constexpr const char* kMarkingFragment = R"(
in vec4 v_colour;
out vec4 o_colour;
void main() { o_colour = v_colour; }
)";

inline constexpr const char* kSkinVertex = R"(
layout(location = 0) in vec3 a_position;
layout(location = 1) in vec3 a_normal;
layout(location = 2) in vec2 a_uv;
layout(location = 3) in vec4 a_joints;
layout(location = 4) in vec4 a_weights;
layout(location = 5) in vec4 a_paint;
uniform samplerBuffer u_joints;  // see FigureBuffers
uniform int u_texels_per_instance;
uniform float u_flatten;  // 1 lays it on the floor, as its shadow
flat out vec4 v_tint;
out vec3 v_position;
out vec3 v_normal;
out vec2 v_uv;
out vec4 v_paint;

vec3 rotate(vec4 q, vec3 v) { return v + 2.0 * cross(q.xyz, cross(q.xyz, v) + q.w * v); }

void main() {
    // Blending offsets from the focus keeps the weights' rounding from tearing a mesh far from the origin.
    v_position = vec3(0.0);
    v_normal = vec3(0.0);
    int first = gl_InstanceID * u_texels_per_instance;
    v_tint = texelFetch(u_joints, first);
    for (int k = 0; k < 4; ++k) {
        int joint = first + 1 + 2 * int(a_joints[k]);
        vec4 rotation = texelFetch(u_joints, joint);
        vec3 translation = texelFetch(u_joints, joint + 1).xyz - u_focus;
        v_position += a_weights[k] * (rotate(rotation, a_position) + translation);
        v_normal += a_weights[k] * rotate(rotation, a_normal);
    }
    v_position += u_focus;
    v_position -= u_flatten * u_sun * v_position.y / u_sun.y;
    v_uv = a_uv;
    v_paint = a_paint;
    gl_Position = u_view_projection * vec4(v_position, 1.0);
}
)";

inline constexpr const char* kDepthFragment = R"(
in vec2 v_uv;
in vec4 v_paint;
uniform sampler2D u_texture;
uniform float u_opacity;
uniform float u_cutoff;
void main() {
    if (u_opacity * v_paint.a * texture(u_texture, v_uv).a < u_cutoff) discard;
}
)";

inline constexpr const char* kFlatShadowFragment = R"(
in vec3 v_position;
uniform vec3 u_floor;
out vec4 o_colour;
void main() { o_colour = vec4(to_display(mix(u_floor * ambient(vec3(0.0, 1.0, 0.0)) * 1.25, kHorizon, haze(v_position))), 1.0); }
)";

inline constexpr const char* kSkinFragment = R"(
flat in vec4 v_tint;
in vec3 v_position;
in vec3 v_normal;
in vec2 v_uv;
in vec4 v_paint;
uniform sampler2D u_texture;
uniform vec3 u_colour;
uniform float u_opacity;  // multiplies the texture's alpha
uniform float u_cutoff;   // less alpha than this is a hole
uniform float u_blend;    // 1 if what is behind shows through
uniform float u_glow;  // 1 for the skeleton, which ignores the light
uniform float u_dim;   // for a body behind its skeleton
out vec4 o_colour;

void main() {
    vec4 texel = v_paint * texture(u_texture, v_uv);
    float alpha = u_opacity * texel.a;
    if (alpha < u_cutoff) discard;
    vec3 albedo = mix(u_colour * texel.rgb, v_tint.rgb, v_tint.a * step(0.1, u_colour.r));
    vec3 normal = normalize(v_normal) * (gl_FrontFacing ? 1.0 : -1.0);
    vec3 view = normalize(u_eye - v_position);
    float facing = clamp(dot(normal, view), 0.0, 1.0);

    vec3 at = (u_to_shadow * vec4(v_position + (normal + u_sun) * 0.011 * u_size, 1.0)).xyz;
    bool in_map = all(lessThan(abs(at - 0.5), vec3(0.48)));
    float sun = (in_map ? filtered_shadow(at, 0.0035) : 1.0) * smoothstep(-0.05, 0.25, dot(normal, u_sun));
    float gloss = pow(max(dot(normal, normalize(u_sun + view)), 0.0), 48.0);
    float edge = pow(1.0 - facing, 3.0);

    // A fill from the camera and a cool rim keep the shape readable from its shaded side.
    vec3 light = ambient(normal) * 0.62 + vec3(0.26, 0.23, 0.21) * facing;
    light += kSunlight * 0.46 * sun * (0.12 + 0.88 * max(dot(normal, u_sun), 0.0));
    vec3 colour = albedo * light + kSunlight * 0.11 * gloss * sun + vec3(0.20, 0.27, 0.40) * edge * (0.7 + 0.5 * normal.y);
    colour = mix(colour, kHorizon, haze(v_position));
    o_colour = vec4(to_display(mix(colour * (1.0 - u_dim), albedo * (0.55 + 0.45 * facing), u_glow)), mix(1.0, alpha, u_blend));
}
)";

}  // namespace saunter::viewer::shaders
