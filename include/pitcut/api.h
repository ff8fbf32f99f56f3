/* PITCUT_API marks what a shared library exports. All else in it is hidden, and so is a class
 * marked PITCUT_PRIVATE inside an exported one. */
#ifndef PITCUT_API_H
#define PITCUT_API_H

#if defined(__GNUC__) && !defined(_WIN32)
#define PITCUT_API __attribute__((visibility("default")))
#define PITCUT_PRIVATE __attribute__((visibility("hidden")))
#else
#define PITCUT_API
#define PITCUT_PRIVATE
#endif

#endif
