// A library of Windows 10 that wine 8 lacks. Modules in Rust get their random bytes from it.
#include <windows.h>

#include <ntsecapi.h>

extern "C" __declspec(dllexport) BOOL WINAPI ProcessPrng(BYTE* bytes, SIZE_T count) {
    return RtlGenRandom(bytes, static_cast<ULONG>(count));
}
