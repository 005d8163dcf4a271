# Clang cannot compile the JSON.h of LLVM 14 as C++20: the members of json::Array
# call those of std::vector, which are constexpr now and so are instantiated at
# once, before the type of the elements is complete. A call that depends on a
# template parameter waits until it is used, and changes no layout. So CutlessLSP
# gets a header amended in that way, under any compiler, since clang-tidy is Clang.
find_file(json_header llvm/Support/JSON.h PATHS ${LLVM_INCLUDE_DIRS} NO_DEFAULT_PATH REQUIRED)
file(READ ${json_header} json_text)
string(REGEX MATCH "\nclass Array {.*\ninline bool operator!=\\(const Array" json_array "${json_text}")
string(REGEX REPLACE "\n  ((const|Value|bool|size_t|void|iterator|friend)[ _][^{]*{[a-z \n]*)([L.]*V)"
       "\n  template <int Zero = 0> \\1std::get<Zero>(std::tie(\\3))" json_amended "${json_array}")
string(REPLACE "${json_array}" "${json_amended}" json_text "${json_text}")

set(json_folder ${CMAKE_CURRENT_BINARY_DIR}/amended)
file(CONFIGURE OUTPUT ${json_folder}/llvm/Support/JSON.h CONTENT "@json_text@" @ONLY)
target_include_directories(CutlessLSP SYSTEM BEFORE PRIVATE ${json_folder})
