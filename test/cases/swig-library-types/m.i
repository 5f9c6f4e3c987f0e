%include <stdint.i>
%include <inttypes.i>
%include <wchar.i>
%include <swigarch.i>
%include <windows.i>
#ifdef SWIGWORDSIZE64
%constant int WORD_BYTES = 8;
#elif defined SWIGWORDSIZE32
%constant int WORD_BYTES = 4;
#endif
uint64_t widest(int8_t small, wchar_t letter);
intmax_t imaxabs(intmax_t n);
__declspec(dllimport) DWORD WINAPI Measure(IN LPCSTR text, CONST BYTE extra, HANDLE unused);
unsigned __int64 __stdcall Huge(VOID);
