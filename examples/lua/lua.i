%module lua

// With both prefixes gone, this would take the name of luaL_newstate.
%ignore lua_newstate;

%boolean "lua_is*", lua_toboolean;
%keywords("LUA_T*") lua_type, lua_getglobal, lua_getfield;
%fails("$result != LUA_OK", "lua_tostring($1, -1)") luaL_dostring, "luaL_load*", "lua_pcall*";
%kept(lua_CFunction) "lua*";
%frees(lua_close) luaL_newstate;

%include <lua.h>
%include <lauxlib.h>
%include <lualib.h>
