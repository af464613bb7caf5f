// Metre squares, tinted with height so that steps and slopes show.
shader_type spatial;

varying vec3 world;

void vertex() {
	world = (WORLD_MATRIX * vec4(VERTEX, 1.0)).xyz;
}

void fragment() {
	vec2 wave = clamp(sin(world.xz * 3.14159) * 120.0 / length(VERTEX), -1.0, 1.0);
	vec3 tint = mix(vec3(0.36, 0.4, 0.45), vec3(0.16, 0.36, 0.42), smoothstep(-0.02, 0.2, world.y));
	ALBEDO = tint * (1.0 + 0.07 * wave.x * wave.y);
	ROUGHNESS = 1.0;
}
