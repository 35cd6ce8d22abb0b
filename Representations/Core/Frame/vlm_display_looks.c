#include "vlm_display_looks.h"

#include "vlm_settings.h"

#include <string.h>

static void set_color(double color[3], double red, double green, double blue) {
  color[0] = red;
  color[1] = green;
  color[2] = blue;
}

static void plain(vlm_settings *s) {
  (void)s;
}

static void for_print(vlm_settings *s) {
  s->interpolation = VLM_CUBIC;
  s->samples_per_voxel = 3;
  s->roll_off = s->dither = s->geometry_receives_shadows = true;
  s->sky_light = 1;
}

static void overcast(vlm_settings *s) {
  for_print(s);
  s->ambient = 1;
  s->diffuse = 0.22;
  s->specular = 0.1;
  set_color(s->sky_lower_color, 0.34, 0.32, 0.32);
}

static void studio(vlm_settings *s) {
  for_print(s);
  s->ambient = 0.55;
  s->diffuse = 0.78;
  s->specular = 0.3;
  memcpy(s->light_direction, (double[]){0.85, -0.8, -0.75}, sizeof s->light_direction);
  s->shadows = true;
  s->shadow_softness = 0.3;
  s->translucency = 0.15;
  set_color(s->light_color, 1, 0.96, 0.9);
  set_color(s->sky_upper_color, 0.86, 0.93, 1);
  set_color(s->sky_lower_color, 0.32, 0.27, 0.24);
  s->light3_intensity = 1.1;
  s->light3_shadows = true;
  set_color(s->light3_color, 0.75, 0.86, 1);
}

static void illustration(vlm_settings *s) {
  for_print(s);
  s->ambient = 0.84;
  s->diffuse = 0.35;
  s->specular = 0.12;
  s->sky_light = 0.8;
  s->silhouettes = 0.8;
  s->silhouette_width = 0.6;
  set_color(s->sky_upper_color, 1, 0.99, 0.94);
  set_color(s->sky_lower_color, 0.55, 0.6, 0.76);
}

static void backlit(vlm_settings *s) {
  for_print(s);
  s->ambient = 0.3;
  s->diffuse = 0.8;
  s->shadows = true;
  s->shadow_strength = 1;
  s->translucency = 1.2;
  memcpy(s->light_direction, (double[]){0.35, -0.35, 1}, sizeof s->light_direction);
  s->light2_intensity = 0.25;
  set_color(s->light2_color, 0.7, 0.82, 1);
  set_color(s->sky_lower_color, 0.5, 0.5, 0.6);
}

static const struct {
  const char *name, *description;
  void (*change)(vlm_settings *defaults);
} all_looks[] = {{"Plain", "One light and no shadows. The fastest", plain},
                 {"Overcast", "Soft light from the whole sky", overcast},
                 {"Studio", "A warm light with shadows, the sky, and a cool rim", studio},
                 {"Illustration", "Even light and silhouettes, as in a drawn plate", illustration},
                 {"Backlit", "Light from behind, which shines through thin parts", backlit}};

/* Lengths in the world are left alone, since they suit the data and not a look. */
static bool belongs_to_looks(const char *name) {
  static const char *const beginnings[] = {"SamplesPerVoxel",  "Interpolation", "Shade",
                                           "Shadow",           "Ambient",       "Diffuse",
                                           "Specular",         "Light",         "UseViewLights",
                                           "GeometryReceives", "Sky",           "Translucency",
                                           "Silhouette",       "RollOff",       "Dither"};
  if (strcmp(name, "SkyReach") == 0 || strcmp(name, "TranslucencyDepth") == 0)
    return false;
  for (int i = 0; i < VLM_COUNT_OF(beginnings); ++i)
    if (strncmp(name, beginnings[i], strlen(beginnings[i])) == 0)
      return true;
  return false;
}

static void add_property(json_t *properties, const char *property, json_t *numbers) {
  if (belongs_to_looks(property + strlen("Voxlume")))
    json_object_set(properties, property, numbers);
  json_decref(numbers);
}

static json_t *properties_of(const vlm_settings *s) {
  json_t *properties = json_object();
#define ADD_SINGLE(Name, field, ...)                                                               \
  add_property(properties, "Voxlume" #Name, json_pack("[f]", (double)s->field));
#define ADD_TRIPLE(Name, field, ...)                                                               \
  add_property(properties, "Voxlume" #Name,                                                        \
               json_pack("[fff]", (double)s->field[0], (double)s->field[1], (double)s->field[2]));
  VLM_SETTINGS(ADD_SINGLE, ADD_TRIPLE)
  return properties;
}

void vlm_list_display_looks(json_t *looks) {
  for (int i = 0; i < VLM_COUNT_OF(all_looks); ++i) {
    vlm_settings settings = vlm_default_settings();
    all_looks[i].change(&settings);
    json_array_append_new(looks, json_pack("{ss ss so}", "name", all_looks[i].name, "description",
                                           all_looks[i].description, "properties",
                                           properties_of(&settings)));
  }
}
