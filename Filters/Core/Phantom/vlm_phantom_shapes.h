/* The phantoms' contents at a point of the cube from -1 to 1, with z up. `blur` is the standard
 * deviation of a boundary. */
#ifndef VLM_PHANTOM_SHAPES_H
#define VLM_PHANTOM_SHAPES_H

#include "vlm_nearest.h"

/* The tooth's materials, ordered as in the CT of Kniss et al. 2002, figure 3, so that the
 * pulp/dentin and background/enamel arches overlap the background/dentin one. */
enum { VLM_PULP = 20, VLM_BACKGROUND = 60, VLM_DENTIN = 150, VLM_ENAMEL = 240 };

enum { VLM_TISSUE = 40, VLM_BLOOD = 200 };

enum { VLM_VESSELS = 31 };

double vlm_tooth_at(vlm_vec3 p, double blur);

void vlm_grow_vessels(vlm_segment vessels[VLM_VESSELS]);
double vlm_vessels_at(const vlm_segment vessels[VLM_VESSELS], vlm_vec3 p, double blur);

/* Red, green and blue: fibrous muscle around a bone, in gelatin, beside a ball whose halves differ
 * in hue alone. */
vlm_vec3 vlm_specimen_at(vlm_vec3 p, double blur);

/* Temperature, humidity and pressure. */
vlm_vec3 vlm_weather_at(vlm_vec3 p, double blur);

#endif
