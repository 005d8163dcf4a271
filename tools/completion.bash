# Bash completion for the tools of cutless. It reads the options from --help.

_cutless() {
  local line=${COMP_LINE:0:COMP_POINT} help
  local word=${line##*[[:space:]]}
  COMPREPLY=()
  [[ $word = -* ]] || return 0
  help=$("$1" --help 2>/dev/null)
  if [[ $word = *=* ]]; then
    mapfile -t COMPREPLY < <(compgen -W "$(awk -v option="${word%%=*}" '
      $1 ~ /^-/ { split($1, name, /[=[]/); inside = name[1] == option }
      inside && $1 ~ /^=[a-z]/ { print substr($1, 2) }' <<< "$help")" -- "${word#*=}")
  else
    mapfile -t COMPREPLY < <(compgen -W "$(grep -oE '^ +--?[A-Za-z][a-z-]*(=<value>|=<KIND>)?' <<< "$help" |
      sed 's/<.*//')" -- "$word")
  fi
  [[ ${COMPREPLY[0]-} = *= ]] && compopt -o nospace 2>/dev/null
  return 0
}

complete -o default -F _cutless cutless cutless-opt cutless-check cutless-verify cutless-lsp
