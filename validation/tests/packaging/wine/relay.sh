# The Linux half of relay.c. Takes the stem of the files that they share. The program comes from
# the test's own PATH, where a stand-in for curl keeps the test from the network.
mapfile -d '' words <"$1.words"
set -o pipefail
# One test's server never stops sending.
TZ=UTC0 PATH=$RELAY_PATH "${words[@]}" 2>"$1.err" </dev/null | /usr/bin/head -c 4M >"$1.out"
echo $? >"$1.ended"
/bin/mv "$1.ended" "$1.code"
