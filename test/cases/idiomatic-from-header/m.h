#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <time.h>

#define FARM_MAX_ACRES 640
#define FARM_NAME "Sunny"
#define FARM_NOWHERE ((void *)0)
#define FARM_IS_BIG(acres) ((acres) > FARM_MAX_ACRES)
#define FARM_KEY_a 97
#define FARM_KEY_A 65

typedef enum { FARM_NO, FARM_YES } farm_answer_t;
typedef enum { FARM_CROP_OATS, FARM_CROP_RYE, FARM_CROP_WINTER_WHEAT, FARM_CROP_4, FARM_NUM_CROPS } farm_crop_t;
enum FarmTool { ftHoe = 1, ftRake = 2, ftScythe = 4 };
enum { FARM_GATES = 3 };

typedef struct _FarmSpot { short x, y; } FarmSpot;
typedef union { int count; double weight; const char *note; } farm_yield;
typedef struct farm_field {
  FarmSpot corner; char name[6]; int rows[3]; FarmSpot posts[2]; int slope : 4; bool is_wet : 1; farm_crop_t crop;
  farm_yield yield; const char *owner; const FarmSpot *well; int (*plough)(int); struct farm_field *next;
} farm_field;
typedef struct farm_event_s { union { struct { int bales; } harvest; double rain; } data; } farm_event_t;
extern farm_crop_t farm_season;
extern FarmSpot farm_home;

/** \brief Counts the \c CPU cores.
 * @param[in] spare How many to \b leave.
 * \return The rest. */
int farm_getCPUCount(int spare);
int farm_isNaN(void), farm_toUTF8(void), farm_vec2Length(void), farm_texture2DIDs(void), farm_RWseek(void), farm_RWFromText(void);
int farm_list(void);
int farm_field_name(void);
farm_answer_t farm_negate(farm_answer_t answer);
bool farm_both(bool a, bool b);
farm_crop_t farm_rotate(farm_crop_t crop);
enum FarmTool farm_add_tool(enum FarmTool tools, int more);
double farm_ratio(float a, double b);
const char *farm_describe(const farm_field *field);
int farm_work(const farm_field *field);
FarmSpot farm_swap(FarmSpot spot);
void farm_shift(FarmSpot *spot);
int farm_sum_spots(const FarmSpot *spots, int count);
int farm_year(const struct tm *when);
void farm_double(int32_t *numbers, size_t count);
int farm_bytes(const void *bytes, size_t count);
int farm_letters(const char *const *words);
void farm_name_into(char *buffer);
void farm_rest(const char *text, char **rest, farm_crop_t *crop);
int farm_visit(int count, int (*visit)(int index, const char *label, void *data));
int farm_visits(void);
void farm_remember(farm_answer_t (*test)(farm_crop_t));
int farm_recall(void);
void farm_remember_any(void (*handler)(void));
double farm_recall_any(void);
int farm_total(int count, ...);
