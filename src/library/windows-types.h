/* The types of windows.i. */
typedef char CHAR, CCHAR, *PCHAR, *LPSTR, *PSTR;
typedef const char *LPCSTR, *PCSTR;
typedef signed char INT8;
typedef unsigned char BYTE, UCHAR, BOOLEAN, UINT8, *PBYTE, *LPBYTE, *PUCHAR;
typedef short SHORT, INT16, *PSHORT;
typedef unsigned short WORD, USHORT, UINT16, ATOM, WCHAR, *PWORD, *LPWORD, *PUSHORT, *LPWSTR, *PWSTR;
typedef const unsigned short *LPCWSTR, *PCWSTR;
typedef int BOOL, INT, INT32, LONG32, HFILE, *PBOOL, *LPBOOL, *PINT, *LPINT;
typedef unsigned int UINT, UINT32, ULONG32, DWORD32, *PUINT;
#ifdef _WIN32
typedef long LONG;
typedef unsigned long ULONG;
#else
typedef int LONG;
typedef unsigned int ULONG;
#endif
typedef LONG HRESULT, *PLONG, *LPLONG;
typedef ULONG DWORD, COLORREF, *PULONG, *PDWORD, *LPDWORD;
typedef long long LONGLONG, LONG64, INT64;
typedef unsigned long long ULONGLONG, DWORDLONG, ULONG64, DWORD64, UINT64;
typedef __INTPTR_TYPE__ INT_PTR, LONG_PTR, SSIZE_T, LPARAM, LRESULT;
typedef __UINTPTR_TYPE__ UINT_PTR, ULONG_PTR, DWORD_PTR, SIZE_T, WPARAM;
typedef float FLOAT, *PFLOAT;
typedef void *PVOID, *LPVOID, *HANDLE, *HINSTANCE, *HMODULE, *HWND, *HDC, *HKEY, *HMENU, *HICON, *HBITMAP, *HGLOBAL;
typedef const void *LPCVOID;
typedef HANDLE *PHANDLE, *LPHANDLE;
