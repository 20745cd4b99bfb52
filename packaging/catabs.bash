# Bash completion for catabs. The options come from the program's own help.
# shellcheck shell=bash

_catabs() {
  local current=${COMP_WORDS[COMP_CWORD]} words=''
  COMPREPLY=()
  case ${COMP_WORDS[COMP_CWORD - 1]} in
    --from | --to) words='prolog json smtlib' ;;
    --variant) words='wwo w wo' ;;
    --solver) words='z3 eldarica' ;;
    -t | --timeout | -j | --jobs | --memory)
      compopt +o default 2>/dev/null
      return 0
      ;;
    *)
      if ((COMP_CWORD == 1)); then
        words='verify transform convert check --help --version'
      elif [[ $current == -* ]]; then
        words=$("${COMP_WORDS[0]}" "${COMP_WORDS[1]}" --help 2>/dev/null |
          sed -n 's/^  \(-.,\)\{0,1\}\(--[a-z]*\).*/\2/p')
      fi
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _catabs catabs
