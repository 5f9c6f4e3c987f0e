%module sdl

%fails("$result < 0", "SDL_GetError()") SDL_Init, "SDL_Render*", "SDL_SetRender*", SDL_PushEvent;
%fails("$result == NULL", "SDL_GetError()") "SDL_Create*";
%frees("SDL_Destroy*") "SDL_Create*";
%results("int *") "SDL_Get*Size";
%boolean SDL_PollEvent;
%flags("SDL_INIT_*", flags) SDL_Init;
%flags(SDL_WindowFlags, flags) SDL_CreateWindow;
%flags(SDL_RendererFlags, flags) SDL_CreateRenderer;
%keywords(SDL_PixelFormatEnum, format) "SDL_*";
%keywords(SDL_EventType, type) "SDL_*Event";
%keywords(SDL_KeyCode) SDL_Keycode;

%include <SDL.h>
