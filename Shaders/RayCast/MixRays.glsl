// The ray that the layers of one display share. See Mix.frag.
// Parts: Ray Shade Lighting LightMap

uniform vec2 depthFromLead; // a gain and an offset

Ray sharedRay;
float sharedFaceLight;
float ownStride; // in voxels
float ownStep;   // the same as a difference of places
vec2 fromPlace;  // a place lies (place + y) * x along the ray

void aimShared() {
  sharedRay = pixelRay(gl_FragCoord.xy);
  sharedFaceLight = faceLight(sharedRay);
  ownStride = rayStep(sharedRay);
  keepBetweenSeams(ownStride, jitterAt(gl_FragCoord.xy), sharedRay);
}

void alignWith(Ray lead, float leadStride) {
  float perLead = depthFromLead.x * (sharedRay.perDepth / lead.perDepth);
  fromPlace.x = leadStride * perLead;
  fromPlace.y = (lead.skipped * perLead + distanceAt(sharedRay, depthFromLead.y)) / fromPlace.x;
  ownStep = ownStride / fromPlace.x;
}
