# Bash completion for catabs. The options come from the program's own help.
# shellcheck shell=bash

_catabs() {
  local current=${COMP_WORDS[COMP_CWORD]} words=''
  COMPREPLY=()
  case ${COMP_WORDS[COMP_CWORD - 1]} in
    --from | --to) words='prolog json smtlib' ;;
    --variant) words='wwo w wo' ;;
    --solver) if [[ ${COMP_WORDS[1]} == recheck ]]; then words='z3 cvc5'; else words='z3 eldarica'; fi ;;
    --engine)
      # The names after the last comma, each with what stands before it.
      words=$("${COMP_WORDS[0]}" verify --help 2>/dev/null | sed -n 's/.*Run only these: //p' | tr -d ,)
      mapfile -t COMPREPLY < <(compgen -P "${current%"${current##*,}"}" -W "$words" -- "${current##*,}")
      return 0
      ;;
    -t | --timeout | -j | --jobs | --memory)
      compopt +o default 2>/dev/null
      return 0
      ;;
    *)
      if ((COMP_CWORD == 1)); then
        words='verify recheck solve transform convert check --help --version'
      elif [[ $current == -* ]]; then
        words=$("${COMP_WORDS[0]}" "${COMP_WORDS[1]}" --help 2>/dev/null |
          sed -n 's/^  \(-.,\)\{0,1\}\(--[a-z]*\).*/\2/p')
      fi
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _catabs catabs
