# Bash completion for ammix. Commands, options and models come from the program itself.
_ammix() {
    local program=$1 current=$2 previous=$3 words files=()
    case $previous in
    --model | --models | --reference | --pure) words=$("$program" models --format csv | tail -n +2 | cut -d, -f1) ;;
    --units | --data-units) words="molar si mass us textbook" ;;
    --datum) words="iapws ice iir ashrae native" ;;
    --format) words="text csv json latex markdown" ;;
    --phase) words="liquid vapour single" ;;
    --branch) words="lower upper" ;;
    --width) words="single double" ;;
    plot) words="deviation map parity txy pxy xy envelope hx duhring critical property" ;;
    fit) words="peng-robinson johnson" ;;
    report) words="lewis" ;;
    esac
    case $previous in
    --model | --models | --reference | fit) mapfile -t files < <(compgen -f -X '!*.lua' -- "$current") ;;
    esac
    if ((COMP_CWORD == 1)); then
        words="--help --version $("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')"
    elif [[ $current == -* ]]; then
        words="--help $("$program" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -o -- '--[a-z][a-z-]*' | sort -u)"
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
    COMPREPLY+=("${files[@]}")
}
complete -o default -F _ammix ammix
