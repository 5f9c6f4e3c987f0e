/* The calling conventions and basic types of Windows, so that its headers can be read without windows.h. */

#ifndef _WIN32
#define __cdecl
#define __stdcall
#define __fastcall
#endif

%define APIENTRY __stdcall %enddef
%define APIPRIVATE __stdcall %enddef
%define CALLBACK __stdcall %enddef
%define PASCAL __stdcall %enddef
%define WINAPI __stdcall %enddef
%define CDECL %enddef
%define WINAPIV %enddef
%define FAR %enddef
%define NEAR %enddef
%define IN %enddef
%define OUT %enddef
%define OPTIONAL %enddef
%define far %enddef
%define near %enddef
%define CONST const %enddef
%define VOID void %enddef
%define __int8 char %enddef
%define __int16 short %enddef
%define __int32 int %enddef

/* These give types and no bindings. LONG and DWORD have 32 bits wherever they are compiled. */
%import "windows-types.h"
