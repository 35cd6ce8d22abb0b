// Lays the volume's premultiplied picture over the scene.
// Parts: Canvas

uniform sampler2D firstCanvas;
uniform vec2 viewportOrigin;

void main() { gl_FragData[0] = canvasAt(firstCanvas, gl_FragCoord.xy - viewportOrigin); }
