# Completes from liana-cli's own help, so that it cannot fall behind.
_liana_cli() {
  local program=$1 word=$2 previous=$3 help values
  if [ "$COMP_CWORD" -eq 1 ]; then
    values=$("$program" --help | sed -n 's/^  \([a-z-]*\)   *.*/\1/p')
    mapfile -t COMPREPLY < <(compgen -W "$values --help --version" -- "$word")
    return
  fi
  help=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null)
  if [[ $word == -* ]]; then
    values=$(grep -o -e ' --[a-z-]*' <<<"$help")
  elif [[ $previous == --* ]]; then
    values=$(sed -n -e "s/^ *$previous=\([a-z]*|[a-z|]*\) .*/\1/p" -e "s/^ *$previous=.*(\([a-z, -]*\))\$/\1/p" <<<"$help" | tr ',|' '  ')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$values" -- "$word")
}
complete -o default -F _liana_cli liana-cli
