//VTK::System::Dec
// Covers the viewport. VTK's quad insists that both its attributes are in use.

in vec4 ndCoordIn;
in vec2 texCoordIn;

void main() { gl_Position = vec4(0.5 * ndCoordIn.xy + texCoordIn - 0.5, 0.0, 1.0); }
