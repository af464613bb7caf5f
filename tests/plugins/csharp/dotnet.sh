# shellcheck shell=bash
# For the tests that need the .NET SDK, which Debian does not have. They set root and build.

# Outside CI, a machine without it skips them.
has_dotnet() {
    command -v dotnet >/dev/null && return
    echo ".NET skipped: install the .NET SDK, 8 or later"
    [[ -z ${CI:-} ]] || exit 1
    return 1
}

# Packs the NuGet package into FOLDER/feed, and has the projects under FOLDER take it from there.
offer_package() {
    "${root:?}/plugins/csharp/pack.sh" "$1/feed" "$(dotnet --info | awk '$1 == "RID:" { print $2 }')=${build:?}/lib/libsaunter.so" >/dev/null
    echo '<configuration><packageSources><add key="saunter" value="feed" /></packageSources></configuration>' >"$1/nuget.config"
    # NuGet would trust an earlier run's copy of the same version, so each FOLDER's last run keeps its own.
    export NUGET_PACKAGES=$build/nuget/${1##*/}
    rm -rf "$NUGET_PACKAGES/saunter.runtime"
}

dotnet_build() {
    local log
    log=$(dotnet build --disable-build-servers --verbosity quiet -warnaserror -p:NuGetAudit=false "$@" 2>&1) ||
        { echo "$log" && return 1; }
}
