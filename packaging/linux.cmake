# conda-forge's compiler, whose system root is that of glibc 2.17. It is to be on PATH.
set(CMAKE_C_COMPILER x86_64-conda-linux-gnu-gcc)
set(CMAKE_CXX_COMPILER x86_64-conda-linux-gnu-g++)
# Debian's own libraries must not be found.
set(CMAKE_SYSTEM_IGNORE_PREFIX_PATH / /usr /usr/local)
