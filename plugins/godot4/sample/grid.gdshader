// Squares of a metre, fixed to the object, so that a sliding foot would show.
shader_type spatial;

uniform vec3 color : source_color = vec3(0.62, 0.66, 0.73);

varying vec2 place;
varying float shade;

void vertex() {
	place = VERTEX.xz;
	shade = mix(0.7, 1.0, abs(NORMAL.y));
}

void fragment() {
	ALBEDO = color * shade * (1.0 - 0.12 * mod(floor(place.x + 0.001) + floor(place.y + 0.001), 2.0));
	ROUGHNESS = 1.0;
	SPECULAR = 0.0;
}
