#!/bin/sh
# For a double click: opens the console's first page. Studies are kept in the folder Concord of the user's home.
set -eu
mkdir -p "$HOME/Concord"
exec "$(dirname "$0")/concord" serve --open --port 0 --study "$HOME/Concord"
