#include "formats/text/comparable.hpp"

#include <algorithm>
#include <array>

#include "formats/text/encoding.hpp"

namespace pitcut::formats {
namespace {

/// Every `stride`th code from `first` to `last` stands for the one that is `shift` further.
struct Folding {
  char32_t first;
  char32_t last;
  int shift;
  unsigned stride = 1;
};

/// Applied in order: full-width forms, then capitals.
constexpr auto foldings = std::to_array<Folding>({
    {0xFF01, 0xFF5E, -0xFEE0}, {'A', 'Z', 32},       {0xC0, 0xD6, 32},       {0xD8, 0xDE, 32},
    {0x100, 0x12E, 1, 2},      {0x132, 0x136, 1, 2}, {0x139, 0x147, 1, 2},   {0x14A, 0x176, 1, 2},
    {0x178, 0x178, -121},      {0x179, 0x17D, 1, 2}, {0x1A0, 0x1A0, 1},      {0x1AF, 0x1AF, 1},
    {0x1CD, 0x1DB, 1, 2},      {0x1DE, 0x1EE, 1, 2}, {0x1F8, 0x21E, 1, 2},   {0x386, 0x386, 38},
    {0x388, 0x38A, 37},        {0x38C, 0x38C, 64},   {0x38E, 0x38F, 63},     {0x391, 0x3AB, 32},
    {0x3C2, 0x3C2, 1},         {0x400, 0x40F, 80},   {0x410, 0x42F, 32},     {0x48A, 0x4BE, 1, 2},
    {0x4C1, 0x4CD, 1, 2},      {0x4D0, 0x52E, 1, 2}, {0x1E00, 0x1E94, 1, 2}, {0x1EA0, 0x1EFE, 1, 2},
});

/// Small letters that are other letters with one more mark, by Unicode's canonical decomposition.
struct Accent {
  char32_t mark;
  std::u16string_view with;
  std::u16string_view without;
};

constexpr auto accents = std::to_array<Accent>({
    {0x300, u"àèìòùǜǹѐѝḕṑẁầằềồờừỳ", u"aeiouünеиēōwâăêôơưy"},
    {0x301, u"áéíóúýćĺńŕśźǘǵǻǽǿΐάέήίΰόύώѓќḉḗḯḱḿṍṓṕ", u"aeiouyclnrszügåæøϊαεηιϋουωгкçēïkmõōp"},
    {0x301, u"ṹẃấắếốớứ", u"ũwâăêôơư"},
    {0x302, u"âêîôûĉĝĥĵŝŵŷẑậệộ", u"aeioucghjswyzạẹọ"},
    {0x303, u"ãñõĩũṽẫẵẽễỗỡữỹ", u"anoiuvâăeêôơưy"},
    {0x304, u"āēīōūǖǟǡǣǭӣӯḡḹṝ", u"aeiouüäȧæǫиуgḷṛ"},
    {0x306, u"ăĕğĭŏŭйўӂӑӗḝặ", u"aegiouиужаеȩạ"},
    {0x307, u"ċėġżḃḋḟḣṁṅṗṙṡṥṧṩṫẇẋẏẛ", u"cegzbdfhmnprsśšṣtwxyſ"},
    {0x308, u"äëïöüÿϊϋёїӓӛӝӟӥӧӫӭӱӵӹḧṏṻẅẍẗ", u"aeiouyιυеіаәжзиоөэучыhõūwxt"},
    {0x309, u"ảẩẳẻểỉỏổởủửỷ", u"aâăeêioôơuưy"},
    {0x30A, u"åůẘẙ", u"auwy"},
    {0x30B, u"őűӳ", u"ouу"},
    {0x30C, u"čďěľňřšťžǎǐǒǔǚǧǩǯǰȟ", u"cdelnrstzaiouügkʒjh"},
    {0x30F, u"ȁȅȉȍȑȕѷ", u"aeioruѵ"},
    {0x311, u"ȃȇȋȏȓȗ", u"aeioru"},
    {0x31B, u"ơư", u"ou"},
    {0x323, u"ḅḍḥḳḷṃṇṛṣṭṿẉẓạẹịọợụựỵ", u"bdhklmnrstvwzaeioơuưy"},
    {0x324, u"ṳ", u"u"},
    {0x325, u"ḁ", u"a"},
    {0x326, u"șț", u"st"},
    {0x327, u"çģķļņŗşţḑḩ", u"cgklnrstdh"},
    {0x328, u"ąęįųǫ", u"aeiuo"},
    {0x32D, u"ḓḙḽṋṱṷ", u"delntu"},
    {0x32E, u"ḫ", u"h"},
    {0x330, u"ḛḭṵ", u"eiu"},
    {0x331, u"ḇḏḵḻṉṟṯẕẖ", u"bdklnrtzh"},
    {0x3099, u"がぎぐげござじずぜぞだぢづでどばびぶべぼゔゞガギグゲゴザジズゼゾダヂヅデ",
     u"かきくけこさしすせそたちつてとはひふへほうゝカキクケコサシスセソタチツテ"},
    {0x3099, u"ドバビブベボヴヷヸヹヺヾ", u"トハヒフヘホウワヰヱヲヽ"},
    {0x309A, u"ぱぴぷぺぽパピプペポ", u"はひふへほハヒフヘホ"},
});

bool is_combining(char32_t code) { return code >= 0x300 && code <= 0x36F; }

bool is_any_space(char32_t code) {
  return code <= ' ' || code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F ||
         code == 0x205F || code == 0x3000;
}

bool is_invisible(char32_t code) {
  return code == 0xAD || (code >= 0x200B && code <= 0x200F) || (code >= 0x202A && code <= 0x202E) ||
         code == 0x2060 || code == 0xFEFF;
}

char32_t folded(char32_t code) {
  if ((code >= 0x2010 && code <= 0x2015) || code == 0x2212) return '-';
  for (const Folding& folding : foldings) {
    if (code >= folding.first && code <= folding.last &&
        (code - folding.first) % folding.stride == 0) {
      code += folding.shift;
    }
  }
  return code;
}

void append_decomposed(char32_t code, std::u32string& codes) {
  if (code >= 0xAC00 && code <= 0xD7A3) {
    // A Hangul syllable is one of 19 leading consonants, 21 vowels and 28 endings.
    const char32_t syllable = code - 0xAC00;
    codes += static_cast<char32_t>(0x1100 + syllable / (21 * 28));
    codes += static_cast<char32_t>(0x1161 + syllable / 28 % 21);
    if (syllable % 28 != 0) codes += static_cast<char32_t>(0x11A7 + syllable % 28);
    return;
  }
  if (code == 0x130) {  // the dotted capital I has no small letter of its own
    codes += U"i\u0307";
    return;
  }
  for (const Accent& accent : accents) {
    if (code < 0x80 || code > 0xFFFF) break;
    const std::size_t at = accent.with.find(static_cast<char16_t>(code));
    if (at == std::u16string_view::npos) continue;
    append_decomposed(accent.without[at], codes);
    code = accent.mark;
    break;
  }
  codes += code;
}

}  // namespace

std::string comparable(std::string_view text) {
  std::u32string codes;
  for (const char32_t code : code_points(text)) {
    if (!is_any_space(code)) {
      if (!is_invisible(code)) append_decomposed(folded(code), codes);
    } else if (!codes.empty() && codes.back() != ' ') {
      codes += ' ';
    }
  }
  if (codes.ends_with(' ')) codes.pop_back();
  for (auto marks = codes.begin(); marks != codes.end();) {
    marks = std::find_if(marks, codes.end(), is_combining);
    const auto end = std::find_if_not(marks, codes.end(), is_combining);
    std::sort(marks, end);
    marks = end;
  }
  return from_code_points(codes);
}

}  // namespace pitcut::formats
