# Bash completion for ammix. Commands, options and models come from the program itself.
_ammix() {
    local program=$1 current=$2 previous=$3 words files=()
    case $previous in
    --models) words="all $("$program" models --format csv | tail -n +2 | sed 's/,.*,/ /')" ;;
    --model | --reference | --pure) words=$("$program" models --format csv | tail -n +2 | cut -d, -f1) ;;
    --units | --data-units) words="molar si mass us textbook" ;;
    --datum) words="iapws ice iir ashrae native" ;;
    --format) words="text csv json latex markdown" ;;
    --phase) words="liquid vapour single" ;;
    --law) words="lewis raoult henry" ;;
    --branch) words="lower upper" ;;
    --tables) words="statistics deviations points duties all" ;;
    --folds) words="source T" ;;
    --by) words="T p x w phase source file" ;;
    --scale) words="shared own symlog" ;;
    --band) words="reference data none" ;;
    --against | --colour-by) words="T p x w" ;;
    --width) words="single double" ;;
    plot) words="deviation map parity txy pxy xy envelope hx duhring critical property" ;;
    fit) words="johnson $("$program" models --models cubic,association --format csv 2>/dev/null | tail -n +2 | cut -d, -f1)" ;;
    data) words="list files get add export cite columns read" ;;
    report) words="measured lewis" ;;
    esac
    case $previous in
    --model | --models | --reference | fit) mapfile -t files < <(compgen -f -X '!*.lua' -- "$current") ;;
    esac
    # Bash breaks a word at a colon, so only what follows published: is completed.
    if [[ ${COMP_LINE:0:COMP_POINT} == *published:"$current" ]] ||
        [[ ${COMP_WORDS[1]} == data && $COMP_CWORD -gt 2 && ! ${COMP_WORDS[2]} =~ ^(add|columns|read)$ && $previous != -* ]]; then
        words="all $("$program" data list --format csv 2>/dev/null | tail -n +2 | cut -d, -f1,2 | tr , ' ')"
    elif [[ $previous == --data && $current == pu* ]] && ! compgen -f -- "$current" >/dev/null; then
        words="published:"
        compopt -o nospace 2>/dev/null
    fi
    if ((COMP_CWORD == 1)); then
        words="--help --version $("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')"
    elif [[ $current == -* ]]; then
        words="--help $("$program" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -o -- '--[a-z][a-z-]*' | sort -u)"
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current" | sort -u)
    COMPREPLY+=("${files[@]}")
}
complete -o default -F _ammix ammix
