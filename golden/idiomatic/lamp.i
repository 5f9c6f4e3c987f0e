%module lamp
%results(out) "lamp_*";
%fails("$result < 0", "lamp_error($result)") "lamp_*";
%frees(lamp_close) lamp_open;

#define LAMP_MAX_LEVEL 10
#define lamp_is_off(lamp) ((lamp)->level == 0)
typedef enum { LAMP_HUE_WARM, LAMP_HUE_COLD } lamp_hue;
typedef struct { int level; lamp_hue hue; char name[8]; } lamp_state_t;

/** Finds a lamp.
 * @param name As on its label. */
int lamp_open(lamp_state_t **out, const char *name);
void lamp_close(lamp_state_t *lamp);
const char *lamp_error(int code);
