#include <stdarg.h>
#include <string.h>
#include "m.h"

farm_crop_t farm_season = FARM_CROP_RYE;
FarmSpot farm_home = {7, 8};
static int visits;
static farm_answer_t (*remembered)(farm_crop_t);
static void (*any)(void);

int farm_getCPUCount(int spare) { return 8 - spare; }
int farm_isNaN(void) { return 1; }
int farm_toUTF8(void) { return 2; }
int farm_vec2Length(void) { return 3; }
int farm_texture2DIDs(void) { return 4; }
int farm_RWseek(void) { return 5; }
int farm_RWFromText(void) { return 6; }
int farm_list(void) { return 7; }
int farm_field_name(void) { return 8; }
farm_answer_t farm_negate(farm_answer_t answer) { return !answer; }
bool farm_both(bool a, bool b) { return a && b; }
farm_crop_t farm_rotate(farm_crop_t crop) { return crop + 1; }
enum FarmTool farm_add_tool(enum FarmTool tools, int more) { return tools | more; }
double farm_ratio(float a, double b) { return a / b > 1e9 ? -1 : a / b; }
const char *farm_describe(const farm_field *field) { return field ? field->owner : NULL; }
int farm_work(const farm_field *f) { return f->plough(f->well->x + f->rows[1] + f->posts[1].y + f->slope); }
FarmSpot farm_swap(FarmSpot spot) { return (FarmSpot){spot.y, spot.x}; }
void farm_shift(FarmSpot *spot) { spot->x += 10; }
int farm_sum_spots(const FarmSpot *spots, int count) { return count ? spots->y + farm_sum_spots(spots + 1, count - 1) : 0; }
int farm_year(const struct tm *when) { return 1900 + when->tm_year; }
void farm_double(int32_t *numbers, size_t count) { while (count--) numbers[count] *= 2; }
int farm_bytes(const void *bytes, size_t count) { return ((const unsigned char *)bytes)[count - 1]; }
int farm_letters(const char *const *words) { return *words ? (int)strlen(*words) + farm_letters(words + 1) : 0; }
void farm_name_into(char *buffer) { strcpy(buffer, "ab"); }
void farm_rest(const char *text, char **rest, farm_crop_t *crop) { *rest = strchr(text, ' ') + 1; ++*crop; }
int farm_visit(int count, int (*visit)(int, const char *, void *)) {
  int sum = 0;
  for (visits = 0; visits < count; visits++) sum += visit(visits, "row", NULL);
  return sum;
}
int farm_visits(void) { return visits; }
void farm_remember(farm_answer_t (*test)(farm_crop_t)) { remembered = test; }
int farm_recall(void) { return remembered(FARM_CROP_RYE); }
void farm_remember_any(void (*handler)(void)) { any = handler; }
double farm_recall_any(void) { return ((double (*)(unsigned, const char *))any)(3, "four"); }
int farm_total(int count, ...) {
  va_list list;
  va_start(list, count);
  count += va_arg(list, int);
  count += va_arg(list, double);
  count += va_arg(list, void *) == NULL;
  va_end(list);
  return count;
}
