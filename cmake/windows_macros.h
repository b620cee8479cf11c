/* TBB includes windows.h, which makes macros of some ordinary words. Every C++ source starts with this, which
 * includes it first and takes those back. */
#pragma once

#define WIN32_LEAN_AND_MEAN
#define NOGDI
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>

#undef near
#undef far
#undef NEAR
#undef FAR
#define NEAR
#define FAR
