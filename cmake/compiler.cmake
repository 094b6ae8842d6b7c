# Gives one of our own targets the project's language level, warnings and sanitizers.
function(ammix_compile_options target)
    set_target_properties(${target} PROPERTIES C_STANDARD 11 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF)
    target_compile_definitions(${target} PRIVATE _XOPEN_SOURCE=700
        $<$<PLATFORM_ID:Darwin>:_DARWIN_C_SOURCE> $<$<PLATFORM_ID:Windows>:__USE_MINGW_ANSI_STDIO=1>)
    # Only the kernels fuse a multiply and an add, and only where they say so: a state then has
    # the same bits alone and in a batch.
    target_compile_options(${target} PRIVATE
        -ffp-contract=off -fno-math-errno
        -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
        -Wcast-qual -Wwrite-strings -Wundef -Wvla -Wformat-security -Wno-missing-field-initializers
        $<$<BOOL:${AMMIX_WERROR}>:-Werror>)
    # Newer Clangs warn where a constant from an enum meets a double.
    target_compile_options(${target} PRIVATE $<$<C_COMPILER_ID:Clang,AppleClang>:-Wno-enum-float-conversion>)
    if(MINGW)
        target_compile_options(${target} PRIVATE -Wno-float-conversion) # its isnan() draws this warning
    endif()
    if(AMMIX_SANITIZE)
        set(flags -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
        target_compile_options(${target} PRIVATE ${flags} -fno-omit-frame-pointer)
        target_link_options(${target} PUBLIC ${flags})
    endif()
endfunction()
