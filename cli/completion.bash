# shellcheck shell=bash
# Completion for segsim and segsim-avr. Commands, options and parts come from the programs' help.
_segsim() {
    local word=${COMP_WORDS[COMP_CWORD]} choices='' help=("$1" --help)
    [[ $1 == *segsim-avr ]] || help=("$1" "${COMP_WORDS[1]}" --help)
    case $3 in
    --chip | chips) choices=$("${1%-avr}" chips | grep -oE '\b(vk|ht|tm|bu)[0-9l][0-9a-z]+') ;;
    --limits) choices='datasheet strict' ;;
    --fail-on) choices='error warning' ;;
    --osc) choices='typ min max' ;;
    panel) choices='check header art' ;;
    *)
        if [[ $COMP_CWORD == 1 && $1 != *segsim-avr ]]; then
            choices="--help --version $("$1" --help | sed -n '/^Commands/,/^$/s/^  \([a-z]\+\) .*/\1/p')"
        elif [[ $word == -* ]]; then
            choices="--help $("${help[@]}" 2>/dev/null | grep -oE '^  --[a-z-]+')"
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _segsim segsim segsim-avr
