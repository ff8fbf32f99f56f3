/* Under MinGW, libxlsxwriter reads a workbook's name in the system's code page. This takes the
 * place of its call to zipOpen. */
#include <stdlib.h>
#include <windows.h>
#include <zip.h>
/* Needs zip.h before it. */
#include <iowin32.h>

zipFile open_zip_utf8(const char* name, int append) {
  const int length = MultiByteToWideChar(CP_UTF8, 0, name, -1, NULL, 0);
  wchar_t* wide = calloc(length + 1, sizeof *wide);
  if (wide == NULL) return NULL;
  MultiByteToWideChar(CP_UTF8, 0, name, -1, wide, length);
  zlib_filefunc64_def calls;
  fill_win32_filefunc64W(&calls);
  zipFile file = zipOpen2_64(wide, append, NULL, &calls);
  free(wide);
  return file;
}
