# The Linux half of relay.c. Takes the stem of the files that they share.
mapfile -d '' words <"$1.words"
PATH=/usr/bin:/bin TZ=UTC0 "${words[@]}" >"$1.out" 2>"$1.err" </dev/null
echo $? >"$1.ended"
mv "$1.ended" "$1.code"
