# Clp and CoinUtils, with no LAPACK and no compression.
set(clp ${SOURCES}/clp/Clp/src)
set(coin_utils ${SOURCES}/coinutils/CoinUtils/src)

# Takes patterns for the names of the files in `folder` that the simplex methods do not link, and of
# those in which they spend their time. Only those are optimised, which saves most of the build.
function(add_coin_library name folder unlinked busy)
  file(GLOB idle_sources ${folder}/*.cpp)
  list(FILTER idle_sources EXCLUDE REGEX "(${unlinked})[^/]*$")
  set(busy_sources ${idle_sources})
  list(FILTER busy_sources INCLUDE REGEX "(${busy})\\.cpp$")
  list(REMOVE_ITEM idle_sources ${busy_sources})

  add_library(${name}_idle OBJECT ${idle_sources})
  target_compile_options(${name}_idle PRIVATE -O0)
  add_library(${name} STATIC ${busy_sources} $<TARGET_OBJECTS:${name}_idle>)
  target_compile_options(${name} PRIVATE -O1)
  foreach(target IN ITEMS ${name} ${name}_idle)
    target_include_directories(${target} PRIVATE ${coin_utils})
    target_compile_definitions(${target} PRIVATE
      HAVE_CMATH HAVE_CFLOAT COIN_C_FINITE=std::isfinite COIN_C_ISNAN=std::isnan)
    target_precompile_headers(${target} PRIVATE <algorithm> <cmath> <iostream> <map> <set> <vector>)
  endforeach()
  install(TARGETS ${name})
  install(DIRECTORY ${folder}/ DESTINATION include/coin FILES_MATCHING REGEX "\\.h(pp)?$")
endfunction()

add_coin_library(Clp ${clp}
  "Abc|Cbc|Clp_|Cholesky[MPTUW]|Constraint|Dummy|Example|Gub|Main|My|PdcoBase|PE[A-Za-z]*Dantzig|Solver|Test"
  "Simplex|SimplexDual|SimplexPrimal|Factorization|PackedMatrix|NonLinearCost|HelperFunctions|Steepest")
add_coin_library(CoinUtils ${coin_utils}
  "Alloc|Param|Isolated|Monitor|Psdebug|Rational|SearchTree|Snapshot|WarmStart[DPV]"
  "CoinFactorization.|IndexedVector|PackedMatrix")
