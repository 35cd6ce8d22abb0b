// Lays the volume's premultiplied picture over the scene.
// Parts: Layer

uniform sampler2D firstLayer;
uniform vec2 viewportOrigin;

void main() { gl_FragData[0] = layerAt(firstLayer, gl_FragCoord.xy - viewportOrigin); }
