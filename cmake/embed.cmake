# Run as a script: writes OUTPUT, a C file that holds each of FILES (relative to ROOT) as text.
set(arrays "")
set(entries "")
set(index 0)
foreach(path IN LISTS FILES)
    file(READ ${ROOT}/${path} bytes HEX)
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
    string(APPEND arrays "static const unsigned char file_${index}[] = {${bytes}0};\n")
    string(APPEND entries "{\"${path}\", (const char *)file_${index}},\n")
    math(EXPR index "${index} + 1")
endforeach()
file(WRITE ${OUTPUT}
    "#include \"tables/text/template.h\"\n${arrays}const struct embedded embedded_files[] = {\n${entries}{NULL, NULL}};\n")
