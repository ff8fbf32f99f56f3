#include "formats/text/comparable.hpp"

#include <doctest/doctest.h>

#include <string>
#include <utility>

namespace pitcut::test {

TEST_CASE("texts that look alike compare equal") {
  for (const auto& [a, b] : {std::pair("ÓXIDO", "o\u0301xido"),
                             {"\xD3xido\xA0", " óxido"},
                             {"fresh\u00A0 rock\u200B", "Fresh Rock"},
                             {"high\u2013grade", "HIGH-GRADE"},
                             {"ŁUPEK ŻÓŁTY", "łupek z\u0307o\u0301łty"},
                             {"QUẶNG", "qua\u0306\u0323ng"},
                             {"РУДНЫЙ", "рудныи\u0306"},
                             {"ΣΧΊΣΤΟΣ", "σχι\u0301στος"},
                             {"ズリ１", "ス\u3099リ1"},
                             {"광", "\u1100\u116A\u11BC"}}) {
    CHECK(formats::comparable(a) == formats::comparable(b));
  }
  for (const auto& [a, b] :
       {std::pair("óxido", "oxido"), {"a b", "ab"}, {"1.1", "1.10"}, {"é", "è"}}) {
    CHECK(formats::comparable(a) != formats::comparable(b));
  }
}

}  // namespace pitcut::test
