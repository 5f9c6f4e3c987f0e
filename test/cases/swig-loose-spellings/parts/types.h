#pragma once
typedef signed char tiny;
#define TINY_MAX 127
