#!/bin/sh
# Unpacks the source packages of versions.txt into FOLDER/NAME, and writes their versions and
# licences to FOLDER/notices.txt. It changes nothing of the machine's own package lists.
# Usage: fetch-sources.sh FOLDER
set -eu
here=$(cd "$(dirname "$0")" && pwd)
mkdir -p "$1"
cd "$1"
! cmp -s "$here/versions.txt" fetched.txt || exit 0

rm -rf apt
mkdir -p apt/sources apt/lists/partial apt/cache/archives/partial
for list in /etc/apt/sources.list /etc/apt/sources.list.d/*.list; do
    [ ! -f "$list" ] || sed -n '/debian/s/^deb /deb-src /p' "$list" >>apt/sources/debian.list
done
[ ! -f /etc/apt/sources.list.d/debian.sources ] ||
    sed 's/^Types:.*/Types: deb-src/' /etc/apt/sources.list.d/debian.sources >apt/sources/debian.sources
cat >apt/settings <<END
Dir::Etc::SourceList "/dev/null";
Dir::Etc::SourceParts "$PWD/apt/sources";
Dir::State::Lists "$PWD/apt/lists";
Dir::Cache "$PWD/apt/cache";
APT::Sandbox::User "$(id -un)";
END
settings=$PWD/apt/settings
apt-get -c "$settings" update -qq || echo "Some lists of sources could not be fetched." >&2

# Debian drops a version once it has a successor, so the newest then takes its place.
download() {
    others=$(apt-cache -c "$settings" madison "$1" | cut -d '|' -f 2 | sort -rV)
    for version in "$2" $others; do
        rm -rf apt/files
        mkdir apt/files
        if (cd apt/files && apt-get -c "$settings" source -qq --download-only "$1=$version") >apt/log 2>&1; then
            [ "$version" = "$2" ] || echo "$1 $2 is no longer there; taking $version, which is untested." >&2
            return
        fi
    done
    cat apt/log >&2
    echo "The source of $1 could not be fetched; this needs Debian and its package servers." >&2
    exit 1
}

: >notices.txt
grep -v '^#' "$here/versions.txt" | while read -r name tested licence; do
    download "$name" "$tested"
    rm -rf "$name"
    dpkg-source --no-copy -x apt/files/*.dsc "$name" >apt/log 2>&1 || { cat apt/log >&2; exit 1; }
    printf '==== %s, from the Debian source package %s %s ====\n\n' "$name" "$name" "$version" >>notices.txt
    cat "$name/$licence" >>notices.txt
    printf '\n\n' >>notices.txt
done
rm -rf apt
cp "$here/versions.txt" fetched.txt
