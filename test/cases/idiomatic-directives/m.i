%module m
%results("mine_* **", out, depth, 2) "mine_shaft_*", mine_measure;
%fails("$result < MINE_OK", "mine_last_error()") "mine_*";
%fails("$result == NULL") "mine_*_new";
%fails("$result == -1", "errno") mine_dig;
%fails() mine_level, mine_measure;
%flags("MINE_OPEN_*") mine_mode;
%keywords("MINE_ORE_*", ore) mine_sample;
%boolean mine_truth;
%boolean(return, "is_*") "mine_is_*";
%vector(loads, count) mine_weigh;
%vector("void *", "size_t *") "mine_*";
%vector(text, size) mine_echo;
%vector(samples, count) mine_survey;
%vector(bytes, size) mine_survey;
%vector(text, size) mine_refill;
%kept(handler) mine_on_alarm;
%frees("mine_*_free") "mine_*_open", "mine_*_new";
%results(nothing) mine_alive;
%flags("MINE_NONE_*") mine_mode;
%include "m.h"
%boolean mine_alive;
