MODULE = sdl
FLAGS = -pkg-config sdl2 -bind '*/SDL2/*' -wneeds-glue
# This driver needs no screen.
RUNNER = SDL_VIDEODRIVER=dummy

include ../idiomatic.mk
